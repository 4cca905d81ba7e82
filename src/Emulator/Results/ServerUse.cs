using MecActors.Events;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>What a server had and what it used, over the slots after the warm-up.</summary>
/// <param name="UpShare">Of those slots, the ones in which it was up.</param>
/// <param name="Utilization">The cycles that it used over those that it had; null if it had none.</param>
/// <param name="Watts">Its mean power.</param>
internal readonly record struct ServerUse(double UpShare, double? Utilization, double Watts)
{
    public static ServerUse Of(int server, in ServerTotals totals, Scenario scenario, EventSchedule schedule)
    {
        var upSlots = 0L;
        var cycles = 0.0;
        foreach (var (condition, slots) in schedule.ConditionsOf(server, scenario.WarmupSlots, scenario.Slots))
        {
            if (!condition.IsUp)
                continue;
            upSlots += slots;
            cycles += condition.Cores * condition.CoreHz * slots * scenario.SlotSeconds;
        }

        double measuredSlots = scenario.Slots - scenario.WarmupSlots;
        var upShare = upSlots / measuredSlots;
        var power = scenario.ServerPower;
        return new ServerUse(
            upShare,
            Metrics.Ratio(totals.Cycles, cycles),
            (power.IdleWatts * upShare) + (power.CoreWatts * totals.BusyCoreSum / measuredSlots));
    }

    /// <summary>By id.</summary>
    public static ServerUse[] OfAll(RunResult result)
    {
        var schedule = new EventSchedule(result.Scenario);
        return Array.ConvertAll(result.Servers, server => Of(server.Server, server.Totals, result.Scenario, schedule));
    }
}
