using MecActors.Scenarios.Tables;
using static MecActors.Scenarios.Sites.PositionHeadings;

namespace MecActors.Scenarios.Sites;

/// <summary>Of the pairs of columns that could hold a table's positions, takes the right one or says so.</summary>
internal static class AxesChoice
{
    private enum Owner
    {
        Unknown,
        Server,
        Ue,
    }

    /// <summary>Null if the position is in one column.</summary>
    public static Axes? Choose(Table table)
    {
        var all = FindAxes(table.Header);
        if (all is [var one, var other, ..])
            throw table.Error($"{Both(one, other)}. {Advice(table, one)}");
        if (all is not [var axes])
            return null;

        // A heading such as "X (deg)" or "Y (latitude)".
        if (!axes.InDegrees && Angles.East.Find(axes.Across.Form) is not null && axes.Up.Form.Length > 0)
            return new Axes(table.WithUnit(axes.Across, Longitude), table.WithUnit(axes.Up, Latitude), InDegrees: true);
        if (axes is { InDegrees: false, Across.IsNamed: false } && Usual(table.Header, inDegrees: true) is { } both)
        {
            table.Warn(
                "the file has both x and y, and latitude and longitude. Its x and y are used. "
                + Advice(table, both));
        }

        var (across, up) = axes.InDegrees ? (Longitude, Latitude) : (X, Y);
        if (Usual(table.Header, axes.InDegrees) is not null)
            axes = OfThisFile(table, axes with { Across = table.Find(across)!, Up = table.Find(up)! }, across, up);
        return axes with { Across = table.WithUnit(axes.Across, across), Up = table.WithUnit(axes.Up, up) };
    }

    /// <summary>A drive test has the position of the serving site beside that of the UE.</summary>
    private static Axes OfThisFile(Table table, Axes first, ColumnName across, ColumnName up)
    {
        var (own, foreign) = table.Source.Section == "servers" ? (Owner.Server, Owner.Ue) : (Owner.Ue, Owner.Server);
        var others = table.Header.Candidates(across)
            .Join(
                table.Header.Candidates(up),
                x => OwnerOf(x.Column),
                y => OwnerOf(y.Column),
                (x, y) => first with { Across = x.Column, Up = y.Column })
            .Where(pair => pair.Across.Index != first.Across.Index && pair.Up.Index != first.Up.Index)
            .ToList();
        var isForeign = OwnerOf(first.Across) == foreign && !table.Source.AsFirstRelease;
        var rival = others.Find(pair => isForeign ? OwnerOf(pair.Across) != foreign : OwnerOf(pair.Across) == own);
        if (rival is null)
            return first;

        var (taken, other) = isForeign ? (rival, first) : (first, rival);
        table.Warn($"{Both(taken, other)}, and the first pair is used. {Advice(table, taken)}");
        return taken;
    }

    private static Owner OwnerOf(Column column) => ColumnName.Fold(column.Heading) is var heading
        && (heading.Contains("site", StringComparison.Ordinal) || heading.Contains("server", StringComparison.Ordinal))
            ? Owner.Server
        : ColumnName.Words(column.Heading).Any(word => word is "user" or "ue" or "vehicle") ? Owner.Ue
        : Owner.Unknown;

    private static string Both(Axes one, Axes other) =>
        $"both {one.Across.Label} with {one.Up.Label}, and {other.Across.Label} with {other.Up.Label}, give a position";

    private static string Advice(Table table, Axes axes) =>
        $"Name the right pair, as in {table.KeyFor(Entries(axes))}.";

    private static string Entries(Axes axes) =>
        $"{axes.Across.Entry(axes.InDegrees ? "longitude" : "x")}, {axes.Up.Entry(axes.InDegrees ? "latitude" : "y")}";
}
