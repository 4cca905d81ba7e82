using MecActors.Scenarios.Movement;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Times;

/// <summary>The time of each row of a table, from all the columns that have a part in it.</summary>
internal sealed class RowTimes
{
    private const int ComparedRows = 1000;

    private readonly Table table;
    private readonly TimeCells? cells;
    private readonly ClockColumns? parts;
    private readonly DateColumn? date;
    private readonly FractionColumn? fraction;
    private readonly Midnights? midnights;
    private bool? dateHasTheTime;
    private (TimeKind Kind, long Line)? first;
    private double earliest = double.PositiveInfinity;
    private double latest = double.NegativeInfinity;

    private RowTimes(Table table, Column? time, ClockColumns? parts, Column? id)
    {
        this.table = table;
        this.parts = parts;
        var day = table.Header.Candidates(TimeColumns.Date).Select(found => found.Column)
            .FirstOrDefault(column => parts is not null || column.Index != time!.Index);
        if (parts is null)
            cells = new TimeCells(table, BareTimes.Settle(table, time!, day is not null), day is not null);

        using var preview = table.Preview();
        var kind = preview.Read() ? ReadCells(preview).Kind : TimeKind.Elapsed;
        var usesDate = day is not null && kind switch
        {
            TimeKind.TimesOfDay => !WasIgnored(day, time) || (!table.Source.AsFirstRelease && Varies(day)),
            TimeKind.Elapsed => day.IsNamed
                || (!table.Source.AsFirstRelease && DatesBesideNumbers.Count(table, cells!, day, id)),
            _ => false,
        };

        date = usesDate ? new DateColumn(table, day!, "date", TimeForm.ZoneOf(time)) : null;
        fraction = FractionColumn.Find(table, rows => ReadCells(rows).Seconds);
        if (kind == TimeKind.TimesOfDay && date is null && !table.Source.AsFirstRelease
            && !TimeForm.Has(cells?.Column, TimeForm.OneDay))
        {
            midnights = Midnights.Find(table, cells?.Column, TimesOfDay(id));
        }
    }

    /// <summary>The column of the times, if they have one.</summary>
    public Column? Column => cells?.Column;

    /// <summary>How many columns it reads.</summary>
    public int Count => (date?.Count ?? 0) + (parts?.Count ?? 1) + (fraction is null ? 0 : 1);

    /// <summary>How far the clocks of the current row were ahead of UTC.</summary>
    public double OffsetSeconds => (date ?? cells?.Dates)?.LastOffset?.TotalSeconds ?? 0;

    /// <summary>Whether the rows have dates or times of day, and do not just count seconds.</summary>
    public bool HasClock => first?.Kind is not (null or TimeKind.Elapsed);

    /// <summary>Null if the table has no times.</summary>
    /// <param name="table">The file.</param>
    /// <param name="id">Says whose row it is, where the order of the rows has to tell their day.</param>
    public static RowTimes? Find(Table table, Column? id)
    {
        var (time, rivals) = TimeColumns.Choose(table);
        var parts = ClockColumns.Find(table, time);
        if (time is null && parts is null)
            return null;

        var times = new RowTimes(table, time, parts, id);
        if (times.cells is { } cells && Array.Find(rivals, times.DisagreesWith) is { } other)
        {
            table.Warn(
                $"the columns {cells.Column.Label} and {other.Label} give different times, and {cells.Column.Label} "
                + $"is used. Say which is right, as in {table.KeyFor("time", other)}.");
        }

        return times;
    }

    /// <summary>The current row's time in seconds.</summary>
    /// <param name="node">The row's id, counted from 0 as they come; 0 without one.</param>
    public double Read(int node)
    {
        var (seconds, kind, _) = ReadWithDate(table);
        seconds += fraction?.Read(table) ?? 0;
        if (midnights is not null)
            (seconds, kind) = (midnights.Continue(node, seconds), TimeKind.PastMidnight);

        first ??= (kind, table.Line);
        if (TraceClock.AreDates(first.Value.Kind) != TraceClock.AreDates(kind))
        {
            var column = cells?.Column ?? date!.Column;
            throw table.Error(
                column,
                Invariant($"{Spelling.Quote(table[column])} lies years from the time on line {first.Value.Line}. ")
                + $"If the numbers are not seconds, give their unit, as in {table.KeyFor("time", column, "us")}.");
        }

        (earliest, latest) = (Math.Min(earliest, seconds), Math.Max(latest, seconds));
        return seconds;
    }

