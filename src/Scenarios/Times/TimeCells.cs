using System.Globalization;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Times;

/// <summary>The time in one cell.</summary>
/// <param name="Seconds">From the file's time 0, from midnight or from the start of 1970.</param>
/// <param name="Kind">Which of these.</param>
/// <param name="Zone">As it stands after a time of day; else empty.</param>
internal readonly record struct CellTime(double Seconds, TimeKind Kind, string Zone = "");

/// <summary>Reads each cell of a time column by itself: a number, a clock or a date.</summary>
/// <param name="table">The file.</param>
/// <param name="column">With the unit or form of its bare numbers.</param>
/// <param name="hasDate">Whether a date stands beside it, so that <c>14:30</c> is a time of day.</param>
/// <param name="role">What a key calls the column.</param>
internal sealed class TimeCells(Table table, Column column, bool hasDate, string role = "time")
{
    /// <summary>Over three years, which no trace lasts: a later time is a date, counted from 1970.</summary>
    public const double CalendarSeconds = 1e8;

    private readonly bool areDays = TimeForm.Has(column, TimeForm.Days);
    private readonly bool areDigits = TimeForm.Has(column, TimeForm.Digits);
    private bool warnedOfRounding;

    public Column Column => column;

    public DateColumn Dates { get; } = new(table, column, role);

    /// <summary>The cell's number, if it holds one and no unit.</summary>
    public static double? Bare(Table rows, Column column) => Bare(rows[column]);

    public static double? Bare(ReadOnlySpan<char> cell) => double.TryParse(
        cell.Contains(',') ? cell.ToString().Replace(',', '.') : cell,
        NumberStyles.Float,
        CultureInfo.InvariantCulture,
        out var number) && double.IsFinite(number)
        ? number
        : null;

    public CellTime Read(Table rows)
    {
        var cell = rows[column];
        if (Bare(rows, column) is { } bare && !areDigits && !IsCompactDate(cell, bare))
            return ReadNumber(rows);

        var text = cell.ToString();
        if (ClockText.Parse(text) is { } clock)
            return new CellTime(clock, TimeKind.TimesOfDay);
        if (hasDate && text.Length <= "14.30.00".Length && ReadClock(rows, text) is { } besideDate)
            return besideDate;
        if (Dates.Parse(rows) is { } date)
            return new CellTime(Dates.SecondsOf(rows, date), TimeKind.Dates);
        if (ReadClock(rows, text) is { } time)
            return time;
        return text.AsSpan().ContainsAny(':', '/') || text is [_, _, _, _, '-' or '.', _, _, '-' or '.', ..]
            ? throw Dates.NoDate(rows)
            : ReadNumber(rows);
    }

    /// <summary>
    /// As seconds, <c>20240131143000</c> would be too large, and <c>20240131</c> under a date absurd.
    /// </summary>
    private bool IsCompactDate(ReadOnlySpan<char> cell, double bare) => column.Unit is null && bare > 1e7
        && (bare > Limits.TraceSeconds || (cell.Length == 8 && TimeColumns.Date.Match(column.Heading) is not null))
        && cell.Length is 8 or 12 or 14 or 17 && DateText.Parse(cell.ToString(), DateOrder.Unknown) is not null;

    private CellTime ReadNumber(Table rows)
    {
        var seconds = rows.Number(column, areDays ? Dimensions.Number : Dimensions.Time);
        if (!warnedOfRounding && rows == table && seconds > CalendarSeconds && Digits.AreCutShort(rows[column]))
        {
            warnedOfRounding = true;
            rows.Warn($"{Spelling.Quote(rows[column])} {Digits.CutShortAdvice}");
        }

        if (areDays && DayNumbers.CouldBe(seconds))
            return new CellTime(Dates.SecondsOf(rows, new(DayNumbers.ToDate(seconds), null)), TimeKind.DayNumbers);
        if (areDays && hasDate && seconds is >= 0 and < 1)
            return new CellTime(DayNumbers.ToSeconds(DayNumbers.First + seconds), TimeKind.TimesOfDay);

        seconds = areDays ? Math.Round(seconds * TraceClock.DaySeconds, 3) : seconds;
        return Math.Abs(seconds) <= Limits.TraceSeconds
            ? new CellTime(seconds, seconds > CalendarSeconds ? TimeKind.Dates : TimeKind.Elapsed)
            : throw rows.Error(
                column,
                $"{Spelling.Quote(rows[column])} is too large for a time. Give its unit in the heading, as in "
                + $"'time (ms)', or with {rows.KeyFor(role, column, "ms")}.");
    }

    private CellTime? ReadClock(Table rows, string text)
    {
        var marks = text.Count(letter => letter == ':');
        if (marks == 1 && column.Form.StartsWith(TimeForm.MinutesAndSeconds, StringComparison.OrdinalIgnoreCase))
        {
            var parts = text.Split(':');
            return int.TryParse(parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out var minutes)
                && ClockText.Parse($"0:00:{parts[1]}") is { } rest
                ? new CellTime((60.0 * minutes) + rest, TimeKind.Elapsed)
                : null;
        }

        if (areDigits)
            text = text.PadLeft(text.Length + Math.Max(0, 6 - text.TakeWhile(char.IsAsciiDigit).Count()), '0');
        else if (marks == 0 && text is not ([_, _, '.' or '-' or '_', _, _, '.' or '-' or '_', ..]))
            return null;

        if (marks == 1 && !hasDate && !TimeForm.Has(column, TimeForm.HoursAndMinutes) && !char.IsLetter(text[^1]))
        {
            throw rows.Error(
                column,
                $"{Spelling.Quote(text)} is ambiguous: it could be hours and minutes, or minutes and seconds. Say "
                + $"which with {rows.KeyFor(role, column, TimeForm.HoursAndMinutes)} "
                + $"or ({TimeForm.MinutesAndSeconds}).");
        }

        return ClockText.ParseTimeOfDay(text) is var (seconds, zone)
            && (zone.Length == 0 || Zones.OffsetOf(zone) is not null)
            ? new CellTime(seconds, TimeKind.TimesOfDay, zone)
            : null;
    }
}
