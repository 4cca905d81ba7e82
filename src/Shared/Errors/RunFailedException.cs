namespace MecActors;

/// <summary>A run could not finish. The message gives the cause and is meant for the user as it is.</summary>
public sealed class RunFailedException : Exception
{
    internal RunFailedException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
