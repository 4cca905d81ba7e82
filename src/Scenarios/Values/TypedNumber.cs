using System.Globalization;
using System.Text.RegularExpressions;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Values;

/// <summary>A number as people type it, and the unit after it.</summary>
/// <param name="Digits">With a decimal point, and without grouping.</param>
/// <param name="Exponent">The power of ten that the digits are multiplied by.</param>
/// <param name="Unit">Whatever follows; empty for a bare number.</param>
internal readonly partial record struct TypedNumber(string Digits, int Exponent, string Unit)
{
    /// <param name="text">What was typed.</param>
    /// <param name="decimalComma">Whether a comma is known to be the decimal mark.</param>
    /// <exception cref="FormatException">It is no number, or could be two different ones.</exception>
    public static TypedNumber Parse(string text, bool decimalComma = false)
    {
        var match = text.Length > 400
            ? Match.Empty
            : Shape().Match(Spelling.Narrow(text).Trim().Replace('\u2212', '-').Replace('\u2013', '-'));
        if (!match.Success)
            throw new FormatException($"{Spelling.Quote(text)} is not a number.");

        var digits = match.Groups["digits"].Value;
        if (!decimalComma && OneComma().IsMatch(digits))
        {
            var readings = $"{digits.Replace(",", "")} or {digits.Replace(',', '.').TrimEnd('0').TrimEnd('.')}";
            throw new FormatException(
                $"{Spelling.Quote(text)} is ambiguous: the comma could group thousands or mark decimals. "
                + $"Write {readings}.");
        }

        digits = Ungroup(digits, decimalComma) ?? throw new FormatException($"{Spelling.Quote(text)} is not a number.");
        var exponent = match.Groups["exponent"] is { Success: true } group
            ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture)
            : 0;
        return new TypedNumber(match.Groups["sign"].Value + digits, exponent, match.Groups["unit"].Value);
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) =>
        value.ToString("R", CultureInfo.InvariantCulture).Replace("E+", "e").Replace("E-0", "e-").Replace("E-", "e-");

    /// <summary>
    /// Shifts the decimal point before rounding to binary, so that 40 ms and 0.04 s are the very same number.
    /// </summary>
    public double Shifted(int places) =>
        double.Parse(Invariant($"{Digits}e{Exponent + places}"), CultureInfo.InvariantCulture) + 0.0;

    private static string? Ungroup(string digits, bool decimalComma)
    {
        if (Ungrouped().IsMatch(digits))
            return digits.Replace(',', '.');

        var match = Grouped().Match(digits);
        var mark = match.Groups["mark"].Value;
        if (!match.Success || match.Groups["point"].Value == mark || (decimalComma && mark == ","))
            return null;
        return digits.Replace(mark, "").Replace(',', '.');
    }

    [GeneratedRegex(
        @"\A(?<sign>[+-]?)(?<digits>[.,]?[0-9](?:[0-9.,_']|\s(?=[0-9]))*)"
        + @"(?:[eE](?<exponent>[+-]?[0-9]{1,4}))?\s*(?<unit>[^0-9\s.,+-].*)?\z")]
    private static partial Regex Shape();

    [GeneratedRegex("^[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex OneComma();

    [GeneratedRegex("^[0-9]*[.,]?[0-9]*$")]
    private static partial Regex Ungrouped();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(?<mark>[.,_'\s])[0-9]{3}(?:\k<mark>[0-9]{3})*(?:(?<point>[.,])[0-9]*)?$")]
    private static partial Regex Grouped();
}
