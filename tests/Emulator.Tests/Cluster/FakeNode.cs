using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Akka.Util;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Wire;
using static Akka.Cluster.ClusterEvent;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>
/// A process on a <see cref="FakeNetwork"/>, with the real <see cref="DowningActor"/> and Akka's real events. Only
/// gossip and the failure detector are imitated: each node has its own view, which spreads where packets pass.
/// </summary>
internal sealed class FakeNode : IClusterNode, IAsyncDisposable
{
    private static int uids;

    private readonly FakeNetwork network;
    private readonly ImmutableHashSet<string> roles;
    private readonly Dictionary<UniqueAddress, Member> view = [];
    private readonly HashSet<UniqueAddress> unreachable = [];
    private readonly List<IActorRef> subscribers = [];

    public FakeNode(FakeNetwork network, Address address, string role, TimeSpan nodeTimeout)
    {
        this.network = network;
        roles = [role];
        Self = new UniqueAddress(address, Interlocked.Increment(ref uids));
        System.ActorOf(DowningActor.Props(this, nodeTimeout, detectionTime: TimeSpan.Zero));
    }

    public ActorSystem System { get; } = ActorSystem.Create(ActorSystems.Name, ActorSystems.Config);

    public UniqueAddress Self { get; }

    public long PausedUntil { get; set; }

    public bool IsIdle => subscribers.TrueForAll(actor => !((ActorRefWithCell)actor).Underlying.HasMessages);

    public TaskCompletionSource HasLeft { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static Member MemberOf(UniqueAddress node, MemberStatus status, ImmutableHashSet<string> roles) =>
        NewMember(node, upNumber: 1, status, roles, AppVersion.Zero);

    // A process joins once both of its actors listen, as there is no state to replay to a late one.
    public void Subscribe(IActorRef subscriber) => network.Change(() =>
    {
        subscribers.Add(subscriber);
        if (subscribers.Count == 2)
            network.Attach(this);
    });

    public IActorRef EndpointAt(Address address) => new RemoteRef(this, address);

    public bool IsAvailable(Address address) => network.Reach(this, address) is { } other && Knows(other);

    // This network has no bandwidth, so no heartbeat waits behind a packet.
    public void RecordHeartbeat(Address address)
    {
    }

    public void Down(UniqueAddress member) => network.Change(() => Learn(view[member], MemberStatus.Down));

    public void Leave()
    {
        network.Change(() => Learn(view[Self], MemberStatus.Leaving));
        HasLeft.TrySetResult();
    }

    public void FinishWork()
    {
    }

    public void Receive(Address from, byte[]? packet)
    {
        if (packet is null)
            Publish(new DisassociatedEvent(Self.Address, from, inbound: false));
        else
            System.ActorSelection($"/user/{PeerEndpoint.Name}").Tell(new PackedPacket(packet), EndpointAt(from));
    }

    /// <summary>Lets the actors of a crashed process come to their end.</summary>
    public void LoseEveryone()
    {
        foreach (var address in view.Keys.Select(node => node.Address).Append(FakeCluster.Coordinator))
            Receive(address, packet: null);
    }

    public void Gossip()
    {
        var seed = network.Reach(this, FakeCluster.Coordinator);
        if (view.Count == 0 && (seed == this || seed?.view.Count > 0))
        {
            seed.Learn(MemberOf(Self, MemberStatus.Up, roles), MemberStatus.Up);
            LearnFrom(seed);
        }

        foreach (var address in view.Keys.Select(node => node.Address).Where(IsAvailable).ToList())
            LearnFrom(network.Reach(this, address)!);
    }

    public void Tick()
    {
        foreach (var member in view.Values.Where(member => member.Status != MemberStatus.Down))
        {
            if (member.UniqueAddress == Self || IsAvailable(member.Address))
                Publish(unreachable.Remove(member.UniqueAddress) ? new ReachableMember(member) : null);
            else
                Publish(unreachable.Add(member.UniqueAddress) ? new UnreachableMember(member) : null);
        }

        Publish(new Tick());
    }

    public async ValueTask DisposeAsync()
    {
        network.Change(() =>
        {
            if (subscribers.Count == 2)
                network.Crash(Self.Address, closesConnections: true);
            subscribers.Clear();
        });
        await System.Terminate();
    }

    // Akka makes members for itself only.
    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern Member NewMember(
        UniqueAddress address, int upNumber, MemberStatus status, ImmutableHashSet<string> roles, AppVersion version);

    private bool Knows(FakeNode other)
    {
        lock (view)
            return view.ContainsKey(other.Self);
    }

    private void LearnFrom(FakeNode other) =>
        other.view.Values.ToList().ForEach(member => Learn(member, member.Status));

    private void Learn(Member member, MemberStatus status)
    {
        var node = member.UniqueAddress;
        if (view.TryGetValue(node, out var known) && known.Status >= status)
            return;

        lock (view)
            member = view[node] = MemberOf(node, status, member.Roles);
        Publish(status switch
        {
            MemberStatus.Up => new MemberUp(member),
            MemberStatus.Leaving => new MemberLeft(member),
            _ => new MemberDowned(member),
        });
        if (status == MemberStatus.Down)
            Publish(new MemberRemoved(member.Copy(MemberStatus.Removed), status));
    }

    private void Publish(object? message)
    {
        if (message is not null)
            subscribers.ForEach(subscriber => subscriber.Tell(message, ActorRefs.NoSender));
    }

    private sealed class RemoteRef(FakeNode from, Address to) : MinimalActorRef
    {
        public override ActorPath Path { get; } = new RootActorPath(to) / "user" / PeerEndpoint.Name;

        public override IActorRefProvider Provider => ((ExtendedActorSystem)from.System).Provider;

        protected override void TellInternal(object message, IActorRef sender) =>
            from.network.Send(from, to, ((PackedPacket)message).Bytes);
    }
}
