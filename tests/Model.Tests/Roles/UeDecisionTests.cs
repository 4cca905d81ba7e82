using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Recording;
using MecActors.Signalling;
using MecActors.Traces;
using MecActors.Ues;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Roles;

/// <summary>
/// What UE 1 shows its policy, and what it makes of the answer. It has tasks of 8,000 bits, 2,600 cycles a bit, and
/// 2.5 W, of which 100 MHz take 0.02.
/// </summary>
public sealed class UeDecisionTests : IOffloadingPolicy
{
    private readonly Recorder recorder = new();
    private readonly Ue ue;
    private UeView seen;
    private UeDecision next;

    public UeDecisionTests()
    {
        var model = new SystemModel(With("constraints.local.bound=4"), RecordingOptions.None);
        ue = new UeFactory(model, new PolicyMaker<IOffloadingPolicy>("tested", () => this)).Make(new(1, null));
        Arrival[] arrivals = [new(Slot: 6, Ue: 1, Tasks: 2), new(6, 1, 3), new(7, 1, 1)];
        ue.Receive(new FrameStart(Server: 2, 0, Slot: 6, SnrPerWatt: 6, default(ServerQueue), arrivals), recorder);
    }

    [Fact]
    public void The_policy_sees_its_own_constants_and_the_queues_that_its_last_decision_left()
    {
        var sent = Tick(new UeDecision(OffloadedTasks: 2, CpuHz: 1e8, TransmitWatts: 2.48));
        var outcome = new SlotOutcome(Rate: 1e5, DeliveredBits: 5000, ComputedBits: 0, Observation: 3);
        next = default;
        ue.Receive(new SlotTick(7, outcome, new Payload(4000, 350_000, 0.25, 2)), recorder);
        var constants = seen.Parameters;

        Assert.Equal((2.48, 16_000), (sent.Watts, sent.ArrivedBits));
        Assert.Equal(
            (8000, 2600, 2.5, 2e-26),
            (constants.TaskBits, constants.CyclesPerBit, constants.MaxWatts, constants.Kappa));
        Assert.Equal((7, 2, 1, 6), (seen.Slot, seen.Server, seen.ArrivedTasks, seen.SnrPerWatt));
        Assert.Equal(
            (24_000 - 1923, 4 * 24_000, 11_000, 4000),
            (seen.LocalBits, seen.LocalBoundBits, seen.OffloadBits, seen.ServerBits));
        Assert.Equal(4, seen.Interference.NoiseLevel(1));
        AssertClose(22_077 / 200_000.0, seen.LocalWeight);
        AssertClose(11_000 / 200_000.0, seen.OffloadWeight);

        // At its own full power it could send 400 kbit, which would pass the server's bound. At 1 W it could not.
        AssertClose(0.25 + 0.02 + 2 + (2 * 0.02 * 0.02 * 0.02) + 0.02, seen.ServerWeight);
    }

    [Theory]
    [InlineData(6, 0, 0, "offloaded 6 of 5 tasks at UE 1 in slot 6")]
    [InlineData(-1, 0, 0, "offloaded -1 of 5 tasks at UE 1 in slot 6")]
    [InlineData(0, -1e8, 0, "broke the power budget of 2.5 W at UE 1 in slot 6: it chose -1E+08 Hz (-0.02 W) for")]
    [InlineData(0, 0, -0.1, "and -0.1 W for the radio")]
    [InlineData(5, 1e8, 2.4801, "it chose 1E+08 Hz (0.02 W) for the CPU and 2.4801 W for the radio")]
    public void A_decision_beyond_its_tasks_or_its_own_budget_stops_the_run(
        int tasks, double cpuHz, double watts, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<RunFailedException>(() => Tick(new(tasks, cpuHz, watts))).Message);

    [Fact]
    public void No_power_or_less_buys_no_CPU_speed()
    {
        Tick(default);

        Assert.Equal(0, seen.Parameters.CpuHzAt(-0.3));
        AssertClose(1e8, seen.Parameters.CpuHzAt(0.02));
        AssertClose(5e8, seen.Parameters.MaxCpuHz);
    }

    [Fact]
    public void It_takes_no_message_that_is_meant_for_a_server() => Assert.Contains(
        "UE 1 got a GrantRequest",
        Assert.Throws<RunFailedException>(() => ue.Receive(new GrantRequest(6, 0, null), recorder)).Message);

    UeDecision IOffloadingPolicy.Decide(in UeView view)
    {
        seen = view;
        return next;
    }

    private Transmission Tick(UeDecision decision)
    {
        next = decision;
        return Assert.IsType<Transmission>(ue.Receive(new SlotTick(6, default, null), recorder));
    }
}
