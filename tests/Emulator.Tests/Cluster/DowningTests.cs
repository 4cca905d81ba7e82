using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Akka.TestKit.Configs;
using Akka.TestKit.Xunit2;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Wire;
using static Akka.Cluster.ClusterEvent;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>The scheduler stands still, so only the tests tick.</summary>
public sealed class DowningTests() : TestKit(TestConfigs.TestSchedulerConfig), IClusterNode
{
    private const int TimeoutTicks = 10;
    private const int DetectionTicks = 4;

    private static readonly Member Coordinator = MemberAt("coordinator", IClusterNode.CoordinatorRole);
    private static readonly Member Node = MemberAt("node");
    private static readonly Member Peer = MemberAt("peer");

    private readonly HashSet<Address> silent = [];
    private readonly List<UniqueAddress> downed = [];
    private Member self = Coordinator;
    private IActorRef downing = ActorRefs.Nobody;

    ActorSystem IClusterNode.System => Sys;

    UniqueAddress IClusterNode.Self => self.UniqueAddress;

    [Fact]
    public void The_coordinator_downs_all_that_are_silent_until_the_timeout_even_if_it_stays_alone()
    {
        StartAs(Coordinator);
        FallSilent(Node, Peer);

        Pass(TimeoutTicks - DetectionTicks - 1);
        Assert.Empty(downed);
        Pass(1);
        Assert.Equal([Node.UniqueAddress, Peer.UniqueAddress], downed);
    }

    [Fact]
    public void A_node_that_loses_the_coordinator_downs_only_itself_after_the_coordinators_timeout()
    {
        StartAs(Node);
        Sys.EventStream.Publish(new Welcome(Threads: 1, 2 * TimeoutTicks * Tick.Period));
        FallSilent(Coordinator);

        Pass((2 * TimeoutTicks) - DetectionTicks - 1);
        Assert.Empty(downed);
        Pass(1);
        Assert.Equal([Node.UniqueAddress], downed);
    }

    [Fact]
    public void A_node_that_loses_a_peer_says_so_and_downs_nobody()
    {
        StartAs(Node);
        Sys.EventStream.Subscribe(TestActor, typeof(ConnectionLost));
        FallSilent(Peer);

        Pass(TimeoutTicks);

        Assert.Equal(Peer.UniqueAddress, ExpectMsg<ConnectionLost>().Member);
        Assert.Empty(downed);
    }

    [Fact]
    public void A_member_that_only_others_cannot_reach_is_not_downed()
    {
        StartAs(Coordinator);
        downing.Tell(new UnreachableMember(Node));

        Pass(10 * TimeoutTicks);

        Assert.Empty(downed);
    }

    [Fact]
    public void Silences_do_not_add_up()
    {
        StartAs(Coordinator);
        for (var silence = 0; silence < 3; silence++)
        {
            FallSilent(Node);
            Pass(TimeoutTicks - DetectionTicks - 1);
            downing.Tell(new ReachableMember(Node));
        }

        Assert.Empty(downed);
    }

    [Fact]
    public void A_process_that_was_paused_waits_for_heartbeats_however_short_the_timeout()
    {
        StartAs(Coordinator, timeoutTicks: DetectionTicks);
        FallSilent(Node, Peer);

        Pass(1);
        silent.Remove(Node.Address);
        Pass(1);

        Assert.Equal([Peer.UniqueAddress], downed);
    }

    [Fact]
    public void A_closed_connection_downs_a_member_at_once_unless_it_is_exiting()
    {
        StartAs(Coordinator);
        downing.Tell(new MemberExited(FakeNode.MemberOf(Peer.UniqueAddress, MemberStatus.Exiting, Peer.Roles)));

        downing.Tell(new DisassociatedEvent(self.Address, Peer.Address, inbound: true));
        downing.Tell(new DisassociatedEvent(self.Address, Node.Address, inbound: true));

        Assert.Equal([Node.UniqueAddress], downed);
    }

    [Fact]
    public void The_loss_of_an_earlier_member_does_not_down_its_successor_at_that_address()
    {
        StartAs(Coordinator);

        downing.Tell(new ConnectionLost(new UniqueAddress(Node.Address, Node.UniqueAddress.Uid - 1), "late news"));

        Assert.Empty(downed);
    }

    void IClusterNode.Subscribe(IActorRef subscriber)
    {
    }

    bool IClusterNode.IsAvailable(Address address) => !silent.Contains(address);

    void IClusterNode.Down(UniqueAddress member) => downed.Add(member);

    IActorRef IClusterNode.EndpointAt(Address address) => throw new NotSupportedException();

    void IClusterNode.RecordHeartbeat(Address address) => throw new NotSupportedException();

    void IClusterNode.Leave() => throw new NotSupportedException();

    void IClusterNode.FinishWork() => throw new NotSupportedException();

    private static Member MemberAt(string host, string role = "cell") =>
        FakeNode.MemberOf(new UniqueAddress(FakeCluster.AddressOf(host), 7), MemberStatus.Up, [role]);

    private void StartAs(Member member, int timeoutTicks = TimeoutTicks)
    {
        self = member;
        var props = DowningActor.Props(this, timeoutTicks * Tick.Period, DetectionTicks * Tick.Period);
        downing = ActorOfAsTestActorRef<DowningActor>(props);
        Array.ForEach([Coordinator, Node, Peer], joined => downing.Tell(new MemberUp(joined)));
    }

    private void FallSilent(params Member[] members)
    {
        silent.UnionWith(members.Select(member => member.Address));
        Array.ForEach(members, member => downing.Tell(new UnreachableMember(member)));
    }

    private void Pass(int ticks)
    {
        for (var tick = 0; tick < ticks; tick++)
            downing.Tell(new Tick());
    }
}
