using Akka.Actor;
using MecActors.Messages;
using MecActors.Recording;

namespace MecActors.Servers;

/// <summary>Carries messages to and from one <see cref="Server"/>, which it learns from its first message.</summary>
/// <param name="factory">Makes the server.</param>
/// <param name="recorders">Takes its measurements.</param>
/// <param name="locateUe">Finds a UE's actor, here or on another node.</param>
/// <param name="clock">Null to run slots as fast as they go.</param>
/// <param name="monitor">Learns of its slots and its queues.</param>
internal sealed class ServerActor(
    ServerFactory factory,
    Recorders recorders,
    Func<int, IActorRef> locateUe,
    ISlotClock? clock,
    IActorMonitor? monitor)
    : UntypedActor, ICellOutbox
{
    /// <summary>Progress and short queues need not be reported in every slot.</summary>
    private const int SlotsPerReport = 16;

    private readonly IActorRef self = Context.Self;
    private Server? server;
    private IActorRef[] members = [];
    private IActorRef? assignedBy;
    private long reportedCapacity;

    public static Props Props(
        ServerFactory factory,
        Recorders recorders,
        Func<int, IActorRef> locateUe,
        ISlotClock? clock = null,
        IActorMonitor? monitor = null) =>
        Akka.Actor.Props.Create(() => new ServerActor(factory, recorders, locateUe, clock, monitor));

    void ICellOutbox.Send(int memberIndex, ICellMessage message) => members[memberIndex].Tell(message, self);

    void ICellOutbox.Report(CellReport report)
    {
        ReportQueues(server!);
        monitor?.ServerReached(report.Server, server!.Slot);
        assignedBy?.Tell(report, self);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            // Nearly all messages are transmissions, and a class is quicker to test for than an interface.
            case Transmission transmission when server is not null:
                Pass(transmission, server);
                break;
            case ICellMessage reply when server is not null:
                Pass(reply, server);
                break;
            case CellAssignment assignment when server is not null:
                assignedBy = Sender;
                members = Array.ConvertAll(assignment.Ues(), ue => locateUe(ue));
                server.StartFrame(assignment, recorders.Current, this);
                StartDueSlots(server);
                break;
            case SlotDue when server is not null:
                StartDueSlots(server);
                break;
            case Load load when server is null:
                server = factory.Make(load.State);
                ReportQueues(server);
                Sender.Tell(Loaded.Instance);
                break;
            case Save when server is not null:
                Sender.Tell(server.Save());
                break;
            case Finish when server is not null:
                Sender.Tell(server.Finish(recorders.Current));
                Context.Stop(Self);
                break;
            default:
                throw Invariant.Broken($"a server's actor did not expect a {message.GetType().Name}");
        }
    }

    private void Pass(ICellMessage reply, Server running)
    {
        var slot = running.Slot;
        running.Receive(reply, recorders.Current, this);
        if (running.Slot > slot)
            clock?.Ended(slot);
        StartDueSlots(running);
    }

    // A server without members has no replies to wait for, so it runs one slot after the other.
    private void StartDueSlots(Server running)
    {
        while (running.IsBetweenSlots && (clock is null || clock.MayStart(running.Slot, self)))
        {
            var isReported = running.Slot % SlotsPerReport == 0;
            if (isReported)
                monitor?.ServerReached(running.Id, running.Slot);
            if (isReported || reportedCapacity > 0)
                ReportQueues(running);
            if (monitor is { IsStopped: true })
                return;
            running.StartSlot(recorders.Current, this);
        }
    }

    private void ReportQueues(Server running)
    {
        var capacity = running.LongQueueCapacity;
        if (capacity != reportedCapacity)
            monitor?.ServerQueuesResized(running.Id, capacity);
        reportedCapacity = capacity;
    }
}
