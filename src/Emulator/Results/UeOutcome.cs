using MecActors.Messages;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>One UE at the end of the run, from its own results, its servers' and the coordinator's.</summary>
/// <param name="Own">What the UE itself counted.</param>
/// <param name="AtServers">What all servers counted for it.</param>
/// <param name="ServerBits">Its bits that still wait at servers.</param>
/// <param name="Position">Where it stood in the last frame.</param>
/// <param name="Server">Its server in the last frame; −1 if it was absent.</param>
/// <param name="Handovers">After the warm-up.</param>
internal readonly record struct UeOutcome(
    UeResult Own, LinkTotals AtServers, long ServerBits, Point Position, int Server, int Handovers)
{
    /// <summary>The slots after the warm-up in which it was present.</summary>
    public long Slots => Own.Totals.Local.Samples;

    /// <summary>Over the whole run.</summary>
    public long ArrivedBits => Own.Local.ArrivedBits + Own.Offload.ArrivedBits;

    public long QueuedBits => Own.Local.QueuedBits + Own.Offload.QueuedBits + ServerBits;

    /// <summary>The bits in all its queues, summed over the slots after the warm-up.</summary>
    public double BitSum => Own.Totals.Local.BitSum + Own.Totals.Offload.BitSum + AtServers.Queue.BitSum;

    /// <summary>Of its <see cref="UeTotals.DeadlineTasks"/>, those that were not finished in time.</summary>
    public long MissedTasks => Own.Totals.DeadlineTasks - Delay.InTimeTasks;

    public DelayTotals Delay
    {
        get
        {
            var delay = Own.Totals.Delay;
            delay.Add(AtServers.Delay);
            return delay;
        }
    }
}
