using MecActors.Policies;

namespace MecActors.Servers.Policies;

/// <summary>
/// The paper's scheduler, but a weight counts the bits that come in this slot, and an empty queue gets no core.
/// </summary>
[Policy("eager")]
internal sealed class EagerScheduler : ISchedulingPolicy
{
    public void Schedule(in ServerView server, Span<bool> scheduled)
    {
        var queues = server.Queues;
        Span<double> scores = queues.Length <= TopScores.MaxOnStack
            ? stackalloc double[queues.Length]
            : new double[queues.Length];
        for (var index = 0; index < queues.Length; index++)
        {
            ref readonly var queue = ref queues[index];
            var hasWork = queue.QueuedBits + queue.ReceivedBits > 0;
            scores[index] = hasWork
                ? (queue.Weight + (queue.ReceivedBits / server.WeightUnitBits)) / queue.CyclesPerBit
                : 0;
        }

        TopScores.Choose(scores, server.Cores, scheduled);
    }
}
