using System.Text.RegularExpressions;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Tables;

/// <summary>A column of a file, and the unit that its heading states.</summary>
internal sealed record Column(int Index, string Heading, Unit? Unit);

/// <summary>The headings that stand for one kind of column.</summary>
internal sealed partial class ColumnName(Dimension dimension, params string[] spellings)
{
    private readonly string[] folded = [.. spellings.Select(Fold)];

    public Dimension Dimension => dimension;

    public string Name => spellings[0];

    /// <summary>
    /// Whether a heading is one of the spellings, alone or with a unit as in <c>x (km)</c> or <c>x_km</c>. A lower rank
    /// is an earlier spelling. A unit in brackets is returned even if it is unknown, because it must not be overlooked.
    /// </summary>
    public (int Rank, string Unit)? Match(string heading)
    {
        if (heading.Length > 100)
            return null;
        heading = Spelling.Narrow(heading);
        if (Bracketed().Match(heading) is { Success: true } bracketed)
        {
            return Rank(bracketed.Groups["name"].Value) is { } named
                ? (named, bracketed.Groups["unit"].Value.Trim())
                : null;
        }

        if (Rank(heading) is { } whole)
            return (whole, "");

        for (var split = 1; split < heading.Length; split++)
        {
            var unit = heading[split..].Trim(' ', '_', '/', '.').Replace("_per_", "/").Replace('_', '/');
            var startsWord = !char.IsLetter(heading[split])
                || (char.IsUpper(heading[split]) && char.IsLower(heading[split - 1]));
            if (startsWord && Rank(heading[..split]) is { } rank && dimension.Find(unit) is not null)
                return (rank, unit);
        }

        return null;
    }

    private static string Fold(string heading) =>
        Spelling.Fold(heading.Trim('#', '%', '\'', '\u201C', '\u201D', ':', ' ').Replace(".", ""));

    private int? Rank(string heading) => Array.IndexOf(folded, Fold(heading)) is >= 0 and var rank ? rank : null;

    [GeneratedRegex(@"^(?<name>[^(\[]+)[(\[](?<unit>[^)\]]*)[)\]]$")]
    private static partial Regex Bracketed();
}
