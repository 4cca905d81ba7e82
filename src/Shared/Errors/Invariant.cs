namespace MecActors;

/// <summary>
/// Checks that stay on in every build: a run that breaks one must stop rather than report a wrong number.
/// </summary>
internal static class Invariant
{
    /// <summary>The parts of a long text are joined by spaces.</summary>
    public static RunFailedException Broken(params FormattableString[] what) =>
        new($"An invariant of the emulator is broken: {string.Join(' ', what.Select(FormattableString.Invariant))}.");
}
