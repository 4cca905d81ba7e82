using MecActors.Emulator.Cluster;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Tests.Cluster;
using MecActors.Emulator.Tests.Engine;
using MecActors.Scenarios;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Emulator.Tests.Policies;

/// <summary>The claims of docs/deadlines.md, on shorter runs.</summary>
public sealed class DeadlineTargetTests
{
    private const string Ours = "policy={offloading: deadline, scheduling: edf}";

    /// <summary>In the sweep, each of our rows is followed by its rivals with the same association.</summary>
    [Theory]
    [InlineData("crowded")]
    [InlineData("heavy")]
    [InlineData("mixed")]
    public void It_misses_a_tenth_of_the_papers_tasks_at_less_power_and_fewer_than_thrifty(string load)
    {
        var policies = SweepFile.Read(TestScenarios.DataFile($"scenarios/sweeps/deadline-{load}.yaml")).Axes[0].Values;
        (long Missed, double Watts) ours = (-1, double.NaN);
        foreach (var policy in policies)
        {
            if (policy.Contains("deadline"))
            {
                ours = Measure(policy);
                continue;
            }

            var rival = Measure(policy);

            Assert.True(rival.Missed > 10, policy);
            Assert.InRange(ours.Missed, 0, policy.Contains("thrifty") ? rival.Missed : rival.Missed / 10);
            Assert.True(policy.Contains("thrifty") || ours.Watts < rival.Watts, policy);
        }

        (long Missed, double Watts) Measure(string policy)
        {
            RunResult[] runs =
            [
                .. Enumerable.Range(1, 2).Select(seed =>
                    RunExample($"deadline-{load}", $"seed={seed}", "slots=600", "warmup=100", $"policy={policy}")),
            ];
            return (runs.Sum(Missed), runs.Sum(run => run.Metrics.TotalWatts!.Value));
        }
    }

    // For 240 ms, eight loops with 480 tasks and two cameras with 12 have no server. Few frames fit a camera's CPU.
    [Theory]
    [InlineData("deadline")]
    [InlineData("thrifty")]
    public void The_factorys_control_loops_ride_out_the_outage_on_their_own_cpus(string policy)
    {
        var run = RunExample(
            "factory",
            "slots=1000",
            "warmup=250",
            "events=[{at: 0.51 s, servers: [1], down: true}]",
            $"policy.offloading={policy}");

        Assert.InRange(run.Deadlines[0].Missed, 0, 480 / 20);
        Assert.InRange(run.Deadlines[1].Missed, 8, 14);
    }

    [Fact]
    public void Without_deadlines_they_are_thrifty_and_eager()
    {
        string[] load = ["slots=300", "ues.density=30000", "servers.cores=2", "ues.sizes=exponential"];

        Assert.Equal(
            TestScenarios.With([.. load, "policy={offloading: thrifty, scheduling: eager}"]).InLoop().Digest,
            TestScenarios.With([.. load, Ours]).InLoop().Digest);
    }

    [Fact]
    public void A_task_that_stays_local_is_never_late()
    {
        var run = new RestartedRun(
            TestScenarios.With(
                Ours,
                "slots=400",
                "ues={sizes: exponential, deadline: 200 ms, late: drop}",
                "events=[{at: 0 s, servers: [0, 1, 2, 3], down: true}]"));

        Assert.True(run.Result.Activity is { ComputedLocalBits: > 10_000_000, DroppedTasks: > 100 });
        Assert.Equal(
            run.Result.Activity.ArrivedLocalBits,
            run.Result.Activity.ComputedLocalBits + run.Result.Ues.Sum(ue => ue.Own.Local.QueuedBits));
        Assert.Equal(0, run.Result.Activity.TransmitWattSum);
    }

    [Theory]
    [InlineData("lyapunov")]
    [InlineData("centralized")]
    [InlineData("thrifty")]
    [InlineData("deadline")]
    public void No_power_is_sent_to_a_server_that_is_down(string policy)
    {
        var rows = new Recorded(Troubled() with
        {
            Policy = Troubled().Policy with { Offloading = policy },
            Signalling = TestScenarios.With().Signalling,
        }).Rows.ToLookup(row => row is { Server: 1, Slot: >= 22 and <= 46 });

        Assert.NotEmpty(rows[true]);
        Assert.All(rows[true], row => Assert.Equal(0, row.TransmitWatts));
        Assert.Contains(rows[false], row => row.TransmitWatts > 0);
    }

    [Fact]
    public void A_run_restored_after_every_frame_ends_as_an_unbroken_one() =>
        DeterminismTests.AssertSameResult(Troubled().InLoop(), new RestartedRun(Troubled()).Result);

    [Theory]
    [InlineData("Cell")]
    [InlineData("Split")]
    public async Task Nodes_put_out_what_a_plain_loop_does(string placement)
    {
        await using var cluster = new FakeCluster(checkpointInterval: TimeSpan.MaxValue);
        _ = cluster.AddNode();
        _ = cluster.AddNode();

        var result = await cluster.RunAsync(Troubled(), FakeCluster.Of(2, Enum.Parse<Placement>(placement)));

        Assert.Equal(Transcript.Expected(Troubled()), cluster.Transcript.With(result));
        Assert.True(result.Metrics.Handovers > 10);
    }

    private static RunResult RunExample(string name, params string[] overrides) => ScenarioLoader.Load(
        new ScenarioRequest(TestScenarios.DataFile($"scenarios/{name}.yaml"), overrides, PolicyCatalog.BuiltIn.Names))
        .Scenario.InLoop();

    private static long Missed(RunResult run) => DeadlineCount.Sum(run.Deadlines).Missed;

    /// <summary>Moving UEs with and without deadlines, lossy feedback, and server 1 down in slots 22 to 46.</summary>
    private static Scenario Troubled() => Samples.WithOutage() with { Policy = TestScenarios.With(Ours).Policy };
}
