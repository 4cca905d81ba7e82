using MecActors.Emulator.Results;
using MecActors.Statistics;

namespace MecActors.Results.Tails;

internal enum TailThreshold
{
    /// <summary>The constraint's bound, which differs by UE and by slot.</summary>
    Bound,

    /// <summary>
    /// The 99th percentile of the lengths of all UEs, rounded up by 0.2 % at most to the edge of its bin.
    /// </summary>
    P99,
}

/// <summary>The fit to all that was measured up to a slot; null while there was not enough data.</summary>
internal sealed record TailEstimate(int Slot, TailFit? Fit);

/// <summary>The extreme-value analysis of one kind of queue, pooled over the UEs. Lengths are in bits.</summary>
internal sealed class QueueTail
{
    private readonly IReadOnlyList<Milestone> milestones;
    private readonly long? p99Bits;

    public QueueTail(RunResult result, QueueKind queue)
    {
        var metrics = queue.In(result.Metrics);
        Queue = queue;
        milestones = result.Milestones;
        p99Bits = metrics.P99Bits is { } bits ? Exceedances.EdgeOf(bits, metrics.Distributions.LengthBits) : null;
        OverBound = Select(TailThreshold.Bound, metrics.Distributions);
        OverP99 = Select(TailThreshold.P99, metrics.Distributions);
        Threshold = OverBound.CanBeFitted ? TailThreshold.Bound : TailThreshold.P99;
        ThresholdBits = OverBound.CanBeFitted ? metrics.MeanBoundBits : p99Bits;
        Exceedances = OverBound.CanBeFitted ? OverBound : OverP99;
        Fit = TailFit.Of(Exceedances);
    }

    public QueueKind Queue { get; }

    public Exceedances OverBound { get; }

    public Exceedances OverP99 { get; }

    /// <summary>The bound if enough samples exceed it, or else the percentile.</summary>
    public TailThreshold Threshold { get; }

    /// <summary>The percentile, or the mean of the bound. Null for a queue without samples.</summary>
    public double? ThresholdBits { get; }

    /// <summary>Those over <see cref="Threshold"/>.</summary>
    public Exceedances Exceedances { get; }

    /// <summary>Null if there is not enough data.</summary>
    public TailFit? Fit { get; }

    /// <summary>
    /// Fits again at each milestone, over the same threshold, since the scale depends on it. The last is
    /// <see cref="Fit"/>.
    /// </summary>
    public TailEstimate[] Convergence() => [.. milestones.Select(milestone =>
    {
        var exceedances = Select(Threshold, Queue.In(milestone.Distributions));
        return new TailEstimate(milestone.Slot, TailFit.Of(exceedances));
    })];

    private Exceedances Select(TailThreshold threshold, QueueDistributions distributions) =>
        threshold == TailThreshold.Bound
            ? Exceedances.Over(0, distributions.ExcessBits)
            : Exceedances.Over(p99Bits ?? 0, distributions.LengthBits);
}
