using System.Globalization;
using System.Text.RegularExpressions;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Tests.Cluster;
using MecActors.Settings;

namespace MecActors.Emulator.Tests.Engine;

public sealed class OverloadTests : IDisposable
{
    private const string SlowServers = "servers.coreSpeed=1 MHz";
    private const string SlowRadio = "radio.bandwidth=1 kHz";

    private readonly ScratchFolder folder = new();

    private static RunOptions Cramped => new() { Memory = new MemoryGuard(new FixedHeap(4_000_000, 3_000_000)) };

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_run_stops_and_its_last_checkpoint_leads_to_the_same_result_with_more_memory()
    {
        var scenario = Loaded(SlowServers, "slots=1500");
        var checkpoints = new CheckpointOptions(new CheckpointStore(folder.Path), TimeSpan.Zero);

        var message = await StopAsync(scenario, Cramped with { Checkpoints = checkpoints });

        var resuming = new RunOptions().Resuming(folder.Path);
        var slot = resuming.Checkpoints!.ResumeFrom!.Slot;
        Assert.StartsWith($"The network is overloaded: after {slot} slots", message, StringComparison.Ordinal);
        Assert.EndsWith($"The checkpoint at slot {slot} is kept.", message, StringComparison.Ordinal);
        Assert.Equal(scenario.InLoop().Digest, (await scenario.OnActorsAsync(resuming)).Digest);
    }

    [Fact]
    public async Task The_slots_that_it_advises_fit()
    {
        var message = await StopAsync(Loaded(SlowServers, "slots=1000000"), Cramped with { Threads = 1 });

        var slots = Regex.Match(message, @"set slots to (\d+) or fewer\.$").Groups[1].Value;
        var shorter = Loaded(SlowServers, $"slots={slots}");
        Assert.Equal(shorter.InLoop().Digest, (await shorter.OnActorsAsync(Cramped with { Threads = 1 })).Digest);
        var half = int.Parse(slots, CultureInfo.InvariantCulture);
        Assert.Contains(FormattableString.Invariant($"after {2 * half:N0} slots"), message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(SlowServers)]
    [InlineData("policy.offloading=local-only", "ues.arrivalRate=10 Mbps")]
    public async Task It_stops_within_a_frame(params string[] load) => Assert.Equal(
        "The network is overloaded: in the first frame its queues were about to outgrow the free memory (of 0.004 GB). "
        + "Lower the load, or run fewer slots.",
        await StopAsync(Loaded([.. load, "slots=100000000", "frame=100000000"]), Cramped));

    [Fact]
    public async Task Short_queues_stop_no_run_however_full_the_memory_is()
    {
        var scenario = TestScenarios.With("slots=1000");
        var full = new RunOptions { Memory = new MemoryGuard(new FixedHeap(2_000_000, freeBytes: 0)) };

        Assert.Equal(scenario.InLoop().Digest, (await scenario.OnActorsAsync(full)).Digest);
    }

    [Fact]
    public async Task Long_queues_are_saved_a_few_actors_at_a_time()
    {
        var scenario = Loaded(SlowRadio, "ues.count=40", "slots=2200", "frame=2100");

        await Samples.InterruptAsync(scenario, new RunOptions(), folder.Path, slot: 2100);

        // A chunk takes 32 queues of 4,096 entries.
        var resuming = new RunOptions().Resuming(folder.Path);
        var chunks = resuming.Checkpoints!.ResumeFrom!.ReadStates().ToLookup(each => each.Kind, each => each.States);
        Assert.Equal([32, 8], chunks[ActorKind.Ue].Select(states => states.Length));
        Assert.Equal(2, chunks[ActorKind.Server].Count());
        Assert.Equal(scenario.InLoop().Digest, (await scenario.OnActorsAsync(resuming)).Digest);
    }

    [Fact]
    public async Task UEs_with_long_queues_move_between_nodes_a_few_at_a_time()
    {
        await using var cluster = new FakeCluster(checkpointInterval: TimeSpan.MaxValue);
        cluster.Options = new RunOptions { Catalog = Samples.Catalog };
        cluster.AddNodes(2);
        var scenario = Loaded(
            SlowRadio, "ues.count=100", "slots=4200", "frame=4100", "ues.mobility={model: waypoint, speed: 100}");

        var result = await cluster.RunAsync(scenario, FakeCluster.Of(2, Placement.Cell));

        Assert.Equal(scenario.InLoop().Digest, result.Digest);
    }

    [Fact]
    public async Task A_node_stops_the_run_before_a_state_is_too_large_for_the_coordinator()
    {
        await using var cluster = new FakeCluster(checkpointInterval: TimeSpan.MaxValue);
        cluster.Options = Cramped with { Catalog = Samples.Catalog };
        var node = cluster.AddNode();
        var scenario = Loaded(SlowServers, "ues.count=150", "servers.count=1", "slots=1000000");

        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            cluster.RunAsync(scenario, FakeCluster.Of(1, Placement.Cell)));

        Assert.StartsWith(
            "The network is overloaded: after 500 slots its queues on node node-001:1 were about to outgrow the "
            + "coordinator's memory",
            failure.Message,
            StringComparison.Ordinal);
        Assert.Equal($"The run has failed. {failure.Message}", (await node).Reason);
    }

    [Fact]
    public void Another_lack_of_memory_is_not_called_overload() => Assert.StartsWith(
        "The run is out of memory",
        ActorFailure.Explain(new InsufficientMemoryException()).Message,
        StringComparison.Ordinal);

    /// <summary>Tasks arrive in every slot, and are all offloaded.</summary>
    private static Scenario Loaded(params string[] overrides) =>
        TestScenarios.With(["ues.taskSize=50 B", "policy.offloading=offload-only", .. overrides]);

    private static async Task<string> StopAsync(Scenario scenario, RunOptions options) =>
        (await Assert.ThrowsAsync<RunFailedException>(() =>
            scenario.OnActorsAsync(options).WaitAsync(FakeCluster.HangLimit))).Message;
}
