using MecActors.Scenarios.Keys;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Holds the tasks' number and sizes against what a run can count and store.</summary>
internal sealed class TaskLimits(Scenario scenario, KeyValues values, UeOrigins origins, List<WrittenEvent> events)
{
    /// <summary>A smaller shift of the mean size is lost in the noise of most runs.</summary>
    private const double NotableShift = 0.005;

    private readonly EventRates rates = new(scenario);

    public void Check(List<string> warnings)
    {
        HashSet<string> warnedOf = [];
        foreach (var (index, profile) in scenario.Profiles.Index())
        {
            if (TooMany(profile, profile.ArrivalBitsPerSecond) is { } problem)
                throw new InputException(origins.DescribeProfile(index, problem, ArrivalRate, TaskSize, Slot));
            if (TooMany(profile, rates.MaxSetFor(profile.Group)) is { } duringEvent)
                throw Highest(profile.Group).Keys.Error(duringEvent, EventKeys.ArrivalRate);
            if (ShiftOfMean(profile) is { } shift && warnedOf.Add(profile.Group))
                warnings.Add(origins.DescribeProfile(index, shift, TaskSize, Sizes, Spread));
        }

        if (TooMuch(rates.MeanOf) is not { } excess)
            return;
        throw TooMuch(profile => profile.ArrivalBitsPerSecond) is null
            ? Highest(group: null).Keys.Error(excess, EventKeys.ArrivalRate)
            : values.Error(excess, SlotCount, ArrivalRate, UeCount);
    }

    private static string? ShiftOfMean(UeProfile profile) => new SizeLaw(profile) switch
    {
        { LostToCap: >= NotableShift and var lost } =>
            Invariant($"no task is larger than {SizeLaw.MaxBits:N0} bits, so the mean size and the load are ")
            + Invariant($"{100 * lost:0.#} % lower than given. Make the tasks smaller, or vary them less."),
        { GainedByFloor: >= NotableShift and var gained } =>
            "no task is smaller than 1 bit, so the mean size and the load are about "
            + Invariant($"{100 * gained:0.#} % higher than given. Make the tasks larger, or vary them less."),
        _ => null,
    };

    /// <summary>The event that sets the highest rate for a group, or for any.</summary>
    private WrittenEvent Highest(string? group) => events
        .Where(written => group is null || (written.Event.Group ?? group) == group)
        .MaxBy(written => written.Event.ArrivalBitsPerSecond)!;

    private string? TooMany(UeProfile profile, double bitsPerSecond)
    {
        var tasks = BitsPerSlot(profile, bitsPerSecond) / profile.TaskBits;
        var limit = Limits.TasksPerSlot(profile);
        if (tasks <= limit)
            return null;

        var when = profile.Workload.Model == WorkloadModel.Bursty ? " in a burst" : "";
        var kind = profile.Sizes.Model == SizeModel.Fixed ? "" : " for tasks whose sizes vary";
        return Invariant($"a UE would get {tasks:G3} tasks per slot{when}, more than the limit of {limit:N0}{kind}. ")
            + "Lower the arrival rate or enlarge the tasks.";
    }

    private string? TooMuch(Func<UeProfile, double> rateOf)
    {
        var bitsPerSlot = Array.ConvertAll(scenario.Profiles, profile => BitsPerSlot(profile, rateOf(profile)));
        return scenario.Ues.Sum(ue => bitsPerSlot[ue.Profile]) * scenario.Slots is > Limits.TotalBits and var bits
            ? Invariant($"the run could bring {bits:G2} bits of work, more than the limit of {Limits.TotalBits:G2}.")
            : null;
    }

    /// <summary>The mean while tasks arrive at all.</summary>
    private double BitsPerSlot(UeProfile profile, double bitsPerSecond) => profile.Workload switch
    {
        { Model: WorkloadModel.Replay } => 0,
        var workload => bitsPerSecond * scenario.SlotSeconds
            * (workload.Model == WorkloadModel.Bursty ? 1 + (workload.OffSeconds / workload.OnSeconds) : 1),
    };
}
