using MecActors.Emulator.Running;

namespace MecActors.Studies.Sweeps;

/// <summary>What a sweep keeps of a finished run.</summary>
/// <param name="Digest">Tells whether a replay gave the same result.</param>
/// <param name="Metrics">Under their dotted names. A run of an earlier build may lack some.</param>
internal sealed record RunRecord(string Digest, OrderedDictionary<string, double?> Metrics)
{
    /// <summary>Whole curves, for a study that draws more than metrics.</summary>
    public Dictionary<string, double[][]> Curves { get; init; } = [];

    /// <summary>The <see cref="Platform.Build"/> that did the run.</summary>
    public string Build { get; init; } = Platform.Build;

    /// <summary>The <see cref="Platform.Arithmetic"/> of the machine that did it.</summary>
    public string Arithmetic { get; init; } = Platform.Arithmetic;

    /// <summary>Whether some UE's backlog kept growing. Delays then depend on the run's length.</summary>
    public bool IsOverloaded => Metrics.GetValueOrDefault(RunMetrics.GrowingUes) > 0;

    /// <summary>Of all its tasks, those of the warm-up too; null without any.</summary>
    public double? UnfinishedShare => Metrics.GetValueOrDefault("tasks.arrived") is > 0 and var arrived
        ? 1 - ((Metrics.GetValueOrDefault("tasks.completed") + DroppedTasks) / arrived)
        : null;

    /// <summary>An earlier build lacks the metric, and dropped none.</summary>
    public double DroppedTasks => Metrics.GetValueOrDefault(RunMetrics.DroppedTasks) ?? 0;

    /// <summary>Whether it had too few frames to tell if it has settled.</summary>
    public bool IsTooShort => !IsOutdated && Metrics.GetValueOrDefault(RunMetrics.Settled) is null;

    /// <summary>Whether release 1.0.0 did the run, whose delays and test for overload were since corrected.</summary>
    public bool IsOutdated => Build.StartsWith("1.0.0+", StringComparison.Ordinal);

    /// <summary>The rows of a curve; none if the run lacks it.</summary>
    /// <exception cref="InputException">The journal gave the curve another shape.</exception>
    public double[][] CurveOf(string name, int columns)
    {
        var rows = Curves.GetValueOrDefault(name) ?? [];
        return rows.All(row => row.Length == columns)
            ? rows
            : throw new InputException(
                $"In {SweepJournal.FileName}, the curve '{name}' of the run with the digest {Digest} is damaged. "
                + "Remove that line, and --resume does the run again.");
    }
}

/// <summary>One replication of one point: a record if it finished, and the reason if it failed.</summary>
internal sealed record RunOutcome(int Point, int Replication, long Seed, RunRecord? Record, string? Error)
{
    /// <summary>A failure is never kept for a later process, so it is this build's.</summary>
    public string Build => Record?.Build ?? Platform.Build;
}
