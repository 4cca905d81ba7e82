using System.Runtime.CompilerServices;
using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Recording;
using MecActors.Signalling;
using MecActors.Statistics;
using MecActors.Traces;

namespace MecActors.Ues;

/// <summary>
/// One UE's state machine. A slot takes it two steps: on the tick it decides, computes and transmits; how much the link
/// carried it learns only with the next message, and then it closes the slot of its offload queue.
/// </summary>
internal sealed class Ue
{
    private readonly int id;
    private readonly UeKind kind;
    private readonly SystemModel model;
    private readonly UeState state;
    private readonly IOffloadingPolicy policy;
    private readonly bool isTraced;

    private int memberIndex;
    private int nextSlot = -1;
    private double meanSnrPerWatt;
    private bool joins;
    private ArraySegment<Arrival> replayed;
    private Activity frame;
    private SlotDraws draws;
    private double sentSnr;
    private StrongBox<(UeView View, UeDecision Decision)>? awaitingGrant;

    public Ue(int id, UeKind kind, UeState state)
    {
        this.id = id;
        this.kind = kind;
        this.state = state;
        model = kind.Model;
        policy = kind.Policies.Make(state.Policy);
        isTraced = model.Recording.Traced.Contains(id);
        state.Policy = null;
        state.Control ??= ControlChannel.NeedsState(model) ? new ControlState() : null;
        state.Outcomes ??= model.Needs.TaskOutcomes ? [] : null;
    }

    public int Id => id;

    public long LongQueueCapacity => (long)state.Local.Tasks.LongCapacity + state.Offload.Tasks.LongCapacity;

    public bool TasksDiffer => kind.Tasks is not null;

    private ControlChannel Channel => new(id, model, state);

    /// <summary>Takes a message from the UE's server, and returns the reply if there is one.</summary>
    public ICellMessage? Receive(ICellMessage message, Recorder recorder) => message switch
    {
        SlotTick tick => Step(tick, recorder),
        GrantReply reply => ApplyGrant(reply, recorder),
        FrameStart start => StartFrame(start),
        FrameEnd end => EndFrame(end, recorder),
        EndedTasks ended => Learn(ended, recorder),
        AbsentFrame absence => EndAbsentFrame(absence, recorder),
        _ => throw Invariant.Broken($"UE {id} got a {message.GetType().Name}"),
    };

    public SavedState Save()
    {
        state.Policy = kind.Policies.Save(policy);
        var bytes = StoredUe.Encode(state);
        state.Policy = null;
        return new SavedState(id, bytes);
    }

    /// <summary>It records the least delays of the unfinished tasks whose last bit is in its own queues.</summary>
    public UeResult Finish(Recorder recorder)
    {
        var unfinished = new UnfinishedTasks(model, recorder.DelaySlots);
        unfinished.Add(id, state.Local.Tasks, TaskPlace.Local);
        unfinished.Add(id, state.Offload.Tasks, TaskPlace.Unsent);
        return new(id, state.Local.Finish(), state.Offload.Finish(), state.Totals) { Unfinished = unfinished.Rows };
    }

    private TaskRecorder TasksFor(Recorder recorder) =>
        new(id, kind.Parameters, model, recorder, ref frame, ref state.Totals.Delay) { Outcomes = state.Outcomes };

    private TaskSignalling SignallingFor(Recorder recorder) => new(Channel, kind.Parameters, recorder);

    private ICellMessage? Learn(EndedTasks ended, Recorder recorder)
    {
        SignallingFor(recorder).SendOutcomes(ended);
        return null;
    }

    private ICellMessage? StartFrame(FrameStart start)
    {
        memberIndex = start.MemberIndex;
        nextSlot = start.Slot;
        meanSnrPerWatt = start.SnrPerWatt;
        replayed = start.Arrivals;
        frame = default;
        joins = start.Joins is not null;
        if (start.Joins is { } queue)
            Channel.Join(start.Server, queue);
        return null;
    }

