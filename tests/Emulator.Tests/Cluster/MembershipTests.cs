using System.Net;
using Akka.Actor;
using Akka.Cluster;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Cluster.Working;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Wire;
using Serilog.Core;
using AkkaCluster = Akka.Cluster.Cluster;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>With Akka's real gossip, failure detector and transport, on loopback.</summary>
public sealed class MembershipTests : IAsyncLifetime
{
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);
    private static readonly TimeSpan ShortTimeout = TimeSpan.FromSeconds(5);

    /// <summary>So that nothing can pass for having timed out.</summary>
    private static readonly TimeSpan LongTimeout = 5 * FakeCluster.HangLimit;

    private readonly List<ClusterNode> started = [];
    private IActorRef endpoint = ActorRefs.Nobody;

    private ClusterNode Coordinator => started[0];

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Task.WhenAll(started.Select(node => node.DisposeAsync().AsTask()));

    [Fact]
    public async Task A_node_that_dies_is_removed_and_its_address_serves_a_new_member_with_another_role()
    {
        StartCoordinator(LongTimeout);
        var first = StartNode(AnyPort, NodeRole.Ue);
        var group = await GroupOfAsync(1);

        await first.Node.DisposeAsync();
        await GroupOfAsync(0);
        var second = StartNode(HostPort.Of(first.Node.Self).Resolve(), NodeRole.Server);

        var admitted = (await GroupOfAsync(1)).Nodes[0];
        Assert.Equal((first.Node.Self, NodeRole.Ue), (group.Nodes[0].Address, group.Nodes[0].Role));
        Assert.Equal((second.Node.Self, NodeRole.Server), (admitted.Address, admitted.Role));
    }

    [Fact]
    public async Task A_node_that_falls_silent_is_downed_and_learns_of_it()
    {
        StartCoordinator(ShortTimeout);
        var silent = StartNode(AnyPort);
        var group = await GroupOfAsync(1);

        using (Silence(silent.Node, silent.Endpoint))
            await group.Outdated.WaitAsync(FakeCluster.HangLimit);

        var loss = await Assert.ThrowsAsync<Running.NodeLostException>(() => group.CallAsync<Done>(0, new Done()));
        Assert.Contains("stopped answering", loss.Message, StringComparison.Ordinal);
        Assert.Equal(ShutdownCause.Downed, (await EndOf(silent)).Cause);
    }

    // As on a slow link, where heartbeats wait behind the data.
    [Fact]
    public async Task A_node_whose_packets_arrive_stays_a_member_without_heartbeats()
    {
        StartCoordinator(ShortTimeout);
        var busy = StartNode(AnyPort);
        await GroupOfAsync(1);
        StopHeartbeats(busy.Node);
        StopHeartbeats(Coordinator);

        // The timeout passes for a node that falls silent later.
        var silent = StartNode(AnyPort);
        var group = await GroupOfAsync(2);
        using (Silence(silent.Node, silent.Endpoint))
            await group.Outdated.WaitAsync(FakeCluster.HangLimit);

        Assert.Equal([busy.Node.Self], (await NextGroupAsync()).Nodes.Select(node => node.Address));
        Assert.False(busy.Status.Ended.Task.IsCompleted);
    }

    [Fact]
    public async Task A_node_whose_coordinator_stops_answering_downs_itself_and_not_the_coordinator()
    {
        StartCoordinator(ShortTimeout);
        var node = StartNode(AnyPort);
        await GroupOfAsync(1);

        var reason = "the coordinator is lost (it has stopped answering)";
        using (Silence(Coordinator, endpoint))
            Assert.Equal(new Shutdown(ShutdownCause.Downed, reason), await EndOf(node));

        await GroupOfAsync(0);
        Assert.Equal(MemberStatus.Up, AkkaCluster.Get(Coordinator.System).SelfMember.Status);
    }

    [Fact]
    public async Task A_node_that_leaves_stays_until_it_is_drained_and_then_exits_the_cluster()
    {
        StartCoordinator(LongTimeout);
        var leaver = StartNode(AnyPort);
        var group = await GroupOfAsync(1);
        var exiting = NextAsync<ClusterEvent.MemberExited>(leaver.Node);
        var removal = NextAsync<ClusterEvent.MemberRemoved>(Coordinator);

        leaver.Endpoint.Tell(new WorkerEndpoint.Leave());
        await Task.WhenAll(exiting, group.Outdated).WaitAsync(FakeCluster.HangLimit);
        var setup = new Setup(
            Checkpoints.Samples.Moving(), Recording.RecordingOptions.None, false, [], [], new(true, Threads: 1));
        await group.CallAsync<Done>(0, setup).WaitAsync(FakeCluster.HangLimit);
        await GroupOfAsync(0);

        Assert.Equal(ShutdownCause.Interrupted, (await EndOf(leaver)).Cause);
        Assert.Equal(MemberStatus.Exiting, (await removal).PreviousStatus);
    }

    // Akka starts such a shutdown when a node dies in the middle of a TLS handshake.
    [Fact]
    public async Task A_shutdown_that_Akka_starts_waits_for_the_end_of_the_run()
    {
        StartCoordinator(LongTimeout);

        _ = CoordinatedShutdown.Get(Coordinator.System).Run(CoordinatedShutdown.UnknownReason.Instance);
        StartNode(AnyPort);
        await GroupOfAsync(1);

        Assert.Equal(MemberStatus.Up, AkkaCluster.Get(Coordinator.System).SelfMember.Status);
    }

    [Fact]
    public async Task A_node_whose_address_stays_taken_while_another_is_silent_says_so_and_joins_afterwards()
    {
        StartCoordinator(LongTimeout);
        Worker silent = StartNode(AnyPort), dead = StartNode(AnyPort);
        await GroupOfAsync(2);
        var entries = new LogEntries();
        var options = new NodeOptions(
            HostPort.Of(Coordinator.Self), HostPort.Of(dead.Node.Self), new Security(null, false));
        Task<Shutdown> successor;

        var unreachable = NextAsync<ClusterEvent.UnreachableMember>(Coordinator);
        using (Silence(silent.Node, silent.Endpoint))
        {
            await unreachable;
            await dead.Node.DisposeAsync();
            await GroupOfAsync(1);
            successor = new WorkerNode(options, entries.Logger).ServeAsync(CancellationToken.None);
            await entries.Containing("remove an earlier node").WaitAsync(FakeCluster.HangLimit);
        }

        Assert.Contains((await GroupOfAsync(2)).Nodes, node => node.Address.Address == dead.Node.Self.Address);
        endpoint.Tell(new Shutdown(ShutdownCause.Finished, "The test is over."));
        Assert.Equal(ShutdownCause.Finished, (await successor.WaitAsync(FakeCluster.HangLimit)).Cause);
    }

    private static void StopHeartbeats(ClusterNode node) =>
        node.System.ActorSelection("/system/cluster/heartbeatReceiver").Tell(PoisonPill.Instance);

    /// <summary>Stops the heartbeats for good, and the packets for a while.</summary>
    private static Suspension Silence(ClusterNode node, IActorRef endpoint)
    {
        StopHeartbeats(node);
        ((IInternalActorRef)endpoint).Suspend();
        return new Suspension((IInternalActorRef)endpoint);
    }

    private static Task<Shutdown> EndOf(Worker worker) => worker.Status.Ended.Task.WaitAsync(FakeCluster.HangLimit);

    private static async Task<TEvent> NextAsync<TEvent>(ClusterNode node)
    {
        var inbox = Inbox.Create(node.System);
        node.System.EventStream.Subscribe(inbox.Receiver, typeof(TEvent));
        return (TEvent)await inbox.ReceiveAsync(FakeCluster.HangLimit);
    }

    private void StartCoordinator(TimeSpan nodeTimeout)
    {
        started.Add(ClusterNode.Start(new(AnyPort, IClusterNode.CoordinatorRole, null, nodeTimeout), Logger.None));
        var options = new ClusterOptions(Nodes: 1) { NodeTimeout = nodeTimeout };
        var props = CoordinatorEndpoint.Props(Coordinator, options, PolicyCatalog.BuiltIn.Fingerprint, Logger.None);
        endpoint = Coordinator.System.ActorOf(props, PeerEndpoint.Name);
    }

    private Worker StartNode(IPEndPoint listen, NodeRole role = NodeRole.Cell)
    {
        var seed = HostPort.Of(Coordinator.Self).Resolve();
        var node = ClusterNode.Start(new(listen, role.Name, null, LongTimeout), Logger.None, seed);
        started.Add(node);
        var status = new WorkerStatus();
        var hello = WorkerNode.Describe(threads: 1, PolicyCatalog.BuiltIn);
        var props = WorkerEndpoint.Props(
            node, Coordinator.Self.Address, hello, PolicyCatalog.BuiltIn, status, Logger.None);
        return new Worker(node, node.System.ActorOf(props, PeerEndpoint.Name), status);
    }

    private Task<WorkerGroup> NextGroupAsync() => endpoint.Ask<WorkerGroup>(new CoordinatorEndpoint.NextEpoch());

    private async Task<WorkerGroup> GroupOfAsync(int nodes)
    {
        while (true)
        {
            var group = await NextGroupAsync();
            if (group.Nodes.Length == nodes)
                return group;
            await group.Outdated.WaitAsync(FakeCluster.HangLimit);
        }
    }

    private sealed record Worker(ClusterNode Node, IActorRef Endpoint, WorkerStatus Status);

    private sealed class Suspension(IInternalActorRef actor) : IDisposable
    {
        public void Dispose() => actor.Resume();
    }
}
