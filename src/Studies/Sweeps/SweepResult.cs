namespace MecActors.Studies.Sweeps;

/// <summary>The replications of one point, in the order of their seeds.</summary>
internal sealed record PointResult(int Index, IReadOnlyList<RunOutcome> Runs)
{
    public int Finished => Runs.Count(run => run.Record is not null);

    /// <summary>Whether some UE's backlog kept growing in some run. Delays then depend on the run's length.</summary>
    public bool IsOverloaded => Samples(RunMetrics.GrowingUes).Any(ues => ues > 0);

    /// <summary>
    /// A value for each replication, so that the samples of two points pair up; null for one that failed.
    /// </summary>
    public double?[] Samples(string metric) => [.. Runs.Select(run => run.Record?.Metrics.GetValueOrDefault(metric))];

    /// <summary>
    /// Over the runs that finished. Tails over the bound in some runs and over the percentile in others have no common
    /// mean.
    /// </summary>
    public Interval? Estimate(string metric) =>
        RunMetrics.ThresholdOf(metric) is { } threshold && OfFinished(threshold).Distinct().Count() > 1
            ? null
            : Interval.Of(OfFinished(metric));

    private IEnumerable<double?> OfFinished(string metric) =>
        Runs.Select(run => run.Record).OfType<RunRecord>().Select(record => record.Metrics.GetValueOrDefault(metric));
}

internal sealed record SweepResult(SweepPlan Plan, IReadOnlyList<PointResult> Points, Replays Replays)
{
    public Sweep Sweep => Plan.Sweep;

    public IEnumerable<RunOutcome> Runs => Points.SelectMany(point => point.Runs);

    public IEnumerable<RunOutcome> Failures => Runs.Where(run => run.Record is null);
}
