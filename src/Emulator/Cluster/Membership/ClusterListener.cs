using Akka.Actor;
using Akka.Cluster;
using Akka.Event;

namespace MecActors.Emulator.Cluster.Membership;

/// <summary>On the event stream: this process can no longer work with that member.</summary>
internal sealed record ConnectionLost(UniqueAddress Member, string Reason);

internal sealed record Tick
{
    public static TimeSpan Period => TimeSpan.FromMilliseconds(500);
}

/// <summary>An actor that follows the cluster's events, and gets a <see cref="Tick"/> twice a second.</summary>
internal abstract class ClusterListener(IClusterNode cluster) : UntypedActor, IWithTimers
{
    public ITimerScheduler Timers { get; set; } = null!;

    protected IClusterNode Cluster => cluster;

    /// <summary>As the events so far have it. Akka allows one member per address.</summary>
    protected Dictionary<Address, Member> Members { get; } = [];

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe<ConnectionLost>(Self);
        cluster.Subscribe(Self);
        SetTimer();
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ClusterEvent.MemberRemoved { Member: var removed }:
                if (Find(removed.UniqueAddress) is not null)
                    Members.Remove(removed.Address);
                break;
            case ClusterEvent.IMemberEvent change:
                Members[change.Member.Address] = change.Member;
                break;
            case Tick:
                OnTick();
                SetTimer();
                break;
        }
    }

    protected abstract void OnTick();

    protected Member? Find(UniqueAddress node) =>
        Members.TryGetValue(node.Address, out var member) && member.UniqueAddress == node ? member : null;

    protected static void PublishLoss(UniqueAddress member, string reason) =>
        Context.System.EventStream.Publish(new ConnectionLost(member, reason));

    // Each tick sets the next, because a periodic timer would make up for those missed while the process was paused.
    private void SetTimer() => Timers.StartSingleTimer(nameof(Tick), new Tick(), Tick.Period);
}
