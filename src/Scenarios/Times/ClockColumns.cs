using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Times;

/// <summary>A time of day whose hour, minute and second have a column each.</summary>
internal sealed record ClockColumns(Column Hour, Column Minute, Column? Second)
{
    private static readonly ColumnName HourName = new(Dimensions.Number, "hour", "hours", "hh", "hr");
    private static readonly ColumnName MinuteName = new(Dimensions.Number, "minute", "minutes", "min", "mm");
    private static readonly ColumnName SecondName = new(Dimensions.Number, "second", "seconds", "sec", "secs", "ss");

    public static bool AreIn(Header header) =>
        !header.IsChosen("time") && header.Has(HourName) && header.Has(MinuteName);

    /// <summary>Null if the table has none, or if the column that would else be its time holds all of it.</summary>
    public static ClockColumns? Find(Table table, Column? time)
    {
        if (table.Source.AsFirstRelease || !AreIn(table.Header))
            return null;

        var columns = new ClockColumns(table.Find(HourName)!, table.Find(MinuteName)!, table.Find(SecondName));
        if (time is null || TimeColumns.IsDate(time))
            return columns;
        if (time.Index != columns.Second?.Index)
            return null;

        using var preview = table.Preview();
        while (preview.Read())
        {
            if (preview.Number(time, Dimensions.Time) >= 61)
                return null;
        }

        return columns;
    }

    public void Report(Table table)
    {
        table.Report(HourName.Role, Hour);
        table.Report(MinuteName.Role, Minute);
        if (Second is not null)
            table.Report(SecondName.Role, Second);
    }

    public double Read(Table table) =>
        (((table.Whole(Hour, new(0, 24)) * 60) + table.Whole(Minute, new(0, 59))) * 60)
        + (Second is null ? 0 : table.Number(Second, Dimensions.Number));
}
