using System.Text.Json.Nodes;
using MecActors.Cli.Output;
using MecActors.Emulator.Running;
using MecActors.Results.Folders;
using Microsoft.VisualBasic.FileIO;

namespace MecActors.Cli.Tests.Released;

public sealed class ReleasedSweepTests : FixtureTests
{
    private const string Release = "1.0.0+204df334";
    private const string Journal = "progress.jsonl";
    private const string FormerBins = "began with policy.interferenceBin at 6 dB";
    private const string FormerReading = "began with its data files read as release 1.0.0 read them";

    private string[] Resume => ["--resume", "--out", Results];

    private string[] Sweep =>
    [
        "sweep", Fixture("scenarios/small.yaml"), "--set", "slots=2000", "--replications", "3", .. Resume,
    ];

    private string[] SameSweep => [.. Sweep, .. Plugin, "--vary", "policy.offloading=lyapunov,cycling"];

    [Fact]
    public async Task A_half_done_sweep_ends_as_an_unbroken_one_and_says_which_build_did_which_run()
    {
        Restore("sweep");

        var outcome = await MecAsync(SameSweep);

        AssertDone(outcome);
        AssertSameTable("sweep.runs.csv", ResultFiles.Runs);
        AssertSameTable("sweep.sweep.csv", ResultFiles.Sweep);
        string[] builds = [Release, Release, Platform.Build, Release, Platform.Build, Platform.Build];
        Assert.Equal(builds, Builds());
        Assert.Empty(Directory.GetFiles(Results, "*.1.0.0.*"));
        Assert.Equal([2, 1], Column(ResultFiles.Sweep, "outdatedRuns"));
        Assert.Contains("Release 1.0.0 did 3 runs", outcome.Error, StringComparison.Ordinal);
        Assert.Matches("lyapunov .* >= [0-9]", outcome.Out);
        Assert.All(
            [outcome.Error, File.ReadAllText(InResults(ResultFiles.Report)), File.ReadAllText(InResults("report.md"))],
            text => Assert.Contains("several builds: 3 by 1.0.0", text, StringComparison.Ordinal));

        // The journal is now of the present format, and has lost nothing.
        var runs = File.ReadAllText(InResults(ResultFiles.Runs));
        AssertDone(await MecAsync(SameSweep));
        Assert.Equal(runs, File.ReadAllText(InResults(ResultFiles.Runs)));
    }

