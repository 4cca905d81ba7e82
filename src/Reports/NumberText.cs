using System.Globalization;

namespace MecActors.Reports;

/// <summary>Numbers as a report prints them: three significant digits, and a dash for what was not measured.</summary>
internal static class NumberText
{
    public const string Missing = "–";

    private const int UsualDigits = 3;
    private const int MaxDigits = 7;

    private static readonly string[] Prefixes = ["n", "µ", "m", "", "k", "M", "G", "T"];

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"1 UE", "30 UEs".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Number(double? value) => Number(value, UsualDigits);

    /// <summary>
    /// "11,372 ± 3.1". The mean goes on to the half-width's first digit, or rounding would move it out of its own
    /// interval.
    /// </summary>
    public static string PlusMinus(double mean, double halfWidth)
    {
        halfWidth = Rounded(halfWidth, digits: 2);
        var digits = halfWidth > 0
            ? 1 + Math.Floor(Math.Log10(Math.Abs(mean))) - Math.Floor(Math.Log10(halfWidth))
            : UsualDigits;
        return $"{Number(mean, (int)Math.Clamp(digits, UsualDigits, MaxDigits))} ± {Number(halfWidth)}";
    }

    public static string Percent(double? fraction) => fraction is null ? Missing : $"{Number(100 * fraction)}\u00A0%";

    /// <summary>
    /// A percentage that keeps two digits of what it lacks to 100: "99.9987 %". Those are rounded down, so that it
    /// never shows a nine that was not reached.
    /// </summary>
    public static string Share(double? fraction)
    {
        if (fraction is not (> 0.9 and < 1 and { } share))
            return Percent(fraction);

        var digits = 1 + (int)Math.Ceiling(-Math.Log10(1 - share));
        return $"{Number((double)(100 * Math.Round((decimal)share, digits, MidpointRounding.ToZero)), digits)}\u00A0%";
    }

    /// <summary>A time with all its digits, in seconds from one on: "100.04 s", "250 ms".</summary>
    public static string Time(double seconds) => seconds is > 0 and < 1
        ? $"{Number(1000 * seconds, MaxDigits)}\u00A0ms"
        : $"{Number(seconds, MaxDigits)}\u00A0s";

    /// <summary>
    /// With the SI prefix that suits it: "12.5 kbit". Seconds take none above one, and bits none below.
    /// </summary>
    public static string Of(double? value, string unit)
    {
        if (value is not { } number || !double.IsFinite(number))
            return Missing;
        var thousands = number == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(Rounded(number, UsualDigits))) / 3);
        thousands = Math.Clamp(thousands, unit is "s" or "W" ? -3 : 0, unit == "s" ? 0 : 4);
        return $"{Number(number / Math.Pow(1000, thousands))}\u00A0{Prefixes[thousands + 3]}{unit}";
    }

    private static string Number(double? value, int digits)
    {
        if (value is not { } number || !double.IsFinite(number))
            return Missing;
        var format = Math.Abs(number) is 0 or (>= 1e-4 and < 1e7) ? "#,0.##########" : "0.######e0";
        return (Rounded(number, digits) + 0).ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    private static double Rounded(double number, int digits) =>
        double.Parse(number.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
