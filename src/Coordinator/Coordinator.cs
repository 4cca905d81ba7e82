using MecActors.Messages;
using MecActors.Policies;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Coordination;

/// <summary>
/// The coordinator's state machine: before a frame it moves and associates the UEs, and after it takes in the mean
/// weights.
/// </summary>
internal sealed class Coordinator : IDisposable
{
    private readonly Scenario scenario;
    private readonly PolicyMaker<IAssociationPolicy> policies;
    private readonly IAssociationPolicy policy;
    private readonly CoordinatorState state;
    private readonly Movement movement;
    private readonly SystemModel model;
    private readonly ArrivalFeed arrivals;
    private readonly CutTasks cutTasks;
    private readonly Departures departures;
    private readonly LiveServers live;
    private (FramePlan Plan, int Swaps, int Handovers)? currentFrame;

    /// <summary>Starts at the first frame, or where <paramref name="saved"/> was taken.</summary>
    public Coordinator(
        Scenario scenario,
        PolicyMaker<IAssociationPolicy> policies,
        int threads = 1,
        byte[]? saved = null,
        RecordingOptions? recording = null)
    {
        model = new SystemModel(scenario, recording ?? RecordingOptions.None);
        this.scenario = scenario;
        this.policies = policies;
        state = saved is null
            ? CoordinatorState.Initial(scenario.Ues.Length, scenario.Servers.Length)
            : StoredCoordinator.Decode(saved);
        policy = policies.Make(state.Policy);
        movement = new Movement(scenario);
        live = new LiveServers(model, threads);
        arrivals = new ArrivalFeed(scenario);
        cutTasks = new CutTasks(state, model);
        departures = new Departures(state, model);
    }

    private bool IsMeasuring => scenario.FirstSlotOf(state.Frame + 1) > scenario.WarmupSlots;

    public FramePlan PlanFrame()
    {
        if (currentFrame is not null || state.Frame >= scenario.Frames)
            throw Invariant.Broken($"frame {state.Frame} cannot be planned now");

        MoveTo(state.Frame);
        live.MoveTo(scenario.FirstSlotOf(state.Frame));
        var coverage = live.Coverage;
        coverage.Update(movement.Positions);
        var network = new NetworkView
        {
            Frame = state.Frame,
            Sites = live.Sites,
            UeWeights = state.UeWeights,
            ServerWeights = state.ServerWeights,
            LastServers = state.Servers,
            Present = movement.Present,
            Candidates = coverage.Candidates,
            CandidatesPerUe = coverage.CandidatesPerUe,
        };
        var (servers, swaps) = Associate(network);
        var plan = new FramePlan(state.Frame, Assign(network, servers));
        currentFrame = (plan, swaps, CountHandovers(servers));
        state.Servers = servers;
        return plan;
    }

    public FrameRecord CloseFrame(CellReport[] reports)
    {
        if (currentFrame is not var (plan, swaps, handovers) || reports.Length != plan.Cells.Length)
            throw Invariant.Broken($"frame {state.Frame} cannot be closed with {reports.Length} reports");

        var activity = default(Activity);
        var cut = cutTasks.Join(reports, ref activity);
        foreach (var assignment in plan.Cells)
        {
            Take(assignment, reports[assignment.Server]);
            activity.Add(reports[assignment.Server].Activity);
        }

        state.Activity.Add(activity);
        if (IsMeasuring)
        {
            state.MeasuredFrames++;
            state.Swaps += swaps;
        }

        var firstSlot = scenario.FirstSlotOf(state.Frame);
        var endSlot = scenario.FirstSlotOf(state.Frame + 1);

        currentFrame = null;
        var ues = plan.Cells.Sum(cell => cell.Members.Length);
        return new FrameRecord(
            state.Frame++, firstSlot, endSlot - firstSlot, ues, swaps, handovers, activity, state.Activity.QueuedBits)
        {
            SoFar = state.Activity,
            CutTasks = cut,
        };
    }

    /// <summary>Only between frames.</summary>
    public byte[] Save()
    {
        if (currentFrame is not null)
            throw Invariant.Broken($"the coordinator cannot be saved during frame {state.Frame}");
        state.Policy = policies.Save(policy);
        return StoredCoordinator.Encode(state);
    }

