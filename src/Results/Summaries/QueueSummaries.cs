using System.Text.Json.Serialization;
using MecActors.Emulator.Results;
using MecActors.Results.Tails;

namespace MecActors.Studies.Results;

/// <summary>The three queues that each UE has.</summary>
public sealed record QueuesSummary
{
    [JsonConstructor]
    internal QueuesSummary()
    {
    }

    /// <summary>Bits that wait for the UE's own CPU.</summary>
    public required QueueSummary Local { get; init; }

    /// <summary>Bits that wait to be sent.</summary>
    public required QueueSummary Offload { get; init; }

    /// <summary>Bits that wait at a server.</summary>
    public required QueueSummary Server { get; init; }

    /// <summary>
    /// Whether the network is overloaded: some UE's backlog keeps growing, so that means depend on the run's length.
    /// </summary>
    public required bool Growing { get; init; }

    /// <summary>How many UEs' backlogs keep growing.</summary>
    public required int GrowingUes { get; init; }

    internal static QueuesSummary From(RunResult result, TailAnalysis analysis) => new()
    {
        Local = QueueSummary.From(result.Metrics, analysis, QueueKind.Local),
        Offload = QueueSummary.From(result.Metrics, analysis, QueueKind.Offload),
        Server = QueueSummary.From(result.Metrics, analysis, QueueKind.Server),
        Growing = result.Metrics.GrowingUes > 0,
        GrowingUes = result.Metrics.GrowingUes,
    };
}

/// <summary>One kind of queue, over the slot ends of all UEs after the warm-up.</summary>
public sealed record QueueSummary
{
    [JsonConstructor]
    internal QueueSummary()
    {
    }

    /// <summary>The mean length.</summary>
    public required double? MeanBits { get; init; }

    /// <summary>The 99th percentile of the length.</summary>
    public required double? P99Bits { get; init; }

    /// <summary>The fraction of slot ends at which the queue was longer than its bound.</summary>
    public required double? Violation { get; init; }

    /// <summary>A UE's mean arrivals. The server's queue has no such metric.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ArrivalBitsPerSlot { get; init; }

    /// <summary>The fit to its longest lengths.</summary>
    public required TailSummary Tail { get; init; }

    /// <summary>The excess over the 99th percentile, whichever threshold <see cref="Tail"/> has.</summary>
    public required ExcessSummary OverP99 { get; init; }

    /// <summary>The verdicts on its three constraints.</summary>
    public required ConstraintsSummary Constraints { get; init; }

    /// <summary>The UEs at which this queue keeps growing. With any, its constraints are broken.</summary>
    public int? GrowingUes { get; init; }

    internal static QueueSummary From(Metrics metrics, TailAnalysis analysis, QueueKind kind) => new()
    {
        MeanBits = kind.In(metrics).MeanBits,
        P99Bits = kind.In(metrics).P99Bits,
        Violation = kind.In(metrics).Violation,
        ArrivalBitsPerSlot = kind.In(metrics).ArrivalBitsPerSlot,
        GrowingUes = kind.GrowingUesIn(metrics),
        Tail = TailSummary.From(analysis[kind]),
        OverP99 = ExcessSummary.From(analysis[kind].OverP99),
        Constraints = ConstraintsSummary.From(analysis, kind),
    };
}
