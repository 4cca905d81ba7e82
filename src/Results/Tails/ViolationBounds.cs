using MecActors.Emulator.Results;
using MecActors.Results.Estimates;
using MecActors.Statistics;

namespace MecActors.Results.Tails;

/// <summary>Upper confidence bounds on the share of slots in which one kind of queue ends over its bound.</summary>
internal sealed class ViolationBounds
{
    /// <summary>The correlation that an advised length rests on is an estimate, and may come out higher then.</summary>
    private const double AdviceFactor = 2;

    private readonly RunResult result;
    private readonly QueueKind queue;
    private readonly QueueTotals pooled;
    private readonly int measuredSlots;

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
        safeSlots = Math.Floor(metrics.Constraint.Bound / (queue == QueueKind.Server ? scenario.SlotSeconds : 1));
    }

    public ConstraintVerdict AddTo(ConstraintVerdict verdict)
    {
        var batches = new RunBatches(result);
        var lengths = new BatchMeans(batches.Of(all => RunBatches.SumOf(queue.In(all).LengthBits)));
        if (lengths.Batches < BatchMeans.MinBatches)
            return verdict with { SlotsNeeded = SlotsFor(new ShareBound(1).SamplesToShow(0, verdict.Limit)) };

        // Violations that are too rare to show how they cluster do so about as long as the queue remembers its length.
        var violations = new BatchMeans(
            batches.Of(all => new Batch(queue.In(all).ExcessBits.Count, queue.In(all).LengthBits.Count)));
        var share = violations.Total.Mean;
        var ofAll = new ShareBound(Math.Max(
            lengths.SamplesPerIndependentOne(LengthVariance()),
            violations.SamplesPerIndependentOne(share * (1 - share))));

        // What goes beyond the length of a batch comes from UEs that move together.
        var ofOne = new ShareBound(Math.Min(ofAll.SamplesPerIndependentOne, (double)measuredSlots / lengths.Batches));
        var samples = result.Ues.Sum(ue => Counted(queue.In(ue)));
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

    /// <summary>A UE's samples that could have been violations.</summary>
    private double Counted(in QueueTotals own) =>
        Math.Max(own.Violations, own.Samples - Math.Max(0, safeSlots - result.Scenario.WarmupSlots));

    private double WorstShare() =>
        result.Ues.Select(ue => queue.In(ue)).Max(own => own.Violations / Math.Max(1, Counted(own)));

    // A UE with more samples and no more violations than another has a lower bound, and a million UEs have few others.
    private double WorstUpper(ShareBound bound)
    {
        var mostViolations = new SortedDictionary<double, long>();
        foreach (var own in result.Ues.Select(ue => queue.In(ue)).Where(own => own.Samples > 0))
            mostViolations[Counted(own)] = Math.Max(own.Violations, mostViolations.GetValueOrDefault(Counted(own)));

        var worst = 0.0;
        var most = -1L;
        foreach (var (samples, violations) in mostViolations)
        {
            if (violations > most)
                worst = Math.Max(worst, bound.Upper(most = violations, samples));
        }

        return worst;
    }

    /// <summary>Around each UE's own mean, since UEs that differ would otherwise hide the correlation.</summary>
    private double LengthVariance()
    {
        var squares = RunBatches.SumOf(queue.In(result.Distributions).LengthBits, power: 2).Sum;
        var betweenUes = result.Ues.Select(ue => queue.In(ue))
            .Sum(own => own.Samples == 0 ? 0 : own.BitSum * own.BitSum / own.Samples);
        return (squares - betweenUes) / pooled.Samples;
    }

    private long? SlotsFor(double? countedSlots)
    {
        if (countedSlots is not { } needed)
            return null;

        var scenario = result.Scenario;
        var slots = Math.Max(safeSlots, scenario.WarmupSlots) + (AdviceFactor * needed);
        var advised = RunBatches.RoundUp(Math.Max(slots, RunBatches.SlotsForEnough(scenario)));

        // The run may be long enough, and some UEs absent for most of it.
        return advised > scenario.Slots ? advised : null;
    }
}
