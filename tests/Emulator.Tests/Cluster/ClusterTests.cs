using MecActors.Emulator.Cluster;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Wire;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Emulator.Tests.Cluster;

public sealed class ClusterTests : IAsyncLifetime
{
    private FakeCluster Cluster { get; } = new(checkpointInterval: TimeSpan.MaxValue);

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Cluster.DisposeAsync().AsTask();

    [Theory]
    [InlineData(1, "Cell")]
    [InlineData(2, "Cell")]
    [InlineData(3, "Cell")]
    [InlineData(6, "Cell")]
    [InlineData(2, "Split")]
    [InlineData(5, "Split")]
    public async Task Nodes_put_out_what_a_plain_loop_does_with_the_same_ledger(int nodes, string placement)
    {
        var scenario = Samples.Moving("signalling={loss: 0.2, delay: 3}");
        var shutdowns = Enumerable.Range(0, nodes).Select(_ => Cluster.AddNode()).ToList();

        var result = await Cluster.RunAsync(scenario, FakeCluster.Of(nodes, Enum.Parse<Placement>(placement)));

        Assert.Equal(Transcript.Expected(scenario), Cluster.Transcript.With(result));
        Assert.True(result.Metrics.Handovers > 10);
        Assert.Equal((nodes, 0), (result.Facts.Nodes, result.Facts.Recoveries));
        Assert.All(await Task.WhenAll(shutdowns), shutdown => Assert.Equal(ShutdownCause.Finished, shutdown.Cause));
    }

    [Theory]
    [InlineData("Cell")]
    [InlineData("Split")]
    public async Task A_scenario_larger_than_a_packet_and_a_chunk_runs_and_its_bytes_are_counted(string placement)
    {
        var scenario = Samples.Moving(
            "ues.count=9000",
            "servers.count=400",
            "area={width: 1000, height: 1000}",
            "slots=4",
            "frame=2",
            "warmup=0",
            "policy.association=rss");
        var fragmentBytes = 0L;
        Cluster.Network.Tamper = transit =>
        {
            fragmentBytes += transit.Bytes!.Length;
            return [transit];
        };
        SaveAfterEveryFrame();
        Cluster.AddNodes(2);

        var result = await Cluster.RunAsync(scenario, FakeCluster.Of(2, Enum.Parse<Placement>(placement)));

        Assert.InRange(result.Facts.WireBytes, fragmentBytes, Cluster.Network.DeliveredBytes);
        Assert.Equal(Transcript.Expected(scenario), Cluster.Transcript.With(result));
    }

    [Theory]
    [InlineData("Cell")]
    [InlineData("Split")]
    public async Task Traces_stay_with_the_coordinator_and_absent_UEs_survive_a_recovery(string placement)
    {
        var scenario = Samples.Moving();
        scenario = scenario with
        {
            Profiles = [scenario.Profiles[0] with
            {
                Mobility = new(MobilityModel.Trace, 0, 0),
                Workload = new(WorkloadModel.Replay, 0, 0),
            }],
            Movement = new ComingAndGoing(),
            Arrivals = new ComingAndGoing(),
        };
        SaveAfterEveryFrame();
        OnceAt(30, () => Cluster.Network.Crash(Cluster.Workers[0], closesConnections: true));
        Cluster.AddNodes(3, comeBack: false);

        var result = await Cluster.RunAsync(scenario, FakeCluster.Of(3, Enum.Parse<Placement>(placement)));

        Assert.Equal(Transcript.Expected(scenario), Cluster.Transcript.With(result));
        Assert.Equal((2, 1), (result.Facts.Nodes, result.Facts.Recoveries));
    }

    [Fact]
    public async Task The_remaining_side_takes_over_when_the_only_server_node_is_lost()
    {
        _ = Cluster.AddNode(NodeRole.Server, comesBack: false);
        _ = Cluster.AddNode(NodeRole.Ue);
        OnceAt(20, () => Cluster.Network.Crash(Cluster.Workers[0], closesConnections: false));

        var result = await Cluster.RunAsync(Samples.Moving(), FakeCluster.Of(2, placement: null));

        Assert.Equal(Transcript.Expected(Samples.Moving()), Cluster.Transcript.With(result));
        Assert.Equal((1, 1), (result.Facts.Nodes, result.Facts.Recoveries));
    }

