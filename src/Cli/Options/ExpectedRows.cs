using MecActors.Events;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Cli.Options;

/// <summary>About how many rows of arrivals or of tasks the fullest span of so many slots has.</summary>
internal static class ExpectedRows
{
    /// <summary>Of an estimate, so that each fits a long even when it is multiplied by a row's bytes.</summary>
    private const double MaxRows = 1e16;

    /// <summary>A UE has a row for each slot in which it gets a task, and several only if a log's differ.</summary>
    public static long OfArrivals(Scenario scenario, int slots) => Math.Min(
        Sum(scenario, UeSelection.Everyone, slots, ShareOfSlots, _ => 1),
        scenario.LogGivesSizes || scenario.LogGivesDeadlines ? long.MaxValue : (long)slots * scenario.Ues.Length);

    /// <summary>The lines of the whole file.</summary>
    public static long OfTasks(Scenario scenario, UeSelection ues) =>
        Sum(scenario, ues, scenario.Slots, (_, tasks) => tasks, arrival => arrival.Tasks);

    /// <summary>In memory, tasks of one size that arrive and end together share a row.</summary>
    public static long OfHeldTasks(Scenario scenario, UeSelection ues, int slots) => Sum(
        scenario,
        ues,
        slots,
        (profile, tasks) => profile.Sizes.Model == SizeModel.Fixed ? ShareOfSlots(profile, tasks) : tasks,
        arrival => scenario.ProfileOf(arrival.Ue).TasksDiffer ? arrival.Tasks : 1);

    /// <param name="scenario">The run.</param>
    /// <param name="ues">Those that are recorded.</param>
    /// <param name="slots">The length of a span.</param>
    /// <param name="drawnRows">In one slot of a UE that draws so many tasks on average.</param>
    /// <param name="replayedRows">For a row of the workload's file.</param>
    private static long Sum(
        Scenario scenario,
        UeSelection ues,
        int slots,
        Func<UeProfile, double, double> drawnRows,
        Func<Arrival, double> replayedRows)
    {
        if (ues.IsEmpty)
            return 0;

        var schedule = new EventSchedule(scenario);
        var drawn = scenario.Ues.Where((_, ue) => ues.Contains(ue))
            .CountBy(ue => ue.Profile)
            .Sum(same => same.Value * Drawn(scenario.Profiles[same.Key]));
        var replayed = (scenario.Arrivals?.Read() ?? [])
            .TakeWhile(arrival => arrival.Slot < scenario.Slots)
            .Where(arrival => ues.Contains(arrival.Ue))
            .AggregateBy(arrival => arrival.Slot / slots, 0.0, (sum, arrival) => sum + replayedRows(arrival))
            .Select(span => span.Value);
        return (long)Math.Min(MaxRows, Math.Round(drawn) + replayed.DefaultIfEmpty().Max());

        double Drawn(UeProfile profile)
        {
            if (profile.Workload.Model == WorkloadModel.Replay)
                return 0;

            double RowsAt(double rate) => drawnRows(profile, rate * scenario.SlotSeconds / profile.TaskBits);
            (double Rows, int Slots)[] loads =
            [
                .. schedule.LoadOf(profile, RowsAt)?.Between(0, scenario.Slots)
                    ?? [(RowsAt(profile.ArrivalBitsPerSecond), scenario.Slots)],
            ];
            return Math.Min(slots * loads.Max(load => load.Rows), loads.Sum(load => load.Rows * load.Slots));
        }
    }

    private static double ShareOfSlots(UeProfile profile, double tasks)
    {
        var (model, on, off) = profile.Workload;
        return model switch
        {
            WorkloadModel.Periodic => Math.Min(1, tasks),
            WorkloadModel.Bursty => on / (on + off) * (1 - Math.Exp(-tasks * (on + off) / on)),
            _ => 1 - Math.Exp(-tasks),
        };
    }
}
