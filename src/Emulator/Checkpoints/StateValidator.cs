using MecActors.Coordination;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Servers;
using MecActors.Settings;
using MecActors.Statistics;
using MecActors.Ues;
using static MecActors.Schema.Decoding;

namespace MecActors.Emulator.Checkpoints;

/// <summary>
/// Checks what the actors take for granted of their states: ids in range, queues that add up. Checksums catch damage,
/// but not a file that was made wrong. Whatever fails gives an <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class StateValidator
{
    private readonly Scenario scenario;
    private readonly int frame;
    private readonly int slot;
    private readonly bool[] hasUe;
    private readonly bool[] hasServer;

    /// <summary>By task, the waiting parts that the coordinator knows, less those in the queues so far.</summary>
    private readonly Dictionary<TaskId, long> unfoundParts = [];

    /// <summary>What the coordinator takes to be queued, less what the queues so far hold.</summary>
    private long unfoundBits;

    public StateValidator(Scenario scenario, RunProgress progress)
    {
        Require(scenario.FrameSlots > 0 && progress.Frame >= 0 && progress.Frame < scenario.Frames, "it has no run");
        Require(scenario.Ues.All(ue => (uint)ue.Profile < scenario.Profiles.Length), "a UE has no profile");
        this.scenario = scenario;
        frame = progress.Frame;
        slot = scenario.FirstSlotOf(frame);
        hasUe = new bool[scenario.Ues.Length];
        hasServer = new bool[scenario.Servers.Length];

        Require(progress.Mark.Values.All(bytes => bytes >= 0), "a file has a negative length");
        Check(progress.Totals.Distributions);
        progress.Totals.Milestones.ForEach(milestone => Check(milestone.Distributions));
        CheckDeadlines(progress.Totals);
    }

    public void CheckCoordinator(byte[] bytes)
    {
        var state = StoredCoordinator.Decode(bytes);
        Require(state.Frame == frame, "the coordinator is at another frame than the run");
        Require(
            state.Servers.Length == hasUe.Length && state.ServerWeights.Length == hasServer.Length
                && state.Servers.All(server => server == -1 || IsServer(server)),
            "the coordinator has other UEs or servers than the scenario");
        Require(
            state.Departures.TrueForAll(departure => (uint)departure.Ue < hasUe.Length && IsServer(departure.Server)
                && state.Servers[departure.Ue] < 0 && scenario.ProfileOf(departure.Ue).HasDeadline),
            "the coordinator has an impossible departure");
        unfoundBits += state.Activity.QueuedBits;
        Require(
            state.CutDelays.Keys.All(link => (uint)link.Ue < hasUe.Length && IsServer(link.Server))
                && state.CutTasks.Values.All(task => task.WaitingParts > 0),
            "the coordinator has an impossible cut task");
        foreach (var (id, task) in state.CutTasks)
            unfoundParts[id] = unfoundParts.GetValueOrDefault(id) + task.WaitingParts;
    }

    public void Check(StateChunk chunk)
    {
        var seen = chunk.Kind == ActorKind.Ue ? hasUe : hasServer;
        foreach (var (id, bytes) in chunk.States)
        {
            Require((uint)id < seen.Length && !seen[id], "it has a UE or server twice, or one too many");
            seen[id] = true;
            if (chunk.Kind == ActorKind.Ue)
                Check(StoredUe.Decode(bytes!, scenario.ProfileOf(id).TaskBits));
            else
                Check(StoredServer.Decode(bytes!, scenario));
        }
    }

    public void CheckNoneIsMissing()
    {
        Require(!hasUe.Contains(false) && !hasServer.Contains(false), "it lacks a UE or a server");
        Require(unfoundBits == 0, "the run's bits do not add up");
        Require(unfoundParts.Values.All(parts => parts == 0), "the parts of a cut task do not add up");
    }

    private static void Check(Distributions all)
    {
        Check(all.DelaySlots);
        foreach (var queue in new[] { all.Local, all.Offload, all.Server })
        {
            Check(queue.LengthBits);
            Check(queue.ExcessBits);
        }
    }

    private static void Check(Distribution distribution)
    {
        var lastIndex = -1L;
        var samples = 0.0;
        foreach (var bin in distribution.Bins)
        {
            samples += bin.Count;
            Require(bin.Index > lastIndex && bin.Index <= Histogram.MaxIndex, "a histogram's bins are out of order");
            Require(bin.Count > 0 && samples < long.MaxValue / 2, "a histogram has an impossible count");
            lastIndex = bin.Index;
        }
    }

    private void CheckDeadlines(RunTotals totals)
    {
        var groups = RunTotals.AtStartOf(scenario).Deadlines.Length;
        Require(
            totals.Deadlines.Length == groups && totals.Milestones.TrueForAll(past => past.Deadlines.Length == groups)
                && totals.ComingDeadlines.Entries.All(entry => (uint)entry.Key.Group < groups),
            "its deadlines are of other groups than the scenario has");
    }

    private void Check(UeState ue)
    {
        Check(ue.Local.Tasks);
        Check(ue.Offload.Tasks);
        var arrivedBits = ue.Local.ArrivedBits + ue.Offload.ArrivedBits;
        var queuedBits = ue.Local.Tasks.Bits + ue.Offload.Tasks.Bits;
        Require(arrivedBits == ue.ServedBits + queuedBits, "a UE's bits do not add up");
        unfoundBits -= queuedBits;
        Require(ue.Slots >= 0 && ue.Slots <= slot, "a UE has more slots behind it than the run");
        Require(ue.Slots == 0 || ue.Knowledge.Estimates.Count > 0, "a UE knows no server");
        Require(ue.Knowledge.Estimates.All(IsSound), "a UE has an impossible interference estimate");
    }

    private void Check(ServerState server)
    {
        Require(server.Slot == slot, "a server is at another slot than the run");
        var lastUe = -1;
        var queuedBits = 0L;
        foreach (var link in server.Links)
        {
            Require(link.Ue > lastUe && link.Ue < hasUe.Length, "a server's UEs are unknown or out of order");
            Check(link.Tasks);
            Require(link.Queue.Bits >= 0 && link.Queue.Bits <= link.Tasks.Bits, "a server has bits of no task");
            CheckReceipts(link);
            CheckParts(link);
            lastUe = link.Ue;
            queuedBits += link.Queue.Bits;
        }

        Require(
            server.ReceivedBits == server.ComputedBits + server.DroppedBits + queuedBits,
            "a server's bits do not add up");
        unfoundBits -= queuedBits;
        Require(server.IdleLinks.All(link => link.Queue.Bits == 0), "a server has bits of no task");
    }

    private void CheckReceipts(Link link)
    {
        var bits = link.Queue.Bits;
        foreach (var receipt in link.Receipts.ToArray())
        {
            Require(receipt.Slot >= 0 && receipt.Slot < slot, "a server received bits outside the run so far");
            Require(receipt.Bits > 0 && receipt.Bits <= bits, "a server's bits do not add up");
            bits -= receipt.Bits;
        }

        Require(bits == 0, "a server's bits do not add up");
    }

    private void CheckParts(Link link)
    {
        var lastEndBits = link.Totals.ComputedBits;
        foreach (var (task, endBits, isLast) in link.Parts ?? [])
        {
            Require(
                task.Ue == link.Ue && task.ArrivalSlot >= 0 && task.ArrivalSlot < slot && endBits > lastEndBits
                    && endBits <= link.Totals.ComputedBits + (isLast ? link.Tasks.Bits : link.Queue.Bits),
                "a part of a cut task is not in its queue");
            lastEndBits = endBits;
            if (!isLast)
                unfoundParts[task] = unfoundParts.GetValueOrDefault(task) - 1;
        }
    }

    private void Check(TaskQueue queue)
    {
        var bits = 0L;
        foreach (var batch in queue.ToArray())
        {
            Require(batch.Slot >= 0 && batch.Slot < slot, "a task arrives outside the run so far");
            Require(batch.Bits > 0 && batch.Bits <= long.MaxValue - bits && batch.TaskBits >= 0, "a task has no size");
            bits += batch.Bits;
        }
    }

    private bool IsSound(InterferenceEstimate estimate) =>
        IsServer(estimate.Server)
        && estimate.Counts.All(count => count >= 0)
        && estimate.Counts.Any(count => count > 0);

    private bool IsServer(int id) => (uint)id < hasServer.Length;
}
