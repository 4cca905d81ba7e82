using MecActors.Emulator.Results;
using MecActors.Reports.Events;
using MecActors.Reports.Runs;
using MecActors.Results.Tails;
using MecActors.Settings;
using MecActors.Studies.Results;
using static System.FormattableString;
using static MecActors.Cli.Output.Units;

namespace MecActors.Cli.Output;

/// <summary>What a finished run prints.</summary>
internal static class ClosingTable
{
    public static void Write(
        TextWriter output,
        RunResult result,
        Summary summary,
        TailAnalysis analysis,
        IReadOnlyList<RecoveryLine> eventLines,
        bool wasRealTime)
    {
        if (analysis.Misses is { } misses)
            DeadlineTable.Write(output, misses, result.Scenario);
        if (eventLines.Count > 0)
            Events(eventLines).Row().WriteTo(output);
        Outcomes(result, summary, analysis).Row().WriteTo(output);
        Queues(result.Metrics).Row().WriteTo(output);
        VerdictTable.Write(output, analysis, result.Scenario);
        output.WriteLine();
        Effort(summary, wasRealTime).WriteTo(output);
    }

    public static string SizeOf(Scenario scenario) =>
        $"{Count(scenario.Ues.Length, "UE")} on {Count(scenario.Servers.Length, "server")}, "
        + $"{Count(scenario.Slots, "slot")} of {Seconds(scenario.SlotSeconds)}"
        + (scenario.WarmupSlots > 0 ? $", {Count(scenario.WarmupSlots)} to warm up" : "");

    private static TextTable Events(IEnumerable<RecoveryLine> lines) => lines.Aggregate(
        new TextTable(), (table, line) => table.Row(PageText.Ascii(line.Label), PageText.Ascii(line.Text)));

    private static TextTable Outcomes(RunResult result, Summary summary, TailAnalysis analysis)
    {
        var scenario = result.Scenario;
        var power = summary.Power;
        var signalling = summary.Signalling;
        var policy = scenario.Policy;
        var table = new TextTable();
        foreach (var caution in Cautions.Of(result, analysis))
            table.Row(caution.Label.ToUpperInvariant(), PageText.Ascii(caution.Text)).Row();

        table
            .Row("Scenario", Invariant($"{scenario.Name}, seed {scenario.Seed}: {SizeOf(scenario)}"))
            .Row(
                "Policies",
                $"{PageText.Ascii(PolicyText.Offloading(scenario))}, {policy.Scheduling}, {policy.Association}")
            .Row();
        AddTasks(table, summary, result);
        return table
            .Row("Power", $"{Watts(power.TotalW)} per UE: CPU {Watts(power.CpuW)}, radio {Watts(power.TransmitW)}")
            .RowIf(scenario.ServerPower != default, "", $"{Watts(power.ServersW)} for all servers")
            .Row("Split", Split(summary))
            .Row(
                "Association",
                $"{Count(summary.Association.Handovers, "handover")}, SNR p1 {Decibels(summary.Association.SnrP1Db)}, "
                + $"p30 {Decibels(summary.Association.SnrP30Db)}")
            .Row("Signalling", $"{BitRate(signalling.BitsPerUeSecond)} per UE, "
                + (signalling.BitsPerPayloadBit is { } share
                    ? $"{Number(share)} control bits per payload bit"
                    : "and no payload was delivered"))
            .Row(
                "",
                $"{Count(signalling.Messages, "message")}, {Bytes(signalling.Bytes)}, {Count(signalling.Lost)} lost");
    }

    private static void AddTasks(TextTable table, Summary summary, RunResult result)
    {
        var delay = result.Metrics.Delay;
        var hasWarmup = result.Scenario.WarmupSlots > 0;
        var dropped = summary.Tasks.Dropped ?? 0;
        table
            .Row(
                "Tasks",
                $"{Count(summary.Tasks.Completed)} of {Count(summary.Tasks.Arrived)} finished, "
                + (dropped > 0 ? $"{Count(dropped)} dropped, " : "")
                + $"{Bits(summary.Bits.Queued)} still queued")
            .RowIf(hasWarmup, "", $"that is with the warm-up; without it, {Count(delay.Totals.Tasks)} finished")
            .RowIf(summary.Deadline is null, "", "set ues.deadline to count those that come too late")
            .Row("Delay", delay.Totals.Tasks == 0 ? "no task was measured" : Delays(delay));
        if (delay.Parts is var (local, air, server))
        {
            table.Row(
                "", $"of the mean, {Seconds(local)} is local, {Seconds(air)} on the air, {Seconds(server)} at servers");
        }

        table.RowIf(dropped > 0, "", "Dropped tasks have no delay, and are left out.");
        if (DelayText.MayBeDropped(result) is { } open)
            table.Row("", PageText.Ascii(open));
        if (DelayText.Unfinished(delay) is { } unfinished)
            table.Row("", PageText.Ascii(unfinished));
    }

    private static string Delays(DelayMetrics delay) =>
        $"mean {Seconds(delay.MeanSeconds)}, median {Delay(delay.Quantile(0.5))}, "
        + $"p99 {Delay(delay.Quantile(0.99))}, p99.9 {Delay(delay.Quantile(0.999))}, "
        + (delay.FarQuantile(0.9999) is { } p9999 ? $"p99.99 {Delay(p9999)}, " : "")
        + (delay.FarQuantile(0.99999) is { } p99999 ? $"p99.999 {Delay(p99999)}, " : "")
        + $"max {Delay(delay.Max)}";

    private static string Delay(DelayBound? delay) => PageText.Ascii(DelayText.Of(delay));

    private static string Split(Summary summary) => summary switch
    {
        { SplitRatio: { } ratio } =>
            $"ratio {Number(ratio)}: {Percent(ratio / (1 + ratio))} of the bits were offloaded",
        { Queues.Offload.ArrivalBitsPerSlot: > 0 } => "all bits were offloaded",
        _ => "no bit arrived",
    };

    private static string Decibels(double? value) => value is null ? Missing : $"{Number(value)} dB";

    private static TextTable Queues(Metrics metrics)
    {
        var table = new TextTable().Row("Queue", "Mean", "p99", "Mean bound");
        foreach (var kind in QueueKinds.All)
        {
            var queue = kind.In(metrics);
            table.Row(kind.Key(), Bits(queue.MeanBits), Bits(queue.P99Bits), Bits(queue.MeanBoundBits));
        }

        return table;
    }

    private static TextTable Effort(Summary summary, bool wasRealTime)
    {
        var run = summary.Run;
        var table = new TextTable()
            .Row(
                "Run",
                $"{Seconds(run.WallS)}, {Number(run.UeSlotsPerS)} UE-slots/s, peak memory {Bytes(run.PeakMemoryBytes)}")
            .Row(
                "Emulator",
                Count(run.ActorMessages, "actor message")
                + (run.WireBytes > 0 ? $", {Bytes(run.WireBytes)} on the wire, {Count(run.Nodes, "node")}" : ""));
        if (wasRealTime)
        {
            table.Row(
                "Real time",
                run.LateSlots == 0
                    ? "no slot was late"
                    : $"{Count(run.LateSlots, "late slot")}, worst lag {Seconds(run.WorstLagS)}");
        }

        if (run.ResumedFromSlot > 0)
            table.Row("Resumed", $"from slot {Count(run.ResumedFromSlot)}");
        if (run.Recoveries > 0)
            table.Row("Recovered", Count(run.Recoveries, "time"));
        return table.Row("Digest", summary.Digest);
    }
}
