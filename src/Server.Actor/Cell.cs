using MecActors.Messages;
using MecActors.Policies;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Servers;

/// <summary>A server's cell during one frame. Once all members have transmitted, it plays out the slot: the air, the cores, the queues.</summary>
internal sealed class Cell(CellOrder order, Seat[] seats, ServerState state, ServerFactory factory, ISchedulingPolicy policy)
{
    private readonly Rules rules = factory.Rules;
    private readonly ServerSite site = factory.Rules.Scenario.Servers[order.Server];
    private readonly double slotSeconds = factory.Rules.Scenario.SlotSeconds;
    private readonly QueueView[] queues = new QueueView[state.Links.Length];
    private readonly bool[] scheduled = new bool[state.Links.Length];
    private Activity activity;

    public CellOrder Order => order;

    public Seat[] Seats => seats;

    /// <summary>The server's share of the frame so far.</summary>
    public Activity Activity => activity;

    public void PlaySlot(Tally tally)
    {
        ResolveAir();
        Weigh();
        var cores = Schedule();
        Serve(tally);
        if (state.Slot >= rules.WarmupSlots)
        {
            state.Totals.Slots++;
            state.Totals.MemberSum += seats.Length;
            state.Totals.ScheduledCoreSum += cores;
        }

        state.Slot++;
    }

    private void ResolveAir()
    {
        var received = 0.0;
        foreach (ref var seat in seats.AsSpan())
            received += seat.Watts * seat.SnrPerWatt;

        foreach (ref var seat in seats.AsSpan())
        {
            var snr = seat.Watts * seat.SnrPerWatt;
            seat.Interference = received - snr;
            var rate = rules.Air.Rate(snr / (1 + seat.Interference));
            var deliveredBits = Math.Min(seat.Link.WaitingBits, (long)rules.Air.BitsPerSlot(rate));
            var observation = new Payload(seat.Interference);
            var isSent = rules.SendsFeedback
                && rules.Control.Sends(Route.InterferenceObservation, state.Slot, ref observation, ref seat.Link.SentObservation);
            seat.Outcome = new SlotOutcome(rate, deliveredBits, 0, isSent ? observation.First : null);
        }
    }

    // Links and seats are both in order of UE id, so the members' links meet their seats one after the other.
    private void Weigh()
    {
        var (links, next, memberWeights) = (state.Links, 0, 0.0);
        for (var index = 0; index < links.Length; index++)
        {
            var link = links[index];
            double weight;
            long receivedBits = 0;
            if (link.IsMember)
            {
                ref var seat = ref seats[next++];
                memberWeights += weight = rules.Server.Weight(seat.Queue, link.Parameters.MaxWatts * seat.SnrPerWatt);
                receivedBits = seat.Outcome.DeliveredBits;
            }
            else
            {
                weight = rules.Server.Weight(rules.Server.StateAt(link.Queue, state.Slot), fullPowerSnr: 0);
            }

            queues[index] = new QueueView
            {
                Ue = link.Ue,
                CyclesPerBit = link.Parameters.CyclesPerBit,
                Weight = weight,
                QueuedBits = link.Queue.Bits,
                ReceivedBits = receivedBits,
            };
        }

        if (seats.Length > 0)
            state.WeightSum += memberWeights / seats.Length;
    }

    private int Schedule()
    {
        Array.Clear(scheduled);
        try
        {
            var view = new ServerView
            {
                Slot = state.Slot,
                SlotSeconds = slotSeconds,
                WeightUnitBits = rules.Scenario.Policy.WeightUnitBits,
                Cores = site.Cores,
                CoreHz = site.CoreHz,
                Queues = queues,
            };
            policy.Schedule(view, scheduled);
        }
        catch (Exception cause)
        {
            throw factory.Policies.Threw($"at server {order.Server} in slot {state.Slot}", cause);
        }

        var cores = scheduled.Length - scheduled.AsSpan().Count(false);
        return cores <= site.Cores
            ? cores
            : throw factory.Policies.Broke($"scheduled {cores} cores at server {order.Server} in slot {state.Slot}, which has {site.Cores}");
    }

    private void Serve(Tally tally)
    {
        var (links, next) = (state.Links, 0);
        for (var index = 0; index < links.Length; index++)
        {
            var link = links[index];
            if (!link.IsMember)
            {
                Serve(link, scheduled[index], rate: 0, receivedBits: 0, tally);
                continue;
            }

            ref var seat = ref seats[next];
            var computedBits = Serve(link, scheduled[index], seat.Outcome.Rate, seat.Outcome.DeliveredBits, tally);
            seat.Outcome = seat.Outcome with { ComputedBits = computedBits };
            if (seat.Trace is { } trace)
                tally.Slots.Add(RowOf(seat, order.Members[next].Position, trace));
            next++;
        }
    }

    private long Serve(Link link, bool hasCore, double rate, long receivedBits, Tally tally)
    {
        var (slot, backlogBits) = (state.Slot, link.Queue.Bits + receivedBits);
        var computedBits = hasCore ? Math.Min(backlogBits, (long)(slotSeconds * site.CoreHz / link.Parameters.CyclesPerBit)) : 0;
        if (computedBits > 0)
        {
            var delays = new DelayRecorder(slot, rules.WarmupSlots, ref activity.Completed, ref link.Totals.Delay, tally.DelaySlots);
            link.Tasks.Compute(computedBits, link.Parameters.TaskBits, delays);
            link.Totals.ComputedBits += computedBits;
            activity.ComputedServerBits += computedBits;
        }

        var boundBits = rules.Server.Advance(ref link.Queue, slot, rate, receivedBits, computedBits);
        activity.ServerBitSum += link.Queue.Bits;
        if (slot >= rules.WarmupSlots && (link.IsMember || backlogBits > 0))
        {
            link.Totals.Queue.Record(link.Queue.Bits, boundBits, tally.Server);
            state.Totals.Cycles += computedBits * link.Parameters.CyclesPerBit;
            state.Totals.BitSum += link.Queue.Bits;
        }

        return computedBits;
    }

    private SlotRow RowOf(in Seat seat, Point position, UeTrace trace) => new(
        state.Slot,
        seat.Link.Ue,
        order.Server,
        position,
        seat.SnrPerWatt * rules.Air.NoiseWatts,
        trace,
        seat.ArrivedBits,
        seat.Watts,
        seat.Interference * rules.Air.NoiseWatts,
        seat.Outcome.Rate,
        seat.Link.WaitingBits,
        seat.Link.Queue.Bits);
}
