using System.Globalization;
using System.Text.RegularExpressions;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Tables;

/// <summary>
/// The time of each row: seconds or another unit, a clock time, a Unix time or an ISO 8601 date and time.
/// </summary>
internal sealed partial class TimeColumn(Table table, Column column)
{
    /// <summary>Over three years, which no trace lasts: a later time is a date, counted from 1970.</summary>
    private const double CalendarSeconds = 1e8;

    private static readonly ColumnName DateName = new(Dimensions.Number, "date", "day");

    private readonly Column? date = table.Find(DateName) is { } found && found.Index != column.Index ? found : null;
    private (bool IsCalendar, long Line)? first;
    private double earliest = double.PositiveInfinity;

    public static ColumnName Name { get; } = new(
        Dimensions.Time,
        [
            "time", "t", "timestamp", "datetime", "times", "seconds", "secs", "sec",
            "sim time", "arrival time", "timestep time", "timestep", "unix time", "epoch", "date",
        ]);

    public static ColumnName SlotName { get; } = new(Dimensions.Number, "slot", "time slot", "slot id", "slot index");

    /// <summary>The earliest time, if the times are dates.</summary>
    public double? CalendarStart => first is { IsCalendar: true } ? earliest : null;

    public double Read()
    {
        var isNumber = !table[column].ContainsAny(':', '/') && table[column] is not [_, _, _, _, '-', _, _, '-', ..];
        var seconds = isNumber ? table.Number(column, Dimensions.Time) : ReadText(table[column].ToString());
        if (Math.Abs(seconds) > Limits.TraceSeconds)
        {
            throw table.Error(
                column,
                $"{Spelling.Quote(table[column])} is too large for seconds. "
                + "If these are milliseconds, call the column 'time (ms)'.");
        }

        var isCalendar = seconds > CalendarSeconds;
        first ??= (isCalendar, table.Line);
        if (first.Value.IsCalendar != isCalendar)
        {
            throw table.Error(
                column,
                Invariant($"{Spelling.Quote(table[column])} lies years from the time on line {first.Value.Line}."));
        }

        earliest = Math.Min(earliest, seconds);
        return seconds;
    }

    private double ReadText(string text)
    {
        if (ClockText.Parse(text) is { } clock)
            return clock + (date is null ? 0 : ReadDate(date));
        return ReadDate(column);
    }

    private double ReadDate(Column holder) =>
        YearFirst().IsMatch(table[holder])
        && table[holder].ToString().ToUpperInvariant().Replace(" UTC", "Z") is var text
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
            ? (moment - DateTimeOffset.UnixEpoch).TotalSeconds
            : throw table.Error(
                holder,
                $"{Spelling.Quote(table[holder])} is ambiguous, or no time. "
                + "Write seconds, 14:30:00 or 2024-01-31 14:30:00.");

    [GeneratedRegex("^[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}")]
    private static partial Regex YearFirst();
}
