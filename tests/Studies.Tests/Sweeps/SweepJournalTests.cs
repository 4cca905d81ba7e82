using System.Text;
using System.Text.Json.Nodes;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Results.Folders;
using MecActors.Scenarios;
using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Tests.Sweeps;

public sealed class SweepJournalTests : IDisposable
{
    /// <summary>In base units, so that no machine rounds them otherwise.</summary>
    private static readonly string[] Settings =
    [
        "slots=120", "radio={noise: 4e-21 W/Hz, fading: rician, ricianFactor: 3}", "ues.maxPower=0.8 W",
        "policy.interferenceBin=6 dB",
    ];

    private readonly string root = Directory.CreateTempSubdirectory("mec-journal-").FullName;
    private readonly List<string> notices = [];

    private string JournalPath => Path.Join(root, SweepJournal.FileName);

    public void Dispose() => Directory.Delete(root, recursive: true);

    /// <summary>Users' journals must outlive an upgrade, so these lines are never made anew.</summary>
    [Fact]
    public async Task A_stored_journal_of_format_2_is_resumed()
    {
        File.WriteAllLines(JournalPath,
        [
            """{"formatVersion":2,"sweep":"26972ad0110ac524ea88e9ad7b8628fe","plugins":""}""",
            """{"run":2,"record":{"digest":"d","figures":{"ues":6.5},"curves":{}},"build":"b","arithmetic":"a"}""",
        ]);

        var kept = (await RunAsync()).Points[1].Runs[0].Record!;

        Assert.Equal(("d", 6.5, "b", "a"), (kept.Digest, kept.Metrics["ues"], kept.Build, kept.Arithmetic));
    }

