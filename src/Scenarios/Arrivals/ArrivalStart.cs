using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Times;

namespace MecActors.Scenarios.Arrivals;

/// <summary>Puts the arrivals on the clock of the movement, as far as the two files have one in common.</summary>
/// <param name="OwnSeconds">The arrivals' own <c>start</c>, if it is given.</param>
/// <param name="Movement">The clock of the movement, if there is any.</param>
/// <param name="MovementSeconds">The movement's <c>start</c>.</param>
/// <param name="RunSeconds">The length of the run.</param>
internal sealed record ArrivalStart(double? OwnSeconds, TraceClock? Movement, double MovementSeconds, double RunSeconds)
{
    private const double Day = TraceClock.DaySeconds;

    /// <summary>The time in the arrivals at which the run starts.</summary>
    public double SecondsIn(TraceClock arrivals, DataSource source)
    {
        if (OwnSeconds is { } own)
            return arrivals.SecondsAt(own);
        if (Movement is not { } movement)
            return arrivals.SecondsAt(0);

        var start = movement.SecondsAt(MovementSeconds);
        if (arrivals.HasDates && movement.HasDates)
            return WithZones(arrivals, movement, start, source);
        if (source.AsFirstRelease)
            return arrivals.Zero;

        var shift = MovementSeconds == 0 ? 0 : start - movement.Zero;
        var passesMidnight = arrivals.Kind == TimeKind.PastMidnight || movement.Kind == TimeKind.PastMidnight;
        return arrivals.Kind switch
        {
            TimeKind.Slots => OfSlots(movement, shift, source),
            _ when arrivals.HasDates => OfDates(arrivals, movement, start, source),
            _ when arrivals.HasTimesOfDay && movement.HasDates => OfTimesOfDay(arrivals, movement, start, shift),
            _ when arrivals.HasTimesOfDay && passesMidnight => OnNearestDay(arrivals, start),
            _ => shift,
        };
    }

    /// <summary>The same time of day, on the day that brings it closest to the arrivals.</summary>
    private static double OnNearestDay(TraceClock arrivals, double seconds)
    {
        var first = seconds + (Day * Math.Round((arrivals.Earliest - seconds) / Day));
        return first < arrivals.Earliest && first + Day <= arrivals.Latest && arrivals.Earliest - first > Day / 4
            ? first + Day
            : first;
    }

    private static double WithZones(TraceClock arrivals, TraceClock movement, double start, DataSource source)
    {
        if (arrivals.LacksZone != movement.LacksZone)
        {
            var (without, with, key) = arrivals.LacksZone
                ? ("its dates", "the movement's", source.KeyOf("timeZone"))
                : ("the movement's dates", "its own", ScenarioKeys.MovementSource.TimeZone!.Name);
            source.Warn(
                $"{without} name no zone and are taken as UTC, while {with} have one. If they are local time, give "
                + $"their zone as {key}; else set that to UTC.");
        }

        return start;
    }

    /// <summary>A slot is one of the run, so that exported arrivals replay in their own scenario.</summary>
    private static double OfSlots(TraceClock movement, double shift, DataSource source)
    {
        if (movement.Kind == TimeKind.Slots && shift > 0)
        {
            source.Warn(
                "its slots are taken as those of the run, but could be those of the movement, which "
                + $"{ScenarioKeys.Start.Name} shifts. Set {source.KeyOf("start")} to the same value, or to 0 s.");
        }

        return 0;
    }

    private double OfDates(TraceClock arrivals, TraceClock movement, double start, DataSource source)
    {
        var sameTimeOfDay = OnNearestDay(arrivals, start + arrivals.ZoneSeconds);
        if (movement.HasTimesOfDay && start > 0 && Meets(arrivals, sameTimeOfDay))
            return sameTimeOfDay;
        if (start > 0)
        {
            source.Warn(
                "it has dates and the movement has none, so they share no clock. The run starts at its earliest row, "
                + $"whatever {ScenarioKeys.Start.Name} says. To start later or to confirm this, "
                + $"set {source.KeyOf("start")}.");
        }

        return arrivals.Earliest;
    }

    /// <summary>
    /// Beside dates, <c>0:00:05</c> counts from the movement's start, and <c>14:30:05</c> from midnight.
    /// </summary>
    private double OfTimesOfDay(TraceClock arrivals, TraceClock movement, double start, double shift) =>
        OnNearestDay(arrivals, start - movement.ZoneSeconds) is var sameTimeOfDay
        && (arrivals.Kind == TimeKind.PastMidnight || (!Meets(arrivals, shift) && Meets(arrivals, sameTimeOfDay)))
            ? sameTimeOfDay
            : shift;

    private bool Meets(TraceClock arrivals, double start) =>
        arrivals.Earliest < start + RunSeconds && arrivals.Latest >= start;
}
