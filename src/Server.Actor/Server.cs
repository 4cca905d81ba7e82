using MecActors.Messages;
using MecActors.Policies;
using MecActors.Recording;
using MecActors.Servers.Centralized;
using MecActors.Signalling;
using MecActors.Traces;
using MemoryPack;

namespace MecActors.Servers;

/// <summary>Where a server's messages go.</summary>
internal interface ICellOutbox
{
    void Send(int seat, ICellMessage message);

    void Report(CellReport report);
}

/// <summary>One server's state machine. It leads its members through a frame, a round of messages at a time.</summary>
internal sealed class Server
{
    private readonly int id;
    private readonly ServerFactory factory;
    private readonly Rules rules;
    private readonly ServerState state;
    private readonly ISchedulingPolicy policy;

    private Cell? cell;
    private Seat[] seats = [];
    private UeReport[] reports = [];
    private int endSlot;
    private Round round;
    private int awaited;
    private long messages;

    public Server(int id, ServerFactory factory, ServerState state)
    {
        (this.id, this.factory, this.state) = (id, factory, state);
        rules = factory.Rules;
        policy = factory.Policies.Make(state.Policy);
    }

    private enum Round
    {
        BetweenFrames,
        BetweenSlots,
        Bids,
        Transmissions,
        Reports,
    }

    /// <summary>The slot being played, or the next one.</summary>
    public int Slot => state.Slot;

    /// <summary>Whether the server waits for nothing but <see cref="StartSlot"/>.</summary>
    public bool IsBetweenSlots => round == Round.BetweenSlots;

    public void StartFrame(CellOrder order, Tally tally, ICellOutbox outbox)
    {
        if (round != Round.BetweenFrames || order.Server != id || rules.Scenario.FirstSlotOf(order.Frame) != state.Slot)
            throw Invariant.Broken($"server {id} at slot {state.Slot} got the order of server {order.Server} for frame {order.Frame}");

        seats = new Roster(state, factory).Admit(order.Members);
        cell = new Cell(order, seats, state, factory, policy);
        (endSlot, round, messages) = (rules.Scenario.FirstSlotOf(order.Frame + 1), Round.BetweenSlots, seats.Length);
        new FrameSignalling(rules, order, tally).CountStart(seats, state.Slot);

        ReadOnlySpan<Arrival> arrivals = order.Arrivals;
        for (var seat = 0; seat < seats.Length; seat++)
        {
            var (link, own) = (seats[seat].Link, 0);
            while (own < arrivals.Length && arrivals[own].Ue == link.Ue)
                own++;
            var snrPerWatt = order.Members[seat].SnrPerWatt;
            outbox.Send(seat, new FrameStart(id, seat, state.Slot, snrPerWatt, seats[seat].Joins ? link.Queue : null, arrivals[..own].ToArray()));
            arrivals = arrivals[own..];
        }
    }

    public void StartSlot(Tally tally, ICellOutbox outbox)
    {
        Await(rules.IsCentralized ? Round.Bids : Round.Transmissions);
        for (var index = 0; index < seats.Length; index++)
        {
            ref var seat = ref seats[index];
            seat.Queue = rules.Server.StateAt(seat.Link.Queue, state.Slot);
            var values = Payload.Of(seat.Queue);
            var isSent = rules.SendsFeedback && rules.Control.Sends(Route.QueueState, state.Slot, ref values, ref seat.Link.SentQueueState);
            outbox.Send(index, new SlotTick(state.Slot, seat.Outcome, isSent ? values : null));
        }

        if (seats.Length == 0)
            EndSlot(tally, outbox);
    }

    /// <summary>Takes a member's reply. The order of the replies within a round changes nothing.</summary>
    public void Receive(ICellMessage message, Tally tally, ICellOutbox outbox)
    {
        switch (message)
        {
            case Transmission transmission:
                Take(transmission, ref Answer(Round.Transmissions, transmission.Seat, transmission.Slot));
                if (awaited == 0)
                    EndSlot(tally, outbox);
                break;
            case Bid bid:
                var link = Answer(Round.Bids, bid.Seat, bid.Slot).Link;
                link.WeightReport = bid.WeightReport ?? link.WeightReport;
                if (awaited == 0)
                    SendAwards(outbox);
                break;
            case UeReport report:
                Answer(Round.Reports, report.Seat, state.Slot);
                reports[report.Seat] = report;
                if (awaited == 0)
                    EndFrame(tally, outbox);
                break;
            default:
                throw Invariant.Broken($"server {id} got a {message.GetType().Name}");
        }
    }

