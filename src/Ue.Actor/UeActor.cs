using Akka.Actor;
using MecActors.Messages;
using MecActors.Recording;

namespace MecActors.Ues;

/// <summary>
/// Carries messages to and from one <see cref="Ue"/>. It learns which from its first message, so that a million actors
/// share one <see cref="Akka.Actor.Props"/>.
/// </summary>
internal sealed class UeActor(UeFactory factory, Recorders recorders, IActorMonitor? monitor) : UntypedActor
{
    /// <summary>Short queues of equal tasks grow by an entry a slot, so they need not be checked every time.</summary>
    private const int MessagesPerLook = 16;

    private Ue? ue;
    private long reportedCapacity;
    private uint messages;

    public static Props Props(UeFactory factory, Recorders recorders, IActorMonitor? monitor = null) =>
        Akka.Actor.Props.Create(() => new UeActor(factory, recorders, monitor));

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            // Nearly all messages are ticks, and a class is quicker to test for than an interface.
            case SlotTick tick when ue is not null:
                Pass(tick, ue);
                break;
            case ICellMessage fromServer when ue is not null:
                Pass(fromServer, ue);
                break;
            case Load load when ue is null:
                ue = factory.Make(load.State);
                ReportQueues(ue);
                Sender.Tell(Loaded.Instance);
                break;
            case Save save when ue is not null:
                Sender.Tell(ue.Save());
                if (save.Leaves)
                    Context.Stop(Self);
                break;
            case Finish when ue is not null:
                Sender.Tell(ue.Finish(recorders.Current));
                Context.Stop(Self);
                break;
            default:
                throw Invariant.Broken($"a UE's actor did not expect a {message.GetType().Name}");
        }
    }

    private void Pass(ICellMessage message, Ue running)
    {
        if (reportedCapacity > 0 && monitor is { IsStopped: true })
            return;

        var reply = running.Receive(message, recorders.Current);
        if (reportedCapacity > 0 || running.TasksDiffer || ++messages % MessagesPerLook == 0)
            ReportQueues(running);
        if (reply is not null)
            Sender.Tell(reply, ActorRefs.NoSender);
    }

    private void ReportQueues(Ue running)
    {
        if (running.LongQueueCapacity != reportedCapacity)
        {
            reportedCapacity = running.LongQueueCapacity;
            monitor?.UeQueuesResized(running.Id, reportedCapacity);
        }
    }
}
