using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Times;

/// <summary>The part of a second that stands beside whole ones, as <c>nsecs</c> does beside <c>secs</c>.</summary>
internal sealed record FractionColumn(Column Column, double PerSecond)
{
    public const string Role = "fraction";

    private static readonly ColumnName Named = new(TimeColumns.Any.Dimension, Role);

    private static readonly (ColumnName Name, double PerSecond)[] Names =
    [
        (new(Dimensions.Number, "millisecond", "milliseconds", "millis", "msec", "msecs", "ms"), 1e3),
        (new(Dimensions.Number, "microsecond", "microseconds", "usec", "usecs", "us"), 1e6),
        (new(Dimensions.Number, "nanosecond", "nanoseconds", "nanosec", "nsec", "nsecs", "ns"), 1e9),
    ];

    /// <summary>Null unless every row has whole seconds, and less than one more in such a column.</summary>
    public static FractionColumn? Find(Table table, Func<Table, double> readSeconds)
    {
        if (table.Header.IsChosen(Role))
            return table.Find(Named) is { } named ? new FractionColumn(named, 1 / UnitOf(table, named)) : null;

        var found = Names
            .SelectMany(each => table.Header.Candidates(each.Name)
                .Select(candidate => new FractionColumn(candidate.Column, each.PerSecond)))
            .FirstOrDefault();
        if (found is null || table.Source.AsFirstRelease)
            return null;

        using var preview = table.Preview();
        while (preview.Read())
        {
            if (!double.IsInteger(readSeconds(preview)) || found.Read(preview) is not (>= 0 and < 1))
                return null;
        }

        // A response time has such a heading too.
        if (found.Column.Heading.Length > "ms".Length)
            return found;
        table.Warn(
            $"{found.Column.Label} is not used, but could be the part of a second that the times lack. "
            + $"Say which with {table.KeyFor(Role, found.Column)} or {{ {Role}: none }}.");
        return null;
    }

    public double Read(Table table) => Column.IsNamed
        ? table.Number(Column with { Unit = null }, Dimensions.Number) / PerSecond is >= 0 and < 1 and var part
            ? part
            : throw table.Error(Column, "this is no part of a second.")
        : TimeCells.Bare(table, Column) / PerSecond ?? double.NaN;

    private static double UnitOf(Table table, Column column) =>
        (column.Unit ?? Named.FindUnit(column.Heading)) is { } unit
            ? unit.Factor * Math.Pow(10, unit.Exponent)
            : throw table.Error(column, $"its unit is needed, as in {table.KeyFor(Role, column, "ms")}.");
}
