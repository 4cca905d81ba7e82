using MecActors.Messages;
using MecActors.Policies;
using MecActors.Recording;
using MecActors.Servers.Centralized;
using MecActors.Signalling;
using MecActors.Traces;

namespace MecActors.Servers;

/// <summary>Where a server's messages go.</summary>
internal interface ICellOutbox
{
    void Send(int memberIndex, ICellMessage message);

    void Report(CellReport report);
}

/// <summary>One server's state machine. It leads its members through a frame, a round of messages at a time.</summary>
internal sealed class Server
{
    private readonly int id;
    private readonly ServerFactory factory;
    private readonly SystemModel model;
    private readonly ServerState state;
    private readonly ISchedulingPolicy policy;
    private readonly List<PartReport> parts = [];

    private Cell? cell;
    private MemberState[] members = [];
    private UeReport[] reports = [];
    private int endSlot;
    private Round round;
    private int awaited;
    private long messages;

    public Server(int id, ServerFactory factory, ServerState state)
    {
        this.id = id;
        this.factory = factory;
        this.state = state;
        model = factory.Model;
        policy = factory.Policies.Make(state.Policy);
    }

    private enum Round
    {
        BetweenFrames,
        BetweenSlots,
        GrantRequests,
        Transmissions,
        Reports,
    }

    public int Id => id;

    public long LongQueueCapacity
    {
        get
        {
            var capacity = 0L;
            foreach (var link in state.Links)
                capacity += link.LongCapacity;
            return capacity;
        }
    }

    /// <summary>The slot under way, or the next one.</summary>
    public int Slot => state.Slot;

    /// <summary>Whether the server waits for nothing but <see cref="StartSlot"/>.</summary>
    public bool IsBetweenSlots => round == Round.BetweenSlots;

    public void StartFrame(CellAssignment assignment, Recorder recorder, ICellOutbox outbox)
    {
        if (round != Round.BetweenFrames || assignment.Server != id
            || model.Scenario.FirstSlotOf(assignment.Frame) != state.Slot)
        {
            throw Invariant.Broken(
                $"server {id} at slot {state.Slot} got the assignment of server {assignment.Server} for frame",
                $"{assignment.Frame}");
        }

        members = new LinkTable(state, factory).Admit(assignment.Members, parts);
        cell = new Cell(assignment, members, state, factory, policy, parts);
        endSlot = model.Scenario.FirstSlotOf(assignment.Frame + 1);
        round = Round.BetweenSlots;
        messages = members.Length;
        if (IsUp(state.Slot))
            new FrameSignalling(model, assignment, recorder).CountStart(members, state.Slot);

        ReadOnlySpan<Arrival> arrivals = assignment.Arrivals;
        for (var memberIndex = 0; memberIndex < members.Length; memberIndex++)
        {
            var link = members[memberIndex].Link;
            var own = 0;
            while (own < arrivals.Length && arrivals[own].Ue == link.Ue)
                own++;
            var snrPerWatt = assignment.Members[memberIndex].SnrPerWatt;
            outbox.Send(
                memberIndex,
                new FrameStart(
                    id,
                    memberIndex,
                    state.Slot,
                    snrPerWatt,
                    members[memberIndex].Joins ? link.Queue : null,
                    arrivals[..own].ToArray()));
            arrivals = arrivals[own..];
        }
    }

    public void StartSlot(Recorder recorder, ICellOutbox outbox)
    {
        Await(model.IsCentralized ? Round.GrantRequests : Round.Transmissions);
        var sendsFeedback = model.SendsFeedback && IsUp(state.Slot);
        for (var index = 0; index < members.Length; index++)
        {
            ref var member = ref members[index];
            member.Queue = model.Server.StateAt(member.Link.Queue, state.Slot);
            var values = Payload.Of(member.Queue);
            var isSent = sendsFeedback
                && model.Control.Sends(MessageType.QueueState, state.Slot, ref values, ref member.Link.SentQueueState);
            outbox.Send(index, new SlotTick(state.Slot, member.Outcome, isSent ? values : null));
        }

        if (members.Length == 0)
            EndSlot(recorder, outbox);
    }

    /// <summary>Takes a member's reply. The order of the replies within a round changes nothing.</summary>
    public void Receive(ICellMessage message, Recorder recorder, ICellOutbox outbox)
    {
        switch (message)
        {
            case Transmission transmission:
                Take(transmission, ref Answer(Round.Transmissions, transmission.MemberIndex, transmission.Slot));
                if (awaited == 0)
                    EndSlot(recorder, outbox);
                break;
            case GrantRequest request:
                var link = Answer(Round.GrantRequests, request.MemberIndex, request.Slot).Link;
                if (request.WeightReport is not null && IsUp(state.Slot))
                    link.WeightReport = request.WeightReport;
                if (awaited == 0)
                    SendGrantReplies(outbox);
                break;
            case UeReport report:
                if (IsAwaitedFromAbsent(report.MemberIndex))
                    awaited--;
                else
                    Answer(Round.Reports, report.MemberIndex, state.Slot);
                reports[report.MemberIndex] = report;
                if (awaited == 0)
                    EndFrame(recorder, outbox);
                break;
            default:
                throw Invariant.Broken($"server {id} got a {message.GetType().Name}");
        }
    }

