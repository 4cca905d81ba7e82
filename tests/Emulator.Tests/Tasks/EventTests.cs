using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Engine;
using MecActors.Recording;
using MecActors.Signalling;
using static MecActors.Emulator.Tests.Engine.PaperReplayTests;

namespace MecActors.Emulator.Tests.Tasks;

/// <summary>A slot has 40 ms, and a frame ten of them.</summary>
public sealed class EventTests
{
    /// <summary>Server 1 is down in slots 53 to 127, and all are in 205 to 254.</summary>
    internal const string Failures =
        "events=[{at: 2.13 s, for: 3 s, servers: [1], down: true}, {at: 3 s, servers: [0, 1], cores: 3}, "
        + "{at: 6.1 s, for: 5 s, servers: [1, 2], coreSpeed: 2 GHz}, {at: 13 s, servers: [0], cores: 2}, "
        + "{at: 8.2 s, for: 2 s, servers: [0, 1, 2, 3], down: true}, {at: 12 s, for: 1 s, arrivalRate: 900 kbps}]";

    private static readonly string[] Failing = [.. Strained, "servers.cores=[1, 2, 1, 2]", Failures];
    private static readonly Recorded Run = new(TestScenarios.With(Failing));

    [Theory]
    [InlineData("seed=1")]
    [InlineData("signalling.feedback=implicit", "ues.deadline=400 ms", "ues.late=drop")]
    [InlineData(DeadlineTests.Mixed, "warmup=60")]
    public void A_run_with_events_follows_the_equations(params string[] overrides) =>
        Replay(TestScenarios.With([.. Failing, .. overrides]));

    [Fact]
    public void A_server_that_is_down_keeps_its_UEs_to_the_end_of_the_frame_and_gets_none_until_it_is_back()
    {
        var slots = Run.Rows.Where(row => row is { Server: 1, Slot: < 200 }).Select(row => row.Slot).ToHashSet();

        Assert.Subset(slots, new HashSet<int> { 52, 53, 59, 130 });
        Assert.DoesNotContain(slots, slot => slot is >= 60 and < 130);
    }

    [Theory]
    [InlineData("0.4 s", 10, 20)]
    [InlineData("0.36 s", 9, 10)]
    [InlineData("0 s", 0, 0)]
    public void The_association_does_not_foresee_a_failure_in_a_frames_first_slot(string at, int first, int leftBy)
    {
        var rows = new Recorded(TestScenarios.With(
            "slots=60", "frame=10", $"events=[{{at: {at}, for: 1.2 s, servers: [1], down: true}}]")).Rows;

        Assert.Equal(
            [.. Enumerable.Range(0, leftBy), .. Enumerable.Range(0, 60).Skip((first + 39) / 10 * 10)],
            rows.Where(row => row.Server == 1).Select(row => row.Slot).Distinct());
    }

    [Fact]
    public void It_keeps_its_queues_and_says_nothing()
    {
        var down = Run.Rows.FindAll(row => row.Slot is >= 204 and < 255).ToLookup(row => row.Ue);

        Assert.All(down, rows => Assert.Single(rows.Select(row => (row.Server, row.ServerBits)).Distinct()));
        Assert.Contains(down, rows => rows.First().ServerBits > 0);
        Assert.Equal(
            [204, 255],
            Run.Messages.Select(message => message.Slot).Distinct().Where(slot => slot is >= 204 and <= 255));
    }

    [Fact]
    public void The_coordinator_keeps_the_weights_that_it_had_while_no_server_reports()
    {
        var weights = new List<double[]>();

        _ = new RestartedRun(TestScenarios.With(Failing), change: (_, saved) =>
        {
            var state = Coordination.StoredCoordinator.Decode(saved.Coordinator);
            weights.Add([.. state.UeWeights, .. state.ServerWeights]);
            return saved;
        });

        Assert.All(weights[20..25], kept => Assert.Equal(weights[19], kept));
        Assert.NotEqual(weights[19], weights[25]);
    }

    [Fact]
    public void A_UE_without_any_server_still_computes()
    {
        var frames = Run.Frames[21..25];

        Assert.All(frames, frame => Assert.Equal((14, 0, 0), (frame.Ues, frame.Handovers, frame.Swaps)));
        Assert.All(frames, frame => Assert.Equal(0, frame.Activity.DeliveredBits + frame.Activity.ComputedServerBits));
        Assert.All(frames, frame => Assert.True(frame.Activity.Completed.Tasks > 0));
    }

