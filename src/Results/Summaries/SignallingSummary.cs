using System.Text.Json.Serialization;
using MecActors.Emulator.Results;
using MecActors.Signalling;

namespace MecActors.Studies.Results;

/// <summary>
/// The protocol's control messages over the whole run. The emulator's own traffic is in <see cref="RunSummary"/>.
/// </summary>
public sealed record SignallingSummary
{
    [JsonConstructor]
    internal SignallingSummary()
    {
    }

    /// <summary>All that were sent, lost or not.</summary>
    public required long Messages { get; init; }

    /// <summary>Their size, with headers.</summary>
    public required long Bytes { get; init; }

    /// <summary>The messages that never arrived.</summary>
    public required long Lost { get; init; }

    /// <summary>Control bits on all links, per second that a UE was present.</summary>
    public required double? BitsPerUeSecond { get; init; }

    /// <summary>Control bits per task bit that reached a server; null when none did.</summary>
    public required double? BitsPerPayloadBit { get; init; }

    /// <summary>
    /// Every kind of message, also those that the run never sent. Only <c>taskHeader</c> and <c>taskOutcome</c>, which
    /// a policy has to ask for, are left out unless they were sent.
    /// </summary>
    public required IReadOnlyDictionary<string, TrafficSummary> ByKind { get; init; }

    /// <summary>The uplink, the downlink and the backhaul.</summary>
    public required IReadOnlyDictionary<string, TrafficSummary> ByLink { get; init; }

    internal static SignallingSummary From(RunResult result) => new()
    {
        Messages = result.Ledger.Total.Messages,
        Bytes = result.Ledger.Total.Bytes,
        Lost = result.Ledger.Total.Lost,
        BitsPerUeSecond = Metrics.Ratio(
            8.0 * result.Ledger.Total.Bytes, result.Activity.UeSlots * result.Scenario.SlotSeconds),
        BitsPerPayloadBit = Metrics.Ratio(8.0 * result.Ledger.Total.Bytes, result.Activity.DeliveredBits),
        ByKind = Group(result.Ledger, format => format.Kind),
        ByLink = Group(result.Ledger, format => format.Direction),
    };

    private static SortedDictionary<string, TrafficSummary> Group(Ledger ledger, Func<MessageFormat, string> nameOf)
    {
        var groups = new SortedDictionary<string, TrafficSummary>(StringComparer.Ordinal);
        var listed = Enum.GetValues<MessageType>().Where(type =>
            type is not (MessageType.TaskHeader or MessageType.TaskOutcome) || ledger.On(type).Messages > 0);
        foreach (var types in listed.GroupBy(type => nameOf(MessageFormat.Of(type))))
        {
            groups[types.Key] = TrafficSummary.From(
                types.Aggregate(default(Traffic), (sum, type) => sum.Plus(ledger.On(type))));
        }

        return groups;
    }
}

/// <summary>The control messages of one kind, or on one link.</summary>
public sealed record TrafficSummary
{
    [JsonConstructor]
    internal TrafficSummary()
    {
    }

    /// <summary>All that were sent, lost or not.</summary>
    public required long Messages { get; init; }

    /// <summary>Their size, with headers.</summary>
    public required long Bytes { get; init; }

    /// <summary>The messages that never arrived.</summary>
    public required long Lost { get; init; }

    internal static TrafficSummary From(Traffic traffic) => new()
    {
        Messages = traffic.Messages,
        Bytes = traffic.Bytes,
        Lost = traffic.Lost,
    };
}