    public SavedState Save()
    {
        state.Policy = factory.Policies.Save(policy);
        return new SavedState(id, StoredServer.Encode(state));
    }

    /// <summary>It records the least delays of the unfinished tasks whose last bit is here.</summary>
    public ServerResult Finish(Recorder recorder)
    {
        var unfinished = new UnfinishedTasks(model, recorder.DelaySlots);
        foreach (var link in state.Links)
            link.AddTo(unfinished, id);

        var links = Array.ConvertAll(state.Links, link => link.Report());
        return new(id, state.ReceivedBits, state.ComputedBits, state.WeightSum / state.Slot, state.Totals, links)
        {
            DroppedBits = state.DroppedBits,
            Unfinished = unfinished.Rows,
        };
    }

    private bool IsUp(int slot) => !model.IsDown(id, slot);

    private bool IsAwaitedFromAbsent(int memberIndex) =>
        memberIndex >= members.Length && memberIndex < reports.Length && reports[memberIndex] is null;

    private void Await(Round next)
    {
        round = next;
        awaited = members.Length;
        messages += 2 * members.Length;
        foreach (ref var member in members.AsSpan())
            member.IsAwaited = true;
    }

    private ref MemberState Answer(Round answered, int memberIndex, int slot)
    {
        if (answered != round || slot != state.Slot || (uint)memberIndex >= members.Length
            || !members[memberIndex].IsAwaited)
        {
            throw Invariant.Broken(
                $"server {id}, at {round} of slot {state.Slot},",
                $"got one of the {answered} of slot {slot} from member {memberIndex}");
        }

        awaited--;
        members[memberIndex].IsAwaited = false;
        return ref members[memberIndex];
    }

    private void Take(Transmission transmission, ref MemberState member)
    {
        var link = member.Link;
        if (transmission.Waiting is { } waiting)
            link.CopyWaiting(waiting);

        if (!link.Parameters.TasksDiffer)
            link.Tasks.Add(state.Slot, link.Parameters.TaskBits, transmission.ArrivedBits);
        member.SnrPerWatt = transmission.SnrPerWatt;
        member.Watts = transmission.Watts;
        member.ArrivedBits = transmission.ArrivedBits;
        if (transmission.Trace is not null)
            member.Trace = transmission.Trace;
    }

    private void SendGrantReplies(ICellOutbox outbox)
    {
        Await(Round.Transmissions);
        var grants = model.Control.IsDue(state.Slot) && IsUp(state.Slot) ? Grants.For(members, model) : null;
        for (var memberIndex = 0; memberIndex < members.Length; memberIndex++)
            outbox.Send(memberIndex, new GrantReply(state.Slot, grants?[memberIndex]));
    }

    private void EndSlot(Recorder recorder, ICellOutbox outbox)
    {
        cell!.RunSlot(recorder);
        round = Round.BetweenSlots;
        if (model.Needs.TaskOutcomes)
            SendEndedTasks(outbox);
        if (state.Slot < endSlot)
            return;

        Await(Round.Reports);
        var absent = cell.Assignment.Absent.Length;
        awaited += absent;
        messages += 2 * absent;
        reports = new UeReport[awaited];
        for (var index = 0; index < reports.Length; index++)
        {
            outbox.Send(
                index,
                index < members.Length ? new FrameEnd(members[index].Outcome) : new AbsentFrame(index, endSlot - 1));
        }

        if (reports.Length == 0)
            EndFrame(recorder, outbox);
    }

    private void SendEndedTasks(ICellOutbox outbox)
    {
        for (var memberIndex = 0; memberIndex < members.Length; memberIndex++)
        {
            if (members[memberIndex].Ended is not { Count: > 0 } ended)
                continue;

            outbox.Send(memberIndex, new EndedTasks(state.Slot - 1, [.. ended]));
            messages++;
            ended.Clear();
        }
    }

    private void EndFrame(Recorder recorder, ICellOutbox outbox)
    {
        var assignment = cell!.Assignment;
        var activity = new FrameBalance(id, state).Close(cell.Activity, members, reports);
        var weights = Array.ConvertAll(reports, ue => ue.MeanWeight);
        Array.Resize(ref weights, members.Length);
        var closed = new LinkTable(state, factory).CloseIdleLinks();
        var report = new CellReport(
            id,
            assignment.Frame,
            state.WeightSum / state.Slot,
            weights,
            activity,
            closed,
            messages + 2,
            parts.Count > 0 ? [.. parts] : null);
        parts.Clear();
        if (IsUp(state.Slot - 1))
            new FrameSignalling(model, assignment, recorder).CountEnd(report, state.Slot - 1);
        cell = null;
        members = [];
        reports = [];
        round = Round.BetweenFrames;
        outbox.Report(report);
    }
}
