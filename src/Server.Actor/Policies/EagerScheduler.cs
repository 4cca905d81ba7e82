using MecActors.Policies;

namespace MecActors.Servers.Policies;

/// <summary>
/// The paper's scheduler, but a weight counts the bits that come in this slot, and an empty queue gets no core.
/// </summary>
[Policy("eager")]
internal sealed class EagerScheduler : ISchedulingPolicy
{
    public static double Score(in QueueView queue, double weightUnitBits) => queue.QueuedBits + queue.ReceivedBits > 0
        ? (queue.Weight + (queue.ReceivedBits / weightUnitBits)) / queue.CyclesPerBit
        : 0;

    public void Schedule(in ServerView server, Span<bool> scheduled)
    {
        var queues = server.Queues;
        Span<double> scores = queues.Length <= TopScores.MaxOnStack
            ? stackalloc double[queues.Length]
            : new double[queues.Length];
        for (var index = 0; index < queues.Length; index++)
            scores[index] = Score(queues[index], server.WeightUnitBits);
        TopScores.Choose(scores, server.Cores, scheduled);
    }
}
