using Akka.Cluster;
using MecActors.Emulator.Wire;
using MemoryPack;

namespace MecActors.Emulator.Cluster.Membership;

/// <summary>The actor of a process that the others send to, with a channel to each member that it works with.</summary>
internal abstract class PeerEndpoint(IClusterNode cluster) : ClusterListener(cluster)
{
    /// <summary>The same in every release, so that each can tell any other why it is refused.</summary>
    public const string Name = "post";

    protected static readonly Shutdown Downed = new(ShutdownCause.Downed, "the coordinator has taken it for lost");

    private long receivedBytes;

    protected Dictionary<UniqueAddress, PeerChannel> Channels { get; } = [];

    protected override void OnReceive(object message)
    {
        base.OnReceive(message);
        switch (message)
        {
            case PackedPacket packed when Sender.Path.Address.HasGlobalScope:
                Receive(packed.Bytes);
                break;
            case ConnectionLost lost:
                Close(lost.Member, lost.Reason);
                break;
            case ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down or MemberStatus.Removed } gone }:
                Close(gone.UniqueAddress, "it is no longer a member of the cluster");
                break;
        }
    }

    protected override void OnTick()
    {
        foreach (var channel in Channels.Values)
            channel.SendNextNumber();
    }

    protected abstract void OnHandshake(UniqueAddress peer, IHandshake handshake);

    protected abstract void OnMessage(UniqueAddress peer, EpochMessage received);

    /// <summary>The channel is closed by now.</summary>
    protected abstract void OnLost(UniqueAddress peer, string reason);

    protected virtual void OnPacketWithoutChannel(UniqueAddress peer)
    {
    }

    protected PeerChannel Open(UniqueAddress peer) => Channels[peer] = new PeerChannel(TransmitterTo(peer));

    protected void Send(UniqueAddress peer, IHandshake handshake) =>
        TransmitterTo(peer)(new Packet(PacketKind.Handshake, Number: 0, MemoryPackSerializer.Serialize(handshake)));

    /// <summary>Closes the channel, and tells the <see cref="DowningActor"/>.</summary>
    protected void Lose(UniqueAddress peer, string reason)
    {
        if (Close(peer, reason))
            PublishLoss(peer, reason);
    }

    /// <summary>Every endpoint adds what it has received to the next frame log, so each byte is counted once.</summary>
    protected INodeMessage AddReceivedBytes(INodeMessage answer) => answer is Collected collected
        ? collected with { ReceivedBytes = collected.ReceivedBytes + Interlocked.Exchange(ref receivedBytes, 0) }
        : answer;

    private Action<Packet> TransmitterTo(UniqueAddress peer)
    {
        var remote = Cluster.EndpointAt(peer.Address);
        var self = Self;
        var uid = Cluster.Self.Uid;
        return packet => remote.Tell(new PackedPacket((packet with { From = uid, To = peer.Uid }).Pack()), self);
    }

    // A damaged packet is as good as lost, which its channel will notice.
    private void Receive(byte[] bytes)
    {
        receivedBytes += bytes.Length;
        if (Packet.Unpack(bytes) is not { } packet || (packet.To != Cluster.Self.Uid && packet.To != Packet.AnyUid))
            return;

        var peer = new UniqueAddress(Sender.Path.Address, (int)packet.From);
        try
        {
            if (packet.Kind == PacketKind.Handshake)
                OnHandshake(peer, Packing.Unpack<IHandshake>(packet.Body.Span));
            else if (Channels.TryGetValue(peer, out var channel))
                Receive(peer, channel, packet);
            else
                OnPacketWithoutChannel(peer);
        }
        catch (Exception problem)
        {
            // Whatever kept a message from having its effect, somebody would wait for that effect for ever.
            Lose(peer, problem.Message);
        }
    }

    private void Receive(UniqueAddress peer, PeerChannel channel, Packet packet)
    {
        // Akka's heartbeats share the connection, so on a slow link they wait behind the fragments of a large message.
        Cluster.RecordHeartbeat(peer.Address);
        if (channel.Receive(packet) is { } received)
            OnMessage(peer, received);
    }

    private bool Close(UniqueAddress peer, string reason)
    {
        var wasOpen = Channels.Remove(peer);
        if (wasOpen)
            OnLost(peer, reason);
        return wasOpen;
    }
}
