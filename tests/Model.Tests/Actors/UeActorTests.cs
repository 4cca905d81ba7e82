using Akka.Actor;
using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Recording;
using MecActors.Signalling;
using MecActors.Ues;
using MecActors.Ues.Policies;

namespace MecActors.Model.Tests.Actors;

/// <summary>
/// The test runs the server of a UE that gets one task of 12,000 bits in every slot and has no fading.
/// </summary>
public sealed class UeActorTests : ActorSpec
{
    private static readonly FrameStart Joining = new(
        Server: 1, MemberIndex: 3, Slot: 0, SnrPerWatt: 50, Joins: default(ServerQueue), Arrivals: []);

    [Fact]
    public void It_answers_each_tick_with_a_transmission_and_the_frames_end_with_a_report()
    {
        var ue = StartUe();
        ue.Tell(Joining);

        // Empty queues have no weight, so the first task waits at the CPU. That gives the CPU the budget and the next
        // task to the radio.
        Assert.Equal((0, 3, 50.0, 0.0, 0L), Brief(Tick(ue, 0)));
        Assert.Equal((1, 3, 50.0, 0.0, 12_000L), Brief(Tick(ue, 1)));
        Assert.InRange(Tick(ue, 2).Watts, 0.01, 1);
        ue.Tell(new FrameEnd(new SlotOutcome(Rate: 125_000, DeliveredBits: 5000, ComputedBits: 0, Observation: 0)));

        var report = ExpectMsg<UeReport>();
        Assert.Equal(
            (3, 3L, 3L, 5000L),
            (report.MemberIndex, report.Activity.UeSlots, report.Activity.ArrivedTasks, report.Activity.DeliveredBits));
        Assert.Equal(report.Activity.ArrivedOffloadBits - 5000, report.OffloadBits);
    }

    [Fact]
    public void It_stays_silent_while_its_queue_at_the_server_weighs_more_than_its_own()
    {
        var ue = StartUe();
        ue.Tell(Joining);
        Tick(ue, 0);
        Tick(ue, 1);

        Assert.Equal(0, Tick(ue, 2, new Payload(1e6, 2e7)).Watts);
        Assert.Equal(0, Tick(ue, 3, queueState: null).Watts);
        Assert.NotEqual(0, Tick(ue, 4, new Payload(0, 2e7)).Watts);
    }

    [Fact]
    public void It_moves_with_its_saved_state_and_tells_its_new_server_what_is_waiting()
    {
        var ue = StartUe();
        ue.Tell(Joining);
        Tick(ue, 0);
        Tick(ue, 1);
        ue.Tell(new FrameEnd(default));
        ExpectMsg<UeReport>();
        Watch(ue);
        ue.Tell(new Save(Leaves: true));
        var saved = ExpectMsg<SavedState>();
        ExpectTerminated(ue);

        var moved = StartUe(saved);
        moved.Tell(Joining with { Server = 2, Slot = 2 });

        Assert.Equal([new TaskBatch(slot: 1, taskBits: 12_000, bits: 12_000)], Tick(moved, 2).Waiting!);
        Assert.Null(Tick(moved, 3).Waiting);
    }

    [Fact]
    public void Under_centralized_allocation_it_requests_a_grant_and_then_sends_what_it_is_granted()
    {
        var ue = StartUe(isCentralized: true);
        ue.Tell(Joining);

        ue.Tell(new SlotTick(0, default, null));
        Assert.Equal(new GrantRequest(0, 3, new Payload(0, 0, 50)), ExpectMsg<GrantRequest>());
        ue.Tell(new GrantReply(0, new Payload(1e8, 0.25)));
        Assert.Equal(0.25, ExpectMsg<Transmission>().Watts);

        ue.Tell(new SlotTick(1, default, null));
        ExpectMsg<GrantRequest>();
        ue.Tell(new GrantReply(1, Grant: null));
        Assert.Equal(0, ExpectMsg<Transmission>().Watts);
    }

    [Fact]
    public void It_gives_its_result_and_stops()
    {
        var ue = Watch(StartUe());
        ue.Tell(Finish.Instance);

        Assert.Equal(7, ExpectMsg<UeResult>().Ue);
        ExpectTerminated(ue);
    }

    [Theory]
    [InlineData("expected slot 1")]
    [InlineData("delivered 1 bits of 0")]
    [InlineData("without a grant request")]
    [InlineData("did not expect a String")]
    public void A_message_that_breaks_the_protocol_fails_it(string complaint)
    {
        var ue = StartUe();
        ue.Tell(Joining);
        Tick(ue, 0);

        ue.Tell(complaint switch
        {
            "expected slot 1" => new SlotTick(2, default, null),
            "delivered 1 bits of 0" => new SlotTick(1, new SlotOutcome(25, 1, 0, null), null),
            "without a grant request" => new GrantReply(1, null),
            _ => "hello",
        });

        Assert.Contains(complaint, ExpectMsg<RunFailedException>().Message);
    }

    private static (int, int, double, double, long) Brief(Transmission sent) =>
        (sent.Slot, sent.MemberIndex, sent.SnrPerWatt, sent.Watts, sent.ArrivedBits);

    private Transmission Tick(IActorRef ue, int slot, Payload? queueState = null)
    {
        ue.Tell(new SlotTick(slot, default, queueState));
        return ExpectMsg<Transmission>();
    }

    private IActorRef StartUe(SavedState? saved = null, bool isCentralized = false)
    {
        var name = isCentralized ? "centralized" : "lyapunov";
        var scenario = ModelScenarios.With(
            "ues.workload.model=periodic",
            "ues.arrivalRate=300 kbps",
            "radio.fading=none",
            $"policy.offloading={name}");
        var policies = new PolicyMaker<IOffloadingPolicy>(
            name, () => isCentralized ? new UngrantedPolicy() : new LyapunovPolicy());
        var ue = Start(
            UeActor.Props(new UeFactory(new SystemModel(scenario, RecordingOptions.None), policies), Recorders));
        ue.Tell(new Load(saved ?? new SavedState(7, null)));
        ExpectMsg<Loaded>();
        return ue;
    }
}
