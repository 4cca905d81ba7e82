using MecActors.Emulator.Results;
using MecActors.Events;
using MecActors.Messages;
using MecActors.Reports.Charts;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>How the load is spread over the servers, and delay and power over the UEs.</summary>
internal static class SpreadCharts
{
    private const int MaxBars = 16;

    public static Chart Servers(RunResult result)
    {
        var given = new List<double>();
        var computing = new List<double>();
        var scenario = result.Scenario;
        var schedule = new EventSchedule(scenario);
        foreach (var server in result.Servers)
        {
            var coreSlots = schedule.ConditionsOf(server.Server, scenario.WarmupSlots, scenario.Slots)
                .Sum(span => span.Value.IsUp ? (double)span.Value.Cores * span.Slots : 0);
            given.Add(100 * server.Totals.ScheduledCoreSum / Math.Max(1, coreSlots));
            computing.Add(100 * ServerUse.Of(server.Server, server.Totals, scenario, schedule).Utilization ?? 0);
        }

        var caption = "A core is given to one UE for a whole slot, and computes only while that UE has bits waiting."
            + (Array.Exists(scenario.Events, change => change.Servers.Length > 0)
                ? " The shares are of what the events left each server."
                : "");
        var share = new Axis("Share of the cores' time", "%", Minimum: 0);
        if (result.Servers.Length > MaxBars)
        {
            return new Chart(
                "server-load",
                "Server load",
                $"The distribution over {Count(result.Servers.Length)} servers. {caption}",
                share,
                Percentage("Servers at or below"),
                [
                    new("Given to a UE", Mark.Steps, DistributionCurves.Cumulative(given)),
                    new("Computing", Mark.Steps, DistributionCurves.Cumulative(computing)),
                ]);
        }

        return new Chart(
            "server-load",
            "Server load",
            $"With each server's mean number of UEs. {(given.Max() > 0 ? caption : "No core was ever given to a UE.")}",
            share,
            new Axis(
                "Server",
                Categories: Array.ConvertAll(
                    result.Servers, server => NameOf(server, result.Scenario.Servers[server.Server].Cores))),
            [Bars("Given to a UE", given), Bars("Computing", computing)]);
    }

    public static Chart Delay(RunResult result)
    {
        var means = new List<double>();
        var longest = new List<double>();
        foreach (var ue in result.Ues)
        {
            if (ue.Delay is not { Tasks: > 0 } delay)
                continue;
            means.Add(delay.SlotSum / delay.Tasks * result.Scenario.SlotSeconds);
            longest.Add(delay.MaxSlots * result.Scenario.SlotSeconds);
        }

        return new Chart(
            "delay-by-ue",
            "Delay by UE",
            $"The distribution over the {Count(means.Count, "UE")} with a finished task. Only those tasks count.",
            new Axis("Delay", "s", IsLog: true),
            Percentage("UEs at or below"),
            [
                new("A UE's mean", Mark.Steps, DistributionCurves.Cumulative(means)),
                new("Its longest", Mark.Steps, DistributionCurves.Cumulative(longest)),
            ]);
    }

    public static Chart Power(RunResult result)
    {
        var cpu = new List<double>();
        var radio = new List<double>();
        var total = new List<double>();
        foreach (var ue in result.Ues)
        {
            if (ue.Slots == 0)
                continue;
            cpu.Add(ue.Own.Totals.CpuWattSum / ue.Slots);
            radio.Add(ue.Own.Totals.TransmitWattSum / ue.Slots);
            total.Add(cpu[^1] + radio[^1]);
        }

        return new Chart(
            "power-by-ue",
            "Power by UE",
            $"The distribution of the mean power of {Count(total.Count, "UE")}, "
            + "each over the slots in which it was present.",
            new Axis("Mean power", "W", Minimum: 0),
            Percentage("UEs at or below"),
            [
                new("CPU", Mark.Steps, DistributionCurves.Cumulative(cpu), Colour: 0, Cue: 1),
                new("Radio", Mark.Steps, DistributionCurves.Cumulative(radio), Colour: 1, Cue: 2),
                new("Total", Mark.Steps, DistributionCurves.Cumulative(total), Palette.Black, Cue: 0),
            ]);
    }

    private static string NameOf(ServerResult server, int cores)
    {
        var ues = Number(Metrics.Ratio(server.Totals.MemberSum, server.Totals.Slots));
        return $"{Count(server.Server)}: {Count(cores, "core")}, {ues} {(ues == "1" ? "UE" : "UEs")}";
    }

    private static Series Bars(string label, List<double> values) =>
        new(label, Mark.Bars, [.. values.Select((value, server) => new Datum(value, server))]);

    public static Axis Percentage(string label) => new(label, "%", Minimum: 0);
}
