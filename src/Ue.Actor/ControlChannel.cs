using MecActors.Messages;
using MecActors.Queues;
using MecActors.Randomness;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Signalling;

namespace MecActors.Ues;

/// <summary>
/// The per-slot protocol messages of one UE: counts them, loses and delays them, and lets the UE learn from those that arrive.
/// The channel is emulated at the UE in both directions, so messages on their way move and are saved with the UE.
/// </summary>
internal readonly struct ControlChannel(int ue, Rules rules, UeState state)
{
    private SignallingSettings Settings => rules.Control.Settings;

    private int Server => state.Knowledge.Interference.Server;

    public static bool NeedsState(Rules rules) =>
        rules.IsCentralized || rules.Control.Settings is not { Loss: 0, DelaySlots: 0, Threshold: 0 };

    public void Join(int server, in ServerQueue queue)
    {
        state.Knowledge.Join(server, queue, rules.RememberedServers);
        if (state.Control is { } control)
            (control.HeldObservation, control.LastReport, control.GrantEndSlot) = (null, Payload.Unsent, 0);
    }

    /// <summary>Starts a slot, and returns what the UE then believes of its queue at the server.</summary>
    public QueueState StartSlot(SlotTick tick, Tally tally)
    {
        if (rules.IsImplicit)
            return rules.Server.StateAt(state.Knowledge.Tracked, tick.Slot);

        if (state.Control is { } control)
            Advance(control, tick.Slot);
        if (tick.QueueState is { } values)
            SendDown(Route.QueueState, values, tick.Slot, tally);
        return state.Knowledge.Reported;
    }

    /// <summary>Learns from the end of a slot in which the UE's signal was <paramref name="snr"/> times the noise.</summary>
    public void EndSlot(int slot, in SlotOutcome outcome, double snr, Tally tally)
    {
        if (rules.IsImplicit)
        {
            rules.Server.Advance(ref state.Knowledge.Tracked, slot, outcome.Rate, outcome.DeliveredBits, outcome.ComputedBits);
            if (outcome.Rate > 0)
                Observe(Server, (snr / rules.Air.SinrAt(outcome.Rate)) - 1);
            return;
        }

        if (outcome.Observation is { } observation)
            SendDown(Route.InterferenceObservation, new Payload(observation), slot, tally);
        if (state.Control is { } control)
            Settle(control, slot);
    }

    /// <summary>Offers the UE's weights and channel for sending, and returns the report that reaches the server in this slot.</summary>
    public Payload? Report(int slot, Payload values, Tally tally)
    {
        var control = state.Control!;
        if (rules.Control.Sends(Route.WeightReport, slot, ref values, ref control.LastReport)
            && GetsThrough(Route.WeightReport, values, slot, tally))
        {
            control.Uplink.Enqueue(new InFlight((long)slot + Settings.DelaySlots, Server, Route.WeightReport, values));
        }

        Payload? arrived = null;
        while (TryTakeDue(control.Uplink, slot, out var message))
            arrived = message.Server == Server ? message.Values : arrived;
        return arrived;
    }

    /// <summary>The grant that holds in the award's slot. A grant holds for one period from its arrival.</summary>
    public Payload? GrantAfter(Award award, Tally tally)
    {
        var control = state.Control!;
        if (award.Grant is { } grant)
            SendDown(Route.Grant, grant, award.Slot, tally);
        return award.Slot < control.GrantEndSlot ? control.Grant : null;
    }

    private static bool TryTakeDue(Queue<InFlight> queue, int slot, out InFlight message) =>
        queue.TryPeek(out message) && message.DueSlot <= slot && queue.TryDequeue(out message);

    private void Observe(int server, double interference) => state.Knowledge.Observe(server, interference, rules.InterferenceBinsPerOctave);

    private void Advance(ControlState control, int slot)
    {
        if (Settings.BurstSlots > 0)
        {
            var outages = new OnOffChain(Settings.Loss, Settings.BurstSlots);
            var (down, up) = rules.Dice.Roll(Purpose.Outage, ue, slot);
            outages.Step(ref control.DownlinkOutage, down);
            outages.Step(ref control.UplinkOutage, up);
        }

        // An observation is sent at the end of its slot, so it also arrives at the end of one.
        while (control.Downlink.TryPeek(out var next)
            && next.DueSlot + (next.Route == Route.InterferenceObservation ? 1 : 0) <= slot)
        {
            Deliver(control.Downlink.Dequeue());
        }
    }

    private void Settle(ControlState control, int slot)
    {
        while (TryTakeDue(control.Downlink, slot, out var message))
            Deliver(message);
        if (control.HeldObservation is { } held && rules.Control.IsDue(slot))
            Observe(Server, held);
    }

    private void SendDown(Route route, in Payload values, int slot, Tally tally)
    {
        if (!GetsThrough(route, values, slot, tally))
            return;

        var message = new InFlight((long)slot + Settings.DelaySlots, Server, route, values);
        if (Settings.DelaySlots == 0)
            Deliver(message);
        else
            state.Control!.Downlink.Enqueue(message);
    }

    private bool GetsThrough(Route route, in Payload values, int slot, Tally tally)
    {
        var lost = Settings.Loss > 0 && IsLost(route, slot);
        var bytes = rules.Control.SizeOf(route);
        tally.Ledger.Count(route, bytes, lost);
        if (rules.LogsMessages && rules.Recording.Logs(ue, slot))
            tally.Messages.Add(new LoggedMessage(slot, ue, Server, route, bytes, lost, values.ToArray(route)));
        return !lost;
    }

    private bool IsLost(Route route, int slot) => Settings.BurstSlots > 0
        ? (route == Route.WeightReport ? state.Control!.UplinkOutage : state.Control!.DownlinkOutage) == OnOff.On
        : rules.Dice.Roll(Purpose.Loss, ue, slot, (int)route).First < Settings.Loss;

    // Of a server that the UE has left, only a sample of the interference is still of use.
    private void Deliver(in InFlight message)
    {
        if (message.Route == Route.InterferenceObservation && Settings.Threshold == 0)
            Observe(message.Server, message.Values.First);
        else if (message.Server != Server)
            return;
        else if (message.Route == Route.QueueState)
            state.Knowledge.Reported = message.Values.AsQueueState();
        else if (message.Route == Route.Grant)
            (state.Control!.Grant, state.Control.GrantEndSlot) = (message.Values, message.DueSlot + Settings.PeriodSlots);
        else
            state.Control!.HeldObservation = message.Values.First;
    }
}
