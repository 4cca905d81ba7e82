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
    public static TraceClock Elapsed { get; } = new(TimeKind.Elapsed);

    public bool HasDates => Kind is TimeKind.Dates or TimeKind.DayNumbers;

    /// <summary>What a <c>start</c> counts from.</summary>
    public double Zero => HasDates ? Earliest : 0;

    /// <summary>The file's time at which a run begins, given the key <c>start</c>.</summary>
    public double SecondsAt(double start) => Zero + start;

    /// <summary>One of its times, as people would write it.</summary>
    public string Format(double seconds) => Invariant($"{seconds:G10} s");
}
