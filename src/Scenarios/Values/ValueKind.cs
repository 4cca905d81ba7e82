using System.Globalization;
using System.Text.RegularExpressions;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Yaml;

namespace MecActors.Scenarios.Values;

/// <summary>
/// The values that a key takes: how they are read, written and described. A wrong one is a
/// <see cref="FormatException"/>.
/// </summary>
internal abstract class ValueKind<T>
{
    public abstract string Range { get; }

    public virtual T Parse(YamlValue value) => value is YamlScalar scalar
        ? Parse(scalar.Quoted ? scalar.Text : Unquote(scalar.Text), value.Origin)
        : throw new FormatException(
            $"one value is needed here ({Range}), not a {(value is YamlList ? "list" : "section")}.");

    public abstract T Parse(string text, Origin origin);

    /// <summary>As YAML that reads back as the same value.</summary>
    public abstract string Format(T value);

    /// <summary>Word processors curl quotes, and YAML then takes them for part of the text.</summary>
    private static string Unquote(string text) =>
        text is ['\u201C' or '\u2018', .., '\u201D' or '\u2019'] ? text[1..^1] : text;
}

internal sealed class Quantity(Dimension dimension, string min, string max) : ValueKind<double>
{
    private readonly double minValue = dimension.Parse(min);
    private readonly double maxValue = dimension.Parse(max);

    public Dimension Dimension => dimension;

    /// <summary>A further condition: whether it holds, and how it reads after the range.</summary>
    public (Func<double, bool> Holds, string Text) Also { get; init; } = (_ => true, "");

    public override string Range => $"{min} to {max}{Also.Text}";

    public override double Parse(string text, Origin origin) => Parse(text, bareUnit: null, decimalComma: false);

    public double Parse(string text, Unit? bareUnit, bool decimalComma)
    {
        var value = dimension.Parse(text, bareUnit, decimalComma);
        if (value >= minValue && value <= maxValue && Also.Holds(value))
            return value;

        var isBare = bareUnit is null && dimension.BaseUnit.Length > 0 && char.IsAsciiDigit(text.TrimEnd()[^1]);
        throw new FormatException(
            $"{Spelling.Quote(text)} is out of range "
            + $"({Range}).{(isBare ? $" A bare number is in {dimension.BaseUnit}." : "")}");
    }

    public override string Format(double value) => dimension.Format(value);
}

internal sealed partial class WholeNumber(long min, long max, string unit = "") : ValueKind<long>
{
    public string Unit => unit;

    public override string Range =>
        max == long.MaxValue ? "any whole number of 64 bits" : Invariant($"{min:N0} to {max:N0} {unit}").TrimEnd();

    public bool Holds(long value) => value >= min && value <= max;

    public override long Parse(string text, Origin origin) => Parse(text, decimalComma: false);

    public long Parse(string text, bool decimalComma)
    {
        if (Thousands().IsMatch(text))
        {
            throw new FormatException(
                $"{Spelling.Quote(text)} is ambiguous: the mark could group thousands or start decimals. "
                + "Write digits only.");
        }

        var number = TypedNumber.Parse(text, decimalComma);
        if (number.Unit.Length > 0
            && !unit.TrimEnd('s').Equals(number.Unit.TrimEnd('s', 'S'), StringComparison.OrdinalIgnoreCase))
        {
            throw new FormatException(
                $"{Spelling.Quote(text)} has a unit, "
                + $"but a whole number {(unit.Length > 0 ? $"of {unit} " : "")}is needed.");
        }

        // A double would round a seed above 2^53.
        var digits = Invariant($"{number.Digits}e{number.Exponent}");
        if (!decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || value < min || value > max)
        {
            throw new FormatException($"{Spelling.Quote(text)} is out of range ({Range}).");
        }

        return decimal.IsInteger(value) && (value != 0 || number.Shifted(0) == 0)
            ? (long)value
            : throw new FormatException($"{Spelling.Quote(text)} is not a whole number.");
    }

