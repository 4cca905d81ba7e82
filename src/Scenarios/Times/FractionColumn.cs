using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Times;

/// <summary>The part of a second that stands beside whole ones, as <c>nsecs</c> does beside <c>secs</c>.</summary>
internal sealed record FractionColumn(Column Column, double PerSecond)
{
    private static readonly (ColumnName Name, double PerSecond)[] Names =
    [
        (new(Dimensions.Number, "millisecond", "milliseconds", "millis", "msec", "msecs"), 1e3),
        (new(Dimensions.Number, "microsecond", "microseconds", "usec", "usecs"), 1e6),
        (new(Dimensions.Number, "nanosecond", "nanoseconds", "nanosec", "nsec", "nsecs"), 1e9),
    ];

    /// <summary>Null unless every row has whole seconds, and less than one more in such a column.</summary>
    public static FractionColumn? Find(Table table, Func<Table, double> readSeconds)
    {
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

        return found;
    }

    public double Read(Table table) => TimeCells.Bare(table, Column) / PerSecond ?? double.NaN;
}
