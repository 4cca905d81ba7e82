using Akka.Actor;
using Akka.Cluster;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Wire;
using MecActors.Messages;

namespace MecActors.Emulator.Cluster.Working;

/// <summary>
/// Carries the messages between this node's actors and those elsewhere. Servers and UEs talk to proxies, which put
/// their messages into batches: with a remote reference for each UE, Akka would frame every message alone, at a tenth
/// of the speed.
/// </summary>
internal sealed class RemoteRouter : IDisposable
{
    private readonly ExtendedActorSystem system;
    private readonly Host host;
    private readonly IActorRef batchActor;
    private readonly Dictionary<UniqueAddress, BatchBuffer> buffers;
    private readonly BatchBuffer?[] ueBuffers;
    private readonly Dictionary<IActorRef, int> serverIds = new(ReferenceEqualityComparer.Instance);
    private readonly ProxyRef?[] remoteServers;

    public RemoteRouter(
        ActorSystem system,
        Host host,
        Setup setup,
        Dictionary<UniqueAddress, Action<INodeMessage>> peers,
        Action<Exception> fail)
    {
        this.system = (ExtendedActorSystem)system;
        this.host = host;
        batchActor = system.ActorOf(Props.Create<BatchActor>(this, fail).WithDispatcher(ActorSystems.CellDispatcher));
        var ues = setup.Scenario.Ues.Length;
        buffers = peers.ToDictionary(peer => peer.Key, peer => new BatchBuffer(peer.Value, batchActor, ues));
        ueBuffers = Array.ConvertAll(setup.UeHosts, node => buffers.GetValueOrDefault(setup.Peers[node].ToAddress()));
        remoteServers = new ProxyRef?[setup.Scenario.Servers.Length];
    }

    /// <summary>Before the first frame.</summary>
    public void Register(int server) => serverIds.Add(host.Server(server)!, server);

    public IActorRef ProxyFor(int ue) => ueBuffers.Length > 0 && ueBuffers[ue % ueBuffers.Length] is { } buffer
        ? new ProxyRef(this, buffer, server: null, ue)
        : throw Invariant.Broken($"UE {ue} is not on its server's node");

    public void Deliver(UniqueAddress from, MessageBatch batch) =>
        batchActor.Tell(new Delivery(buffers[from], batch), ActorRefs.NoSender);

    public void Dispose() => system.Stop(batchActor);

    private void Unpack(Delivery delivery)
    {
        foreach (var (server, ue, message) in delivery.Batch.Messages.AsSpan())
        {
            if (ue == RoutedMessage.ToServer)
            {
                var receiver = host.Server(server) ?? throw Invariant.Broken($"server {server} is not on this node");
                receiver.Tell(message, ActorRefs.NoSender);
                continue;
            }

            var sender = remoteServers[server] ??= new ProxyRef(this, delivery.ReplyTo, server, RoutedMessage.ToServer);
            (host.Ue(ue) ?? throw Invariant.Broken($"UE {ue} is not on this node")).Tell(message, sender);
        }
    }

    private sealed record Delivery(BatchBuffer ReplyTo, MessageBatch Batch);

    /// <summary>Unpacks batches on the cells' own threads, so that the replies gather there.</summary>
    private sealed class BatchActor(RemoteRouter router, Action<Exception> fail) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            try
            {
                if (message is BatchBuffer buffer)
                    buffer.Flush();
                else
                    router.Unpack((Delivery)message);
            }
            catch (Exception cause)
            {
                fail(cause);
            }
        }
    }

    /// <summary>A remote server, or a remote UE during one frame, whose server is its first sender.</summary>
    private sealed class ProxyRef(RemoteRouter router, BatchBuffer buffer, int? server, int ue) : MinimalActorRef
    {
        public override ActorPath Path => router.batchActor.Path;

        public override IActorRefProvider Provider => router.system.Provider;

        protected override void TellInternal(object message, IActorRef sender) =>
            buffer.Add(new RoutedMessage(server ??= router.serverIds[sender], ue, (ICellMessage)message));
    }
}
