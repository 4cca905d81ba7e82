using MecActors.Policies;

namespace MecActors.Servers.Policies;

/// <summary>Algorithm 2 of the paper: the cores go to the largest positive β_ji / L_i.</summary>
[Policy("weighted")]
internal sealed class WeightedScheduler : ISchedulingPolicy
{
    public void Schedule(in ServerView server, Span<bool> scheduled)
    {
        var queues = server.Queues;
        Span<double> scores = queues.Length <= TopScores.MaxOnStack
            ? stackalloc double[queues.Length]
            : new double[queues.Length];
        for (var index = 0; index < queues.Length; index++)
            scores[index] = queues[index].Weight / queues[index].CyclesPerBit;
        TopScores.Choose(scores, server.Cores, scheduled);
    }
}
