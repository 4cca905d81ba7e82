using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Recording;
using MecActors.Signalling;

namespace MecActors.Ues;

/// <summary>
/// The protocol's messages about one UE's tasks. A header travels with its task's bits, and so is neither lost nor
/// late. An outcome goes over the control channel.
/// </summary>
internal readonly struct TaskSignalling(ControlChannel channel, UeParameters parameters, Recorder recorder)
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
            SendHeaders(rest.Tasks(1), slot);
    }

    public void SendOutcomes(EndedTasks ended)
    {
        foreach (var (index, task) in ended.Tasks.Index())
        {
            // The message has no field for the deadline, since the UE knows that of its own task.
            var values = new Payload(task.ArrivedSlot, task.Bits, task.DelaySlots, task.DeadlineSlots ?? 0);
            channel.SendDown(MessageType.TaskOutcome, values, ended.Slot, recorder, index);
        }
    }

    private void SendHeaders(in EqualTasks tasks, int slot)
    {
        var values = new Payload(tasks.ArrivedSlot, tasks.Bits, parameters.DeadlineOf(tasks) ?? 0);
        for (var task = 0; task < tasks.Count; task++)
            channel.Count(MessageType.TaskHeader, values, slot, lost: false, recorder);
    }
}
