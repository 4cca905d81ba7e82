using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Akka.Remote;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Hosting;
using Serilog;
using AkkaCluster = Akka.Cluster.Cluster;

namespace MecActors.Emulator.Cluster.Membership;

/// <summary>This process's actor system, as a member of an Akka.Cluster.</summary>
internal sealed class ClusterNode(AkkaCluster cluster, AkkaLog? log = null) : IClusterNode, IAsyncDisposable
{
    private readonly TaskCompletionSource<Akka.Done> finished = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ActorSystem System => cluster.System;

    public UniqueAddress Self => cluster.SelfUniqueAddress;

    /// <summary>Joins the coordinator at <paramref name="seed"/>, or without one starts a cluster.</summary>
    /// <exception cref="InputException">This process cannot listen there.</exception>
    public static ClusterNode Start(ClusterConfiguration configuration, ILogger log, IPEndPoint? seed = null)
    {
        Ports.RequireFree(configuration.Listen);
        var system = ActorSystem.Create(ActorSystems.Name, configuration.ToSetup());
        var node = new ClusterNode(AkkaCluster.Get(system), AkkaLog.Subscribe(system, log));

        // Akka starts to shut down once a leaving member is Exiting, and whenever an outgoing TLS handshake fails.
        CoordinatedShutdown.Get(system)
            .AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "finish-work", () => node.finished.Task);
        AkkaCluster.Get(system).Join(seed is null ? node.Self.Address : node.AddressOf(seed));
        return node;
    }

    public Address AddressOf(IPEndPoint endPoint) =>
        Self.Address.WithHost($"{endPoint.Address}").WithPort(endPoint.Port);

    public void Subscribe(IActorRef subscriber)
    {
        Type[] events = [typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent)];
        cluster.Subscribe(subscriber, ClusterEvent.InitialStateAsEvents, events);
        System.EventStream.Subscribe<DisassociatedEvent>(subscriber);
    }

    public IActorRef EndpointAt(Address address) =>
        cluster.System.Provider.ResolveActorRef($"{address}/user/{PeerEndpoint.Name}");

    public bool IsAvailable(Address address) => cluster.FailureDetector.IsAvailable(address);

    // A heartbeat would make the detector watch again an address that it has let go.
    public void RecordHeartbeat(Address address)
    {
        if (cluster.FailureDetector.IsMonitoring(address))
            cluster.FailureDetector.Heartbeat(address);
    }

    // The leader removes only members that are unreachable too, and until then nobody can join at their address.
    // A quarantine makes them so at once.
    public void Down(UniqueAddress member)
    {
        cluster.Down(member.Address);
        if (member != Self)
            ((RemoteActorRefProvider)cluster.System.Provider).Quarantine(member.Address, member.Uid);
    }

    public void Leave() => cluster.Leave(Self.Address);

    public void FinishWork()
    {
        if (log is not null)
            System.EventStream.Unsubscribe(log);
        finished.TrySetResult(Akka.Done.Instance);
    }

    public async ValueTask DisposeAsync()
    {
        FinishWork();
        await System.Terminate();
    }
}
