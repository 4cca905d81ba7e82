using MecActors.Messages;
using MecActors.Queues;
using MecActors.Recording;
using MecActors.Signalling;

namespace MecActors.Ues;

/// <summary>
/// The protocol's messages about one UE's tasks. A header travels with its task's bits, and so is neither lost nor
/// late. An outcome goes over the control channel.
/// </summary>
internal readonly struct TaskSignalling(ControlChannel channel, int? deadlineSlots, Recorder recorder)
{
    /// <summary>For each task whose first bit is among those that are about to leave the offload queue.</summary>
    public void SendHeaders(TaskQueue offload, long deliveredBits, int slot)
    {
        for (var index = 0; deliveredBits > 0; deliveredBits -= offload[index++].Bits)
            SendHeaders(offload[index].StartingWithin(Math.Min(deliveredBits, offload[index].Bits)), slot);
    }

    /// <summary>On joining a server: for a task of which the UE has sent the first bits before.</summary>
    public void RepeatHeader(TaskQueue offload, int slot)
    {
        if (offload.Batches > 0 && offload[0] is { StartsWithinTask: true } rest)
            SendHeaders(new EqualTasks(rest.Slot, rest.TaskBits, Count: 1), slot);
    }

    public void SendOutcomes(EndedTasks ended)
    {
        foreach (var (index, task) in ended.Tasks.Index())
        {
            var values = new Payload(task.ArrivedSlot, task.Bits, task.DelaySlots);
            channel.SendDown(MessageType.TaskOutcome, values, ended.Slot, recorder, index);
        }
    }

    private void SendHeaders(in EqualTasks tasks, int slot)
    {
        var values = new Payload(tasks.ArrivedSlot, tasks.Bits, deadlineSlots ?? 0);
        for (var task = 0; task < tasks.Count; task++)
            channel.Count(MessageType.TaskHeader, values, slot, lost: false, recorder);
    }
}
