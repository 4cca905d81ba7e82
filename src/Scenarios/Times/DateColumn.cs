using System.Globalization;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Times;

/// <summary>Reads the dates of one column, in its order of day and month and in its zone.</summary>
/// <param name="table">The file.</param>
/// <param name="column">The dates.</param>
/// <param name="role">What a key calls the column.</param>
/// <param name="zoneOfRow">One that the heading of another column gives, as <c>time (UTC)</c> does.</param>
internal sealed class DateColumn(Table table, Column column, string role, string? zoneOfRow = null)
{
    private static readonly ColumnName YearName = new(Dimensions.Number, "year", "yyyy");
    private static readonly ColumnName MonthName = new(Dimensions.Number, "month");

    private readonly Column? year = table.Header.Candidates(YearName).FirstOrDefault().Column;
    private readonly Column? month = table.Header.Candidates(MonthName).FirstOrDefault().Column;
    private readonly string? zone = TimeForm.ZoneOf(column) ?? zoneOfRow ?? table.Source.TimeZone;
    private DateOrder order = TimeForm.OrderOf(column);
    private string? firstMonth;
    private bool usesYear;
    private bool warnedOfClockChange;

    public Column Column => column;

    /// <summary>With those of the year and the month, if the table has both.</summary>
    public int Count => year is null || month is null ? 1 : 3;

    /// <summary>The first line whose date has a zone of its own.</summary>
    public long? ZonedLine { get; private set; }

    /// <summary>The first line whose date has none, where no key or heading gives one either.</summary>
    public long? ZonelessLine { get; private set; }

    /// <summary>Whether a date took its zone from a key or the heading.</summary>
    public bool UsedZone { get; private set; }

    /// <summary>That of the first date.</summary>
    public TimeSpan? FirstOffset { get; private set; }

    /// <summary>That of the latest date; null if nothing gave it a zone.</summary>
    public TimeSpan? LastOffset { get; private set; }

    public bool HasRead => UsedZone || ZonedLine is not null || ZonelessLine is not null;

    /// <summary>Whether its cells only count days, from a date that is not known.</summary>
    public bool CountsDays { get; private set; }

    public string InWords =>
        (order == DateOrder.DayFirst ? "day first, " : order == DateOrder.MonthFirst ? "month first, " : "")
        + (ZonelessLine is not null ? "taken as UTC" : ZonedLine is null ? $"in {zone}" : "in their own zones");

    public void Report()
    {
        if (usesYear)
        {
            table.Report(YearName.Role, year!);
            table.Report(MonthName.Role, month!);
        }

        table.Report(role, column, CountsDays ? "a count of days" : InWords);
    }

    /// <summary>Null if the cell is not written as a date.</summary>
    public WrittenDate? Parse(Table rows)
    {
        var text = rows[column].ToString();
        if (DateText.Parse(text, order) is { } date)
            return date;
        if (order != DateOrder.Unknown || DateText.OrderShownBy(text) is null)
            return null;

        order = FindOrder() ?? throw rows.Error(
            column,
            $"{Spelling.Quote(text)} is ambiguous: the day or the month could come first, and no row shows which. "
            + $"Say which with {table.KeyFor(role, column, TimeForm.DayFirst)} or ({TimeForm.MonthFirst}).");
        return DateText.Parse(text, order);
    }

    /// <summary>The day of a row whose time stands in another column.</summary>
    public WrittenDate ReadDay(Table rows)
    {
        if (Parse(rows) is { } date)
            return date;
        if (!double.TryParse(rows[column], NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || number is not (>= 0 and <= DayNumbers.Last))
        {
            throw NoDate(rows);
        }

        if (number >= DayNumbers.First)
            return new WrittenDate(DayNumbers.ToDate(Math.Floor(number)), null);
        if (year is not null && month is not null)
        {
            usesYear = true;
            return new WrittenDate(
                DateText.Day((int)rows.Whole(year, new(1800, 2400)), (int)rows.Whole(month, new(1, 12)), (int)number)
                    ?? throw NoDate(rows),
                null);
        }

        if (month is not null && !rows[month].SequenceEqual(firstMonth ??= rows[month].ToString()))
            throw rows.Error(column, "its days lie in several months, but there is no column 'year'. Add one.");
        CountsDays = true;
        return new WrittenDate(DateTime.UnixEpoch.AddDays(Math.Floor(number)), TimeSpan.Zero);
    }

    /// <summary>Seconds from the start of 1970 to a date, and some more that its clocks went on.</summary>
    public double SecondsOf(Table rows, WrittenDate date, double clockSeconds = 0)
    {
        var offset = date.Offset;
        if (offset is not null)
        {
            ZonedLine ??= rows.Line;
        }
        else if (zone is null)
        {
            ZonelessLine ??= rows.Line;
        }
        else
        {
            var local = date.Local.Year is > 1 and < 9000
                ? date.Local.AddSeconds(Math.Clamp(clockSeconds, 0, TraceClock.DaySeconds))
                : throw NoDate(rows);
            UsedZone = true;
            (offset, var isCertain) = Zones.OffsetAt(zone, local)!.Value;
            if (!isCertain && !warnedOfClockChange && rows == table)
            {
                warnedOfClockChange = true;
                rows.Warn(
                    $"the clocks of {zone} were changed around this time, so it could lie before or after the change. "
                    + "It is taken to lie before. Write such times with their offset.");
            }
        }

        LastOffset = offset;
        FirstOffset ??= offset.GetValueOrDefault();
        return clockSeconds + (date.Local - DateTime.UnixEpoch - offset.GetValueOrDefault()).TotalSeconds;
    }

    public InputException NoDate(Table rows) => rows.Error(
        column,
        rows[column].IsEmpty
            ? "the cell is empty."
            : $"{Spelling.Quote(rows[column])} is ambiguous, or no {(role == "date" ? role : "time")}. Write "
                + (role == "date"
                    ? $"2024-01-31, or leave the column out with {table.KeyFor("date: none")}."
                    : "seconds, 14:30:00, 2024-01-31 14:30:00 or 2024-01-31 14:30:00+01."));

    private DateOrder? FindOrder()
    {
        using var preview = table.Preview();
        while (preview.Read())
        {
            if (DateText.OrderShownBy(preview[column].ToString()) is { } shown and not DateOrder.Unknown)
                return shown;
        }

        return null;
    }
}
