using MecActors.Emulator.Results;
using MecActors.Results.Estimates;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Results.Deadlines;

/// <summary>The misses of a run, with their confidence bounds: of all UEs, by group and by UE.</summary>
internal sealed class MissAnalysis
{
    private readonly RunResult result;
    private readonly Groups groups;
    private readonly RunBatches batches;
    private readonly double tasksPerIndependentDelay;

    /// <summary>By the number in <see cref="Groups"/>; null where no UE has a deadline.</summary>
    private readonly Misses?[] byGroup;

    private MissAnalysis(RunResult result, Groups groups, (int Min, int Max)?[] slots)
    {
        this.result = result;
        this.groups = groups;
        batches = new RunBatches(result);
        tasksPerIndependentDelay = TasksPerIndependentDelay();
        byGroup = new Misses?[slots.Length];
        var overloaded = new long[slots.Length];
        foreach (var ue in Enumerable.Range(0, result.Ues.Length).Where(result.Metrics.Growth.IsGrowing))
            overloaded[GroupOf(ue)] += result.Ues[ue].Delay.InTimeTasks;

        foreach (var (group, range) in slots.Index())
        {
            if (range is { } own)
                byGroup[group] = Estimate(groups.Names[group], counts => counts[group], own, overloaded[group]);
        }

        ByGroup = [.. byGroup.OfType<Misses>()];
        var whole = (ByGroup.Min(each => each.MinSlots), ByGroup.Max(each => each.MaxSlots));
        All = Estimate("", DeadlineCount.Sum, whole, overloaded.Sum());
    }

    public Misses All { get; }

    /// <summary>The groups in which some UE has a deadline.</summary>
    public IReadOnlyList<Misses> ByGroup { get; }

    /// <summary>The same, but none if only UEs in no group have one.</summary>
    public IReadOnlyList<Misses> Named => ByGroup is [{ Group: "" }] ? [] : ByGroup;

    /// <summary>Null if no UE has a deadline.</summary>
    public static MissAnalysis? Of(RunResult result)
    {
        var scenario = result.Scenario;
        if (Array.TrueForAll(scenario.Profiles, profile => profile.DeadlineSeconds is null))
            return null;

        var groups = new Groups(scenario);
        var slots = new (int Min, int Max)?[groups.Names.Count];
        foreach (var profile in scenario.Ues.Select(ue => ue.Profile).Distinct())
        {
            ref var range = ref slots[groups.OfProfile(profile)];
            if (scenario.Profiles[profile].DeadlineSlots(scenario.SlotSeconds) is { } own)
                range = (Math.Min(own, range?.Min ?? own), Math.Max(own, range?.Max ?? own));
        }

        return Array.TrueForAll(slots, range => range is null) ? null : new MissAnalysis(result, groups, slots);
    }

    /// <summary>The upper bound on one UE's miss share, like <see cref="Misses.UpperShare"/>.</summary>
    public double? UpperShareOf(int ue)
    {
        var tasks = result.Ues[ue].Own.Totals.DeadlineTasks;
        if (tasks == 0)
            return null;

        if (result.Metrics.Growth.IsGrowing(ue) || byGroup[GroupOf(ue)] is not { Bound: { } bound } group)
            return 1;

        // Each batch is an independent sample at least, unless the whole group has fewer.
        var samples = Math.Min(batches.Count, group.Count.Tasks / bound.SamplesPerIndependentOne);
        return bound.OfOne(tasks / samples).UpperOfAny(result.Ues[ue].MissedTasks, tasks);
    }

    private int GroupOf(int ue) => groups.OfProfile(result.Scenario.Ues[ue].Profile);

    /// <summary>
    /// Misses that are too rare to show how they cluster do so about as long as one task's delay tells of the next.
    /// </summary>
    private Misses Estimate(
        string group,
        Func<IReadOnlyList<DeadlineCount>, DeadlineCount> select,
        (int Min, int Max) slots,
        long inTimeUnderOverload)
    {
        var misses = new BatchMeans(batches.OfDeadlines(select));
        var (missed, tasks) = misses.Total;
        ShareBound? bound = misses.Batches < BatchMeans.MinBatches
            ? null
            : ShareBound.Of(misses, Math.Min(tasksPerIndependentDelay, tasks / misses.Batches)).Widened(missed, tasks);
        return new Misses(group, select(result.Deadlines), slots.Min, slots.Max, bound)
        {
            InTimeUnderOverload = inTimeUnderOverload,
        };
    }

    private double TasksPerIndependentDelay()
    {
        var delays = new BatchMeans(batches.Of(all => RunBatches.SumOf(all.DelaySlots)));
        var byUe = result.Ues.Select(ue => new Batch(ue.Delay.SlotSum, ue.Delay.Tasks));
        return delays.Batches < BatchMeans.MinBatches
            ? 1
            : delays.SamplesPerIndependentOne(RunBatches.VarianceWithin(result.Distributions.DelaySlots, byUe));
    }
}
