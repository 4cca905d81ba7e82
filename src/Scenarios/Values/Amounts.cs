namespace MecActors.Scenarios.Values;

/// <summary>Rounded lengths, times and counts, for messages.</summary>
internal static class Amounts
{
    public static string Length(double metres) => metres switch
    {
        < 999.5 => $"{Rounded(metres)} m",
        _ => $"{Rounded(metres / 1000)} km",
    };

    public static string Size(double width, double height) => $"{Length(width)} by {Length(height)}";

    public static string Time(double seconds) => seconds switch
    {
        < 600 => $"{Rounded(seconds)} s",
        < 2 * 3600 => $"{Rounded(seconds / 60)} min",
        < 48 * 3600 => $"{Rounded(seconds / 3600)} h",
        _ => $"{Rounded(seconds / 86_400)} days",
    };

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static string Rounded(double number) =>
        number < 0.001 ? Invariant($"{number:0.######}")
        : number < 100 ? Invariant($"{number:G3}")
        : Invariant($"{number:N0}");
}
