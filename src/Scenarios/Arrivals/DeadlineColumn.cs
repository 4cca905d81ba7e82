using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Times;
using MecActors.Scenarios.Values;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Scenarios.Arrivals;

/// <summary>The deadline of each row's tasks: the delay that is in time, or the time at which they are due.</summary>
internal sealed class DeadlineColumn
{
    /// <summary>Bare numbers that are all this large are likelier to be milliseconds than seconds.</summary>
    private const double LongSeconds = 10;

    private const double YearSeconds = 365 * TraceClock.DaySeconds;

    private const string NotAboveZero = "a deadline must be above 0. Write none for a task without one.";

    private static readonly ColumnName Due = new(
        TimeColumns.Any.Dimension, "due", "due time", "due at", "absolute deadline", "deadline at")
    {
        IsForm = TimeForm.IsKnown,
    };

    private readonly Table table;
    private readonly Column column;
    private readonly double slotSeconds;
    private readonly bool mayBeLeftOut;
    private readonly bool takesUnitOfTimes;
    private readonly TimeCells moments;
    private readonly RowTimes? times;
    private bool isDue;
    private bool hasRead;
    private InputException? fault;

    private DeadlineColumn(
        Table table, Column column, bool isDue, RowTimes? times, double slotSeconds, bool mayBeLeftOut)
    {
        this.table = table;
        takesUnitOfTimes = column.Form.Length == 0
            && times?.Column?.Unit is not null and not { Exponent: 0, Factor: 1 };
        this.column = takesUnitOfTimes ? column with { Unit = times!.Column!.Unit } : column;
        this.times = times;
        this.isDue = isDue;
        this.slotSeconds = slotSeconds;
        this.mayBeLeftOut = mayBeLeftOut;
        moments = new TimeCells(table, this.column, hasDate: false, Due.Role);
    }

    /// <summary>Whether it has a fault, and so is left out.</summary>
    public bool IsLeftOut => fault is not null;

    public static bool IsIn(Header header) => header.Has(Due) || header.Has(DelayName(slotSeconds: 1));

    /// <summary>Null if the table has none, or it is not used.</summary>
    /// <param name="table">The file.</param>
    /// <param name="times">Null if the rows have slots.</param>
    /// <param name="slotSeconds">The length of a slot.</param>
    /// <param name="use">Whether it counts, unless a key names it.</param>
    public static DeadlineColumn? Find(Table table, RowTimes? times, double slotSeconds, DeadlineUse use)
    {
        var delay = DelayName(slotSeconds);
        var hasDelay = table.Header.Has(delay) || table.Header.IsChosen(delay.Role);
        var name = hasDelay && table.Header.Named(Due.Role) is null ? delay : Due;
        if (table.Header.Candidates(name) is not [var (found, _), ..])
            return null;

        var mayBeLeftOut = use != DeadlineUse.Required && !found.IsNamed;
        if (mayBeLeftOut && use == DeadlineUse.Ignored)
        {
            table.Warn(
                "its deadlines are not used, as in release 1.0.0, which wrote the scenario. "
                + $"To use them in a new run, set {table.KeyFor(name.Role, found)}.");
            return null;
        }

        try
        {
            return new DeadlineColumn(table, table.Find(name)!, name == Due, times, slotSeconds, mayBeLeftOut);
        }
        catch (InputException problem) when (mayBeLeftOut)
        {
            LeaveOut(table, problem);
            return null;
        }
    }

    /// <summary>The current row's cell, as a <see cref="WrittenRow"/> holds it.</summary>
    /// <param name="arrivalSeconds">The row's time.</param>
    public double Read(double arrivalSeconds)
    {
        var cell = table[column];
        if (cell.IsEmpty || IsLeftOut)
            return double.NaN;
        if (OptionalQuantity.IsNone(cell))
            return double.PositiveInfinity;

        try
        {
            var (seconds, kind, zone) = moments.Read(table);
            var isClock = kind == TimeKind.TimesOfDay;

            // What names no zone is in that of the arrival, and a time of day is the next such after it.
            var lacksZone = isClock ? zone.Length == 0 : moments.Dates is { HasRead: true, LastOffset: null };
            var moment = seconds - (lacksZone ? times?.OffsetSeconds ?? 0 : Zones.OffsetOf(zone)?.TotalSeconds ?? 0);
            var ahead = moment - arrivalSeconds - TraceClock.MidnightBefore(moment - arrivalSeconds);
            if (!hasRead)
            {
                // A large number is a date only if it lies shortly after the arrival's.
                isDue |= moments.Dates.HasRead
                    || (TraceClock.AreDates(kind) && Math.Abs(seconds - arrivalSeconds) < YearSeconds)
                    || (isClock && !column.IsNamed && times is { HasClock: true } && seconds > Math.Max(ahead, 3600));
            }

            hasRead = true;
            return !isDue ? seconds : isClock ? arrivalSeconds + ahead : moment;
        }
        catch (InputException problem) when (mayBeLeftOut)
        {
            fault = problem;
            return double.NaN;
        }
    }

