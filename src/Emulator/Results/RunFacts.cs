namespace MecActors.Emulator.Results;

/// <summary>
/// How a run went on its machines: the only numbers that may differ between two runs of one scenario and seed.
/// </summary>
internal sealed record RunFacts
{
    public double WallSeconds { get; init; }

    /// <summary>Over the frames, with matching and without start-up.</summary>
    public double UeSlotsPerSecond { get; init; }

    /// <summary>The part of that time in which the coordinator moved and associated UEs.</summary>
    public double PlanningShare { get; init; }

    /// <summary>The sum of the peak resident memory of this process and of the nodes that finished the run.</summary>
    public long PeakMemoryBytes { get; init; }

    /// <summary>The worker nodes that finished the run; 1 in one process.</summary>
    public int Nodes { get; init; } = 1;

    /// <summary>The packets between all processes, without what Akka, TLS and TCP add.</summary>
    public long WireBytes { get; init; }

    public int Recoveries { get; init; }

    public int ResumedFromSlot { get; init; }

    public long LateSlots { get; init; }

    public double WorstLagSeconds { get; init; }
}
