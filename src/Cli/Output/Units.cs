using System.Globalization;
using static System.FormattableString;

namespace MecActors.Cli.Output;

/// <summary>Figures for people to read: three significant digits, in ASCII, and the same in every locale.</summary>
internal static class Units
{
    public const string Missing = "-";

    private static readonly string[] Prefixes = ["p", "n", "u", "m", "", "k", "M", "G", "T", "P"];

    public static string Number(double? value)
    {
        if (value is not { } number || !double.IsFinite(number))
            return Missing;
        var rounded = Round(number);
        return rounded.ToString(rounded == 0 || Math.Abs(rounded) is >= 1e-4 and < 1e9 ? "#,0.######" : "0.##e0", CultureInfo.InvariantCulture);
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>As in "1 UE" and "30 UEs".</summary>
    public static string Count(long count, string thing) => $"{Count(count)} {thing}{(count == 1 ? "" : "s")}";

    public static string Percent(double? fraction) => fraction is null ? Missing : $"{Number(100 * fraction)} %";

    public static string Seconds(double? seconds) => Scaled(seconds, "s", highestPower: 0);

    public static string Watts(double? watts) => Scaled(watts, "W");

    public static string Bits(double? bits) => Scaled(bits, "bit", lowestPower: 0);

    public static string Bytes(double? bytes) => Scaled(bytes, "B", lowestPower: 0);

    public static string BitRate(double? bitsPerSecond) => Scaled(bitsPerSecond, "bit/s", lowestPower: 0);

    /// <summary>Time on the wall clock.</summary>
    public static string Duration(double seconds) => (long)Math.Ceiling(seconds) switch
    {
        < 60 and var whole => Invariant($"{whole} s"),
        < 3600 and var whole => Invariant($"{whole / 60} min {whole % 60} s"),
        var whole => Invariant($"{whole / 3600:N0} h {whole / 60 % 60} min"),
    };

    /// <summary>With the SI prefix, among the given powers of a thousand, that leaves one to three digits before the point.</summary>
    public static string Scaled(double? value, string unit, int lowestPower = -4, int highestPower = 5)
    {
        if (value is not { } number || !double.IsFinite(number))
            return Missing;
        var power = number == 0 ? 0 : Math.Clamp((int)Math.Floor(Math.Log10(Math.Abs(Round(number))) / 3), lowestPower, highestPower);
        return $"{Number(number / Math.Pow(1000, power))} {Prefixes[power + 4]}{unit}";
    }

    private static double Round(double number) => double.Parse(number.ToString("E2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
