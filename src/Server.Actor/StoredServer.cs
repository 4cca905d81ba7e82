using Google.Protobuf;
using MecActors.Settings;
using MecActors.Storing;

namespace MecActors.Servers;

/// <summary>A <see cref="ServerState"/> to and from <c>state.proto</c>.</summary>
internal static class StoredServer
{
    public static byte[] Encode(ServerState live) => new Schema.ServerState
    {
        Slot = live.Slot,
        Links = { live.Links.Select(ToStored) },
        IdleLinks = { live.IdleLinks.Select(ToStored) },
        WeightSum = live.WeightSum,
        ReceivedBits = live.ReceivedBits,
        ComputedBits = live.ComputedBits,
        DroppedBits = live.DroppedBits,
        Totals = live.Totals.ToStored(),
        Policy = ByteString.CopyFrom(live.Policy ?? []),
    }.ToByteArray();

    public static ServerState Decode(byte[] bytes, Scenario scenario)
    {
        var stored = Schema.Decoding.Read(Schema.ServerState.Parser, bytes);
        return new()
        {
            Slot = stored.Slot,
            Links = [.. stored.Links.Select(link => ToLive(link, stored.Slot - 1, scenario))],
            IdleLinks = [.. stored.IdleLinks.Select(ToLive)],
            WeightSum = stored.WeightSum,
            ReceivedBits = stored.ReceivedBits,
            ComputedBits = stored.ComputedBits,
            DroppedBits = stored.DroppedBits,
            Totals = stored.Totals.ToLive(),
            Policy = stored.Policy.ToByteArray(),
        };
    }

    private static Schema.Link ToStored(Link live) => new()
    {
        Ue = live.Ue,
        IsMember = live.IsMember,
        Queue = live.Queue.ToStored(),
        Tasks = { live.Tasks.ToStored() },
        Receipts = { live.Receipts.ToArray().Select(ToStored) },
        Parts = { live.Parts?.Select(ToStored) ?? [] },
        Totals = live.Totals.ToStored(),
        SentQueueState = live.SentQueueState.ToStoredIfSent(),
        SentObservation = live.SentObservation.ToStoredIfSent(),
        WeightReport = live.WeightReport?.ToStored(),
    };

    private static Link ToLive(Schema.Link stored, int lastSlot, Scenario scenario) => new()
    {
        Ue = stored.Ue,
        IsMember = stored.IsMember,
        Queue = stored.Queue.ToLive(),
        Tasks = stored.Tasks.ToLive((uint)stored.Ue < scenario.Ues.Length ? scenario.ProfileOf(stored.Ue).TaskBits : 0),
        Receipts = new(stored is { Receipts: [], Queue.Bits: > 0 }
            ? [new Receipt(lastSlot, stored.Queue.Bits)]
            : stored.Receipts.Select(receipt => new Receipt(receipt.Slot, receipt.Bits))),
        Parts = stored.Parts.Count > 0 ? [.. stored.Parts.Select(ToLive)] : null,
        Totals = stored.Totals.ToLive(),
        SentQueueState = stored.SentQueueState.ToLiveOrUnsent(),
        SentObservation = stored.SentObservation.ToLiveOrUnsent(),
        WeightReport = stored.WeightReport?.ToLive(),
    };

    private static Schema.Receipt ToStored(Receipt live) => new() { Slot = live.Slot, Bits = live.Bits };

    private static Schema.TaskPart ToStored(TaskPart live) =>
        new() { Task = live.Task.ToStored(), EndBits = live.EndBits, IsLast = live.IsLast };

    private static TaskPart ToLive(Schema.TaskPart stored) => new(stored.Task.ToLive(), stored.EndBits, stored.IsLast);

    private static Schema.IdleLink ToStored(IdleLink live) =>
        new() { Ue = live.Ue, Queue = live.Queue.ToStored() };

    private static IdleLink ToLive(Schema.IdleLink stored) => new(stored.Ue, stored.Queue.ToLive());
}
