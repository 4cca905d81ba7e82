using MecActors.Events;
using MecActors.Messages;
using MecActors.Policies;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Servers;

/// <summary>
/// A server's cell during one frame. Once all members have transmitted, it computes the slot: the rates, the cores, the
/// queues.
/// </summary>
internal sealed class Cell(
    CellAssignment assignment,
    MemberState[] members,
    ServerState state,
    ServerFactory factory,
    ISchedulingPolicy policy,
    List<PartReport> parts) : IQueuedTasks
{
    private readonly SystemModel model = factory.Model;
    private readonly StepFunction<ServerCondition>? changes = factory.Model.Events?.ChangesOf(assignment.Server);
    private readonly double slotSeconds = factory.Model.Scenario.SlotSeconds;
    private readonly QueueView[] queues = new QueueView[state.Links.Length];
    private readonly bool[] scheduled = new bool[state.Links.Length];
    private ServerCondition condition = ServerCondition.Of(factory.Model.Scenario.Servers[assignment.Server]);
    private Activity activity;

    public CellAssignment Assignment => assignment;

    /// <summary>The server's share of the frame so far.</summary>
    public Activity Activity => activity;

    public void RunSlot(Recorder recorder)
    {
        if (changes is not null)
            condition = changes.At(state.Slot);

        // The members of a server that is down have a gain of zero, so nothing is received.
        ComputeRates();
        ComputeWeights();
        Array.Clear(scheduled);
        var cores = condition.IsUp ? Schedule() : 0;
        var cycles = state.Totals.Cycles;
        Serve(recorder);
        if (state.Slot >= model.WarmupSlots)
        {
            state.Totals.Slots++;
            state.Totals.MemberSum += members.Length;
            state.Totals.ScheduledCoreSum += cores;
            state.Totals.BusyCoreSum += (state.Totals.Cycles - cycles) / (slotSeconds * condition.CoreHz);
        }

        state.Slot++;
    }

    TaskQueueView IQueuedTasks.Of(int queue) => new(
        state.Links[queue].Tasks,
        queues[queue].QueuedBits + queues[queue].ReceivedBits,
        state.Slot,
        state.Links[queue].Parameters.DeadlineSlots);

    private void ComputeRates()
    {
        var received = 0.0;
        foreach (ref var member in members.AsSpan())
            received += member.Watts * member.SnrPerWatt;

        foreach (ref var member in members.AsSpan())
        {
            var snr = member.Watts * member.SnrPerWatt;
            member.Interference = received - snr;
            var rate = model.Shannon.Rate(snr / (1 + member.Interference));
            var deliveredBits = Math.Min(member.Link.WaitingBits, (long)model.Shannon.BitsPerSlot(rate));
            var observation = new Payload(member.Interference);
            var isSent = model.SendsFeedback && condition.IsUp
                && model.Control.Sends(
                    MessageType.InterferenceObservation, state.Slot, ref observation, ref member.Link.SentObservation);
            member.Outcome = new SlotOutcome(rate, deliveredBits, 0, isSent ? observation.First : null);
        }
    }

    // Links and members are both in order of UE id, so each link of a member belongs to the next member.
    private void ComputeWeights()
    {
        var links = state.Links;
        var next = 0;
        var memberWeights = 0.0;
        for (var index = 0; index < links.Length; index++)
        {
            var link = links[index];
            double weight;
            long receivedBits = 0;
            if (link.IsMember)
            {
                ref var member = ref members[next++];
                memberWeights += weight = model.Server.Weight(
                    member.Queue, link.Parameters.MaxWatts * member.SnrPerWatt);
                receivedBits = member.Outcome.DeliveredBits;
            }
            else
            {
                weight = model.Server.Weight(model.Server.StateAt(link.Queue, state.Slot), fullPowerSnr: 0);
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

        if (members.Length > 0)
            state.WeightSum += memberWeights / members.Length;
    }

    private int Schedule()
    {
        try
        {
            var view = new ServerView
            {
                Slot = state.Slot,
                SlotSeconds = slotSeconds,
                WeightUnitBits = model.Scenario.Policy.WeightUnitBits,
                Cores = condition.Cores,
                CoreHz = condition.CoreHz,
                Queues = queues,
                Tasks = model.Needs.TaskAges ? this : null,
            };
            policy.Schedule(view, scheduled);
        }
        catch (Exception cause)
        {
            throw factory.Policies.Threw($"at server {assignment.Server} in slot {state.Slot}", cause);
        }

        var cores = scheduled.Length - scheduled.AsSpan().Count(false);
        return cores <= condition.Cores
            ? cores
            : throw factory.Policies.Broke(
                $"scheduled {cores} cores at server {assignment.Server} in slot {state.Slot},",
                $"which has {condition.Cores}");
    }

    private void Serve(Recorder recorder)
    {
        var links = state.Links;
        var next = 0;
        for (var index = 0; index < links.Length; index++)
        {
            var link = links[index];
            if (!link.IsMember)
            {
                Serve(link, scheduled[index], rate: 0, receivedBits: 0, outcomes: null, recorder);
                continue;
            }

            ref var member = ref members[next];
            var outcomes = model.Needs.TaskOutcomes && condition.IsUp ? member.Ended ??= [] : null;
            var servedBits = Serve(
                link, scheduled[index], member.Outcome.Rate, member.Outcome.DeliveredBits, outcomes, recorder);
            member.Outcome = member.Outcome with { ComputedBits = servedBits };
            if (member.Trace is { } trace)
                recorder.Slots.Add(RowOf(member, assignment.Members[next].Position, trace));
            next++;
        }
    }

    /// <summary>Returns the bits that were computed or dropped.</summary>
    private long Serve(
        Link link, bool hasCore, double rate, long receivedBits, List<TaskOutcome>? outcomes, Recorder recorder)
    {
        var slot = state.Slot;
        var backlogBits = link.Queue.Bits + receivedBits;
        var computedBits = hasCore
            ? Math.Min(backlogBits, (long)(slotSeconds * condition.CoreHz / link.Parameters.CyclesPerBit))
            : 0;
        if (receivedBits > 0)
            link.Receipts.Add(new Receipt(slot, receivedBits));

        var servedBits = computedBits > 0 || link.Parameters.DropsLateTasks
            ? EndTasks(link, backlogBits, computedBits, outcomes, recorder)
            : 0;
        var boundBits = model.Server.Advance(ref link.Queue, slot, rate, receivedBits, servedBits);
        activity.ServerBitSum += link.Queue.Bits;
        if (slot >= model.WarmupSlots && (link.IsMember || backlogBits > 0))
        {
            link.Totals.Queue.Record(link.Queue.Bits, boundBits, recorder.Server);
            state.Totals.Cycles += computedBits * link.Parameters.CyclesPerBit;
            state.Totals.BitSum += link.Queue.Bits;
        }

        return servedBits;
    }

    private long EndTasks(
        Link link, long backlogBits, long computedBits, List<TaskOutcome>? outcomes, Recorder recorder)
    {
        var tasks = new TaskRecorder(link.Ue, link.Parameters, model, recorder, ref activity, ref link.Totals.Delay)
        {
            Outcomes = outcomes,
        };
        link.Compute(assignment.Server, state.Slot, computedBits, tasks, parts);
        activity.ComputedServerBits += computedBits;
        return link.Parameters.DropsLateTasks
            ? computedBits + link.Drop(assignment.Server, state.Slot, backlogBits - computedBits, tasks, parts)
            : computedBits;
    }

    private SlotRow RowOf(in MemberState member, Point position, UeTrace trace) => new(
        state.Slot,
        member.Link.Ue,
        assignment.Server,
        position,
        member.SnrPerWatt * model.Shannon.NoiseWatts,
        trace,
        member.ArrivedBits,
        member.Watts,
        member.Interference * model.Shannon.NoiseWatts,
        member.Outcome.Rate,
        member.Link.WaitingBits,
        member.Link.Queue.Bits);
}
