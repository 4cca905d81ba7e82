namespace MecActors.Studies.Sweeps;

/// <summary>What a sweep keeps of a finished run.</summary>
/// <param name="Digest">Tells whether a replay gave the same result.</param>
/// <param name="Figures">Under their dotted names.</param>
internal sealed record RunRecord(string Digest, OrderedDictionary<string, double?> Figures)
{
    /// <summary>Whole curves, for a study that draws more than figures.</summary>
    public Dictionary<string, double[][]> Curves { get; init; } = [];
}

/// <summary>One replication of one point: a record if it finished, and the reason if it failed.</summary>
internal sealed record RunOutcome(int Point, int Replication, long Seed, RunRecord? Record, string? Error);