    private ICellMessage Step(SlotTick tick, Recorder recorder)
    {
        if (tick.Slot != nextSlot)
            throw Invariant.Broken($"UE {id} expected slot {nextSlot} and got the tick of slot {tick.Slot}");
        if (frame.UeSlots > 0)
            EndSlot(tick.Last, recorder);

        var view = Observe(tick, recorder);
        var decision = kind.Policies.Decide(policy, view);
        state.Outcomes?.Clear();
        return model.IsCentralized ? RequestGrant(view, decision, recorder) : Act(view, decision, recorder);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private GrantRequest RequestGrant(in UeView view, in UeDecision decision, Recorder recorder)
    {
        (awaitingGrant ??= new()).Value = (view, decision);
        return new GrantRequest(
            view.Slot,
            memberIndex,
            Channel.Report(view.Slot, new Payload(view.LocalWeight, view.OffloadWeight, view.SnrPerWatt), recorder));
    }

    private UeView Observe(SlotTick tick, Recorder recorder)
    {
        var (forArrivals, fading) = draws.At(tick.Slot, id, kind);
        var tasks = kind.Workload.Draw(id, tick.Slot, forArrivals, ref state.Burst);
        for (; replayed.Count > 0 && replayed[0].Slot == tick.Slot; replayed = replayed[1..])
            tasks = checked(tasks + replayed[0].Tasks);

        var (sizes, deadlines) = TasksDiffer && tasks > 0 ? Describe(tick.Slot, tasks) : default;
        var arrivedBits = sizes?[^1] ?? ((long)tasks * kind.Parameters.TaskBits);
        var server = state.Knowledge.Interference.Server;
        var snrPerWatt = model.IsDown(server, tick.Slot) ? 0 : meanSnrPerWatt * fading;
        var atServer = Channel.StartSlot(tick, recorder);
        return new UeView
        {
            Parameters = kind.Parameters,
            Id = id,
            Slot = tick.Slot,
            Server = server,
            ArrivedTasks = tasks,
            SummedSizes = sizes,
            Deadlines = deadlines,
            LocalBits = state.Local.Tasks.Bits,
            LocalBoundBits = state.Local.BoundBits,
            OffloadBits = state.Offload.Tasks.Bits,
            ServerBits = atServer.BacklogBits,
            LocalWeight = state.Local.Weight(model.Local, arrivedBits),
            OffloadWeight = state.Offload.Weight(model.Offload, arrivedBits),
            ServerWeight = model.Server.Weight(atServer, kind.Parameters.MaxWatts * snrPerWatt),
            SnrPerWatt = snrPerWatt,
            Interference = state.Knowledge.Interference,
            LocalQueue = state.Local.Tasks,
            OffloadQueue = state.Offload.Tasks,
            KnownOutcomes = state.Outcomes,
        };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (long[]? SummedSizes, int[]? Deadlines) Describe(int slot, int tasks)
    {
        var rows = ReplayedIn(slot);
        return (kind.Tasks!.SummedSizes(id, slot, tasks, rows), kind.Tasks.Deadlines(tasks, rows));
    }

    /// <summary>The rows of the slot under way, which are the last that were taken.</summary>
    private ReadOnlySpan<Arrival> ReplayedIn(int slot)
    {
        var first = replayed.Offset;
        while (first > 0 && replayed.Array![first - 1].Slot == slot)
            first--;
        return replayed.Array.AsSpan(first..replayed.Offset);
    }

    // A coarse grant may ask for more than the budget. The radio then comes first, because the cell was planned around
    // it.
    private Transmission ApplyGrant(GrantReply reply, Recorder recorder)
    {
        if (awaitingGrant?.Value is not var (view, decision) || view.Slot != reply.Slot || reply.Slot != nextSlot)
            throw Invariant.Broken($"UE {id} got the grant reply of slot {reply.Slot} without a grant request for it");

        if (Channel.GrantAfter(reply, recorder) is { } grant)
        {
            var watts = Math.Min(grant.Second, kind.Parameters.MaxWatts);
            var cpuHz = Math.Min(grant.First, kind.Parameters.CpuHzAt(kind.Parameters.MaxWatts - watts));
            decision = decision with { CpuHz = cpuHz, TransmitWatts = watts };
        }

        return Act(view, decision, recorder);
    }

    private Transmission Act(in UeView view, in UeDecision decision, Recorder recorder)
    {
        var cpuWatts = kind.Parameters.CpuWattsAt(decision.CpuHz);
        kind.Policies.Check(view, decision, cpuWatts);
        var oldBatches = state.Offload.Tasks.Batches;
        var localTasks = view.ArrivedTasks - decision.OffloadedTasks;
        var localBits = state.Local.Add(view, 0, localTasks);
        var offloadBits = state.Offload.Add(view, localTasks, view.ArrivedTasks);
        var waiting = joins || view.SummedSizes is not null ? NewToServer(oldBatches, view.Slot, recorder) : null;
        state.OffloadWeightSum += view.OffloadWeight;
        state.Slots++;
        Compute(view.Slot, decision.CpuHz, recorder);
        Record(view, localBits, offloadBits, cpuWatts, decision.TransmitWatts, recorder);

        joins = false;
        sentSnr = decision.TransmitWatts * view.SnrPerWatt;
        nextSlot = view.Slot + 1;
        var trace = isTraced
            ? new UeTrace(
                localBits,
                view.LocalWeight,
                view.OffloadWeight,
                view.ServerWeight,
                decision.CpuHz,
                state.Local.Tasks.Bits)
            : null;
        return new Transmission(
            view.Slot, memberIndex, view.SnrPerWatt, decision.TransmitWatts, offloadBits, waiting, trace);
    }

    /// <summary>The batches of the offload queue that the server cannot tell from the slot's new bits.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private TaskBatch[]? NewToServer(int oldBatches, int slot, Recorder recorder)
    {
        var tasks = state.Offload.Tasks;
        if (joins && kind.SendsTaskHeaders)
            SignallingFor(recorder).RepeatHeader(tasks, slot);

        var firstBatch = joins ? 0 : oldBatches;
        var endBatch = TasksDiffer ? tasks.Batches : oldBatches;
        return joins || endBatch > firstBatch ? tasks.ToArray(firstBatch, endBatch) : null;
    }

    private void Compute(int slot, double cpuHz, Recorder recorder)
    {
        var tasks = state.Local.Tasks;
        if (tasks.Bits > 0)
        {
            var bits = Math.Min(tasks.Bits, (long)(kind.Parameters.SlotSeconds * cpuHz / kind.Parameters.CyclesPerBit));
            frame.ComputedLocalBits += bits;
            var counted = TasksFor(recorder);
            while (bits > 0)
                counted.Finish(tasks.Take(ref bits), TaskPlace.Local, slot);
            if (kind.Parameters.DropsLateTasks)
                Drop(tasks, TaskPlace.Local, slot, recorder);
        }

        state.Local.EndSlot(model.Local, state.Slots);
    }

    // This and the next three stay out of line, so that a slot without them has no locals of theirs to clear.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Drop(TaskQueue tasks, in TaskPlace place, int slot, Recorder recorder) =>
        TasksFor(recorder).DropDueBy(slot, tasks, place);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CountDeadlines(in UeView view, Recorder recorder)
    {
        var counted = TasksFor(recorder);
        var alike = view.Deadlines is null ? view.ArrivedTasks : 1;
        for (var task = 0; task < view.ArrivedTasks; task += alike)
            state.Totals.DeadlineTasks += counted.Arrive(view.Slot, alike, view.DeadlineOfTask(task));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Export(int slot, int tasks, Recorder recorder) =>
        recorder.Arrivals.AddRange(kind.IsLogged ? ReplayedIn(slot) : [new Arrival(slot, id, tasks)]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SendHeaders(long deliveredBits, int slot, Recorder recorder) =>
        SignallingFor(recorder).SendHeaders(state.Offload.Tasks, deliveredBits, slot);

    private void Record(
        in UeView view, long localBits, long offloadBits, double cpuWatts, double transmitWatts, Recorder recorder)
    {
        frame.UeSlots++;
        frame.ArrivedTasks += view.ArrivedTasks;
        frame.ArrivedLocalBits += localBits;
        frame.ArrivedOffloadBits += offloadBits;
        frame.CpuWattSum += cpuWatts;
        frame.TransmitWattSum += transmitWatts;
        frame.LocalBitSum += state.Local.Tasks.Bits;
        if (model.Recording.ExportsArrivals && view.ArrivedTasks > 0)
            Export(view.Slot, view.ArrivedTasks, recorder);
        if (kind.Parameters.DeadlineSlots is not null && view.ArrivedTasks > 0)
            CountDeadlines(view, recorder);
        if (view.Slot < model.WarmupSlots)
            return;

        ref var totals = ref state.Totals;
        totals.ArrivedLocalBits += localBits;
        totals.ArrivedOffloadBits += offloadBits;
        if (view.SummedSizes is not null)
            totals.SizedTasks += view.ArrivedTasks;
        totals.CpuWattSum += cpuWatts;
        totals.TransmitWattSum += transmitWatts;
        totals.Local.Record(state.Local.Tasks.Bits, state.Local.BoundBits, recorder.Local);
    }

    private void EndSlot(in SlotOutcome outcome, Recorder recorder)
    {
        var slot = nextSlot - 1;
        var queue = state.Offload;
        if (outcome.DeliveredBits > queue.Tasks.Bits)
        {
            throw Invariant.Broken(
                $"UE {id} delivered {outcome.DeliveredBits} bits of {queue.Tasks.Bits} in slot {slot}");
        }

        if (kind.SendsTaskHeaders)
            SendHeaders(outcome.DeliveredBits, slot, recorder);
        queue.Tasks.HandOn(outcome.DeliveredBits);
        if (kind.Parameters.DropsLateTasks)
            Drop(queue.Tasks, TaskPlace.Unsent, slot, recorder);
        queue.EndSlot(model.Offload, state.Slots);
        frame.DeliveredBits += outcome.DeliveredBits;
        frame.OffloadBitSum += queue.Tasks.Bits;
        if (slot >= model.WarmupSlots)
            state.Totals.Offload.Record(queue.Tasks.Bits, queue.BoundBits, recorder.Offload);
        Channel.EndSlot(slot, outcome, sentSnr, recorder);
    }

    private UeReport EndFrame(FrameEnd end, Recorder recorder)
    {
        EndSlot(end.Last, recorder);
        nextSlot = -1;
        return Report();
    }

    private UeReport EndAbsentFrame(AbsentFrame absence, Recorder recorder)
    {
        memberIndex = absence.MemberIndex;
        frame = default;
        Drop(state.Local.Tasks, TaskPlace.Local, absence.LastSlot, recorder);
        Drop(state.Offload.Tasks, TaskPlace.Unsent, absence.LastSlot, recorder);
        return Report();
    }

    private UeReport Report()
    {
        state.ServedBits += frame.ComputedLocalBits + frame.DeliveredBits + frame.DroppedBits;
        var local = state.Local.Finish();
        var offload = state.Offload.Finish();
        if (local.ArrivedBits + offload.ArrivedBits != state.ServedBits + local.QueuedBits + offload.QueuedBits)
            throw Invariant.Broken($"UE {id} has lost or gained bits");

        state.Local.Tasks.Trim();
        state.Offload.Tasks.Trim();
        return new UeReport(memberIndex, state.OffloadWeightSum / state.Slots, offload.QueuedBits, frame);
    }
}
