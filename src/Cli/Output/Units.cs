using MecActors.Reports;
using static System.FormattableString;

namespace MecActors.Cli.Output;

/// <summary>Numbers as a report prints them, but in ASCII, which every console can show.</summary>
internal static class Units
{
    public const string Missing = "-";

    public static string Number(double? value) => PageText.Ascii(NumberText.Number(value));

    public static string Scaled(double? value, string unit) => PageText.Ascii(NumberText.Of(value, unit));

    public static string Count(long count) => NumberText.Count(count);

    public static string Count(long count, string noun) => NumberText.Count(count, noun);

    public static string Percent(double? fraction) => fraction is null ? Missing : $"{Number(100 * fraction)} %";

    /// <summary>Of tasks: never rounded up to all of them.</summary>
    public static string Share(double? fraction) => PageText.Ascii(NumberText.Share(fraction));

    public static string Seconds(double? seconds) => Scaled(seconds, "s");

    public static string Watts(double? watts) => Scaled(watts, "W");

    public static string Bits(double? bits) => Scaled(bits, "bit");

    public static string Bytes(double? bytes) => Scaled(bytes, "B");

    public static string BitRate(double? bitsPerSecond) => Scaled(bitsPerSecond, "bit/s");

    /// <summary>Time on the wall clock.</summary>
    public static string Duration(double seconds) => (long)Math.Ceiling(seconds) switch
    {
        < 60 and var whole => Invariant($"{whole} s"),
        < 3600 and var whole => Invariant($"{whole / 60} min {whole % 60} s"),
        var whole => Invariant($"{whole / 3600:N0} h {whole / 60 % 60} min"),
    };
}
