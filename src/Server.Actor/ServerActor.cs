using Akka.Actor;
using MecActors.Messages;
using MecActors.Recording;

namespace MecActors.Servers;

/// <summary>Carries messages to and from one <see cref="Server"/>, which it learns from its first message.</summary>
/// <param name="factory">Makes the server.</param>
/// <param name="tallies">Takes its measurements.</param>
/// <param name="locateUe">Finds a UE's actor, here or on another node.</param>
/// <param name="clock">Null to play slots as fast as they go.</param>
internal sealed class ServerActor(ServerFactory factory, Tallies tallies, Func<int, IActorRef> locateUe, ISlotClock? clock)
    : UntypedActor, ICellOutbox
{
    private readonly IActorRef self = Context.Self;
    private Server? server;
    private IActorRef[] members = [];
    private IActorRef? orderedBy;

    public static Props Props(ServerFactory factory, Tallies tallies, Func<int, IActorRef> locateUe, ISlotClock? clock = null) =>
        Akka.Actor.Props.Create(() => new ServerActor(factory, tallies, locateUe, clock));

    void ICellOutbox.Send(int seat, ICellMessage message) => members[seat].Tell(message, self);

    void ICellOutbox.Report(CellReport report) => orderedBy?.Tell(report, self);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ICellMessage reply when server is not null:
                var slot = server.Slot;
                server.Receive(reply, tallies.Current, this);
                if (server.Slot > slot)
                    clock?.Ended(slot);
                StartDueSlots(server);
                break;
            case CellOrder order when server is not null:
                (orderedBy, members) = (Sender, Array.ConvertAll(order.Members, member => locateUe(member.Ue)));
                server.StartFrame(order, tallies.Current, this);
                StartDueSlots(server);
                break;
            case SlotDue when server is not null:
                StartDueSlots(server);
                break;
            case Load load when server is null:
                server = factory.Make(load.State);
                Sender.Tell(Loaded.Instance);
                break;
            case Save when server is not null:
                Sender.Tell(server.Save());
                break;
            case Finish when server is not null:
                Sender.Tell(server.Finish());
                Context.Stop(Self);
                break;
            default:
                throw Invariant.Broken($"a server's actor did not expect a {message.GetType().Name}");
        }
    }

    // A server without members has no replies to wait for, so it plays one slot after the other.
    private void StartDueSlots(Server playing)
    {
        while (playing.IsBetweenSlots && (clock is null || clock.MayStart(playing.Slot, self)))
            playing.StartSlot(tallies.Current, this);
    }
}