    [Fact]
    public void The_only_candidate_is_the_strongest_server_that_is_up()
    {
        var scenario = TestScenarios.With([.. Failing, "policy.candidates=1"]);

        var rows = new Recorded(scenario).Rows.FindAll(row => row.Slot is >= 60 and < 130);

        Assert.All(rows, row => Assert.Equal(
            Enumerable.Range(0, 4).Where(server => server != 1)
                .MinBy(server => scenario.Servers[server].Position.DistanceTo(row.Position)),
            row.Server));
    }

    [Theory]
    [InlineData("poisson")]
    [InlineData("periodic")]
    [InlineData("{model: bursty, on: 80 ms, off: 120 ms}")]
    public void A_burst_sets_the_rate_of_its_group_in_its_slots_and_no_other_arrival(string workload)
    {
        string[] overrides =
        [
            "slots=600", "ues.count=40", $"ues.workload={workload}", "policy.offloading=local-only",
            "ues.groups=[{name: quiet, count: 10}, {name: cameras, count: 30}]",
        ];
        var usual = new Recorded(TestScenarios.With(overrides)).Rows;

        var burst = new Recorded(TestScenarios.With(
            [.. overrides, "events=[{at: 4 s, for: 16 s, group: cameras, arrivalRate: 2 Mbps}]"])).Rows;

        static bool IsInBurst(SlotRow row) => row is { Ue: >= 10, Slot: >= 100 and < 500 };
        Assert.Equal(
            usual.Where(row => !IsInBurst(row)).Select(Recorded.ArrivedBits),
            burst.Where(row => !IsInBurst(row)).Select(Recorded.ArrivedBits));
        Assert.InRange(burst.Where(IsInBurst).Average(Recorded.ArrivedBits) / 80_000, 0.95, 1.05);
    }

    [Theory]
    [InlineData("signalling.loss=0", 0)]
    [InlineData("signalling={loss: 0.1, burst: 3}", 0.1)]
    public void A_failure_of_signalling_replaces_the_usual_losses_while_it_lasts(string usual, double usualLoss)
    {
        var messages = new Recorded(TestScenarios.With(
            "slots=600",
            usual,
            "events=[{at: 4 s, for: 2 s, signallingLoss: 1}, {at: 8 s, for: 8 s, signallingLoss: 0.6}]")).Messages;
        double LossIn(int first, int end) => messages
            .Where(message => message.Type is MessageType.QueueState or MessageType.InterferenceObservation)
            .Where(message => message.Slot >= first && message.Slot < end).Average(message => message.Lost ? 1 : 0);

        Assert.Equal(1, LossIn(100, 150));
        Assert.InRange(Math.Max(LossIn(99, 100), LossIn(150, 151)), 0, 0.5);
        Assert.Equal(0.6, LossIn(200, 400), tolerance: 0.02);
        Assert.Equal(usualLoss, LossIn(400, 600), tolerance: usualLoss / 4);
    }

    [Fact]
    public void A_server_that_is_down_hears_no_weight_report_and_grants_nothing()
    {
        var run = new Recorded(TestScenarios.With([.. Failing, "policy.offloading=centralized"]));
        var down = run.Messages.FindAll(message => message.Slot is >= 205 and < 255);

        Assert.Equal(14 * 50, down.Count);
        Assert.All(down, message => Assert.Equal((MessageType.WeightReport, true), (message.Type, message.Lost)));
        Assert.All(run.Rows.Where(row => row.Slot is >= 205 and < 255), row => Assert.Equal(0, row.TransmitWatts));
    }

    [Theory]
    [InlineData("signalling={loss: 0.1, delay: 2, threshold: 0.1}", DeadlineTests.Mixed)]
    [InlineData("policy.offloading=centralized", "signalling.delay=1")]
    public async Task Threads_and_restarts_change_nothing(params string[] overrides)
    {
        var scenario = TestScenarios.With([.. Failing, .. overrides]);
        var expected = scenario.InLoop();

        DeterminismTests.AssertSameResult(expected, new RestartedRun(scenario).Result);
        DeterminismTests.AssertSameResult(expected, await scenario.OnActorsAsync(new RunOptions { Threads = 2 }));
    }
}