    [Fact]
    public async Task A_metric_that_an_earlier_build_lacked_has_no_mean_with_its_runs_and_shifts_no_column()
    {
        await RunAsync();
        var runs = Table(ResultFiles.Runs);
        var points = Table(ResultFiles.Sweep);
        KeepOnlyFirstRun(entry => entry["build"] = "0.9.0+0");

        var result = await RunAsync(record => record.Metrics.Insert(5, "bits.novel", record.Metrics["ues"] + 0.5));

        Assert.Equal([.. runs[0], "bits.novel"], Table(ResultFiles.Runs)[0]);
        Assert.Equal(["", "3.5", "6.5", "6.5"], Table(ResultFiles.Runs)[1..].Select(row => row[^1]));
        Assert.Equal(runs.Select(row => row[..20]), Table(ResultFiles.Runs).Select(row => row[..20]));
        Assert.Equal(
            [
                [.. points[0], "bits.novel", "bits.novel.ci95", "bits.novel.low", "bits.novel.high"],
                [.. points[1], "", "", "", ""],
                [.. points[2], "6.5", "0", "6.5", "6.5"],
            ],
            Table(ResultFiles.Sweep));
        var warning = Assert.Single(SweepPage.MixWarnings(result));
        Assert.Contains($"1 by 0.9.0+0, 3 by {Platform.Build}.", warning, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Runs_of_a_machine_with_other_arithmetic_are_kept_with_a_warning()
    {
        Assert.Empty(SweepPage.MixWarnings(await RunAsync()));
        KeepOnlyFirstRun(entry => entry["arithmetic"] = "other");

        var result = await RunAsync();

        Assert.Equal("other", result.Runs.First().Record!.Arithmetic);
        Assert.Contains("arithmetic", Assert.Single(SweepPage.MixWarnings(result)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"digest":"d","figures":{"ues":1e999},"curves":{}}""")]
    [InlineData("""{"digest":"d","figures":{},"curves":{"snr":null}}""")]
    [InlineData("""{"digest":"d","figures":{},"curves":{"snr":[null]}}""")]
    [InlineData("""{"digest":"d","figures":null,"curves":{}}""")]
    [InlineData("null")]
    public async Task A_run_whose_line_is_damaged_is_done_again(string record)
    {
        var digest = (await RunAsync()).Runs.First().Record!.Digest;
        KeepOnlyFirstRun(entry => entry["record"] = JsonNode.Parse(record));

        Assert.Equal(digest, (await RunAsync()).Runs.First().Record!.Digest);
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-8", "\r")]
    [InlineData("utf-8", " \n\n")]
    public async Task A_journal_that_an_editor_has_saved_again_loses_no_run(string encoding, string lineEnd)
    {
        await RunAsync();
        var lines = File.ReadAllLines(JournalPath);
        File.WriteAllText(JournalPath, string.Join(lineEnd, lines[..3]), Encoding.GetEncoding(encoding));

        Assert.Equal((2, 0), (await CountRunsAsync(), await CountRunsAsync()));
        Assert.Equal(lines[..3], File.ReadLines(JournalPath).Take(3));
        Assert.Empty(notices);
    }

    [Theory]
    [InlineData("\"ues\":6,", "\"ues\":7,")]
    [InlineData("\"run\":2,", "\"run\":1,")]
    [InlineData("\"run\":2,", "\"run\":4,")]
    [InlineData("\"run\":2,", "\"run\":-1,")]
    [InlineData("\"run\":2,", "my note")]
    public async Task An_edited_line_is_not_used_and_not_lost(string original, string changed)
    {
        await RunAsync();
        var points = Table(ResultFiles.Sweep);
        var lines = File.ReadAllLines(JournalPath);
        lines[2] = lines[2].Replace(original, changed, StringComparison.Ordinal);
        File.WriteAllLines(JournalPath, lines);
        File.WriteAllText(Path.Join(root, "progress.edited.jsonl"), "an earlier copy");

        Assert.Equal((1, 0), (await CountRunsAsync(), await CountRunsAsync()));

        Assert.Equal(points, Table(ResultFiles.Sweep));
        Assert.Equal(lines, File.ReadLines(Path.Join(root, "progress.edited-2.jsonl")));
        Assert.Matches("^Line 3 of progress.jsonl .* progress.edited-2.jsonl.$", Assert.Single(notices));
    }

    [Fact]
    public async Task A_run_that_lacks_what_its_study_needs_is_done_again()
    {
        await RunAsync(record => record.Metrics.Remove("delay.maxS"));

        var result = await RunAsync(neededAt: point => point == 1 ? "delay.maxS" : null);

        Assert.Equal([false, true], result.Points.Select(point => point.Estimate("delay.maxS").HasValue));
        Assert.Contains("2 runs", Assert.Single(notices), StringComparison.Ordinal);
        Assert.NotNull((await RunAsync()).Points[1].Estimate("delay.maxS"));
    }

    [Fact]
    public void A_curve_of_another_shape_is_refused_by_the_journals_name()
    {
        var record = new RunRecord("d", []) { Curves = { ["snr"] = [[1, 2], [3]] } };

        var refusal = Assert.Throws<InputException>(() => record.CurveOf("snr", columns: 2));

        Assert.Contains(SweepJournal.FileName, refusal.Message, StringComparison.Ordinal);
        Assert.Empty(record.CurveOf("excess", columns: 3));
    }

    [Fact]
    public async Task Every_metric_has_a_fixed_place_among_the_columns()
    {
        var metrics = (await RunAsync()).Runs.First().Record!.Metrics.Keys;

        // Those without one are sorted by name, and so would follow this.
        Assert.Equal("", RunColumns.Arrange([.. metrics, ""])[^1]);
    }

    private void KeepOnlyFirstRun(Action<JsonNode> change)
    {
        var lines = File.ReadAllLines(JournalPath);
        var entry = JsonNode.Parse(lines[1])!;
        entry.AsObject().Remove("checksum");
        change(entry);
        File.WriteAllLines(JournalPath, [lines[0], entry.ToJsonString()]);
    }

    private string[][] Table(string name) => [.. File.ReadLines(Path.Join(root, name)).Select(row => row.Split(','))];

    /// <summary>Resumes, and returns how many runs that took.</summary>
    private async Task<int> CountRunsAsync()
    {
        var runs = 0;
        await RunAsync(_ => runs++);
        return runs;
    }

    private async Task<SweepResult> RunAsync(Action<RunRecord>? extend = null, Func<int, string?>? neededAt = null)
    {
        var scenario = new ScenarioRequest(null, Settings, PolicyCatalog.BuiltIn.Names);
        var sweep = Sweep.Grid(scenario, [SweepAxis.Parse("ues.count=3,6")], replications: 2);
        using var folder = ResultFolder.Claim(new FolderRequest(root, "", EarlierResults.Resume));
        var options = new SweepOptions
        {
            Threads = 1,
            Resumes = true,
            Measure = Measure,
            NeededAt = neededAt ?? (_ => null),
            OnNotice = notices.Add,
        };
        var result = await SweepRunner.RunAsync(SweepPlan.Check(sweep, PolicyCatalog.BuiltIn), folder, options);
        new SweepTables(result).WriteTo(folder);
        return result;

        RunRecord Measure(Emulator.Results.RunResult run)
        {
            var record = RunMetrics.Measure(run);
            extend?.Invoke(record);
            return record;
        }
    }
}
