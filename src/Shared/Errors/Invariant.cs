namespace MecActors;

/// <summary>Checks that stay on in every build: a run that breaks one must stop rather than report a wrong number.</summary>
internal static class Invariant
{
    public static RunFailedException Broken(FormattableString what) =>
        new($"An invariant of the emulator is broken: {FormattableString.Invariant(what)}.");
}
