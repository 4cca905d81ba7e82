using System.Text.RegularExpressions;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Policies;
using MecActors.Results.Folders;
using MecActors.Scenarios;
using MecActors.Studies.Sweeps;
using static System.Globalization.CultureInfo;

namespace MecActors.Studies.Tests.Sweeps;

public sealed class SweepRunnerTests : IDisposable
{
    private static readonly PolicyCatalog Catalog = PolicyCatalog.BuiltIn.With([typeof(FragilePolicy)]);

    private readonly string root = Directory.CreateTempSubdirectory("mec-sweep-").FullName;

    public void Dispose() => Directory.Delete(root, recursive: true);

    [Fact]
    public async Task Every_point_meets_the_same_seeds_and_arrivals()
    {
        var result = await RunAsync(Plan(["policy.offloading=lyapunov,local-only"], replications: 3, "seed=7"));

        Assert.Equal([7, 8, 9, 7, 8, 9], result.Runs.Select(run => run.Seed));
        Assert.Equal(result.Points[0].Samples("bits.arrived"), result.Points[1].Samples("bits.arrived"));
        Assert.Equal(6, result.Runs.DistinctBy(run => run.Record!.Digest).Count());
    }

    [Fact]
    public async Task The_tables_do_not_depend_on_the_threads()
    {
        var plan = Plan(["ues.count=12,3,6"], replications: 2);

        await RunAsync(plan, "one", new SweepOptions { Threads = 1 });
        await RunAsync(plan, "many", new SweepOptions { Threads = 4 });

        Assert.Equal(Tables("one"), Tables("many"));
    }

    [Fact]
    public async Task An_interrupted_sweep_with_a_torn_journal_does_only_the_missing_runs()
    {
        var plan = Plan(["ues.count=3,6"], replications: 3);
        await RunAsync(plan, "whole");
        using var interruption = new CancellationTokenSource();
        var interrupted = new SweepOptions { Threads = 1, OnProgress = StopAfterThree };
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            RunAsync(plan, "parts", interrupted, interruption.Token));
        using (var journal = File.OpenWrite(Path.Join(root, "parts", SweepJournal.FileName)))
            journal.SetLength(journal.Length - 100);

        Assert.Equal(4, await CountRunsAsync(plan, "parts"));
        Assert.Equal(0, await CountRunsAsync(plan, "parts"));
        Assert.Equal(Tables("whole"), Tables("parts"));

