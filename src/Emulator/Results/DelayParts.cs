using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>The parts of a mean delay. Each is a mean over all finished tasks, so the three add up to it.</summary>
/// <param name="LocalSeconds">The whole delay of the tasks that their UEs computed.</param>
/// <param name="AirSeconds">Of the others, up to the end of the slot in which a server received the last bit.</param>
/// <param name="ServerSeconds">The rest.</param>
internal readonly record struct DelayParts(double LocalSeconds, double AirSeconds, double ServerSeconds)
{
    /// <summary>Null without a finished task.</summary>
    public static DelayParts? Of(DelayTotals local, DelayTotals offloaded, double slotSeconds)
    {
        var tasks = local.Tasks + offloaded.Tasks;
        return tasks == 0 ? null : new DelayParts(
            local.SlotSum / tasks * slotSeconds,
            (offloaded.SlotSum - offloaded.ServerSlotSum) / tasks * slotSeconds,
            offloaded.ServerSlotSum / tasks * slotSeconds);
    }
}