    [Theory]
    [InlineData("Cell", 0)]
    [InlineData("Split", 1)]
    public async Task A_broken_link_between_two_nodes_costs_one_of_them_only_under_split(string placement, int losses)
    {
        Cluster.AddNodes(2, comeBack: false);
        OnceAt(10, () =>
        {
            var workers = Cluster.Workers;
            Cluster.Network.Disturb(
                transit => workers.Contains(transit.From) && workers.Contains(transit.To), int.MaxValue, loses: true);
            Cluster.Network.AwaitTicks(10 * FakeCluster.TimeoutTicks);
        });

        var result = await Cluster.RunAsync(Samples.Moving(), FakeCluster.Of(2, Enum.Parse<Placement>(placement)));

        Assert.Equal(Transcript.Expected(Samples.Moving()), Cluster.Transcript.With(result));
        Assert.Equal((2 - losses, losses), (result.Facts.Nodes, result.Facts.Recoveries));
    }

    [Fact]
    public async Task A_node_that_leaves_hands_back_its_work_without_a_recovery()
    {
        var leaver = Cluster.AddNode();
        Cluster.AddNodes(1);
        OnceAt(10, () => Cluster.AskToLeave(Cluster.Workers[0]).Wait(FakeCluster.HangLimit));

        var result = await Cluster.RunAsync(Samples.Moving(), FakeCluster.Of(2, Placement.Cell));

        Assert.Equal(Transcript.Expected(Samples.Moving()), Cluster.Transcript.With(result));
        Assert.Equal(
            (1, 0, ShutdownCause.Interrupted), (result.Facts.Nodes, result.Facts.Recoveries, (await leaver).Cause));
    }

    [Fact]
    public async Task A_node_that_joins_late_is_given_work()
    {
        Cluster.AddNodes(1);
        OnceAt(10, () =>
        {
            Cluster.AddNodes(1);
            Cluster.AdmissionOf(Cluster.Workers[1]).Wait(FakeCluster.HangLimit);
        });

        var result = await Cluster.RunAsync(Samples.Moving(), FakeCluster.Of(1, Placement.Cell));

        Assert.Equal(Transcript.Expected(Samples.Moving()), Cluster.Transcript.With(result));
        Assert.Equal((2, 0), (result.Facts.Nodes, result.Facts.Recoveries));
    }

    [Fact]
    public async Task A_checkpoint_of_one_process_resumes_on_three_nodes()
    {
        await Samples.InterruptAsync(Samples.Moving(), Cluster.Options, Cluster.CheckpointFolder, slot: 35);
        Cluster.AddNodes(3);

        var result = await Cluster.RunAsync(Samples.Moving(), FakeCluster.Of(3, Placement.Split));

        Assert.Equal(Transcript.Expected(Samples.Moving()), Cluster.Transcript.With(result));
        Assert.Equal(35, result.Facts.ResumedFromSlot);
    }

    [Theory]
    [InlineData("Cell")]
    [InlineData("Split")]
    public async Task Real_time_changes_no_result_and_counts_late_slots_once(string placement)
    {
        var scenario = Samples.Moving("slot=1 us");
        Cluster.Options = Cluster.Options with { IsRealTime = true };
        Cluster.AddNodes(3);

        var result = await Cluster.RunAsync(scenario, FakeCluster.Of(3, Enum.Parse<Placement>(placement)));

        Assert.Equal(Transcript.Expected(scenario), Cluster.Transcript.With(result));
        Assert.Equal(scenario.Slots, result.Facts.LateSlots);
    }

    [Theory]
    [InlineData("Cell")]
    [InlineData("Split")]
    public async Task A_policy_that_throws_fails_the_run_with_its_cause_and_is_not_tried_again(string placement)
    {
        var starts = 0;
        Cluster.Options = Cluster.Options with { OnProgress = progress => starts += progress.Slot == 0 ? 1 : 0 };
        var node = Cluster.AddNode();
        Cluster.AddNodes(1);

        var failure = await Assert.ThrowsAsync<RunFailedException>(
            () => Cluster.RunAsync(
                Samples.Moving("policy.offloading=failing"), FakeCluster.Of(2, Enum.Parse<Placement>(placement))));

        Assert.Matches("^Policy 'failing' threw .* in slot 13: out of ideas", failure.Message);
        Assert.Equal((1, ShutdownCause.Failed), (starts, (await node).Cause));
    }

    [Fact]
    public async Task Recoveries_without_progress_end_in_a_failure()
    {
        var crashes = 0;
        Cluster.Options = Cluster.Options with
        {
            OnProgress = progress =>
            {
                if (progress.Slot != 10)
                    return;
                crashes++;
                Cluster.Network.Crash(Cluster.Workers[^1], closesConnections: true);
            },
        };
        Cluster.AddNodes(1);

        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            Cluster.RunAsync(Samples.Moving(), FakeCluster.Of(1, Placement.Cell)));

