using System.Buffers;
using System.Runtime.InteropServices;
using Google.Protobuf;
using MecActors.Messages;
using MecActors.Statistics;
using MecActors.Storing;

namespace MecActors.Coordination;

/// <summary>A <see cref="CoordinatorState"/> to and from <c>state.proto</c>.</summary>
internal static class StoredCoordinator
{
    private const int UesPerPiece = 4096;

    // Messages that follow each other are read as one, so the objects for a million UEs need not exist at once.
    public static byte[] Encode(CoordinatorState live)
    {
        var bytes = new ArrayBufferWriter<byte>();
        WithoutUes(live).WriteTo(bytes);
        foreach (var ues in Enumerable.Range(0, live.Servers.Length).Chunk(UesPerPiece))
            new Schema.CoordinatorState { Ues = { ues.Select(ue => UeOf(live, ue)) } }.WriteTo(bytes);
        return bytes.WrittenSpan.ToArray();
    }

    public static CoordinatorState Decode(byte[] bytes)
    {
        var stored = Schema.Decoding.Read(Schema.CoordinatorState.Parser, bytes);
        var snr = new SnrDistribution();
        foreach (var step in stored.Snr)
            snr.Counts[step.HundredthsDb] = step.Count;

        var live = new CoordinatorState
        {
            Frame = stored.Frame,
            Servers = [.. stored.Ues.Select(ue => ue.Server)],
            UeWeights = [.. stored.Ues.Select(ue => ue.Weight)],
            Handovers = [.. stored.Ues.Select(ue => ue.Handovers)],
            ClosedLinks = [.. stored.Ues.Select(ue => ue.ClosedLinks.ToLive())],
            ServerWeights = [.. stored.ServerWeights],
            Activity = stored.Activity.ToLive(),
            ActorMessages = stored.ActorMessages,
            MeasuredFrames = stored.MeasuredFrames,
            Swaps = stored.Swaps,
            Snr = snr,
            Departures = [.. stored.Departures.Select(ue => new Departure(ue.Ue, ue.Server, ue.LastSlot))],
            CountsDelayParts = stored.CountsDelayParts,
            Policy = stored.Policy.ToByteArray(),
        };
        foreach (var task in stored.CutTasks)
            live.CutTasks[task.Task.ToLive()] = ToLive(task);
        foreach (var link in stored.CutDelays)
            live.CutDelays[(link.Ue, link.Server)] = link.Delay.ToLive();
        return live;
    }

    private static Schema.CoordinatorState WithoutUes(CoordinatorState live) => new()
    {
        Frame = live.Frame,
        ServerWeights = { live.ServerWeights },
        Activity = live.Activity.ToStored(),
        ActorMessages = live.ActorMessages,
        MeasuredFrames = live.MeasuredFrames,
        Swaps = live.Swaps,
        Departures = { live.Departures.Select(ToStored) },
        CountsDelayParts = live.CountsDelayParts,
        Snr = { live.Snr.Counts.Select(step => new Schema.SnrStep { HundredthsDb = step.Key, Count = step.Value }) },
        Policy = ByteString.CopyFrom(live.Policy ?? []),

        // Sorted, because a dictionary's order depends on its past, and the bytes of a state must not.
        CutTasks =
        {
            live.CutTasks.OrderBy(task => (task.Key.Ue, task.Key.ArrivalSlot, task.Key.TasksBehind))
                .ThenBy(task => task.Key.DeadlineSlots)
                .Select(ToStored),
        },
        CutDelays = { live.CutDelays.OrderBy(link => link.Key).Select(ToStored) },
    };

    private static Schema.Departure ToStored(Departure live) =>
        new() { Ue = live.Ue, Server = live.Server, LastSlot = live.LastSlot };

    private static Schema.CutTask ToStored(KeyValuePair<TaskId, CutTask> live) => new()
    {
        Task = live.Key.ToStored(),
        WaitingParts = live.Value.WaitingParts,
        IsLastComputed = live.Value.Last is not null,
        TaskBits = live.Value.Last?.TaskBits ?? 0,
        Server = live.Value.Last?.Server ?? 0,
        ReceivedSlot = live.Value.Last?.ReceivedSlot ?? 0,
    };

    private static CutTask ToLive(Schema.CutTask stored) => new(
        stored.WaitingParts,
        stored.IsLastComputed ? new LastPart(stored.TaskBits, stored.Server, stored.ReceivedSlot) : null);

    private static Schema.CutDelays ToStored(KeyValuePair<(int Ue, int Server), DelayTotals> live) =>
        new() { Ue = live.Key.Ue, Server = live.Key.Server, Delay = live.Value.ToStored() };

    private static Schema.CoordinatedUe UeOf(CoordinatorState live, int ue) => new()
    {
        Server = live.Servers[ue],
        Weight = live.UeWeights[ue],
        Handovers = live.Handovers[ue],
        ClosedLinks = IsBlank(live.ClosedLinks[ue]) ? null : live.ClosedLinks[ue].ToStored(),
    };

    // UEs that stand still close no link, and would otherwise fill most of the block with zeros.
    private static bool IsBlank(in LinkTotals totals) =>
        !MemoryMarshal.AsBytes(new ReadOnlySpan<LinkTotals>(in totals)).ContainsAnyExcept((byte)0);
}
