using System.Globalization;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Values;

/// <summary>
/// A unit: a value in it is Factor · 10^Exponent base units, after undoing the decibels if it has them.
/// </summary>
/// <param name="Spellings">The first is the one that we write.</param>
/// <param name="Exponent">The power of ten, kept apart so that it costs no rounding.</param>
/// <param name="Factor">The rest.</param>
internal sealed record Unit(string[] Spellings, int Exponent = 0, double Factor = 1)
{
    public string Symbol => Spellings[0];

    public bool IsDecibels { get; init; }

    /// <summary>Whether values are ever written in it.</summary>
    public bool IsShown { get; init; } = true;

    /// <summary>Spellings that mean this unit only in exactly this letter case.</summary>
    public string[] ExactSpellings { get; init; } = [];

    public double ToBase(TypedNumber number) =>
        IsDecibels ? Math.Pow(10, (number.Shifted(0) + (10 * Exponent)) / 10) : number.Shifted(Exponent) * Factor;

    public double FromBase(double value) =>
        IsDecibels ? (10 * Math.Log10(value)) - (10 * Exponent) : value / Factor / Math.Pow(10, Exponent);
}

/// <summary>A kind of quantity, and the units that it can be typed in.</summary>
/// <param name="Name">For messages, with its article.</param>
/// <param name="BaseUnit">What a bare number is in.</param>
/// <param name="Units">Of those that write a value equally briefly, the first is used.</param>
internal sealed record Dimension(string Name, string BaseUnit, params Unit[] Units)
{
    /// <summary>Spellings that people use for two different units, and the advice for each.</summary>
    public (string[] Spellings, string Advice) Ambiguous { get; init; } = ([], "");

    /// <param name="text">A number, with or without a unit.</param>
    /// <param name="bareUnit">What a bare number is in, if not the base unit.</param>
    /// <param name="decimalComma">Whether a comma is known to be the decimal mark.</param>
    /// <exception cref="FormatException">The number or the unit is wrong.</exception>
    public double Parse(string text, Unit? bareUnit = null, bool decimalComma = false)
    {
        var number = TypedNumber.Parse(text, decimalComma);
        if (number.Unit.Length == 0)
            return bareUnit?.ToBase(number) ?? number.Shifted(0);
        var unit = Find(number.Unit) ?? throw new FormatException($"{Spelling.Quote(text)} {WrongUnit(number.Unit)}");
        return unit.ToBase(number);
    }

    public Unit? Find(string symbol)
    {
        symbol = Compact(symbol);
        return Ambiguous.Spellings.Contains(symbol)
            ? null
            : Units.FirstOrDefault(unit => unit.ExactSpellings.Contains(symbol))
                ?? Units.FirstOrDefault(unit => unit.Spellings.Contains(symbol, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>What is wrong with a unit that <see cref="Find"/> does not know, as the rest of a sentence.</summary>
    public string WrongUnit(string symbol)
    {
        if (Ambiguous.Spellings.Contains(Compact(symbol)))
            return $"is ambiguous: {Ambiguous.Advice}.";
        return Units.Length == 0
            ? "has a unit, but a plain number is needed."
            : $"has the wrong unit for {Name}. Use {Spelling.List(Units.Select(unit => unit.Symbol).Take(9))}.";
    }

    /// <summary>
    /// Text that reads back as exactly this value: in whole decibels if it can be, and else in the fewest digits.
    /// </summary>
    public string Format(double value)
    {
        var exact = Units.Where(unit => unit.IsShown)
            .Select(unit => (Unit: unit, Amount: unit.FromBase(value)))
            .Where(written =>
                double.IsFinite(written.Amount) && (written.Unit.IsDecibels || Math.Abs(written.Amount) >= 1))
            .Select(written => (Number: Rounded(written.Amount), written.Unit.Symbol, written.Unit.IsDecibels))
            .Where(written => Parse($"{written.Number} {written.Symbol}") == value)
            .OrderBy(written =>
                written.IsDecibels && !written.Number.Contains('.') ? 0 : written.Number.TrimStart('-').Length)
            .Select(written => $"{written.Number} {written.Symbol}");
        return exact.FirstOrDefault() ?? $"{Brief(value)} {BaseUnit}".TrimEnd();
    }

    private static string Rounded(double amount) =>
        Brief(double.Parse(amount.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    private static string Brief(double value)
    {
        var scientific = value.ToString("0.###e0", CultureInfo.InvariantCulture);
        return Math.Abs(value) >= 1e6 && double.Parse(scientific, CultureInfo.InvariantCulture) == value
            ? scientific
            : TypedNumber.Format(value);
    }

    private static string Compact(string symbol) =>
        string.Concat(symbol.Where(letter => !char.IsWhiteSpace(letter))).Replace('\u03BC', '\u00B5');
}
