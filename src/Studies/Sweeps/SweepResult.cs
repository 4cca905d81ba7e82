namespace MecActors.Studies.Sweeps;

/// <summary>The replications of one point, in the order of their seeds.</summary>
internal sealed record PointResult(int Index, IReadOnlyList<RunOutcome> Runs)
{
    /// <summary>Of the runs that finished.</summary>
    public IEnumerable<RunRecord> Records => Runs.Select(run => run.Record).OfType<RunRecord>();

    public int Finished => Records.Count();

    public bool HasFailures => Finished < Runs.Count;

    /// <summary>In any run.</summary>
    public bool IsOverloaded => Records.Any(record => record.IsOverloaded);

    /// <summary>Whether the start-up shows in any run. An overloaded point never settles, and does not count.</summary>
    public bool IsUnsettled => !IsOverloaded && OfFinished(RunMetrics.Settled).Contains(0);

    /// <summary>In any run.</summary>
    public bool HasDrops => Records.Any(record => record.DroppedTasks > 0);

    public int OutdatedRuns => Records.Count(record => record.IsOutdated);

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
            : MetricRange.Of(metric).Estimate(OfFinished(metric));

    /// <summary>Whether the metric's mean is a lower bound, because its value in some run is.</summary>
    public bool IsLowerBound(string metric) =>
        RunMetrics.LowerBoundOf(metric) is { } flag
        && (OutdatedRuns > 0 || OfFinished(flag).Contains(1))
        && !OfFinished(metric).Contains(null);

    private double?[] OfFinished(string metric) =>
        [.. Records.Select(record => record.Metrics.GetValueOrDefault(metric))];
}

internal sealed record SweepResult(SweepPlan Plan, IReadOnlyList<PointResult> Points, Replays Replays)
{
    public Sweep Sweep => Plan.Sweep;

    public IEnumerable<RunOutcome> Runs => Points.SelectMany(point => point.Runs);

    public IEnumerable<RunOutcome> Failures => Runs.Where(run => run.Record is null);
}
