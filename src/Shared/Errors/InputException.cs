namespace MecActors;

/// <summary>A scenario, file or option is wrong. The message names it and is meant for the user as it is.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
