using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Akka.Remote;
using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Cluster.Membership;

internal sealed class DowningProvider(ActorSystem system, Akka.Cluster.Cluster cluster) : IDowningProvider
{
    public TimeSpan DownRemovalMargin => TimeSpan.Zero;

    public Props DowningActorProps => DowningActor.Props(
        new ClusterNode(cluster),
        system.Settings.Config.GetTimeSpan("mec.node-timeout"),
        cluster.Settings.FailureDetectorConfig.GetTimeSpan("acceptable-heartbeat-pause")
            + cluster.Settings.HeartbeatInterval);
}

/// <summary>
/// The coordinator downs the members that it has lost, and a node that has lost the coordinator downs itself. So the
/// coordinator's side wins every partition. A member is lost when its connection closes, when a message of it is
/// missing, or when it stays unreachable until the node timeout. Akka's keep-oldest strategy would wait that long
/// after a kill too, and a node could not be told the timeout once its actor system runs.
/// </summary>
internal sealed class DowningActor(IClusterNode cluster, TimeSpan timeout, TimeSpan detectionTime)
    : ClusterListener(cluster)
{
    /// <summary>After a pause of this process all others look unreachable, until heartbeats are back.</summary>
    private const int MinTicks = 2;

    // Counted in ticks, so that a pause of this process is not held against the others.
    private readonly Dictionary<UniqueAddress, int> unreachableTicks = [];

    /// <summary>The failure detector takes <paramref name="detectionTime"/> of the timeout.</summary>
    public static Props Props(IClusterNode cluster, TimeSpan timeout, TimeSpan detectionTime) =>
        Akka.Actor.Props.Create<DowningActor>(cluster, timeout, detectionTime);

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe<Welcome>(Self);
        base.PreStart();
    }

    protected override void OnReceive(object message)
    {
        base.OnReceive(message);
        switch (message)
        {
            case Welcome welcome:
                timeout = welcome.NodeTimeout;
                break;
            case ClusterEvent.UnreachableMember unreachable:
                unreachableTicks.TryAdd(unreachable.Member.UniqueAddress, 0);
                break;
            case ClusterEvent.ReachableMember reachable:
                unreachableTicks.Remove(reachable.Member.UniqueAddress);
                break;
            case ClusterEvent.MemberRemoved removed:
                unreachableTicks.Remove(removed.Member.UniqueAddress);
                break;
            case DisassociatedEvent closed
                when Members.GetValueOrDefault(closed.RemoteAddress) is { Status: not MemberStatus.Exiting } member:
                PublishLoss(member.UniqueAddress, "the connection was closed");
                break;
            case ConnectionLost lost when Find(lost.Member) is { Status: not MemberStatus.Down } member:
                if (member.HasRole(IClusterNode.CoordinatorRole))
                    Cluster.Down(Cluster.Self);
                else if (Find(Cluster.Self)?.HasRole(IClusterNode.CoordinatorRole) == true)
                    Cluster.Down(lost.Member);
                break;
        }
    }

    // Akka calls a member unreachable if anyone cannot reach it. Here it counts only if this process cannot.
    protected override void OnTick()
    {
        foreach (var (member, before) in unreachableTicks.ToArray())
        {
            var ticks = unreachableTicks[member] = Cluster.IsAvailable(member.Address) ? 0 : before + 1;
            if (ticks >= MinTicks && detectionTime + (ticks * Tick.Period) >= timeout)
                PublishLoss(member, "it has stopped answering");
        }
    }
}
