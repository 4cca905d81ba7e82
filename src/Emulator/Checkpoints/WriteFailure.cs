namespace MecActors.Emulator.Checkpoints;

/// <summary>Tells a file that cannot be written from a fault in the code that writes it.</summary>
internal static class WriteFailure
{
    public static bool Is(Exception cause) => cause is IOException or UnauthorizedAccessException || IsTooLarge(cause);

    public static string ReasonOf(Exception cause) =>
        IsTooLarge(cause) ? "A file has reached the largest size that is allowed there." : cause.Message;

    // .NET reports it as a wrong argument, as at 4 GB on FAT32.
    private static bool IsTooLarge(Exception cause) =>
        cause is ArgumentOutOfRangeException && cause.TargetSite?.DeclaringType == typeof(RandomAccess);
}