    [Fact]
    public async Task A_sweep_that_left_the_bins_at_their_default_keeps_them_in_every_run_and_replay()
    {
        Restore("sweep");
        var command = WithDefaultBins(SameSweep);

        // The second time, the journal is no longer of the release's format.
        foreach (var outcome in new[] { await MecAsync(command), await MecAsync(command) })
        {
            AssertDone(outcome);
            Assert.Contains(FormerBins, outcome.Error, StringComparison.Ordinal);
        }

        AssertSameTable("sweep.runs.csv", ResultFiles.Runs);
        Assert.Contains(FormerBins, File.ReadAllText(InResults(ResultFiles.Report)), StringComparison.Ordinal);
        var rows = RowsAt(InResults(ResultFiles.Runs));
        var replay = rows[3][Array.IndexOf(rows[0], "replay")].Split(' ');
        var again = Path.Join(Folder, "again");
        AssertDone(await MecAsync(["run", InResults(replay[2]), .. replay[3..], .. Plugin, "--out", again]));
        Assert.Equal(rows[3][Array.IndexOf(rows[0], "digest")], Studies.Results.Summary.Read(again).Digest);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_sweep_whose_files_are_now_read_differently_goes_on_as_it_began(bool hasDefaultBins)
    {
        Restore("stray-sweep");
        foreach (var file in Directory.GetFiles(Fixture("scenarios"), "stray*"))
            Write(Path.GetFileName(file), File.ReadAllText(file).Replace(", interferenceBin: 6 dB", ""));
        var scenario = hasDefaultBins ? Path.Join(Folder, "stray.yaml") : Fixture("scenarios/stray.yaml");
        string[] command =
        [
            "sweep", scenario, "--set", "slots=2000", "--vary", "servers.cores=1,2", "--replications", "2", .. Resume,
        ];

        // Another machine may convert degrees differently in a last bit.
        var first = await MecAsync(command);
        if (!HasSameArithmetic && first.ExitCode == ExitCode.BadInput)
            return;
        foreach (var outcome in new[] { first, await MecAsync(command) })
        {
            AssertDone(outcome);
            Assert.Contains(FormerReading, outcome.Error, StringComparison.Ordinal);
            Assert.Equal(hasDefaultBins, outcome.Error.Contains(FormerBins, StringComparison.Ordinal));
        }

        var (released, rows) = (RowsAt(Fixture("stray-sweep.runs.csv")), RowsAt(InResults(ResultFiles.Runs)));
        var digest = Array.IndexOf(released[0], "digest");
        Assert.Equal(2, Builds().Count(build => build == Platform.Build));
        Assert.All(released.Zip(rows), row => AssertLikeRelease("digest", row.First[digest], row.Second[digest]));
        Assert.Contains(FormerReading, File.ReadAllText(InResults(ResultFiles.Report)), StringComparison.Ordinal);
        await AssertRefusedAsync(
            [.. command, "--set", "signalling.header=9 B"], "differ: signalling header bytes (8 then, 9 now).");
    }

    [Fact]
    public async Task What_a_user_added_to_a_released_table_or_changed_in_its_scenario_is_kept()
    {
        Restore("sweep");
        var table = File.ReadAllText(Fixture("sweep.sweep.csv")) + "my note\n";
        var scenario = File.ReadAllText(InResults(ResultFiles.Scenario))
            .Replace("slots: 2000", "slots: 7", StringComparison.Ordinal);
        File.WriteAllText(InResults(ResultFiles.Sweep), table);
        File.WriteAllText(InResults(ResultFiles.Scenario), scenario);
        File.AppendAllText(InResults(".mec-files"), $"{ResultFiles.Sweep}\n");

        var outcome = await MecAsync(SameSweep);

        AssertDone(outcome);
        Assert.Contains("kept as scenario.1.0.0.yaml, sweep.1.0.0.csv.", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(table, File.ReadAllText(InResults("sweep.1.0.0.csv")));
        Assert.Equal(scenario, File.ReadAllText(InResults("scenario.1.0.0.yaml")));
    }

    [Fact]
    public async Task Other_bins_are_refused_and_the_default_is_not_blamed_for_another_change()
    {
        Restore("sweep");
        var command = WithDefaultBins(SameSweep);

        await AssertRefusedAsync([.. command, "--set", "policy.interferenceBin=1 dB"], "(6 then, 1 now)");
        await AssertRefusedAsync(
            [.. command, "--set", "signalling.header=9 B"], "differ: signalling header bytes (8 then, 9 now).");
    }

    [Fact]
    public async Task Another_sweep_or_plugin_is_refused()
    {
        Restore("sweep");

        await AssertRefusedAsync(
            [.. Sweep, .. Plugin, "--vary", "policy.offloading=cycling,lyapunov"], "another sweep");
        await AssertRefusedAsync([.. SameSweep, "--set", "signalling.header=9 B"], "header bytes (8 then, 9 now)");
        await AssertRefusedAsync([.. Sweep, "--vary", "policy.offloading=lyapunov,thrifty"], "other plugins");
    }

    [Fact]
    public async Task A_half_done_overhead_study_is_finished()
    {
        Restore("overhead");
        string[] study = ["overhead", Fixture("scenarios/small.yaml"), "--quick", "--vary", "ues.count=4"];

        var outcome = await MecAsync([.. WithDefaultBins(study), "--replications", "2", .. Resume]);

        AssertDone(outcome);
        Assert.Contains(FormerBins, outcome.Error, StringComparison.Ordinal);
        Assert.Equal(2, Builds().Count(build => build == Release));
        Assert.Contains("several builds", File.ReadAllText(InResults(ResultFiles.Report)), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_half_done_overhead_study_of_the_usual_networks_gains_one_and_keeps_its_runs()
    {
        Restore("overhead-usual");
        using var error = new InterruptingWriter("which holds 2 of the runs");
        var terminal = new Terminal(TextWriter.Null, error, isInteractive: false);

        var exitCode =
            await Mec.RunAsync(["overhead", "--quick", "--set", "slots=50", .. Resume], terminal, error.Token);

        if (!HasSameArithmetic && exitCode == ExitCode.BadInput)
            return;
        Assert.True(exitCode == ExitCode.Interrupted, error.ToString());
        Assert.Contains("60 points", error.ToString(), StringComparison.Ordinal);
        Assert.Equal(Records(Fixture($"overhead-usual/{Journal}")), Records(InResults(Journal)));
    }

    // The whole study would take minutes, so it is interrupted as soon as it says what it has kept.
    [Fact]
    public async Task A_half_done_paper_study_keeps_its_runs_and_their_curves()
    {
        Restore("paper");
        using var error = new InterruptingWriter("which holds 2 of the runs");
        var terminal = new Terminal(TextWriter.Null, error, isInteractive: false);

        var exitCode = await Mec.RunAsync(["paper", "--quick", .. Resume], terminal, error.Token);

        // The paper's noise is given in dBm, so even its scenario depends on how the machine rounds a power.
        if (!HasSameArithmetic && exitCode == ExitCode.BadInput)
            return;
        Assert.True(exitCode == ExitCode.Interrupted, error.ToString());
        Assert.Contains(FormerBins, error.ToString(), StringComparison.Ordinal);
        Assert.Contains("  interferenceBin: 6 dB", File.ReadLines(InResults(ResultFiles.Scenario)));
        Assert.Equal(Records(Fixture($"paper/{Journal}")), Records(InResults(Journal)));
    }

    private static IEnumerable<string> Records(string journal) =>
        File.ReadLines(journal).Skip(1).Select(line => JsonNode.Parse(line)!["record"]!.ToJsonString());

    private static List<string[]> RowsAt(string path)
    {
        using var parser = new TextFieldParser(path) { Delimiters = [","] };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
            rows.Add(row);
        return rows;
    }

    /// <summary>With a scenario file that does not name the bins, which the release took for 6 dB.</summary>
    private string[] WithDefaultBins(string[] command)
    {
        var lines = File.ReadLines(command[1]).Where(line => !line.Contains("Bin", StringComparison.Ordinal));
        return [command[0], Write("small.yaml", string.Join('\n', lines)), .. command[2..]];
    }

    private IEnumerable<string> Builds()
    {
        var rows = RowsAt(InResults(ResultFiles.Runs));
        return rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], "build")]);
    }

    /// <summary>By position: later columns may only follow the released ones.</summary>
    private void AssertSameTable(string fixture, string table)
    {
        var released = RowsAt(Fixture(fixture));
        var rows = RowsAt(InResults(table));
        Assert.Equal(released[0], rows[0].Take(released[0].Length));
        Assert.Equal(released.Count, rows.Count);
        foreach (var (name, then, now) in released.Zip(rows).SelectMany(row => released[0].Zip(row.First, row.Second)))
        {
            // The release gave a metric that no run had seen an interval of no width.
            var wasCertain = name.EndsWith(".ci95", StringComparison.Ordinal) && (then, now) == ("0", "");
            if (!name.StartsWith("run.", StringComparison.Ordinal) && !wasCertain)
                AssertLikeRelease(name, then, now);
        }
    }

    private sealed class InterruptingWriter(string awaited) : StringWriter
    {
        private readonly CancellationTokenSource interruption = new();

        public CancellationToken Token => interruption.Token;

        public override void Write(string? value)
        {
            base.Write(value);
            if (value?.Contains(awaited, StringComparison.Ordinal) == true)
                interruption.Cancel();
        }

        protected override void Dispose(bool disposing)
        {
            interruption.Dispose();
            base.Dispose(disposing);
        }
    }
}
