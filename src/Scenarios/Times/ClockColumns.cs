using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Times;

/// <summary>A time of day whose hour, and perhaps minute and second, have a column each.</summary>
internal sealed record ClockColumns(Column Hour, Column? Minute, Column? Second)
{
    private static readonly ColumnName HourName = new(Dimensions.Number, "hour", "hours", "hh", "hr");
    private static readonly ColumnName MinuteName = new(Dimensions.Number, "minute", "minutes", "min", "mm");
    private static readonly ColumnName SecondName = new(Dimensions.Number, "second", "seconds", "sec", "secs", "ss");

    public int Count => 1 + (Minute is null ? 0 : 1) + (Second is null ? 0 : 1);

    public static bool AreIn(Header header) => !header.IsChosen("time") && Part(header, HourName) is not null
        && (Part(header, MinuteName) is not null || header.Has(TimeColumns.Date));

    /// <summary>Null if the table has none, or if the column that would else be its time holds all of it.</summary>
    public static ClockColumns? Find(Table table, Column? time)
    {
        var header = table.Header;
        if (table.Source.AsFirstRelease || !AreIn(header))
            return null;

        var columns = new ClockColumns(Part(header, HourName)!, Part(header, MinuteName), Part(header, SecondName));
        if (time is null)
            return columns;

        using var preview = table.Preview();
        if (TimeColumns.IsDate(time))
            return preview.Read() && TimeColumns.HasTime(preview[time]) ? null : columns;
        if (time.Index != columns.Second?.Index)
            return null;
        while (preview.Read())
        {
            if (preview.Number(time, Dimensions.Time) >= 61)
                return null;
        }

        return columns;
    }

    public void Report(Table table)
    {
        foreach (var (name, column) in new[] { (HourName, Hour), (MinuteName, Minute), (SecondName, Second) })
        {
            if (column is not null)
                table.Report(name.Role, column);
        }
    }

    public double Read(Table table) =>
        (table[Hour].Contains(':') && ClockText.ParseTimeOfDay(table[Hour].ToString()) is (var clock, "")
            ? clock
            : table.Whole(Hour, new(0, 24)) * 3600)
        + (Minute is null ? 0 : table.Whole(Minute, new(0, 59)) * 60)
        + (Second is null ? 0 : table.Number(Second, Dimensions.Number));

    /// <summary>With a unit, as in <c>HR (bpm)</c>, it is something else.</summary>
    private static Column? Part(Header header, ColumnName name) =>
        header.Candidates(name).Select(found => found.Column).FirstOrDefault(column => column.Form.Length == 0);
}