        Assert.Contains("recovered 5 times without getting past slot 10", failure.Message, StringComparison.Ordinal);
        Assert.Equal(RunDriver.MaxRecoveriesWithoutProgress + 1, crashes);
    }

    [Fact]
    public async Task Unfit_nodes_are_refused_with_the_reason_and_the_run_waits_for_a_fit_one()
    {
        Task<Shutdown>[] unfit =
        [
            Cluster.AddNode(alter: hello => hello with { Build = "0.9.0+00" }),
            Cluster.AddNode(alter: hello => hello with { Arithmetic = "other" }),
            Cluster.AddNode(alter: hello => hello with { Plugins = "" }),
            Cluster.AddNode(alter: hello => hello with { Plugins = "other" }),
            Cluster.AddNode(NodeRole.Ue),
        ];
        var run = Cluster.RunAsync(Samples.Moving(), FakeCluster.Of(1, Placement.Cell));
        var shutdowns = await Task.WhenAll(unfit);
        Cluster.AddNodes(1);

        Assert.Equal(1, (await run).Facts.Nodes);
        Assert.All(shutdowns, shutdown => Assert.Equal(ShutdownCause.Refused, shutdown.Cause));
        Assert.All(
            shutdowns.Zip(["build 0.9.0+00", "arithmetic", "no plugin", "plugins differ", "only nodes of role cell"]),
            pair => Assert.Contains(pair.Second, pair.First.Reason, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_wait_for_nodes_has_a_limit()
    {
        var options = FakeCluster.Of(2, Placement.Cell) with { Wait = TimeSpan.FromMilliseconds(1) };

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => Cluster.RunAsync(Samples.Moving(), options));

        Assert.Contains("0 of 2 have joined", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Nodes_that_cannot_hold_the_run_are_refused_with_the_number_that_could()
    {
        _ = Cluster.AddNode(alter: hello => hello with { MemoryBytes = 1 });

        var refusal = await Assert.ThrowsAsync<InputException>(
            () => Cluster.RunAsync(
                Samples.Moving("ues.count=40000", "policy.association=rss"), FakeCluster.Of(1, Placement.Cell)));

        Assert.Matches(@"too small.* takes \d+ nodes", refusal.Message);
    }

    [Theory]
    [InlineData("Cell", false)]
    [InlineData("Cell", true)]
    [InlineData("Split", false)]
    [InlineData("Split", true)]
    public async Task A_crash_of_a_node_during_a_servers_outage_changes_nothing(string placement, bool hasAbsences)
    {
        var scenario = Samples.WithOutage() with { Movement = hasAbsences ? new ComingAndGoing() : null };
        Cluster.Options = Cluster.Options with { Catalog = Samples.Catalog };
        SaveAfterEveryFrame();
        OnceAt(30, () => Cluster.Network.Crash(Cluster.Workers[0], closesConnections: true));
        Cluster.AddNodes(3, comeBack: false);

        var result = await Cluster.RunAsync(scenario, FakeCluster.Of(3, Enum.Parse<Placement>(placement)));

        Assert.Equal(
            Transcript.Expected(scenario, new() { Catalog = Samples.Catalog }), Cluster.Transcript.With(result));
        Assert.Equal(1, result.Facts.Recoveries);
        Assert.True(result.Activity.DroppedTasks > 10);
    }

    private void SaveAfterEveryFrame() => Cluster.Options =
        Cluster.Options with { Checkpoints = Cluster.Options.Checkpoints! with { Interval = TimeSpan.Zero } };

    private void OnceAt(int slot, Action action)
    {
        var pending = action;
        Cluster.Options = Cluster.Options with
        {
            OnProgress = progress => (progress.Slot == slot ? Interlocked.Exchange(ref pending, null) : null)?.Invoke(),
        };
    }

    private sealed class ComingAndGoing : IMovementTrace, IMovementReader, IArrivalTrace
    {
        public IEnumerable<Arrival> Read() =>
            Enumerable.Range(0, 240).Select(index => new Arrival(index / 4, index * 7 % 12, 1 + (index % 3)));

        public IMovementReader Open() => this;

        public void MoveTo(double seconds, Span<Point> positions, Span<bool> present)
        {
            for (var ue = 0; ue < positions.Length; ue++)
            {
                positions[ue] = new Point(((ue * 17) + (seconds * 90)) % 100, ue * 8);
                present[ue] = ((int)(seconds * 2) + ue) % 3 != 0;
            }
        }

        public void Dispose()
        {
        }
    }
}
