using System.Text.Json.Serialization;
using MecActors.Results.Estimates;

namespace MecActors.Studies.Results;

/// <summary>Whether the means still carry the run's start from empty queues.</summary>
public sealed record SettlingSummary
{
    [JsonConstructor]
    internal SettlingSummary()
    {
    }

    /// <summary>
    /// False if the start moves the split ratio, the power, the delay or the backlog, or if queues keep growing. Null
    /// if the run has too few frames to tell, or too few before its first event.
    /// </summary>
    public required bool? Settled { get; init; }

    /// <summary>The warm-up to try next; null unless one would help.</summary>
    public required long? AdvisedWarmupSlots { get; init; }

    internal static SettlingSummary From(Settling settling) => new()
    {
        Settled = settling.IsSettled,
        AdvisedWarmupSlots = settling.AdvisedWarmupSlots,
    };
}
