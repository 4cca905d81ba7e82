using System.Text.Json.Serialization;
using MecActors.Results.Tails;

namespace MecActors.Studies.Results;

/// <summary>A generalized Pareto fit to the longest queues. Without enough data, the estimates are null.</summary>
public sealed record TailSummary
{
    [JsonConstructor]
    internal TailSummary()
    {
    }

    /// <summary>
    /// Whether the threshold is the constraint's bound. Where too few samples exceed that, it is the 99th percentile.
    /// </summary>
    public required bool OverBound { get; init; }

    /// <summary>
    /// The mean of the bound, which differs by UE and slot; or the percentile, rounded up by 0.2 % at most.
    /// </summary>
    public required double? ThresholdBits { get; init; }

    /// <summary>The samples over the threshold.</summary>
    public required long Count { get; init; }

    /// <summary>The mean of their excess.</summary>
    public required double? MeanBits { get; init; }

    /// <summary>The standard deviation of their excess.</summary>
    public required double? DeviationBits { get; init; }

    /// <summary>σ by maximum likelihood.</summary>
    public required double? ScaleBits { get; init; }

    /// <summary>ξ by maximum likelihood; −1 stands for −1 or less.</summary>
    public required double? Shape { get; init; }

    /// <summary>σ by the method of moments.</summary>
    public required double? MomentScaleBits { get; init; }

    /// <summary>ξ by the method of moments, which is always under ½.</summary>
    public required double? MomentShape { get; init; }

    /// <summary>The Kolmogorov–Smirnov distance of the maximum-likelihood fit from the samples, from 0 to 1.</summary>
    public required double? Distance { get; init; }

    /// <summary>That distance in a word: <c>close</c>, <c>rough</c>, <c>poor</c> or <c>not enough data</c>.</summary>
    public required string Fit { get; init; }

    internal static TailSummary From(QueueTail tail) => new()
    {
        OverBound = tail.Threshold == TailThreshold.Bound,
        ThresholdBits = tail.ThresholdBits,
        Count = tail.Exceedances.Count,
        MeanBits = tail.Exceedances.Mean,
        DeviationBits = tail.Exceedances.Deviation,
        ScaleBits = tail.Fit?.Likelihood.Scale,
        Shape = tail.Fit?.Likelihood.Shape,
        MomentScaleBits = tail.Fit?.Moments.Scale,
        MomentShape = tail.Fit?.Moments.Shape,
        Distance = tail.Fit?.Distance,
        Fit = TailFit.WordFor(tail.Fit),
    };
}

/// <summary>
/// By how much a queue exceeded its 99th percentile. With too few such samples, the mean and the deviation are null.
/// </summary>
public sealed record ExcessSummary
{
    [JsonConstructor]
    internal ExcessSummary()
    {
    }

    /// <summary>The samples over the percentile.</summary>
    public required long Count { get; init; }

    /// <summary>The mean of their excess.</summary>
    public required double? MeanBits { get; init; }

    /// <summary>The standard deviation of their excess.</summary>
    public required double? DeviationBits { get; init; }

    internal static ExcessSummary From(Exceedances exceedances) => new()
    {
        Count = exceedances.Count,
        MeanBits = exceedances.Mean,
        DeviationBits = exceedances.Deviation,
    };
}

/// <summary>The three constraints on one kind of queue.</summary>
public sealed record ConstraintsSummary
{
    [JsonConstructor]
    internal ConstraintsSummary()
    {
    }

    /// <summary>On the fraction of slots that end over the bound.</summary>
    public required ConstraintSummary Violation { get; init; }

    /// <summary>On the mean excess over the bound in those slots, in bits.</summary>
    public required ConstraintSummary MeanExcess { get; init; }

    /// <summary>On the mean of its square, in bits squared.</summary>
    public required ConstraintSummary MeanSquaredExcess { get; init; }

    internal static ConstraintsSummary From(TailAnalysis analysis, QueueKind queue) => new()
    {
        Violation = ConstraintSummary.From(analysis[queue, ConstraintKind.Violation]),
        MeanExcess = ConstraintSummary.From(analysis[queue, ConstraintKind.MeanExcess]),
        MeanSquaredExcess = ConstraintSummary.From(analysis[queue, ConstraintKind.MeanSquaredExcess]),
    };
}

/// <summary>How a run stands against one constraint.</summary>
public sealed record ConstraintSummary
{
    [JsonConstructor]
    internal ConstraintSummary()
    {
    }

    /// <summary>
    /// One of <c>held</c>, <c>held trivially</c>, <c>held on average</c>, <c>broken</c> and <c>not enough data</c>.
    /// </summary>
    public required string Verdict { get; init; }

    /// <summary>The metric over all UEs pooled.</summary>
    public required double? Value { get; init; }

    /// <summary>The most that it may be.</summary>
    public required double? Limit { get; init; }

    /// <summary>The UEs whose own metric is over the limit; null without enough data.</summary>
    public required int? UesOver { get; init; }

    /// <summary>
    /// The highest metric of any UE; null if the queue never exceeded its bound, or without enough data.
    /// </summary>
    public required double? Worst { get; init; }

    /// <summary>
    /// The 95 % upper confidence bound on <see cref="Value"/>; null for a growing queue, or without enough data.
    /// </summary>
    public double? Upper { get; init; }

    /// <summary>The highest such bound of any one UE. The verdict is <c>held</c> if it is within the limit.</summary>
    public double? WorstUpper { get; init; }

    /// <summary>If the run is too short to show that the constraint holds, about how many slots would do.</summary>
    public long? SlotsNeeded { get; init; }

    internal static ConstraintSummary From(ConstraintVerdict verdict) => new()
    {
        Verdict = verdict.Wording,
        Value = verdict.Value,
        Limit = verdict.Limit,
        UesOver = verdict.UesOver,
        Worst = verdict.WorstValue,
        Upper = verdict.Upper,
        WorstUpper = verdict.WorstUpper,
        SlotsNeeded = verdict.SlotsNeeded,
    };
}
