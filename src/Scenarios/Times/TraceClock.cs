using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Times;

/// <summary>What the times of a file are.</summary>
internal enum TimeKind
{
    /// <summary>Seconds from the file's own time 0.</summary>
    Elapsed,

    /// <summary>Slots, which count from the file's time 0 too.</summary>
    Slots,

    /// <summary>Seconds from midnight.</summary>
    TimesOfDay,

    /// <summary>Seconds from the midnight before the earliest row, in a file that passes the next one.</summary>
    PastMidnight,

    /// <summary>Seconds from the start of 1970, in UTC.</summary>
    Dates,

    /// <summary>Dates that a spreadsheet wrote as its numbers of days.</summary>
    DayNumbers,
}

/// <summary>The clock of a file, whose times are all in seconds.</summary>
internal sealed record TraceClock(TimeKind Kind, double Earliest = 0, double Latest = 0)
{
    public const double DaySeconds = 86_400;

    public static TraceClock Elapsed { get; } = new(TimeKind.Elapsed);

    public bool HasDates => AreDates(Kind);

    public bool HasTimesOfDay => Kind is TimeKind.TimesOfDay or TimeKind.PastMidnight;

    /// <summary>Whether its dates are taken as UTC only because they name no zone.</summary>
    public bool LacksZone { get; init; }

    /// <summary>What the zone of its dates adds to what their clocks showed.</summary>
    public double ZoneSeconds { get; init; }

    /// <summary>What a <c>start</c> counts from: the earliest date, or else time 0 or the first midnight.</summary>
    public double Zero => HasDates ? Earliest : Kind == TimeKind.PastMidnight ? MidnightBefore(Earliest) : 0;

    public static bool AreDates(TimeKind kind) => kind is TimeKind.Dates or TimeKind.DayNumbers;

    public static double MidnightBefore(double seconds) => DaySeconds * Math.Floor(seconds / DaySeconds);

    /// <summary>The file's time at which a run begins, given the key <c>start</c>.</summary>
    public double SecondsAt(double start) =>
        IsDayNumber(start) ? DayNumbers.ToSeconds(start) + ZoneSeconds
        : Kind == TimeKind.PastMidnight && start == 0 ? Earliest
        : Zero + start;

    /// <summary>One of its times, as people would write it.</summary>
    public string Format(double seconds)
    {
        if (HasDates && seconds is > -5e10 and < 2e11)
            return Invariant($"{After1970(seconds):yyyy-MM-dd HH:mm:ss.FFF} UTC");
        if (!HasTimesOfDay || seconds - Zero is not (>= 0 and < 1e10))
            return Invariant($"{seconds:G10} s");

        var time = After1970(seconds - Zero);
        var day = (time - DateTime.UnixEpoch).Days;
        return Invariant($"{time:HH:mm:ss.FFF}") + (day > 0 ? Invariant($" on day {day + 1}") : "");
    }

    /// <summary>The span of a file's times, and that of the run among them.</summary>
    public string Describe(double first, double last, double start, double runSeconds) =>
        $"{Amounts.Time(last - first)}, from {Format(first)} to {Format(last)}\n"
        + $"the run takes {Amounts.Time(runSeconds)} from {Format(start)}";

    /// <summary>To the nearest millisecond.</summary>
    public static DateTime After1970(double seconds) =>
        DateTime.UnixEpoch.AddTicks((long)Math.Round(seconds * 1000) * TimeSpan.TicksPerMillisecond);

    /// <summary>Whether a <c>start</c> is one of the file's own day numbers, and so not seconds.</summary>
    private bool IsDayNumber(double start) => Kind == TimeKind.DayNumbers && DayNumbers.CouldBe(start)
        && DayNumbers.ToSeconds(start) is var seconds
        && seconds > Earliest - DaySeconds && seconds <= Latest + DaySeconds;
}