        void StopAfterThree(SweepProgress progress)
        {
            if (progress.EndedRuns == 3)
                interruption.Cancel();
        }
    }

    [Fact]
    public async Task A_study_that_has_gained_points_and_a_key_keeps_its_runs_rows_and_columns()
    {
        const string Key = "policy.parameters.fullPower";
        var smaller = Plan(["policy.offloading=lyapunov,local-only"], replications: 2);
        await RunAsync(smaller);
        var before = Table(ResultFiles.Runs).Concat(Table(ResultFiles.Sweep)).ToArray();
        var larger = smaller.Sweep with
        {
            Keys = ["policy.offloading", Key],
            Points = [["lyapunov", ""], ["local-only", ""], ["local-only", "1"]],
            AddedKeys = [Key],
            AddedPoints = 1,
        };

        Assert.Equal(2, await CountRunsAsync(SweepPlan.Check(larger, Catalog), "out"));

        var runs = Table(ResultFiles.Runs);
        var place = Array.IndexOf(runs[0], Key);
        Assert.Equal([Key, "", "", "", "", "1", "1"], runs.Select(row => row[place]));
        Assert.All(
            before.Zip([.. runs[..5], .. Table(ResultFiles.Sweep)[..3]]),
            rows => Assert.Equal(rows.First[..place], rows.Second[..place]));
        Assert.True(place > Array.IndexOf(runs[0], RunColumns.Build));
        Assert.Equal(1, double.Parse(runs[^1][Array.IndexOf(runs[0], "power.cpuW")], InvariantCulture), 1e-9);

        string[][] Table(string name) =>
            [.. File.ReadLines(Path.Join(root, "out", name)).Select(row => row.Split(','))];
    }

    [Theory]
    [InlineData("ues.count=3,7", 2, "seed=1")]
    [InlineData("ues.count=6,3", 2, "seed=1")]
    [InlineData("ues.count=3,6", 3, "seed=1")]
    [InlineData("ues.count=3,6", 2, "seed=2")]
    [InlineData("ues.count=3,6", 2, "policy.v=1")]
    public async Task Another_sweep_is_not_resumed_and_changes_nothing(string axis, int replications, string setting)
    {
        await RunAsync(Plan(["ues.count=3,6"], replications: 2));
        var before = Contents();

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            CountRunsAsync(Plan([axis], replications, setting), "out"));

        Assert.Contains("another sweep", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(before, Contents());

        string[] Contents() => [.. Directory.GetFiles(Path.Join(root, "out")).Order().Select(File.ReadAllText)];
    }

    [Theory]
    [InlineData("\"formatVersion\":2", "\"formatVersion\":3", "format")]
    [InlineData("\"formatVersion\":2", "\"formatVersion\":1", "damaged")]
    [InlineData("\"plugins\":\"", "\"plugins\":\"0", "other plugins")]
    [InlineData("{\"formatVersion\"", "\0\0", "damaged")]
    public async Task A_foreign_journal_is_refused(string original, string changed, string reason)
    {
        var plan = Plan([], replications: 1);
        await RunAsync(plan);
        var path = Path.Join(root, "out", SweepJournal.FileName);
        File.WriteAllText(path, File.ReadAllText(path).Replace(original, changed, StringComparison.Ordinal));

        Assert.Contains(
            reason,
            (await Assert.ThrowsAsync<InputException>(() => CountRunsAsync(plan, "out"))).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_trace_that_changes_during_a_sweep_fails_the_runs_after_it()
    {
        var trace = Path.Join(root, "tasks.csv");
        File.WriteAllText(trace, "slot,ue,tasks\n1,0,1\n");
        var plan = Plan([], replications: 3, "ues.workload.model=replay", $"ues.workload.file={trace}");

        var result = await RunAsync(plan, options: new SweepOptions { Threads = 1, OnProgress = ChangeAfterTwo });

        Assert.Equal(
            [null, null, "A movement or arrival file has changed since the sweep began."],
            result.Runs.Select(run => run.Error));

        void ChangeAfterTwo(SweepProgress progress)
        {
            if (progress.EndedRuns == 2)
                File.AppendAllText(Path.Join(root, "out", "inputs", "tasks.csv"), "2,0,1\n");
        }
    }

    [Fact]
    public async Task A_failed_run_loses_no_other()
    {
        var result = await RunAsync(Plan(["policy.offloading=fragile,lyapunov"], replications: 8, "ues.count=2"));

        var fragile = result.Points[0];
        var sound = result.Points[1];
        Assert.InRange(fragile.Finished, 1, 7);
        Assert.Equal(8, sound.Finished);
        Assert.All(result.Failures, run => Assert.Contains("an early task", run.Error, StringComparison.Ordinal));
        Assert.Equal(
            fragile.Samples("bits.arrived").Average()!.Value, fragile.Estimate("bits.arrived")!.Value.Mean, 1e-6);
        Assert.Null(Interval.OfDifference(fragile.Samples("bits.arrived"), sound.Samples("bits.arrived")));
        Assert.StartsWith(
            $"fragile,0,{fragile.Finished},{8 - fragile.Finished},",
            File.ReadLines(Path.Join(root, "out", ResultFiles.Sweep)).ElementAt(1),
            StringComparison.Ordinal);
        Assert.Contains(SweepPage.Of(result).Warnings!, text => text.Contains("failed", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("signalling.loss=0,0.5", "signalling.burst=10")]
    [InlineData("ues.mobility.model=static,waypoint", "ues.mobility.speed=20")]
    [InlineData("warmup=10,20", "warmup=1000")]
    [InlineData("signalling={period: 2},{bits: 4}", "seed=3")]
    public async Task A_run_from_the_saved_scenario_is_that_of_the_original(string axis, string setting)
    {
        var plan = Plan([axis], replications: 1, setting);

        var result = await RunAsync(plan);

        Assert.Equal(
            result.Points.Select(point => PlainLoop.Run(plan.Load(point.Index).Scenario, new RunOptions()).Digest),
            result.Runs.Select(run => run.Record!.Digest));
    }

    [Theory]
    [InlineData("seed=1,3", 3, "would repeat seed 3")]
    [InlineData("seed=9223372036854775807", 2, "too large")]
    [InlineData("ues.arrivalRate=50 kbps,50000", 2, "twice")]
    [InlineData("ues.count=3,0", 2, "ues.count=0")]
    [InlineData("ues.count=3,4", 100_000, "limit")]
    public void A_wrong_grid_is_refused_before_any_run(string axis, int replications, string reason) =>
        Assert.Contains(
            reason, Assert.Throws<InputException>(() => Plan([axis], replications)).Message, StringComparison.Ordinal);

    [Fact]
    public void Listed_seeds_are_run_once_each() =>
        Assert.Equal(3, Plan(["seed=1,2,3"], replications: null).Sweep.Runs);

    [Theory]
    [InlineData(8, 100, 1, 8, 1)]
    [InlineData(8, 2, 1, 2, 4)]
    [InlineData(8, 100, 250, 2, 4)]
    [InlineData(8, 100, 900, 1, 8)]
    [InlineData(8, 0, 1, 1, 8)]
    public void Threads_go_to_runs_side_by_side_as_memory_allows(
        int threads, int runs, long runBytes, int runsAtOnce, int threadsPerRun) =>
        Assert.Equal((runsAtOnce, threadsPerRun), SweepRunner.Share(threads, runs, runBytes, machineBytes: 1000));

    private static SweepPlan Plan(string[] axes, int? replications, params string[] settings) => SweepPlan.Check(
        Sweep.Grid(
            new ScenarioRequest(null, ["slots=120", "ues.count=6", .. settings], Catalog.Names),
            [.. axes.Select(SweepAxis.Parse)],
            replications),
        Catalog);

    private async Task<SweepResult> RunAsync(
        SweepPlan plan, string name = "out", SweepOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SweepOptions();
        using var folder = ResultFolder.Claim(new FolderRequest(
            Path.Join(root, name), name, options.Resumes ? EarlierResults.Resume : EarlierResults.Refuse));
        var result = await SweepRunner.RunAsync(plan, folder, options, cancellation);
        new SweepTables(result).WriteTo(folder);
        return result;
    }

    /// <summary>Resumes, and returns how many runs that took.</summary>
    private async Task<int> CountRunsAsync(SweepPlan plan, string name)
    {
        var runs = 0;
        await RunAsync(plan, name, new SweepOptions
        {
            Resumes = true,
            Measure = result =>
            {
                Interlocked.Increment(ref runs);
                return RunMetrics.Measure(result);
            },
        });
        return runs;
    }

    /// <summary>Without the two columns on speed, which stand before the digest.</summary>
    private (string Runs, string Points) Tables(string name) => (
        Regex.Replace(File.ReadAllText(Path.Join(root, name, ResultFiles.Runs)), "(,[^,]+){2}(?=,[0-9a-f]{32},)", ""),
        File.ReadAllText(Path.Join(root, name, ResultFiles.Sweep)));

    /// <summary>Fails with some seeds and not with others.</summary>
    [Policy("fragile")]
    internal sealed class FragilePolicy : IOffloadingPolicy
    {
        public UeDecision Decide(in UeView ue) =>
            ue is { Slot: 0, ArrivedTasks: > 0 } ? throw new InvalidOperationException("an early task") : default;
    }
}