    /// <summary>Reports how the times were read, once all have been.</summary>
    public TraceClock Finish()
    {
        if (first is not var (kind, _))
            return TraceClock.Elapsed;

        var dates = date ?? cells?.Dates;
        if (dates is { ZonedLine: { } zoned, ZonelessLine: { } zoneless })
        {
            table.Source.Warn(
                zoneless,
                Invariant($"this time names no zone and is taken as UTC, while that on line {zoned} names one. ")
                + $"If it is local time, set {table.Source.KeyOf("timeZone")}.");
        }

        if (table.Source.TimeZone is not null && dates?.UsedZone != true)
            table.Source.Warn($"no date in it lacks a zone, so {table.Source.KeyOf("timeZone")} has no effect.");

        Report(kind);
        return new TraceClock(kind, earliest, latest)
        {
            LacksZone = dates?.ZonelessLine is not null,
            ZoneSeconds = -dates?.FirstOffset?.TotalSeconds ?? 0,
        };
    }

    private void Report(TimeKind kind)
    {
        date?.Report();
        parts?.Report(table);
        if (fraction is not null)
            table.Report(FractionColumn.Role, fraction.Column, "of a second");
        if (cells is null)
            return;
        var unit = cells.Column.Unit?.Symbol ?? (TimeForm.Has(cells.Column, TimeForm.Days) ? TimeForm.Days : "s");
        table.Report("time", cells.Column, kind switch
        {
            _ when date is not null => "from that day's midnight",
            TimeKind.Dates when cells.Dates.HasRead => $"dates, {cells.Dates.InWords}",
            TimeKind.Dates => $"Unix time in {unit}",
            TimeKind.DayNumbers => $"a spreadsheet's day numbers, {cells.Dates.InWords}",
            TimeKind.TimesOfDay => "times of day",
            TimeKind.PastMidnight => "times of day that pass midnight",
            _ => $"in {unit}",
        });
    }

    /// <summary>Release 1.0.0 knew fewer headings of dates. Within one day it was right to do without them.</summary>
    private static bool WasIgnored(Column day, Column? time) => !day.IsNamed
        && ColumnName.Fold(day.Heading) is not ("date" or "day") && day.Form.Length == 0
        && time is { IsNamed: false } && TimeColumns.Usual.Match(time.Heading) is not null;

    private bool Varies(Column day)
    {
        using var preview = table.Preview();
        string? firstDay = null;
        while (preview.Read())
        {
            if (!preview[day].SequenceEqual(firstDay ??= preview[day].ToString()))
                return true;
        }

        return false;
    }

    private CellTime ReadCells(Table rows) => cells?.Read(rows) ?? new CellTime(parts!.Read(rows), TimeKind.TimesOfDay);

    private CellTime ReadWithDate(Table rows)
    {
        var time = ReadCells(rows);
        var offset = time.Zone.Length == 0 ? null : Zones.OffsetOf(time.Zone);
        if (date is null || TraceClock.AreDates(time.Kind))
        {
            return offset is { TotalSeconds: var east }
                ? time with { Seconds = (time.Seconds - east + TraceClock.DaySeconds) % TraceClock.DaySeconds }
                : time;
        }

        // A date that holds the first row's time of day must not add it again.
        var day = date.ReadDay(rows);
        dateHasTheTime ??= Math.Abs(day.Local.TimeOfDay.TotalSeconds - time.Seconds) < 60;
        if (dateHasTheTime.Value && !table.Source.AsFirstRelease)
            day = day with { Local = day.Local.Date };
        var seconds = date.SecondsOf(rows, day with { Offset = offset ?? day.Offset }, time.Seconds);
        return new CellTime(seconds, date.CountsDays ? TimeKind.PastMidnight : TimeKind.Dates);
    }

    private IEnumerable<(int Node, double Seconds)> TimesOfDay(Column? id)
    {
        using var preview = table.Preview();
        var nodes = new NodeNames(table.Source.File);
        while (preview.Read())
            yield return (id is null ? 0 : nodes.Add(preview[id], 0, preview.Line), ReadWithDate(preview).Seconds);
    }

    /// <summary>Whether other time passes between the first rows. What is no time is no rival.</summary>
    private bool DisagreesWith(Column rival)
    {
        using var preview = table.Preview();
        try
        {
            var hasDate = date is not null;
            var others = new TimeCells(
                preview, BareTimes.Settle(preview, preview.WithUnit(rival, TimeColumns.Any), hasDate), hasDate);
            double? offset = null;
            for (var row = 0; row < ComparedRows && preview.Read(); row++)
            {
                var apart = ReadWithDate(preview).Seconds - others.Read(preview).Seconds;
                if (Math.Abs(Math.IEEERemainder(apart - (offset ??= apart), TraceClock.DaySeconds)) > 1)
                    return true;
            }
        }
        catch (InputException)
        {
            return false;
        }

        return false;
    }
}
