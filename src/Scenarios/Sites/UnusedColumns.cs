using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Sites;

/// <summary>Warns of the columns of a position file that look like settings, and are not read.</summary>
internal static class UnusedColumns
{
    private static readonly Key[] OfServers = [Cores, CoreSpeed, IdlePower, CorePower];

    /// <summary>The columns of a run's <c>ues.csv</c> that begin like a key.</summary>
    private static readonly string[] Results = ["deadline_tasks", "deadline_slots"];

    private static readonly Dictionary<Key, string[]> OtherNames = new()
    {
        [CoreSpeed] = ["core", "cpu", "speed", "clock", "clock speed", "core freq", "cpu freq", "cpu frequency", "ghz"],
        [IdlePower] = ["idle", "idle power"],
        [CorePower] = ["core power"],
        [Late] = ["late tasks"],
        [Sizes] = ["size model"],
        [Spread] = ["spread", "size spread"],
    };

    /// <param name="table">The file.</param>
    /// <param name="headings">Those that set no key.</param>
    /// <param name="unset">The keys that a column could set, and none does.</param>
    /// <param name="ofServers">Whether its rows are servers.</param>
    public static void Warn(Table table, string[] headings, Key[] unset, bool ofServers)
    {
        foreach (var heading in Results.All(headings.Contains) ? headings.Except(Results) : headings)
        {
            if (Advise(heading, unset, ofServers) is { } advice)
                table.Warn($"the column {Spelling.Quote(heading)} is not used. {advice}");
        }
    }

    private static string? Advise(string heading, Key[] unset, bool ofServers)
    {
        // The longest word comes first, since "core speed" also begins with "cores".
        var near = unset.FirstOrDefault(key => NameOf(key, withOthers: true).Match(heading) is not null)
            ?? unset.OrderByDescending(key => WordOf(key).Length).FirstOrDefault(key => IsMisspelt(heading, key));
        if (near is not null)
        {
            return $"To set {near.Name} for each row, call it '{WordOf(near)}', or name it in "
                + $"{(ofServers ? ServerSource : UeSource).Columns.Name}.{UnitAdvice(near)}";
        }

        var (own, foreign) = ofServers ? (OfServers, PerUe) : (PerUe, OfServers);
        if (foreign.FirstOrDefault(key => NameOf(key, withOthers: false).Match(heading) is not null) is { } other)
            return $"{other.Name} is a key of the {(ofServers ? "UEs" : "servers")}, which this file does not place.";

        var named = own.Except([Cores, CoreSpeed, Deadline])
            .FirstOrDefault(key => NameOf(key, withOthers: true).Match(heading) is not null);
        return named is null ? null
            : ofServers ? $"{named.Name} is the same for all servers, so give it in the scenario."
            : $"A row cannot set {named.Name}. Give it in {Groups}, and name the row's group in a column 'group'.";
    }

    /// <summary>The heading may have held a unit, which the new one must not lose.</summary>
    private static string UnitAdvice(Key key) => DimensionOf(key) is { BaseUnit.Length: > 0 } dimension
        ? $" Its cells must then hold {dimension.Name}, in {dimension.BaseUnit} unless they or the heading give a unit."
        : "";

    private static bool IsMisspelt(string heading, Key key)
    {
        var end = heading.AsSpan().LastIndexOfAny("_ ([");
        var hasUnit = end > 0 && DimensionOf(key).Find(heading[(end + 1)..].TrimEnd(')', ']')) is not null;
        return Spelling.IsTypoOf(hasUnit ? heading[..end] : heading, WordOf(key));
    }

    private static ColumnName NameOf(Key key, bool withOthers) => new(
        DimensionOf(key),
        [
            key.Name, key.Name.Split('.', 2)[1], key.Name.Split('.', 2)[1].Replace(".model", ""),
            .. withOthers ? OtherNames.GetValueOrDefault(key, []) : [],
        ]);

    private static Dimension DimensionOf(Key key) => PositionFile.QuantityOf(key)?.Dimension ?? Dimensions.Number;

    private static string WordOf(Key key) => key.Name.Split('.')[^1];
}
