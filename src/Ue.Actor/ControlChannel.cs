using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Randomness;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Signalling;

namespace MecActors.Ues;

/// <summary>
/// The per-slot protocol messages of one UE: counts them, loses and delays them, and lets the UE learn from those that
/// arrive. The channel is emulated at the UE in both directions, so messages on their way move and are saved with the
/// UE.
/// </summary>
internal readonly struct ControlChannel(int ue, SystemModel model, UeState state)
{
    private SignallingSettings Settings => model.Control.Settings;

    private int Server => state.Knowledge.Interference.Server;

    public static bool NeedsState(SystemModel model) =>
        model.IsCentralized || model.Control.Settings is not { Loss: 0, DelaySlots: 0, Threshold: 0 };

    public void Join(int server, in ServerQueue queue)
    {
        state.Knowledge.Join(server, queue, model.RememberedServers);
        if (state.Control is { } control)
        {
            control.HeldObservation = null;
            control.LastReport = Payload.Unsent;
            control.GrantEndSlot = 0;
        }
    }

    /// <summary>Starts a slot, and returns what the UE then believes of its queue at the server.</summary>
    public QueueState StartSlot(SlotTick tick, Recorder recorder)
    {
        if (model.IsImplicit)
            return model.Server.StateAt(state.Knowledge.Tracked, tick.Slot);

        if (state.Control is { } control)
            Advance(control, tick.Slot);
        if (tick.QueueState is { } values)
        {
            if (ArrivesAtOnce(MessageType.QueueState, recorder))
                state.Knowledge.Reported = values.AsQueueState();
            else
                SendDown(MessageType.QueueState, values, tick.Slot, recorder);
        }

        return state.Knowledge.Reported;
    }

    /// <summary>
    /// Learns from the end of a slot in which the UE's signal was <paramref name="snr"/> times the noise.
    /// </summary>
    public void EndSlot(int slot, in SlotOutcome outcome, double snr, Recorder recorder)
    {
        if (model.IsImplicit)
        {
            model.Server.Advance(
                ref state.Knowledge.Tracked, slot, outcome.Rate, outcome.DeliveredBits, outcome.ComputedBits);
            if (outcome.Rate > 0)
                Observe(Server, (snr / model.Shannon.SinrAt(outcome.Rate)) - 1);
            return;
        }

        if (outcome.Observation is { } observation)
        {
            if (ArrivesAtOnce(MessageType.InterferenceObservation, recorder))
                Observe(Server, observation);
            else
                SendDown(MessageType.InterferenceObservation, new Payload(observation), slot, recorder);
        }

        if (state.Control is { } control)
            DeliverDue(control, slot);
    }

    /// <summary>
    /// Offers the UE's weights and channel for sending, and returns the report that reaches the server in this slot.
    /// </summary>
    public Payload? Report(int slot, Payload values, Recorder recorder)
    {
        var control = state.Control!;
        if (model.Control.Sends(MessageType.WeightReport, slot, ref values, ref control.LastReport)
            && GetsThrough(MessageType.WeightReport, values, slot, recorder))
        {
            control.Uplink.Enqueue(
                new InFlight((long)slot + Settings.DelaySlots, Server, MessageType.WeightReport, values));
        }

        Payload? arrived = null;
        while (TryTakeDue(control.Uplink, slot, out var message))
            arrived = message.Server == Server ? message.Values : arrived;
        return arrived;
    }

    /// <summary>
    /// The grant that holds in the grant reply's slot. A grant holds for one period from its arrival.
    /// </summary>
    public Payload? GrantAfter(GrantReply reply, Recorder recorder)
    {
        var control = state.Control!;
        if (reply.Grant is { } grant)
            SendDown(MessageType.Grant, grant, reply.Slot, recorder);
        return reply.Slot < control.GrantEndSlot ? control.Grant : null;
    }

    /// <summary>Sends a message to the UE. The <paramref name="index"/> tells a slot's of one type apart.</summary>
    public void SendDown(MessageType type, in Payload values, int slot, Recorder recorder, int index = 0)
    {
        if (!GetsThrough(type, values, slot, recorder, index))
            return;

        var message = new InFlight((long)slot + Settings.DelaySlots, Server, type, values);
        if (Settings.DelaySlots == 0)
            Deliver(message);
        else
            state.Control!.Downlink.Enqueue(message);
    }

    /// <summary>Puts a message in the ledger, and in the log if the UE's are logged.</summary>
    public void Count(MessageType type, in Payload values, int slot, bool lost, Recorder recorder)
    {
        var bytes = model.Control.SizeOf(type);
        recorder.Ledger.Count(type, bytes, lost);
        if (model.LogsMessages && model.Recording.Logs(ue, slot))
            recorder.Messages.Add(new LoggedMessage(slot, ue, Server, type, bytes, lost, values.ToArray(type)));
    }

    private static bool TryTakeDue(Queue<InFlight> queue, int slot, out InFlight message) =>
        queue.TryPeek(out message) && message.DueSlot <= slot && queue.TryDequeue(out message);

    /// <summary>On an ideal channel, and unless it is logged, a message need only be counted.</summary>
    private bool ArrivesAtOnce(MessageType type, Recorder recorder)
    {
        if (state.Control is not null || model.Events is not null || model.LogsMessages)
            return false;

        recorder.Ledger.Count(type, model.Control.SizeOf(type));
        return true;
    }

    private void Observe(int server, double interference) =>
        state.Knowledge.Observe(server, interference, model.InterferenceBinsPerOctave);

    private void Advance(ControlState control, int slot)
    {
        if (Settings.BurstSlots > 0)
        {
            var outages = new OnOffChain(Settings.Loss, Settings.BurstSlots);
            var (down, up) = model.Rng.Draw(Purpose.Outage, ue, slot);
            outages.Step(ref control.DownlinkOutage, down);
            outages.Step(ref control.UplinkOutage, up);
        }

        // What is sent at the end of a slot also arrives at the end of one.
        while (control.Downlink.TryPeek(out var next)
            && next.DueSlot + (next.Type is MessageType.QueueState or MessageType.Grant ? 0 : 1) <= slot)
        {
            Deliver(control.Downlink.Dequeue());
        }
    }

    private void DeliverDue(ControlState control, int slot)
    {
        while (TryTakeDue(control.Downlink, slot, out var message))
            Deliver(message);
        if (control.HeldObservation is { } held && model.Control.IsDue(slot))
            Observe(Server, held);
    }

    private bool GetsThrough(MessageType type, in Payload values, int slot, Recorder recorder, int index = 0)
    {
        var lost = (Settings.Loss > 0 || model.Events is not null) && IsLost(type, slot, index);
        Count(type, values, slot, lost, recorder);
        return !lost;
    }

    private bool IsLost(MessageType type, int slot, int index)
    {
        var isUplink = type == MessageType.WeightReport;
        if (isUplink && model.IsDown(Server, slot))
            return true;

        var eventLoss = model.Events?.SignallingLossAt(slot);
        if (eventLoss is null && Settings is { Loss: > 0, BurstSlots: > 0 })
            return (isUplink ? state.Control!.UplinkOutage : state.Control!.DownlinkOutage) == OnOff.On;

        var loss = eventLoss ?? Settings.Loss;
        return loss > 0 && model.Rng.Draw(Purpose.Loss, ue, slot, (int)type + (index << 8)).First < loss;
    }

    // Of a server that the UE has left, only a sample of the interference and a task's outcome are still of use.
    private void Deliver(in InFlight message)
    {
        if (message.Type == MessageType.InterferenceObservation && Settings.Threshold == 0)
        {
            Observe(message.Server, message.Values.First);
        }
        else if (message.Type == MessageType.TaskOutcome)
        {
            var (arrivedSlot, bits, delaySlots, deadlineSlots) = message.Values;
            state.Outcomes?.Add(
                new TaskOutcome((int)arrivedSlot, (int)bits, wasOffloaded: true, (int)delaySlots, (int)deadlineSlots));
        }
        else if (message.Server != Server)
        {
            return;
        }
        else if (message.Type == MessageType.QueueState)
        {
            state.Knowledge.Reported = message.Values.AsQueueState();
        }
        else if (message.Type == MessageType.Grant)
        {
            state.Control!.Grant = message.Values;
            state.Control.GrantEndSlot = message.DueSlot + Settings.PeriodSlots;
        }
        else
        {
            state.Control!.HeldObservation = message.Values.First;
        }
    }
}
