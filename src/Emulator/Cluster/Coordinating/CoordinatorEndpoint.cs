using Akka.Actor;
using Akka.Cluster;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using Serilog;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>
/// Follows the cluster's members, admits those that fit the run, and carries the calls to them. A member need not be
/// Up yet: it has joined at this process, and waiting for the others to agree would only delay the run.
/// </summary>
internal sealed class CoordinatorEndpoint(IClusterNode cluster, ClusterOptions options, string plugins, ILogger log)
    : PeerEndpoint(cluster)
{
    private static readonly Shutdown Drained = new(ShutdownCause.Interrupted, "This node has handed back its work.");

    private readonly Dictionary<UniqueAddress, WorkerInfo> workers = [];
    private readonly HashSet<UniqueAddress> refused = [];
    private Placement? placement = options.Placement;
    private Epoch epoch = new(0, []);
    private Shutdown? shutdown;

    public static Props Props(IClusterNode cluster, ClusterOptions options, string plugins, ILogger log) =>
        Akka.Actor.Props.Create<CoordinatorEndpoint>(cluster, options, plugins, log);

    protected override void OnReceive(object message)
    {
        base.OnReceive(message);
        switch (message)
        {
            case Call call when epoch.TryCall(call.Node, Sender):
                Channels[call.Node].Send(new EpochMessage(epoch.Number, call.Request));
                break;
            case NextEpoch:
                Sender.Tell(StartEpoch());
                break;
            case ClusterEvent.IMemberEvent { Member.UniqueAddress: var node } when IsLeaving(node):
                if (epoch.Includes(node))
                    epoch.Outdated.TrySetResult();
                else
                    Drain(node);
                break;
            case Shutdown ending:
                Cluster.FinishWork();
                shutdown = ending;
                OnTick();
                break;
        }
    }

    protected override void PostStop() => epoch.Fail(new RunFailedException("The coordinator's endpoint has stopped."));

    protected override void OnTick()
    {
        if (shutdown is null)
            base.OnTick();
        else
            Array.ForEach([.. workers.Keys], node => Send(node, shutdown));
    }

    protected override void OnHandshake(UniqueAddress peer, IHandshake handshake)
    {
        if (handshake is Hello hello)
            Admit(peer, hello);
        else if (handshake is ShutdownAck && shutdown is not null)
            Remove(peer);
    }

    protected override void OnMessage(UniqueAddress peer, EpochMessage received)
    {
        if (received.Message is PeerLost lost)
            Lose(lost.Peer.ToAddress(), $"node {HostPort.Of(peer)} reports that {lost.Reason}");
        else if (received.Epoch != epoch.Number)
            return;
        else if (received.Message is Failed failed)
            epoch.Fail(new RunFailedException(failed.Cause));
        else if (received.Message is Overloaded overloaded)
            epoch.Fail(new OverloadException(overloaded.Limit, $"{HostPort.Of(peer)}"));
        else if (received.Message is CellsUnderWay cells)
            epoch.ActorSlotsDone[peer] = cells.ActorSlotsDone;
        else
            epoch.Answer(peer, AddReceivedBytes(received.Message));
    }

    protected override void OnLost(UniqueAddress peer, string reason)
    {
        if (epoch.Includes(peer))
            epoch.Fail(new NodeLostException($"Node {HostPort.Of(peer)} is lost: {reason}."));
        Remove(peer);
    }

    protected override void OnPacketWithoutChannel(UniqueAddress peer) =>
        Send(peer, shutdown ?? (IsLeaving(peer) ? Drained : Downed));

    private bool IsLeaving(UniqueAddress node) => Find(node)?.Status is MemberStatus.Leaving or MemberStatus.Exiting;

    private void Admit(UniqueAddress node, Hello hello)
    {
        var member = Find(node);
        var role = Enum.GetValues<NodeRole>().FirstOrDefault(role => member?.HasRole(role.Name) == true);
        if (Admission.Objection(hello, role, plugins, placement) is { } objection)
        {
            if (refused.Add(node))
                log.Warning("Node {Address:l} is refused: {Objection:l}.", $"{HostPort.Of(node)}", objection);

            // Release 1.0.0 names itself by another number than its uid.
            Send(new UniqueAddress(node.Address, Packet.AnyUid), new Shutdown(ShutdownCause.Refused, objection));
        }
        else if (shutdown is not null)
        {
            Send(node, shutdown);
        }
        else if (member?.Status is MemberStatus.Joining or MemberStatus.WeaklyUp or MemberStatus.Up)
        {
            var threads = hello.Threads > 0 ? hello.Threads : options.Threads ?? Math.Max(1, hello.Cores);
            Send(node, new Welcome(threads, options.NodeTimeout));
            Add(new WorkerInfo(node, role, threads, hello.MemoryBytes));
        }
        else if (member is null && Members.ContainsKey(node.Address))
        {
            Send(node, new AddressInUse());
        }
    }

    private WorkerGroup StartEpoch()
    {
        Array.ForEach([.. workers.Keys.Where(IsLeaving)], Drain);
        WorkerInfo[] nodes = [.. workers.Values];
        if (nodes.Length >= options.Nodes)
            placement ??= nodes.All(node => node.Role == NodeRole.Cell) ? Placement.Cell : Placement.Split;
        epoch = new Epoch(epoch.Number + 1, nodes);
        return new WorkerGroup(Self, nodes, placement.GetValueOrDefault(), epoch.Outdated.Task)
        {
            ActorSlotsDone = epoch.ActorSlotsDone,
        };
    }

    private void Add(WorkerInfo worker)
    {
        if (!workers.TryAdd(worker.Address, worker))
            return;

        Open(worker.Address);
        const string Joined = "Node {Address:l} has joined with role {Role:l}, which makes {Nodes}.";
        log.Notice(Joined, $"{HostPort.Of(worker.Address)}", worker.Role.Name, workers.Count);
        epoch.Outdated.TrySetResult();
    }

    private void Drain(UniqueAddress node)
    {
        if (!workers.ContainsKey(node))
            return;

        log.Notice("Node {Address:l} has left.", $"{HostPort.Of(node)}");
        Send(node, shutdown ?? Drained);
        Remove(node);
    }

    private void Remove(UniqueAddress node)
    {
        workers.Remove(node);
        Channels.Remove(node);
        epoch.Outdated.TrySetResult();
    }

    /// <summary>Ends the epoch. It is answered with the <see cref="WorkerGroup"/> of the next.</summary>
    internal sealed record NextEpoch;

    internal sealed record Call(UniqueAddress Node, INodeMessage Request);
}
