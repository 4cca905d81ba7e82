using MecActors.Emulator.Results;
using MecActors.Results.Estimates;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Results.Tails;

/// <summary>Upper confidence bounds on the share of slots in which one kind of queue ends over its bound.</summary>
internal sealed class ViolationBounds
{
    private readonly RunResult result;
    private readonly QueueKind queue;
    private readonly QueueTotals pooled;
    private readonly int measuredSlots;
    private readonly RunBatches batches;
    private readonly BatchMeans lengths;

    /// <summary>
    /// The first slots of a run, in which the queue cannot exceed its bound: it holds no more than has entered it,
    /// and the bound is so many slots' worth of that.
    /// </summary>
    private readonly double safeSlots;

    public ViolationBounds(RunResult result, QueueKind queue)
    {
        this.result = result;
        this.queue = queue;
        var metrics = queue.In(result.Metrics);
        var scenario = result.Scenario;
        pooled = metrics.Totals;
        measuredSlots = scenario.Slots - scenario.WarmupSlots;
        batches = new RunBatches(result);
        lengths = new BatchMeans(batches.Of(all => RunBatches.SumOf(queue.In(all).LengthBits)));
        safeSlots = Math.Floor(metrics.Constraint.Bound / (queue == QueueKind.Server ? scenario.SlotSeconds : 1));
    }

    public ConstraintVerdict AddTo(ConstraintVerdict verdict)
    {
        if (lengths.Batches < BatchMeans.MinBatches)
            return verdict with { SlotsNeeded = SlotsFor(new ShareBound(1).SamplesToShow(0, verdict.Limit)) };

        var ofAll = new ShareBound(SamplesPerIndependentOne());
        var ofOne = ofAll.OfOne((double)measuredSlots / lengths.Batches);
        var samples = Ues().Sum(ue => ue.Samples);
        var forEach = ofOne.SamplesToShow(WorstShare(), verdict.Limit);
        var forAll = ofAll.SamplesToShow(pooled.Violations / Math.Max(1, samples), verdict.Limit)
            * measuredSlots / pooled.Samples;
        var upper = ofAll.Upper(pooled.Violations, samples);
        return verdict with
        {
            Upper = upper,
            WorstUpper = Math.Max(upper, WorstUpper(ofOne)),
            SlotsNeeded = SlotsFor(forEach > forAll ? forEach : forAll),
        };
    }

    /// <summary>
    /// Of all UEs pooled. Violations that are too rare to show how they cluster do so about as long as the queue
    /// remembers its length. It needs <see cref="BatchMeans.MinBatches"/>.
    /// </summary>
    public double SamplesPerIndependentOne()
    {
        var violations = new BatchMeans(
            batches.Of(all => new Batch(queue.In(all).ExcessBits.Count, queue.In(all).LengthBits.Count)));
        return ShareBound.Of(violations, lengths.SamplesPerIndependentOne(LengthVariance())).SamplesPerIndependentOne;
    }

    /// <summary>For each UE with a sample, its violations and the samples that could have been one.</summary>
    private IEnumerable<(long Violations, double Samples)> Ues()
    {
        var uncounted = Math.Max(0, safeSlots - result.Scenario.WarmupSlots);
        for (var ue = 0; ue < result.Ues.Length; ue++)
        {
            if (queue.In(result.Ues[ue]) is { Samples: > 0 } own)
                yield return (own.Violations, Math.Max(own.Violations, AwaitsTask(ue) ? 0 : own.Samples - uncounted));
        }
    }

    /// <summary>
    /// Whether it has yet to draw a task after the warm-up. Its empty queues then say nothing, since a single task may
    /// keep one over its bound for longer than the limit allows.
    /// </summary>
    private bool AwaitsTask(int ue) =>
        result.Ues[ue] is { Slots: > 0, Own.Totals: { ArrivedLocalBits: 0, ArrivedOffloadBits: 0 } }
        && result.Scenario.ProfileOf(ue) is { ArrivalBitsPerSecond: > 0, Workload.Model: not WorkloadModel.Replay };

    /// <summary>The slots in which all those UEs draw a task, with the usual confidence.</summary>
    private double SlotsForTasks() => Enumerable.Range(0, result.Ues.Length).Where(AwaitsTask)
        .Select(result.Scenario.ProfileOf)
        .Select(profile => profile.TaskBits / (profile.ArrivalBitsPerSecond * result.Scenario.SlotSeconds))
        .DefaultIfEmpty()
        .Max() * Math.Log(result.Ues.Length / (1 - BatchMeans.Confidence));

    private double WorstShare() => Ues().Max(ue => ue.Violations / Math.Max(1, ue.Samples));

    // A UE with more samples and no more violations than another has a lower bound, and a million UEs have few others.
    private double WorstUpper(ShareBound bound)
    {
        var mostViolations = new SortedDictionary<double, long>();
        foreach (var (violations, samples) in Ues())
            mostViolations[samples] = Math.Max(violations, mostViolations.GetValueOrDefault(samples));

        var worst = 0.0;
        var most = -1L;
        foreach (var (samples, violations) in mostViolations)
        {
            if (violations > most)
                worst = Math.Max(worst, bound.Upper(most = violations, samples));
        }

        return worst;
    }

    private double LengthVariance() => RunBatches.VarianceWithin(
        queue.In(result.Distributions).LengthBits,
        result.Ues.Select(ue => queue.In(ue)).Select(own => new Batch(own.BitSum, own.Samples)));

    private long? SlotsFor(double? countedSlots)
    {
        if (countedSlots is not { } needed)
            return null;

        var scenario = result.Scenario;
        var advised = RunBatches.SlotsToAdvise(
            scenario, Math.Max(safeSlots, scenario.WarmupSlots), Math.Max(needed, SlotsForTasks()));

        // The run may be long enough, and some UEs absent for most of it.
        return advised > scenario.Slots ? advised : null;
    }
}
