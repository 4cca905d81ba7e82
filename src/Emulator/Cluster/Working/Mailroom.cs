using Akka.Actor;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Wire;
using MecActors.Messages;

namespace MecActors.Emulator.Cluster.Working;

/// <summary>
/// Carries the messages between this node's actors and those elsewhere. Servers and UEs talk to stand-ins, which put their messages
/// into batches: with a remote reference for each UE, Akka would frame every message alone, at a tenth of the speed.
/// </summary>
internal sealed class Mailroom : IDisposable
{
    private readonly ActorSystem system;
    private readonly Host host;
    private readonly IActorRef clerk;
    private readonly Dictionary<long, Outbox> outboxes;
    private readonly Outbox?[] ueOutboxes;
    private readonly Dictionary<IActorRef, int> serverIds = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<int, ServerStandIn> remoteServers = [];

    public Mailroom(ActorSystem system, Host host, int epoch, Dictionary<long, Line> peers, Setup setup, Action<Exception> fail)
    {
        (this.system, this.host) = (system, host);
        clerk = system.ActorOf(Props.Create<Clerk>(this, fail).WithDispatcher(ActorSystems.CellDispatcher));
        outboxes = peers.ToDictionary(peer => peer.Key, peer => new Outbox(peer.Value, epoch, clerk, setup.Scenario.Ues.Length));
        ueOutboxes = Array.ConvertAll(setup.UeHosts, outboxes.GetValueOrDefault);
    }

    /// <summary>Before the first frame.</summary>
    public void Register(IEnumerable<int> servers)
    {
        foreach (var server in servers)
            serverIds.Add(host.Server(server)!, server);
    }

    public IActorRef StandInFor(int ue) => ueOutboxes.Length > 0 && ueOutboxes[ue % ueOutboxes.Length] is { } outbox
        ? new UeStandIn(this, outbox, ue)
        : throw Invariant.Broken($"UE {ue} is not on its server's node");

    public void Deliver(Line from, Mail mail) => clerk.Tell(new Delivery(outboxes[from.Peer.Id], mail), ActorRefs.NoSender);

    public void Dispose() => system.Stop(clerk);

    private void HandOut(Delivery delivery)
    {
        ServerStandIn? sender = null;
        foreach (var (server, ue, message) in delivery.Mail.Letters.AsSpan())
        {
            if (ue == Letter.ToServer)
            {
                (host.Server(server) ?? throw Invariant.Broken($"server {server} is not on this node")).Tell(message, ActorRefs.NoSender);
                continue;
            }

            if (sender?.Id != server && !remoteServers.TryGetValue(server, out sender))
                remoteServers[server] = sender = new ServerStandIn(this, delivery.ReplyTo, server);
            (host.Ue(ue) ?? throw Invariant.Broken($"UE {ue} is not on this node")).Tell(message, sender);
        }
    }

    private sealed record Delivery(Outbox ReplyTo, Mail Mail);

    /// <summary>Hands out letters on the actors' own threads, so that their replies gather there.</summary>
    private sealed class Clerk(Mailroom mailroom, Action<Exception> fail) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            try
            {
                if (message is Outbox outbox)
                    outbox.Flush();
                else
                    mailroom.HandOut((Delivery)message);
            }
            catch (Exception cause)
            {
                fail(cause);
            }
        }
    }

    private abstract class StandIn(Mailroom mailroom) : MinimalActorRef
    {
        public override ActorPath Path => Mailroom.clerk.Path;

        public override IActorRefProvider Provider => ((ExtendedActorSystem)Mailroom.system).Provider;

        protected Mailroom Mailroom { get; } = mailroom;
    }

    /// <summary>Serves one server for one frame.</summary>
    private sealed class UeStandIn(Mailroom mailroom, Outbox outbox, int ue) : StandIn(mailroom)
    {
        private int? server;

        protected override void TellInternal(object message, IActorRef sender) =>
            outbox.Post(new Letter(server ??= Mailroom.serverIds[sender], ue, (ICellMessage)message));
    }

    private sealed class ServerStandIn(Mailroom mailroom, Outbox outbox, int server) : StandIn(mailroom)
    {
        public int Id => server;

        protected override void TellInternal(object message, IActorRef sender) => outbox.Post(new Letter(server, Letter.ToServer, (ICellMessage)message));
    }
}
