using System.Text.RegularExpressions;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Tables;

/// <summary>The headings that stand for one kind of column.</summary>
internal sealed partial class ColumnName(Dimension dimension, params string[] spellings)
{
    private readonly string[] folded = [.. spellings.Select(Fold)];

    public Dimension Dimension => dimension;

    /// <summary>What a <c>columns</c> key calls it.</summary>
    public string Role { get; init; } = spellings[0];

    /// <summary>Whether a word in brackets says something else than a unit, such as the order of a date.</summary>
    public Func<string, bool> IsForm { get; init; } = _ => false;

    /// <summary>Parts <c>x (km)</c> into its name and what the brackets hold.</summary>
    public static (string Name, string Form) SplitForm(string text) =>
        text.Length <= 200 && Bracketed().Match(Spelling.Narrow(text)) is { Success: true } bracketed
            ? (bracketed.Groups["name"].Value.Trim(), bracketed.Groups["unit"].Value.Trim())
            : (text, "");

    public static string Fold(string heading) =>
        Spelling.Fold(heading.Trim('#', '%', '\'', '\u201C', '\u201D', ':', ' ').Replace(".", ""));

    /// <summary>The words of a heading in small letters, without what stands in brackets.</summary>
    public static string[] Words(string heading) => heading.Length > 100
        ? []
        : [.. Word().Matches(SplitForm(heading).Name).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>A unit, or a multiple of one such as <c>4 B</c> for a column that counts tokens.</summary>
    public Unit? FindUnit(string symbol)
    {
        try
        {
            return symbol is [>= '0' and <= '9', ..] && dimension.Parse(symbol) is > 0 and < 1e15 and var factor
                && TypedNumber.Parse(symbol).Unit.Length > 0
                ? new Unit([symbol], Factor: factor)
                : dimension.Find(symbol);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <summary>The unit with which a heading of any name ends, as in <c>ts_ms</c>; empty if there is none.</summary>
    public string UnitAtEnd(string heading) => heading.Length > 100
        ? ""
        : Endings(heading).FirstOrDefault(ending => dimension.Find(ending.Unit) is not null).Unit ?? "";

    /// <summary>
    /// Whether a heading is one of the spellings, alone or with a unit as in <c>x (km)</c> or <c>x_km</c>. A lower rank
    /// is an earlier spelling. A unit in brackets is returned even if it is unknown, because it must not be overlooked.
    /// </summary>
    public (int Rank, string Unit)? Match(string heading)
    {
        if (heading.Length > 100)
            return null;
        heading = Spelling.Narrow(heading);
        if (SplitForm(heading) is var (name, form) && name != heading)
            return Rank(name) is { } named ? (named, form) : null;
        if (Rank(heading) is { } whole)
            return (whole, "");

        foreach (var (start, unit) in Endings(heading))
        {
            if (Rank(start) is { } rank && (dimension.Find(unit) is not null || IsForm(unit)))
                return (rank, unit);
        }

        return null;
    }

    /// <summary>Each way to part a heading before one of its words.</summary>
    private static IEnumerable<(string Start, string Unit)> Endings(string heading) =>
        Enumerable.Range(1, Math.Max(0, heading.Length - 1))
            .Where(split => !char.IsLetter(heading[split])
                || (char.IsUpper(heading[split]) && char.IsLower(heading[split - 1])))
            .Select(split =>
                (heading[..split], heading[split..].Trim(' ', '_', '/', '.').Replace("_per_", "/").Replace('_', '/')));

    private int? Rank(string heading) => Array.IndexOf(folded, Fold(heading)) is >= 0 and var rank ? rank : null;

    [GeneratedRegex(@"^(?<name>[^(\[]+)[(\[](?<unit>[^)\]]*)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|[0-9]+")]
    private static partial Regex Word();
}
