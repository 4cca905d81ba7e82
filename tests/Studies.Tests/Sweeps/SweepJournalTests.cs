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
            [[.. points[0], "bits.novel", "bits.novel.ci95"], [.. points[1], "", ""], [.. points[2], "6.5", "0"]],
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
        change(entry);
        File.WriteAllLines(JournalPath, [lines[0], entry.ToJsonString()]);
    }

    private string[][] Table(string name) => [.. File.ReadLines(Path.Join(root, name)).Select(row => row.Split(','))];

    private async Task<SweepResult> RunAsync(Action<RunRecord>? extend = null)
    {
        var scenario = new ScenarioRequest(null, Settings, PolicyCatalog.BuiltIn.Names);
        var sweep = Sweep.Grid(scenario, [SweepAxis.Parse("ues.count=3,6")], replications: 2);
        using var folder = ResultFolder.Claim(new FolderRequest(root, "", EarlierResults.Resume));
        var options = new SweepOptions { Threads = 1, Resumes = true, Measure = Measure };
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
