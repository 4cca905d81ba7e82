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
    private readonly Range steady;

    /// <summary>By the number in <see cref="Groups"/>; null where no UE has a deadline.</summary>
    private readonly Misses?[] byGroup;

    private MissAnalysis(RunResult result, Groups groups, (int Min, int Max)?[] slots)
    {
        this.result = result;
        this.groups = groups;
        batches = new RunBatches(result);
        steady = batches.LongestSteady();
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
        if (!scenario.HasDeadlines)
            return null;

        var groups = new Groups(scenario);
        var slots = new (int Min, int Max)?[groups.Names.Count];
        foreach (var profile in scenario.Ues.Select(ue => ue.Profile).Distinct())
        {
            ref var range = ref slots[groups.OfProfile(profile)];
            if (scenario.Profiles[profile].DeadlineSlots(scenario.SlotSeconds) is var (min, max))
                range = (Math.Min(min, range?.Min ?? min), Math.Max(max, range?.Max ?? max));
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

    private Misses Estimate(
        string group,
        Func<IReadOnlyList<DeadlineCount>, DeadlineCount> select,
        (int Min, int Max) slots,
        long inTimeUnderOverload)
    {
        var misses = new BatchMeans(batches.OfDeadlines(select, count => count.Missed));
        ShareBound? bound = misses.Batches < BatchMeans.MinBatches
            ? null
            : ShareBound.Of(misses, TasksPerIndependentOne(select)).Widened(misses.Total.Sum, misses.Total.Count);
        return new Misses(group, select(result.Deadlines), slots.Min, slots.Max, bound)
        {
            InTimeUnderOverload = inTimeUnderOverload,
        };
    }

    /// <summary>
    /// Misses that are too rare to show how they cluster do so about as long as the part of its deadline that one task
    /// used tells of the next. An event shifts that part for all tasks at once, which says nothing of chance.
    /// </summary>
    private double TasksPerIndependentOne(Func<DeadlineCount[], DeadlineCount> select)
    {
        const double Miss = DeadlineCount.Steps;
        var steps = new BatchMeans(
            batches.OfDeadlines(select, count => count.StepSum + (Miss * count.Missed))[steady]);
        if (steps.Batches < BatchMeans.MinBatches)
            return 1;

        var squares = batches.OfDeadlines(select, count => count.SquaredStepSum + (Miss * Miss * count.Missed))[steady];
        var variance = Batch.Total(squares).Mean - Math.Pow(steps.Total.Mean, 2);
        return Math.Min(steps.SamplesPerIndependentOne(variance), steps.Total.Count / steps.Batches);
    }
}
