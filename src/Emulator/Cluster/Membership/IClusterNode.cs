using Akka.Actor;
using Akka.Cluster;

namespace MecActors.Emulator.Cluster.Membership;

/// <summary>What the emulator's actors use of Akka.Cluster and Akka.Remote.</summary>
internal interface IClusterNode
{
    const string CoordinatorRole = "coordinator";

    ActorSystem System { get; }

    UniqueAddress Self { get; }

    /// <summary>To events of membership, of reachability and of closed connections.</summary>
    void Subscribe(IActorRef subscriber);

    /// <summary>The <see cref="PeerEndpoint"/> of another process.</summary>
    IActorRef EndpointAt(Address address);

    /// <summary>By this process's own failure detector.</summary>
    bool IsAvailable(Address address);

    /// <summary>Tells the failure detector that a member has been heard from.</summary>
    void RecordHeartbeat(Address address);

    void Down(UniqueAddress member);

    void Leave();

    /// <summary>This process's work is over: it may exit the cluster, and closed connections are expected.</summary>
    void FinishWork();
}
