using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>A delay, or the least that it can be where unfinished tasks could still raise it.</summary>
internal readonly record struct DelayBound(double Seconds, bool IsLowerBound);

/// <summary>Over the tasks that arrived after the warm-up. A dropped one has no delay, and is left out.</summary>
/// <param name="Totals">Of those that were finished.</param>
/// <param name="Slots">Their delays.</param>
/// <param name="UnfinishedSlots">The least delay of each of the others, if it is kept until it has one.</param>
/// <param name="SlotSeconds">τ.</param>
internal sealed record DelayMetrics(
    DelayTotals Totals, Distribution Slots, Distribution UnfinishedSlots, double SlotSeconds)
{
    /// <summary>A far quantile needs so many tasks beyond it, or it says no more than the maximum does.</summary>
    private const int MinTasksBeyond = 10;

    /// <summary>Of the mean; null without one, or if the run began in a build that did not count them.</summary>
    public DelayParts? Parts { get; init; }

    /// <summary>Of all tasks, finished or not.</summary>
    public Distribution LeastSlots { get; } = Slots.Plus(UnfinishedSlots);

    public long UnfinishedTasks => UnfinishedSlots.Count;

    /// <summary>Of the finished tasks.</summary>
    public double? MeanSeconds => Metrics.Ratio(Totals.SlotSum, Totals.Tasks) * SlotSeconds;

    public DelayBound? Max => (UnfinishedSlots.Quantile(1), Totals.Tasks) switch
    {
        ({ } oldest, _) => new DelayBound(Math.Max(oldest, Totals.MaxSlots) * SlotSeconds, IsLowerBound: true),
        (null, > 0) => new DelayBound(Totals.MaxSlots * SlotSeconds, IsLowerBound: false),
        _ => null,
    };

    /// <summary>As <see cref="Quantile"/>, but null if too few tasks lie beyond it.</summary>
    public DelayBound? FarQuantile(double fraction) =>
        LeastSlots.Count - Rank.Of(fraction, LeastSlots.Count) >= MinTasksBeyond ? Quantile(fraction) : null;

    /// <summary>
    /// The quantile of all tasks if each unfinished one were done in the next slot. It is exact if it would lie in the
    /// same bin were they never done.
    /// </summary>
    public DelayBound? Quantile(double fraction)
    {
        var rank = Rank.Of(fraction, LeastSlots.Count);
        if (LeastSlots.Quantile(fraction) is not { } slots)
            return null;

        var finishedByThen = Slots.Bins.Where(bin => Histogram.LowestValueOf((int)bin.Index) <= slots);
        return new DelayBound(slots * SlotSeconds, IsLowerBound: finishedByThen.Sum(bin => bin.Count) < rank);
    }
}
