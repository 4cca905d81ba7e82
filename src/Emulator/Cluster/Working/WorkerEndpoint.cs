using System.Diagnostics.CodeAnalysis;
using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using Serilog;

namespace MecActors.Emulator.Cluster.Working;

/// <summary>How far a <see cref="WorkerEndpoint"/> has got.</summary>
internal sealed class WorkerStatus
{
    /// <summary>The coordinator has answered in some way, so both agree on TLS.</summary>
    public TaskCompletionSource Contacted { get; } = new();

    public TaskCompletionSource AddressWasInUse { get; } = new();

    public TaskCompletionSource Admitted { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public TaskCompletionSource<Shutdown> Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}

/// <summary>Works for the coordinator for as long as this process is a member of its cluster.</summary>
[SuppressMessage("Design", "CA1001", Justification = "PostStop disposes the session.")]
internal sealed class WorkerEndpoint(
    IClusterNode cluster, Address seed, Hello hello, PolicyCatalog catalog, WorkerStatus status, ILogger log)
    : PeerEndpoint(cluster)
{
    /// <summary>How long a node stays after its <see cref="Shutdown"/>, unless its membership ends sooner.</summary>
    private const int MaxExitTicks = 10;

    private PeerChannel? coordinator;
    private WorkerSession? session;
    private int epoch;
    private Shutdown? shutdown;
    private int exitTicks;

    public static Props Props(
        IClusterNode cluster, Address seed, Hello hello, PolicyCatalog catalog, WorkerStatus status, ILogger log) =>
        Akka.Actor.Props.Create<WorkerEndpoint>(cluster, seed, hello, catalog, status, log);

    protected override void OnReceive(object message)
    {
        base.OnReceive(message);
        switch (message)
        {
            case EpochMessage answer:
                coordinator!.Send(answer with { Message = AddReceivedBytes(answer.Message) });
                break;
            case ClusterEvent.IMemberEvent { Member: var member } when member.UniqueAddress == Cluster.Self:
                status.Contacted.TrySetResult();
                if (member.Status is MemberStatus.Down or MemberStatus.Removed)
                    End(Downed);
                else
                    SayHello();
                break;
            case DisassociatedEvent closed when closed.RemoteAddress == seed && Members.Count == 0:
                End(new Shutdown(ShutdownCause.Downed, "the connection was closed"));
                break;
            case Leave when coordinator is null:
                End(new Shutdown(ShutdownCause.Interrupted, "This node had no work yet."));
                break;
            case Leave:
                log.Notice("This node hands back its work when the frame ends.");
                Cluster.Leave();
                break;
        }
    }

    protected override void PostStop()
    {
        session?.Dispose();
        status.Ended.TrySetResult(new Shutdown(ShutdownCause.Failed, "This node's endpoint has stopped."));
    }

    protected override void OnTick()
    {
        base.OnTick();
        SayHello();
        if (shutdown is null && session?.ActorSlotsDone is > 0 and var done)
            coordinator!.Send(new EpochMessage(epoch, new CellsUnderWay(done)));
        if (shutdown is not null && ++exitTicks >= MaxExitTicks)
            End(shutdown);
    }

    protected override void OnHandshake(UniqueAddress peer, IHandshake handshake)
    {
        status.Contacted.TrySetResult();
        switch (handshake)
        {
            case Welcome welcome when coordinator is null:
                ActorSystems.AddCellDispatcher(Context.System, welcome.Threads);
                Context.System.EventStream.Publish(welcome);
                coordinator = Open(peer);
                status.Admitted.SetResult();
                break;
            case AddressInUse when status.AddressWasInUse.TrySetResult():
                log.Notice("Waiting for the cluster to remove an earlier node at this address.");
                break;
            case Shutdown { Cause: ShutdownCause.Refused or ShutdownCause.Downed } final:
                End(final);
                break;
            case Shutdown ending:
                // It stays until the coordinator has told everyone, or a slower node would take it for lost.
                shutdown ??= ending;
                Cluster.FinishWork();
                Send(peer, new ShutdownAck());
                break;
        }
    }

    protected override void OnMessage(UniqueAddress peer, EpochMessage received)
    {
        if (peer.Address == seed)
            AnswerAsync(received).PipeTo(Self);
        else if (received.Message is MessageBatch batch && received.Epoch == epoch)
            session!.Router.Deliver(peer, batch);
    }

    // Without its coordinator, this node is about to be downed by its own DowningActor.
    protected override void OnLost(UniqueAddress peer, string reason)
    {
        if (peer.Address == seed)
            shutdown ??= new Shutdown(ShutdownCause.Downed, $"the coordinator is lost ({reason})");
        else
            coordinator!.Send(new EpochMessage(Epoch: 0, new PeerLost(Peer.Of(peer), reason)));
    }

    private static EpochMessage Failure(int epoch, Exception cause) =>
        new(epoch, cause is OverloadException
            ? new Overloaded(cause.Message)
            : new Failed(ActorFailure.Explain(cause).Message));

    private void SayHello()
    {
        if (coordinator is null && shutdown is null)
            Send(new UniqueAddress(seed, Packet.AnyUid), hello);
    }

    private void End(Shutdown cause)
    {
        status.Ended.TrySetResult(shutdown ?? cause);
        Context.Stop(Self);
    }

    private async Task<EpochMessage> AnswerAsync(EpochMessage request)
    {
        try
        {
            var answer = request.Message is Setup setup
                ? StartSession(request.Epoch, setup)
                : await session!.AnswerAsync(request.Message);
            return request with { Message = answer };
        }
        catch (Exception cause)
        {
            return Failure(request.Epoch, cause);
        }
    }

    // Stopping the last session also ends a frame that waits for a lost node.
    private Done StartSession(int next, Setup setup)
    {
        session?.Dispose();
        epoch = next;
        var peers = setup.Peers.Select(peer => peer.ToAddress()).Where(peer => peer != Cluster.Self).ToHashSet();
        foreach (var gone in Channels.Keys.Where(peer => peer.Address != seed && !peers.Contains(peer)).ToArray())
            Channels.Remove(gone);

        var senders = peers.ToDictionary(peer => peer, Action<INodeMessage> (peer) =>
        {
            var channel = Channels.GetValueOrDefault(peer) ?? Open(peer);
            return message => channel.Send(new EpochMessage(next, message));
        });
        var self = Self;
        session = new(Context.System, setup, catalog, senders, log, cause => self.Tell(Failure(next, cause)));
        return new Done();
    }

    /// <summary>Leave the cluster, after handing back any work.</summary>
    internal sealed record Leave;
}