    /// <summary>Settles what its numbers are and checks them, once all rows have been read.</summary>
    /// <param name="rows">With their times in seconds.</param>
    public void Settle(IEnumerable<WrittenRow> rows)
    {
        var given = rows.Where(row => double.IsFinite(row.Deadline));
        if (!isDue && !column.IsNamed && !IsLeftOut)
            ReadNumbers(given);
        try
        {
            foreach (var row in given.Where(_ => !IsLeftOut))
                Slots(row);
        }
        catch (InputException problem) when (mayBeLeftOut)
        {
            fault = problem;
        }

        var form = moments.Dates.HasRead ? "dates" : $"in {column.Unit?.Symbol ?? "s"}";
        if (fault is not null)
            LeaveOut(table, fault);
        else
            table.Report(isDue ? "due" : "deadline", column, form);
    }

    /// <summary>The deadline of a row as an arrival has it.</summary>
    /// <param name="row">With its time in seconds.</param>
    public int Slots(in WrittenRow row)
    {
        if (IsLeftOut || !double.IsFinite(row.Deadline))
            return IsLeftOut || double.IsNaN(row.Deadline) ? 0 : Arrival.NoDeadline;

        // A date in seconds from 1970 is exact to a microsecond at best.
        var seconds = isDue ? Math.Round(row.Deadline - row.Time, 6) : row.Deadline;
        var problem = seconds <= 0 ? (isDue ? "the task is due before it arrives." : NotAboveZero)
            : seconds > 1e9 ? "the deadline is longer than the limit of 1e9 s."
            : SlotCounts.In(seconds, slotSeconds) == 0
                ? $"the deadline of {WholeSlots.TooShort(seconds, slotSeconds)} No task could meet it, so shorten slot."
            : null;
        return problem is null
            ? (int)Math.Min(SlotCounts.In(seconds, slotSeconds), Limits.Slots)
            : throw table.Source.File.Error(row.Line, $"column {column.Label}: {problem}");
    }

    private static ColumnName DelayName(double slotSeconds) => new(
        Dimensions.Time with { Units = [.. Due.Dimension.Units, new(["slots", "slot"], Factor: slotSeconds)] },
        "deadline", "relative deadline", "delay budget", "latency budget", "max delay", "max latency", "slo")
    {
        IsForm = TimeForm.IsKnown,
    };

    private static void LeaveOut(Table table, InputException fault) =>
        table.Source.Warnings.Add($"{fault.Message} So the file's deadlines are not used.");

    /// <summary>Numbers that follow the arrivals at a distance are times, and not delays.</summary>
    private void ReadNumbers(IEnumerable<WrittenRow> rows)
    {
        var (least, most, leastAhead, mostAhead) = (double.MaxValue, double.MinValue, double.MaxValue, double.MinValue);
        var latest = 0.0;
        foreach (var row in rows)
        {
            (least, most) = (Math.Min(least, row.Deadline), Math.Max(most, row.Deadline));
            (leastAhead, mostAhead) =
                (Math.Min(leastAhead, row.Deadline - row.Time), Math.Max(mostAhead, row.Deadline - row.Time));
            latest = Math.Max(latest, row.Time);
        }

        var unit = column.Unit?.Symbol ?? "s";
        isDue = least < most && leastAhead > 0 && mostAhead - leastAhead < (most - least) / 2;
        if (isDue || (least < most && leastAhead > 0 && latest > least))
        {
            var (delays, times) = ("delays", "the times at which the tasks are due");
            table.Source.Warn(
                $"the numbers in {column.Label} are read as {(isDue ? times : delays)}, but could be "
                + $"{(isDue ? delays : times)}. Say which with {table.KeyFor("due", column, unit)} "
                + $"or {{ {column.Entry("deadline", unit)} }}.");
        }
        else if (least <= most && (takesUnitOfTimes || (column.Unit is null && least >= LongSeconds)))
        {
            table.Source.Warn(
                $"the numbers in {column.Label} have no unit. They are read in {unit}, but could be in "
                + $"{(takesUnitOfTimes ? "s" : "ms")}. Say which, as in {table.KeyFor("deadline", column, "ms")}.");
        }
    }
}
