using MecActors.Emulator.Running;
using static System.FormattableString;

namespace MecActors.Emulator.Hosting;

internal static class ActorFailure
{
    /// <summary>Words for the user about an exception in an actor.</summary>
    public static Exception Explain(Exception cause) => cause switch
    {
        RunFailedException or InputException or OverloadException => cause,
        OutOfMemoryException => new RunFailedException(
            Invariant($"The run is out of memory ({MemoryEstimate.AvailableBytes / 1e9:G3} GB). 'mec check' estimates ")
            + "what a scenario needs, without what plugins keep and what is traced or logged within a frame.",
            cause),
        _ => new RunFailedException($"An actor failed with {cause.GetType().Name}: {cause.Message}", cause),
    };
}
