namespace MecActors.Emulator.Hosting;

internal static class ActorFailure
{
    /// <summary>Words for the user about an exception in an actor.</summary>
    public static Exception Explain(Exception cause) => cause is RunFailedException or InputException
        ? cause
        : new RunFailedException($"An actor failed with {cause.GetType().Name}: {cause.Message}", cause);
}