    public CoordinatorResult Finish()
    {
        MoveTo(state.Frame - 1);
        var (unfinishedSlots, rows) = cutTasks.Unfinished();
        return new CoordinatorResult(state, movement.Positions, unfinishedSlots, rows);
    }

    public void Dispose()
    {
        movement.Dispose();
        arrivals.Dispose();
    }

    private void MoveTo(int frame) => movement.MoveTo(scenario.FirstSlotOf(frame) * scenario.SlotSeconds);

    private (int[] Servers, int Swaps) Associate(NetworkView network)
    {
        var servers = new int[network.UeCount];
        for (var ue = 0; ue < servers.Length; ue++)
            servers[ue] = network.CandidatesOf(ue) is [var strongest, ..] ? strongest.Server : -1;

        // A UE needs a cell to run its slots in. With nothing to choose from, it stays where it was.
        if (!live.IsAnyUp)
            return ([.. state.Servers.Select((last, ue) => network.SnrAt(ue, last) >= 0 ? last : servers[ue])], 0);

        try
        {
            return (servers, policy.Associate(network, servers));
        }
        catch (Exception cause)
        {
            throw policies.Threw($"in frame {state.Frame}", cause);
        }
    }

    private CellAssignment[] Assign(NetworkView network, int[] servers)
    {
        var sizes = new int[network.ServerCount];
        for (var ue = 0; ue < servers.Length; ue++)
        {
            if (movement.Present[ue] ? double.IsNaN(network.SnrAt(ue, servers[ue])) : servers[ue] != -1)
            {
                throw policies.Broke(
                    $"gave UE {ue} the server {servers[ue]} in frame {state.Frame}, which is none of its candidates");
            }

            if (movement.Present[ue])
                sizes[servers[ue]]++;
        }

        var members = Array.ConvertAll(sizes, size => new Member[size]);
        var isMeasuring = IsMeasuring && live.IsAnyUp;
        for (var ue = servers.Length - 1; ue >= 0; ue--)
        {
            if (servers[ue] is not (>= 0 and var server))
                continue;
            var snr = network.SnrAt(ue, server);
            members[server][--sizes[server]] = new Member(
                ue, movement.Positions[ue], snr / scenario.ProfileOf(ue).MaxWatts);
            if (isMeasuring)
                state.Snr.Add(snr);
        }

        var replayed = arrivals.Take(state.Frame, servers);
        var absent = departures.Follow(servers);
        return
        [
            .. members.Select((cell, server) => new CellAssignment(server, state.Frame, cell, [.. replayed[server]])
            {
                Absent = absent is null ? [] : [.. absent[server]],
            }),
        ];
    }

    private int CountHandovers(int[] servers)
    {
        var handovers = 0;
        var isMeasuring = IsMeasuring;
        for (var ue = 0; ue < servers.Length; ue++)
        {
            if (servers[ue] < 0 || state.Servers[ue] < 0 || servers[ue] == state.Servers[ue])
                continue;
            handovers++;
            if (isMeasuring)
                state.Handovers[ue]++;
        }

        return handovers;
    }

    private void Take(CellAssignment assignment, CellReport report)
    {
        if (report.Server != assignment.Server || report.Frame != assignment.Frame
            || report.MemberWeights.Length != assignment.Members.Length)
        {
            throw Invariant.Broken(
                $"server {assignment.Server} in frame {assignment.Frame} was answered by server {report.Server} in",
                $"frame {report.Frame}");
        }

        state.ActorMessages += report.ActorMessages;
        foreach (var link in report.Closed)
            state.ClosedLinks[link.Ue].Add(cutTasks.Close(assignment.Server, link));

        // The rest is what the protocol's report carries, and a server that is down sends none.
        if (model.IsDown(assignment.Server, scenario.FirstSlotOf(state.Frame + 1) - 1))
            return;

        state.ServerWeights[assignment.Server] = report.MeanWeight;
        for (var memberIndex = 0; memberIndex < assignment.Members.Length; memberIndex++)
            state.UeWeights[assignment.Members[memberIndex].Ue] = report.MemberWeights[memberIndex];
    }
}
