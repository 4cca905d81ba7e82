using MecActors.Emulator.Results;
using MecActors.Results.Folders;
using MecActors.Results.Tails;
using MecActors.Settings;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>The report of one run. It holds nothing that differs between two runs of one scenario and seed.</summary>
internal static class RunPage
{
    private static readonly string[] Figures =
    [
        "map", "server-load", "delay-ccdf", "delay-by-ue", "queue-ccdf", "tail-local", "tail-offload", "tail-server",
        "tail-scale", "tail-shape", "power-by-ue", "power-by-frame", "delay-by-frame", "queues-by-frame",
        "work-by-frame", "handovers-by-frame", "signalling",
    ];

    /// <summary>
    /// All that it may write, so that a folder in which someone keeps their own can be refused at the start.
    /// </summary>
    public static IReadOnlyList<string> Files =>
        [ResultFiles.Report, ResultFiles.Page, .. Figures.Select(Report.DrawingOf), .. Figures.Select(Report.DataOf)];

    /// <summary>The folder must hold the run's frames.</summary>
    public static void Write(ResultFolder folder, RunResult result, TailAnalysis analysis)
    {
        var frames = File.ReadLines(Path.Join(folder.Location, ResultFiles.Frames));
        Report.Write(folder, Describe(result, analysis, new Timeline(frames, result.Scenario.Frames)));
    }

    private static Page Describe(RunResult result, TailAnalysis analysis, Timeline timeline)
    {
        var frames = new TimelineCharts(timeline, result.Scenario);
        return new Page(
            "Run",
            result.Scenario.Name,
            Lead(result),
            Facts(result.Metrics),
            [
                VerdictSection.Describe(result, analysis),
                new(
                    "Network",
                    "",
                    GroupTable.Describe(result),
                    [NetworkMap.Describe(result), SpreadCharts.Servers(result)]),
                new(
                    "Delay",
                    DelayText.Unfinished(result.Metrics.Delay) ?? "",
                    Charts: [TailCharts.Delay(result.Metrics.Delay), SpreadCharts.Delay(result)]),
                TailSection.Describe(result, analysis),
                new("Power", "", Charts: [SpreadCharts.Power(result), frames.Power()]),
                new("Over time", "", Charts: [frames.Delay(), frames.Queues(), frames.Work(), frames.Handovers()]),
                SignallingSection.Describe(result),
            ],
            [.. Cautions.Of(result, analysis).Select(caution => caution.ToString())]);
    }

    private static string Lead(RunResult result)
    {
        var scenario = result.Scenario;
        var policy = scenario.Policy;
        var network = $"{Count(scenario.Ues.Length, "UE")} and {Count(scenario.Servers.Length, "server")}";
        return FormattableString.Invariant($"{network} for {Length(scenario)}. The seed is {scenario.Seed}. ")
            + $"Offloading is {policy.Offloading} with V\u00A0=\u00A0{Number(policy.V)}, "
            + $"scheduling {policy.Scheduling}, and association {policy.Association}.";
    }

    private static string Length(Scenario scenario)
    {
        var length = $"{Count(scenario.Slots, "slot")} of {Of(scenario.SlotSeconds, "s")}";
        return scenario.WarmupSlots > 0
            ? $"{length}, of which the statistics leave out the first {Count(scenario.WarmupSlots)}"
            : length;
    }

    private static Fact[] Facts(Metrics metrics) =>
    [
        new(metrics.GrowingUes > 0 ? "Mean delay if finished" : "Mean delay", Of(metrics.Delay.MeanSeconds, "s")),
        new("99th percentile", DelayText.Of(metrics.Delay.Quantile(0.99))),
        new("Longest delay", DelayText.Of(metrics.Delay.Max)),
        new("Power per UE", Of(metrics.TotalWatts, "W")),
        new("Split ratio ζ", Number(metrics.SplitRatio)),
        new("Tasks finished", Count(metrics.Delay.Totals.Tasks)),
    ];
}
