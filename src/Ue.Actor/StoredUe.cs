using Google.Protobuf;
using MecActors.Policies;
using MecActors.Storing;
using static MecActors.Schema.Decoding;

namespace MecActors.Ues;

/// <summary>A <see cref="UeState"/> to and from <c>state.proto</c>, for a checkpoint or a move.</summary>
internal static class StoredUe
{
    public static byte[] Encode(UeState live) => new Schema.UeState
    {
        Local = live.Local.ToStored(),
        Offload = live.Offload.ToStored(),
        Knowledge = live.Knowledge.ToStored(),
        Slots = live.Slots,
        OffloadWeightSum = live.OffloadWeightSum,
        ServedBits = live.ServedBits,
        Burst = live.Burst.ToStored(),
        Totals = live.Totals.ToStored(),
        Control = live.Control?.ToStored(),
        Outcomes = { live.Outcomes?.Select(ToStored) ?? [] },
        Policy = ByteString.CopyFrom(live.Policy ?? []),
    }.ToByteArray();

    public static UeState Decode(byte[] bytes, int usualTaskBits)
    {
        var stored = Read(Schema.UeState.Parser, bytes);
        return new()
        {
            Local = stored.Local.ToLive(usualTaskBits),
            Offload = stored.Offload.ToLive(usualTaskBits),
            Knowledge = stored.Knowledge.ToLive(),
            Slots = stored.Slots,
            OffloadWeightSum = stored.OffloadWeightSum,
            ServedBits = stored.ServedBits,
            Burst = stored.Burst.ToLive(),
            Totals = stored.Totals.ToLive(),
            Control = stored.Control?.ToLive(),
            Outcomes = stored.Outcomes.Count > 0 ? [.. stored.Outcomes.Select(ToLive)] : null,
            Policy = stored.Policy.ToByteArray(),
        };
    }

    private static Schema.UeQueue ToStored(this UeQueue live) => new()
    {
        Tasks = { live.Tasks.ToStored() },
        Virtual = live.Virtual.ToStored(),
        ArrivedBits = live.ArrivedBits,
        BoundBits = live.BoundBits,
    };

    private static UeQueue ToLive(this Schema.UeQueue? stored, int usualTaskBits)
    {
        stored ??= new();
        return new()
        {
            Tasks = stored.Tasks.ToLive(usualTaskBits),
            Virtual = stored.Virtual.ToLive(),
            ArrivedBits = stored.ArrivedBits,
            BoundBits = stored.BoundBits,
        };
    }

    private static Schema.TaskOutcome ToStored(TaskOutcome live) => new()
    {
        ArrivedSlot = live.ArrivedSlot,
        Bits = live.Bits,
        WasOffloaded = live.WasOffloaded,
        DelaySlots = live.DelaySlots,
        DeadlineSlots = live.DeadlineSlots ?? 0,
    };

    private static TaskOutcome ToLive(Schema.TaskOutcome stored) =>
        new(stored.ArrivedSlot, stored.Bits, stored.WasOffloaded, stored.DelaySlots, stored.DeadlineSlots);

    private static Schema.ServerKnowledge ToStored(this ServerKnowledge live) => new()
    {
        Reported = live.Reported.ToStored(),
        Tracked = live.Tracked.ToStored(),
        Estimates = { live.Estimates.Select(ToStored) },
    };

    private static ServerKnowledge ToLive(this Schema.ServerKnowledge? stored)
    {
        stored ??= new();
        return new([.. stored.Estimates.Select(ToLive)])
        {
            Reported = stored.Reported.ToLive(),
            Tracked = stored.Tracked.ToLive(),
        };
    }

    private static Schema.InterferenceEstimate ToStored(InterferenceEstimate live) =>
        new() { Server = live.Server, Count = { live.Counts }, Mean = { live.Means } };

    private static InterferenceEstimate ToLive(Schema.InterferenceEstimate stored)
    {
        Require(stored.Count.Count == stored.Mean.Count, "an interference estimate's columns are unequal");
        return new(stored.Server, [.. stored.Count], [.. stored.Mean]);
    }
}