    public override string Format(long value) => value.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^\s*[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,eE])")]
    private static partial Regex Thousands();
}

/// <summary>One value, or a list of them.</summary>
internal class OneOrMore<T>(ValueKind<T> item) : ValueKind<T[]>
{
    public override string Range => $"{item.Range}, or a list of such";

    public override T[] Parse(YamlValue value) => value switch
    {
        YamlList { Items: [] } => throw new FormatException("the list is empty."),
        YamlList list => [.. list.Items.Select(item.Parse)],
        _ => base.Parse(value),
    };

    public override T[] Parse(string text, Origin origin) => text.Contains(", ", StringComparison.Ordinal)
        ? throw new FormatException($"{Spelling.Quote(text)} is not one value. A list needs brackets.")
        : [item.Parse(text, origin)];

    public override string Format(T[] value) =>
        value is [var one] ? item.Format(one) : $"[{string.Join(", ", value.Select(item.Format))}]";
}

internal sealed class Quantities(Quantity item) : OneOrMore<double>(item)
{
    public Quantity Item { get; } = item;
}

internal sealed class WholeNumbers(WholeNumber item) : OneOrMore<long>(item)
{
    public WholeNumber Item { get; } = item;

    public override long[] Parse(string text, Origin origin) => text.Contains(',')
        ? throw new FormatException(
            $"{Spelling.Quote(text)} is not a whole number. A list needs brackets, as in [2, 4].")
        : base.Parse(text, origin);
}

/// <summary>A quantity, or none. Here <c>null</c> is a value, so a group does not inherit the scenario's.</summary>
internal sealed class OptionalQuantity(Quantity item) : ValueKind<double?>
{
    public Quantity Item => item;

    public override string Range => $"{item.Range}, or null";

    public static bool IsNone(ReadOnlySpan<char> text) => text is "~"
        || text.Equals("null", StringComparison.OrdinalIgnoreCase)
        || text.Equals("none", StringComparison.OrdinalIgnoreCase);

    public override double? Parse(string text, Origin origin) => IsNone(text) ? null : item.Parse(text, origin);

    public override string Format(double? value) => value is { } given ? item.Format(given) : "null";
}

internal sealed class Flag : ValueKind<bool>
{
    public override string Range => "true or false";

    public override bool Parse(string text, Origin origin) => Spelling.Fold(text) switch
    {
        "true" or "yes" => true,
        "false" or "no" => false,
        _ => throw new FormatException($"{Spelling.Quote(text)} is neither true nor false."),
    };

    public override string Format(bool value) => value ? "true" : "false";
}

internal sealed class Choice<T> : ValueKind<T>
    where T : struct, Enum
{
    public override string Range => Spelling.List(Enum.GetValues<T>().Select(Format));

    public override T Parse(string text, Origin origin) =>
        Enum.GetValues<T>().Where(value => Format(value) == Spelling.Fold(text)).Cast<T?>().FirstOrDefault()
        ?? throw new FormatException(
            $"{Spelling.Quote(text)} is not known. {Spelling.Suggest(text, [.. Enum.GetValues<T>().Select(Format)])}");

    public override string Format(T value) => value.ToString().ToLowerInvariant();
}

internal sealed class Label(string range = "text") : ValueKind<string>
{
    public const string Rule = "a name must be one line of 1 to 200 characters.";

    public override string Range => range;

    public static bool IsName(string text) => text.Length is > 0 and <= 200 && !text.Any(char.IsControl);

    public override string Parse(string text, Origin origin) =>
        IsName(text.Trim()) ? Spelling.Compose(text.Trim()) : throw new FormatException(Rule);

    public override string Format(string value) => YamlWriter.Scalar(value);
}

internal sealed class FilePath : ValueKind<InputFile?>
{
    public override string Range => "a path";

    public override InputFile Parse(string text, Origin origin) => InputFile.At(text, origin.Folder);

    public override string Format(InputFile? value) => value is null ? "null" : YamlWriter.Scalar(value.FullPath);
}
