using System.Collections.Concurrent;
using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Akka.Remote;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Wire;
using Membership = Akka.Cluster.Cluster;

namespace MecActors.Emulator.Cluster.Network;

/// <summary>This process as a member of an Akka.Cluster. Addresses are <c>IP:PORT</c>.</summary>
internal sealed class AkkaTransport : ITransport, IAsyncDisposable
{
    private const string CoordinatorRole = "coordinator";

    private static readonly TimeSpan ShutdownWait = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<string, IActorRef> posts = new();
    private readonly ExtendedActorSystem system;
    private readonly Membership membership;
    private IActorRef? post;

    /// <exception cref="InputException">This process cannot listen there.</exception>
    public AkkaTransport(IPEndPoint listen, string role, Credentials? credentials)
    {
        Ports.RequireFree(listen);
        system = (ExtendedActorSystem)ActorSystem.Create(ActorSystems.Name, ClusterConfiguration.For(listen, role, credentials));
        membership = Membership.Get(system);
        EndPoint = new IPEndPoint(listen.Address, membership.SelfAddress.Port!.Value);
    }

    /// <summary>With the port that was chosen, if any would do.</summary>
    public IPEndPoint EndPoint { get; }

    /// <summary>Starts a cluster, as its coordinator.</summary>
    public static AkkaTransport Found(IPEndPoint listen, Credentials? credentials)
    {
        var transport = new AkkaTransport(listen, CoordinatorRole, credentials);
        transport.Join(transport.EndPoint);
        return transport;
    }

    public void Join(IPEndPoint coordinator) => membership.Join(AddressOf($"{coordinator}"));

    public void Listen(ITransportListener listener) => post = system.ActorOf(Props.Create<Post>(listener, membership), "post");

    public void Send(string address, byte[] parcel) => posts
        .GetOrAdd(address, static (address, self) => self.system.Provider.ResolveActorRef($"{self.AddressOf(address)}{ClusterConfiguration.PostPath}"), this)
        .Tell(new PackedParcel(parcel), post);

    public void Expel(string address)
    {
        posts.TryRemove(address, out _);
        membership.Down(AddressOf(address));
    }

    public async ValueTask DisposeAsync() => await system.Terminate().WaitAsync(ShutdownWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private Address AddressOf(string address)
    {
        var endPoint = IPEndPoint.Parse(address);
        return membership.SelfAddress.WithHost($"{endPoint.Address}").WithPort(endPoint.Port);
    }

    /// <summary>Hands parcels, beats and news of connections to the listener. Beats start once this process is a member.</summary>
    private sealed class Post(ITransportListener listener, Membership membership) : UntypedActor, IWithTimers
    {
        private readonly object beat = new();
        private (IActorRef? Actor, string Address) lastSender = (null, "");

        public ITimerScheduler Timers { get; set; } = null!;

        protected override void PreStart()
        {
            membership.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
            Context.System.EventStream.Subscribe<DisassociatedEvent>(Self);
        }

        protected override void OnReceive(object message)
        {
            switch (message)
            {
                case PackedParcel parcel when Sender.Path.Address.HasGlobalScope:
                    if (!ReferenceEquals(Sender, lastSender.Actor))
                        lastSender = (Sender, NameOf(Sender.Path.Address));
                    listener.Receive(lastSender.Address, parcel.Bytes);
                    break;
                case DisassociatedEvent closed:
                    listener.Disconnected(NameOf(closed.RemoteAddress));
                    if (membership.SelfRoles.Contains(CoordinatorRole))
                        membership.Down(closed.RemoteAddress);
                    break;
                case ClusterEvent.IMemberEvent news when news.Member.UniqueAddress == membership.SelfUniqueAddress && !Timers.IsTimerActive(beat):
                    listener.Beat();
                    Timers.StartSingleTimer(beat, beat, ITransport.BeatPeriod);
                    break;
                case var _ when message == beat:
                    // Each beat sets the next, so that none pile up while this process is stopped.
                    listener.Beat();
                    Timers.StartSingleTimer(beat, beat, ITransport.BeatPeriod);
                    break;
            }
        }

        private static string NameOf(Address address) => FormattableString.Invariant($"{address.Host}:{address.Port}");
    }
}
