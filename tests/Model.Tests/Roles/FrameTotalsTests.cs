using MecActors.Coordination;
using MecActors.Policies;
using MecActors.Settings;
using MecActors.Traces;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Roles;

/// <summary>What the coordinator counts over the frames, and how it reads the traces.</summary>
public sealed class FrameTotalsTests
{
    [Theory]
    [InlineData(2, 4, 1 + 2 + 3 + 4, 3)]
    [InlineData(3, 3, 2 + 3 + 4, 3)]
    [InlineData(7, 2, 3 + 4, 2)]
    public void Swaps_and_handovers_count_in_the_frames_that_reach_beyond_the_warm_up(
        int warmup, int frames, long swaps, int handovers)
    {
        var scenario = With("slots=11") with { WarmupSlots = warmup };
        using var coordinator = new Coordinator(
            scenario, new PolicyMaker<IAssociationPolicy>("tested", () => new FirstUeAlternates()));
        for (var frame = 0; frame < 4; frame++)
        {
            coordinator.CloseFrame([.. ScriptedAssociation.EmptyReports(coordinator.PlanFrame())
                .Select(report => report with { ActorMessages = 10 + report.Server })]);
        }

        var state = coordinator.Finish().State;
        Assert.Equal((frames, swaps, 4 * 33), (state.MeasuredFrames, state.Swaps, state.ActorMessages));
        Assert.Equal([handovers, 0, 0], state.Handovers);
        Assert.Contains("frame 4 cannot be planned", Assert.Throws<RunFailedException>(coordinator.PlanFrame).Message);
    }

    [Fact]
    public void A_run_that_is_restored_at_its_end_gives_the_positions_of_its_last_frame()
    {
        var scenario = With("slots=8");
        scenario.Movement = new Traces([]);
        var policies = new PolicyMaker<IAssociationPolicy>("tested", () => new FirstUeAlternates());
        using var coordinator = new Coordinator(scenario, policies);
        for (var frame = 0; frame < 3; frame++)
            coordinator.CloseFrame(ScriptedAssociation.EmptyReports(coordinator.PlanFrame()));
        using var restored = new Coordinator(scenario, policies, saved: coordinator.Save());

        AssertClose(6 * 0.05, restored.Finish().Positions[0].Y);
    }

    [Fact]
    public void A_server_gets_the_frames_arrivals_of_its_members_that_replay_by_UE_and_slot()
    {
        var scenario = With();
        scenario.Profiles[0] = scenario.Profiles[0] with { Workload = new(WorkloadModel.Poisson, 0, 0) };
        scenario.Arrivals = new Traces(
            [new(2, 0, 9), new(3, 2, 1), new(3, 1, 7), new(4, 0, 2), new(5, 2, 3), new(6, 0, 4)]);
        using var feed = new ArrivalFeed(scenario);
        var taken = feed.Take(frame: 1, servers: [1, 1, 1]);

        Assert.Equal([new(4, 0, 2), new(3, 2, 1), new(5, 2, 3)], Assert.Single(taken).ToArray());
        Assert.Empty(feed.Take(frame: 2, servers: [-1, 0, 0]));
    }

    [Fact]
    public void The_traces_are_closed_with_the_coordinator()
    {
        var traces = new Traces([new(50, 0, 1)]);
        using (var coordinator = ScriptedAssociation.For(
            With() with { Movement = traces, Arrivals = traces }, _ => [0, 1, 2]))
        {
            coordinator.PlanFrame();
            Assert.Equal(2, traces.OpenReaders);
        }

        Assert.Equal(0, traces.OpenReaders);
    }

    private sealed class FirstUeAlternates : IAssociationPolicy
    {
        public int Associate(NetworkView network, Span<int> servers)
        {
            servers[0] = network.Frame % 2;
            return network.Frame + 1;
        }
    }

    /// <summary>UE 0 walks up at 1 m/s.</summary>
    private sealed class Traces(Arrival[] arrivals) : IMovementTrace, IMovementReader, IArrivalTrace
    {
        public int OpenReaders { get; private set; }

        public IMovementReader Open()
        {
            OpenReaders++;
            return this;
        }

        public void MoveTo(double seconds, Span<Point> positions, Span<bool> present) =>
            positions[0] = new Point(10, seconds);

        public void Dispose() => OpenReaders--;

        public IEnumerable<Arrival> Read()
        {
            using var reader = Open();
            foreach (var arrival in arrivals)
                yield return arrival;
        }
    }
}
