using MecActors.Emulator.Results;
using MecActors.Results.Deadlines;
using MecActors.Statistics;

namespace MecActors.Results.Tables;

/// <summary>The tables that are written once the run has ended.</summary>
internal static class FinalTables
{
    public static void WriteUes(CsvWriter csv, RunResult result, MissAnalysis? misses)
    {
        csv.Header(
            "ue", "x_m", "y_m", "server", "group", "slots", "handovers", "arrived_bits", "queued_bits", "split_ratio",
            "total_w", "cpu_w", "transmit_w", "tasks", "delay_mean_s", "delay_max_s", "local_mean_bits",
            "local_violation", "offload_mean_bits", "offload_violation", "server_mean_bits", "server_violation",
            "growing", "missed_share", "delay_local_s", "delay_air_s", "delay_server_s", "deadline_tasks",
            "missed_tasks", "missed_share_upper", "deadline_slots", "id");
        var slotSeconds = result.Scenario.SlotSeconds;
        for (var id = 0; id < result.Ues.Length; id++)
        {
            ref readonly var ue = ref result.Ues[id];
            var profile = result.Scenario.ProfileOf(id);
            var totals = ue.Own.Totals;
            var delay = ue.Delay;
            var cpuWatts = Metrics.Ratio(totals.CpuWattSum, ue.Slots);
            var transmitWatts = Metrics.Ratio(totals.TransmitWattSum, ue.Slots);
            var parts = result.Coordinator.CountsDelayParts
                ? DelayParts.Of(totals.Delay, ue.AtServers.Delay, slotSeconds)
                : null;
            csv.Cell(id).Cell(ue.Position.X).Cell(ue.Position.Y).Cell(ue.Server < 0 ? null : ue.Server)
                .Text(profile.Group)
                .Cell(ue.Slots).Cell(ue.Handovers).Cell(ue.ArrivedBits).Cell(ue.QueuedBits)
                .Cell(Metrics.Ratio(totals.ArrivedOffloadBits, totals.ArrivedLocalBits))
                .Cell(cpuWatts + transmitWatts).Cell(cpuWatts).Cell(transmitWatts)
                .Delay(delay, slotSeconds).Queue(totals.Local).Queue(totals.Offload).Queue(ue.AtServers.Queue)
                .Cell(result.Metrics.Growth.IsGrowing(id) ? 1 : 0)
                .Cell(Metrics.Ratio(ue.MissedTasks, totals.DeadlineTasks))
                .Cell(parts?.LocalSeconds).Cell(parts?.AirSeconds).Cell(parts?.ServerSeconds)
                .Cell(totals.DeadlineTasks).Cell(ue.MissedTasks).Cell(misses?.UpperShareOf(id))
                .Cell(profile.LoggedDeadlines.Vary ? null : profile.DeadlineSlots(slotSeconds)?.Max)
                .Label(result.Scenario.UeIds?[id] ?? "").EndRow();
        }
    }

    public static void WriteServers(CsvWriter csv, RunResult result)
    {
        csv.Header(
            "server", "x_m", "y_m", "cores", "core_hz", "mean_ues", "mean_scheduled_cores", "utilization",
            "mean_queued_bits", "received_bits", "computed_bits", "queued_bits", "power_w", "up_share",
            "dropped_bits");
        foreach (var (server, use) in result.Servers.Zip(ServerUse.OfAll(result)))
        {
            var site = result.Scenario.Servers[server.Server];
            var totals = server.Totals;
            csv.Cell(server.Server).Cell(site.Position.X).Cell(site.Position.Y).Cell(site.Cores).Cell(site.CoreHz)
                .Cell(Metrics.Ratio(totals.MemberSum, totals.Slots))
                .Cell(Metrics.Ratio(totals.ScheduledCoreSum, totals.Slots))
                .Cell(use.Utilization)
                .Cell(Metrics.Ratio(totals.BitSum, totals.Slots))
                .Cell(server.ReceivedBits).Cell(server.ComputedBits)
                .Cell(server.ReceivedBits - server.ComputedBits - server.DroppedBits)
                .Cell(use.Watts).Cell(use.UpShare).Cell(server.DroppedBits).EndRow();
        }
    }

    /// <summary>Three cells: the finished tasks, their mean delay and their longest.</summary>
    public static CsvWriter Delay(this CsvWriter csv, DelayTotals delay, double slotSeconds) => csv
        .Cell(delay.Tasks).Cell(Metrics.Ratio(delay.SlotSum, delay.Tasks) * slotSeconds)
        .Cell(delay.Tasks > 0 ? delay.MaxSlots * slotSeconds : null);

    private static CsvWriter Queue(this CsvWriter csv, QueueTotals queue) =>
        csv.Cell(Metrics.Ratio(queue.BitSum, queue.Samples)).Cell(Metrics.Ratio(queue.Violations, queue.Samples));
}