    public SavedState Save()
    {
        state.Policy = factory.Policies.Save(policy);
        return new SavedState(id, MemoryPackSerializer.Serialize(state));
    }

    public ServerResult Finish() => new(
        id, state.ReceivedBits, state.ComputedBits, state.WeightSum / state.Slot, state.Totals, Array.ConvertAll(state.Links, link => link.Report()));

    private void Await(Round next)
    {
        (round, awaited) = (next, seats.Length);
        messages += 2 * seats.Length;
        foreach (ref var seat in seats.AsSpan())
            seat.IsAwaited = true;
    }

    private ref Seat Answer(Round answered, int seat, int slot)
    {
        if (answered != round || slot != state.Slot || (uint)seat >= seats.Length || !seats[seat].IsAwaited)
            throw Invariant.Broken($"server {id}, at {round} of slot {state.Slot}, got one of the {answered} of slot {slot} from seat {seat}");

        awaited--;
        seats[seat].IsAwaited = false;
        return ref seats[seat];
    }

    private void Take(Transmission transmission, ref Seat seat)
    {
        if (transmission.Waiting is { } waiting)
        {
            foreach (var batch in waiting)
                seat.Link.Tasks.Add(batch.Slot, batch.Bits);
        }

        seat.Link.Tasks.Add(state.Slot, transmission.ArrivedBits);
        (seat.SnrPerWatt, seat.Watts, seat.ArrivedBits) = (transmission.SnrPerWatt, transmission.Watts, transmission.ArrivedBits);
        if (transmission.Trace is not null)
            seat.Trace = transmission.Trace;
    }

    private void SendAwards(ICellOutbox outbox)
    {
        Await(Round.Transmissions);
        var grants = rules.Control.IsDue(state.Slot) ? Grants.For(seats, rules) : null;
        for (var seat = 0; seat < seats.Length; seat++)
            outbox.Send(seat, new Award(state.Slot, grants?[seat]));
    }

    private void EndSlot(Tally tally, ICellOutbox outbox)
    {
        cell!.PlaySlot(tally);
        round = Round.BetweenSlots;
        if (state.Slot < endSlot)
            return;

        Await(Round.Reports);
        reports = new UeReport[seats.Length];
        for (var seat = 0; seat < seats.Length; seat++)
            outbox.Send(seat, new FrameEnd(seats[seat].Outcome));
        if (seats.Length == 0)
            EndFrame(tally, outbox);
    }

    private void EndFrame(Tally tally, ICellOutbox outbox)
    {
        var (order, activity, batches) = (cell!.Order, cell.Activity, 0L);
        foreach (var ue in reports)
        {
            var link = seats[ue.Seat].Link;
            if (ue.OffloadBits != link.WaitingBits)
                throw Invariant.Broken($"UE {link.Ue} has {ue.OffloadBits} bits to send, and server {id} counted {link.WaitingBits}");
            activity.Add(ue.Activity);
            batches += ue.Batches;
        }

        state.ReceivedBits += activity.DeliveredBits;
        state.ComputedBits += activity.ComputedServerBits;
        var queuedBits = 0L;
        foreach (var link in state.Links)
        {
            link.Tasks.Trim();
            batches += link.Tasks.Batches;
            queuedBits += link.Queue.Bits;
        }

        if (state.ReceivedBits != state.ComputedBits + queuedBits)
            throw Invariant.Broken($"server {id} has lost or gained bits");

        var weights = Array.ConvertAll(reports, ue => ue.MeanWeight);
        var closed = new Roster(state, factory).CloseLinksAtRest();
        var report = new CellReport(id, order.Frame, state.WeightSum / state.Slot, weights, activity, closed, batches, messages + 2);
        new FrameSignalling(rules, order, tally).CountEnd(report, state.Slot - 1);
        (cell, seats, reports, round) = (null, [], [], Round.BetweenFrames);
        outbox.Report(report);
    }
}
