using MecActors.Emulator.Results;
using MecActors.Reports.Events;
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

    private static readonly string[] DeadlineFigures = ["misses-by-frame", "misses-by-ue", "misses-map", "delay-parts"];

    /// <summary>
    /// All that it may write, so that a folder in which someone keeps their own can be refused at the start.
    /// </summary>
    public static IReadOnlyList<string> FilesOf(Scenario scenario)
    {
        var hasDeadlines = scenario.HasDeadlines;
        string[] figures = hasDeadlines ? [.. Figures, .. DeadlineFigures] : Figures;
        return
        [
            ResultFiles.Report, ResultFiles.Page, .. figures.Select(Report.DrawingOf), .. figures.Select(Report.DataOf),
            .. hasDeadlines && scenario.Events.Length > 0 ? [ResultFiles.Recovery] : Array.Empty<string>(),
        ];
    }

    /// <summary>
    /// The folder must hold the run's frames. The <paramref name="notices"/> come before the page's own warnings.
    /// Returns a line on each event, for the terminal.
    /// </summary>
    public static IReadOnlyList<RecoveryLine> Write(
        ResultFolder folder, RunResult result, TailAnalysis analysis, params IEnumerable<string> notices)
    {
        var scenario = result.Scenario;
        var timeline = new Timeline(File.ReadLines(folder.PathOf(ResultFiles.Frames)), scenario.Frames);
        var history = analysis.Misses is { } misses ? MissHistory.Read(folder.Location, scenario, misses) : null;
        var page = Describe(result, analysis, new TimelineCharts(timeline, scenario), history);
        Report.Write(folder, page with { Warnings = [.. notices, .. page.Warnings ?? []] });
        if (history is null || scenario.Events.Length == 0)
            return [];

        folder.WriteCsv(ResultFiles.Recovery, csv => RecoveryTable.Write(csv, scenario, history));
        return [.. RecoveryLine.Of(scenario, history)];
    }

    private static Page Describe(RunResult result, TailAnalysis analysis, TimelineCharts frames, MissHistory? history)
    {
        var scenario = result.Scenario;
        Section?[] sections =
        [
            analysis.Misses is { } misses ? DeadlineSection.Describe(result, misses, frames.Misses(history!)) : null,
            scenario.Events.Length > 0 ? EventSection.Describe(scenario, history) : null,
            VerdictSection.Describe(result, analysis),
            new(
                "Network",
                "",
                GroupTable.Describe(result),
                [NetworkMap.Describe(result), SpreadCharts.Servers(result)]),
            DelaySection.Describe(result, analysis.Misses),
            TailSection.Describe(result, analysis),
            new("Power", ServerPowerText(result), Charts: [SpreadCharts.Power(result), frames.Power()]),
            new("Over time", "", Charts: [frames.Delay(), frames.Queues(), frames.Work(), frames.Handovers()]),
            SignallingSection.Describe(result),
        ];
        return new Page(
            "Run",
            scenario.Name,
            Lead(result),
            [.. Facts(result)],
            [.. sections.OfType<Section>()],
            [.. Cautions.Of(result, analysis).Select(caution => caution.ToString())],
            DeadlineAnswer.Of(result, analysis.Misses, history));
    }

    private static string Lead(RunResult result)
    {
        var scenario = result.Scenario;
        var policy = scenario.Policy;
        var network = $"{Count(scenario.Ues.Length, "UE")} and {Count(scenario.Servers.Length, "server")}";
        return FormattableString.Invariant($"{network} for {Length(scenario)}. The seed is {scenario.Seed}. ")
            + $"Offloading is {PolicyText.Offloading(scenario)}, "
            + $"scheduling {policy.Scheduling}, and association {policy.Association}.";
    }

    private static string Length(Scenario scenario)
    {
        var length = $"{Count(scenario.Slots, "slot")} of {Of(scenario.SlotSeconds, "s")}";
        return scenario.WarmupSlots > 0
            ? $"{length}, of which the statistics leave out the first {Count(scenario.WarmupSlots)}"
            : length;
    }

    private static IEnumerable<Fact> Facts(RunResult result)
    {
        var metrics = result.Metrics;
        var dropped = DelayText.DroppedTasks(result);
        var ifKept = dropped > 0 ? " if not dropped" : "";
        yield return new(
            $"Mean delay{(metrics.GrowingUes > 0 ? " if finished" : ifKept)}", Of(metrics.Delay.MeanSeconds, "s"));
        yield return new($"99th percentile{ifKept}", DelayText.Of(metrics.Delay.Quantile(0.99), metrics.Delay));
        yield return new($"Longest delay{ifKept}", DelayText.Of(metrics.Delay.Max, metrics.Delay));
        yield return new("Power per UE", Of(metrics.TotalWatts, "W"));
        if (result.Scenario.ServerPower != default)
            yield return new("Power of all servers", Of(ServerUse.OfAll(result).Sum(server => server.Watts), "W"));
        yield return new("Split ratio ζ", Number(metrics.SplitRatio));
        var measured = result.Scenario.WarmupSlots > 0 ? ", without the warm-up" : "";
        yield return new($"Tasks finished{measured}", Count(metrics.Delay.Totals.Tasks));
        if (dropped > 0)
            yield return new($"Tasks dropped{measured}", Count(dropped));
    }

    private static string ServerPowerText(RunResult result)
    {
        if (result.Scenario.ServerPower == default)
            return "";

        var servers = ServerUse.OfAll(result);
        var watts = servers.Sum(server => server.Watts);
        var idleWatts = result.Scenario.ServerPower.IdleWatts * servers.Sum(server => server.UpShare);
        return $"The servers drew {Of(watts, "W")} together: {Of(idleWatts, "W")} for being up, and "
            + $"{Of(Math.Max(0, watts - idleWatts), "W")} for computing. {ResultFiles.Servers} has each one's. "
            + "The figures show the UEs' power alone.";
    }
}
