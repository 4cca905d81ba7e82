using MecActors.Scenarios.Tables;
using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>The columns of N or S and of E or W that GPS loggers write after degrees without a sign.</summary>
internal sealed record Hemispheres(Column East, Column North)
{
    /// <summary>Null unless the first row has such letters right after both coordinates.</summary>
    public static Hemispheres? Find(Table table, Axes axes)
    {
        if (table.Source.AsFirstRelease || Math.Abs(axes.Across.Index - axes.Up.Index) < 2
            || Math.Max(axes.Across.Index, axes.Up.Index) + 1 >= table.Headings.Length)
        {
            return null;
        }

        var (east, north) = (After(axes.Across), After(axes.Up));
        using var preview = table.Preview();
        if (!preview.Read() || preview[east] is not ("E" or "W") || preview[north] is not ("N" or "S"))
            return null;
        table.Report("east/west", east);
        table.Report("north/south", north);
        return new Hemispheres(east, north);

        Column After(Column column) => new(column.Index + 1, table.Headings[column.Index + 1], Unit: null);
    }

    public Point Apply(Table table, Point degrees) => new(
        table[East] is "W" ? -Math.Abs(degrees.X) : degrees.X, table[North] is "S" ? -Math.Abs(degrees.Y) : degrees.Y);
}
