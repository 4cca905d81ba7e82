using System.Collections.Immutable;

namespace MecActors.Scenarios.Tables;

/// <summary>
/// The column of each role that has been given one: a heading or a number from 1, and perhaps a unit or form in
/// brackets after it, as in <c>ts (ms)</c>.
/// </summary>
internal sealed class ColumnChoices(ImmutableSortedDictionary<string, string> byRole)
{
    /// <summary>Says that no column has the role, whatever the headings suggest.</summary>
    public const string NoColumn = "none";

    private static readonly string[][] WaysToGiveAPosition = [["x", "y"], ["longitude", "latitude"], ["point"]];

    public static ColumnChoices None { get; } =
        new(ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal));

    public IReadOnlyDictionary<string, string> ByRole => byRole;

    public bool IsEmpty => byRole.IsEmpty;

    /// <summary>Without a column, the role is left to the headings again.</summary>
    public ColumnChoices With(string role, string? column) =>
        new(column is null ? byRole.Remove(role) : byRole.SetItem(role, column));

    /// <summary>These, and those of a format for the other roles. A position replaces one of another kind.</summary>
    public ColumnChoices Over(ColumnChoices given)
    {
        var replaced = Array.Find(WaysToGiveAPosition, way => way.Any(byRole.ContainsKey)) is { } chosen
            ? WaysToGiveAPosition.SelectMany(way => way).Except(chosen).ToArray()
            : [];
        return given.ByRole.Where(entry => !byRole.ContainsKey(entry.Key) && !replaced.Contains(entry.Key))
            .Aggregate(this, (all, entry) => all.With(entry.Key, entry.Value));
    }
}
