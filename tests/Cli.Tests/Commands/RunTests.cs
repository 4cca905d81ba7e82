using System.Text.Json;
using System.Text.RegularExpressions;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Commands;

public sealed class RunTests : CommandTests
{
    [Fact]
    public async Task Json_prints_the_summary_and_nothing_else()
    {
        var outcome = await RunAsync("--json");

        Assert.Equal(ExitCode.Done, outcome.ExitCode);
        Assert.Equal(File.ReadAllText(InResults("summary.json")), outcome.Out);
        Assert.Contains(Results, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_tables_add_up_to_the_summary()
    {
        var summary = await FinishAsync();

        Assert.Equal([100, 100, 50], Column("frames.csv", "slots"));
        Assert.Equal(summary.Tasks.Completed, Column("frames.csv", "completed_tasks").Sum());
        Assert.Equal(summary.Bits.Queued, Column("frames.csv", "queued_bits")[^1]);
        Assert.Equal(summary.Signalling.Bytes, Column("frames.csv", "control_bytes").Sum());
        Assert.Equal(summary.Bits.Arrived, Column("ues.csv", "arrived_bits").Sum());
        Assert.Equal(summary.Power.TotalW!.Value, Column("ues.csv", "total_w").Average(), tolerance: 1e-12);
        Assert.Equal(summary.Delay.MaxS, Column("ues.csv", "delay_max_s").Max());
        Assert.Equal(summary.Bits.ComputedAtServers, Column("servers.csv", "computed_bits").Sum());
        Assert.Equal(30, Column("servers.csv", "mean_ues").Sum(), tolerance: 1e-9);
        Assert.Equal(summary.Signalling.Messages, Column("messages.csv", "messages").Sum());
        Assert.Equal(summary.Signalling.Bytes, summary.Signalling.ByKind.Values.Sum(traffic => traffic.Bytes));
        Assert.Equal(summary.Signalling.Bytes, summary.Signalling.ByLink.Values.Sum(traffic => traffic.Bytes));
    }

    [Fact]
    public async Task Rates_follow_from_the_totals()
    {
        var summary = await FinishAsync();

        var controlBits = 8.0 * summary.Signalling.Bytes;
        var seconds = 250 * 0.04;
        Assert.Equal(controlBits / 30 / seconds, summary.Signalling.BitsPerUeSecond!.Value, tolerance: 1e-9);
        Assert.Equal(
            controlBits / Column("servers.csv", "received_bits").Sum(),
            summary.Signalling.BitsPerPayloadBit!.Value,
            tolerance: 1e-12);
        Assert.Equal(
            summary.Bits.ComputedAtServers * 8250 / (8 * 10e9 * seconds),
            Column("servers.csv", "utilization").Sum(),
            tolerance: 1e-12);
    }

    [Fact]
    public async Task A_trace_has_every_slot_of_the_chosen_ues_and_changes_no_result()
    {
        var plain = await FinishAsync();
        var traced = await FinishAsync("--force", "--trace", "7,2-3,3", "--threads", "1");

        Assert.Equal(plain.Digest, traced.Digest);
        Assert.Equal(Enumerable.Range(0, 250).SelectMany(_ => new double[] { 2, 3, 7 }), Column("slots.csv", "ue"));
        Assert.Equal(
            Column("ues.csv", "local_mean_bits")[7],
            Column("slots.csv", "local_bits").Where((_, row) => row % 3 == 2).Average());
        Assert.Equal(
            Column("ues.csv", "transmit_w")[2],
            Column("slots.csv", "transmit_w").Where((_, row) => row % 3 == 0).Average(),
            tolerance: 1e-12);
    }

    [Fact]
    public async Task Exported_arrivals_replay_to_the_same_digest_and_survive_the_replay()
    {
        var drawn = await FinishAsync("--export-arrivals");
        Assert.Equal(drawn.Tasks.Arrived, Column("arrivals.csv", "tasks").Sum());

        var replayed = await FinishAsync(
            "--force", "--set", "ues.workload.model=replay", "--set", $"ues.workload.file={InResults("arrivals.csv")}");

        Assert.Equal(drawn.Digest, replayed.Digest);
        Assert.Equal(drawn.Tasks.Arrived, Column("arrivals.csv", "tasks").Sum());
    }

    [Fact]
    public async Task A_folder_runs_again_in_place_after_its_inputs_are_gone()
    {
        var users = Write("users.csv", "x,y\n10,20\n70,80\n");
        var first = await FinishAsync("--set", $"ues.file={users}", "--set", "seed=5");
        File.Delete(users);

        Assert.Equal(first.Digest, (await FinishAsync(InResults("scenario.yaml"), "--force")).Digest);
        Assert.Equal(first.Digest, (await FinishAsync(InResults("scenario.yaml"), "--force")).Digest);
    }

    [Fact]
    public async Task The_message_log_names_its_fields_and_keeps_to_the_chosen_slots()
    {
        await FinishAsync("--log-messages", "4", "--log-slots", "10-12");

        var messages = File.ReadLines(InResults("messages.jsonl")).Select(line => JsonElement.Parse(line)).ToList();
        Assert.Equal([10, 10, 11, 11, 12, 12], messages.Select(message => message.GetProperty("slot").GetInt32()));
        Assert.All(messages, message => Assert.Equal(4, message.GetProperty("ue").GetInt32()));
        Assert.Equal(
            ["backlogBits", "boundBits", "violation", "tail"],
            messages[0].GetProperty("fields").EnumerateObject().Select(field => field.Name));
        Assert.Equal(
            6,
            File.ReadLines(InResults("messages.mmd")).Count(line => line.Contains("->>U4", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task The_diagram_of_a_long_log_stays_small()
    {
        await FinishAsync("--log-messages", "all", "--set", "signalling.loss=0.5");

        var diagram = File.ReadAllText(InResults("messages.mmd"));
        Assert.InRange(diagram.Length, 1_000, 20_000);
        Assert.Contains("--x", diagram, StringComparison.Ordinal);
        Assert.EndsWith("the rest is in messages.jsonl\n", diagram, StringComparison.Ordinal);
    }

    [Fact]
    public async Task What_has_no_sample_is_null_or_empty()
    {
        var outcome = await RunAsync("--set", "ues.arrivalRate=0", "--set", "ues.count=1", "--trace", "all");

        var summary = Summary.Read(Results);
        Assert.Equal(
            (null, null, null), (summary.SplitRatio, summary.Delay.MeanS, summary.Signalling.BitsPerPayloadBit));
        var texts = Directory.GetFiles(Results, "*.csv")
            .Append(InResults("summary.json"))
            .Select(File.ReadAllText)
            .Append(outcome.Out);
        Assert.All(texts, text => Assert.DoesNotMatch("NaN|Infinity|∞", text));
    }

    [Fact]
    public async Task Overload_is_warned_of_and_breaks_a_constraint()
    {
        var outcome = await RunAsync("--set", "policy.offloading=local-only", "--set", "ues.arrivalRate=1 Mbps");

        Assert.Equal(ExitCode.Done, outcome.ExitCode);
        Assert.Equal((true, 30), (Summary.Read(Results).Queues.Growing, Summary.Read(Results).Queues.GrowingUes));
        Assert.Contains("30 of 30 UEs keep growing", outcome.Error, StringComparison.Ordinal);
        Assert.StartsWith("OVERLOADED", outcome.Out, StringComparison.Ordinal);
        Assert.Matches(@"local violation +0\.\d+ +- +0\.01 +30 +BROKEN: GROWING", outcome.Out);
        Assert.Matches(@"median >= [\d.]+ s, p99 >= ", outcome.Out);
    }

    [Fact]
    public async Task A_run_too_short_for_its_limit_says_how_many_slots_it_needs()
    {
        var outcome = await RunAsync("--set", "slots=1000", "--set", "constraints.local.violation=1e-5");

        var slots = Summary.Read(Results).Queues.Local.Constraints.Violation.SlotsNeeded!.Value;
        Assert.Matches(@"local violation .* too short", outcome.Out);
        Assert.Contains(FormattableString.Invariant($"{slots:N0}"), outcome.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData]
    [InlineData("--json")]
    public async Task A_run_that_has_not_settled_advises_a_warm_up(params string[] options)
    {
        var outcome = await RunAsync(["--set", "slots=2000", "--set", "policy.v=1", .. options]);

        Assert.Contains(
            $"warmup={Summary.Read(Results).Settling!.AdvisedWarmupSlots!.Value}",
            options.Length == 0 ? outcome.Out : outcome.Error,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_closing_table_fits_80_columns_and_shows_names_as_they_are()
    {
        var outcome = await RunAsync("--set", "name='[red]<b>{0}[/]'", "--set", "slots=2000");

        Assert.Contains("[red]<b>{0}[/]", outcome.Out, StringComparison.Ordinal);
        Assert.All(outcome.Out.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        Assert.Equal(9, Regex.Count(outcome.Out, " held"));
        Assert.DoesNotContain("warning", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_loaders_warnings_are_printed_and_logged()
    {
        var outcome = await RunAsync("--set", "area.width=20 km");

        Assert.Matches("warning: .*reach", outcome.Error);
        Assert.Contains(
            File.ReadLines(InResults("run.log")), line => JsonElement.Parse(line).TryGetProperty("Warning", out _));
    }

    [Fact]
    public async Task The_results_page_names_every_field_and_column()
    {
        var summary = await FinishAsync("--trace", "0", "--export-arrivals");

        var page = File.ReadAllText(Repository.PathOf("docs/results.md"));
        var columns = Directory.GetFiles(Results, "*.csv").SelectMany(file => File.ReadLines(file).First().Split(','));
        var fields = summary.Flatten().SelectMany(metric => metric.Key.Split('.'));
        Assert.DoesNotContain(columns.Concat(fields), name => !Regex.IsMatch(page, $"[`.]{name}[`.]"));
    }
}
