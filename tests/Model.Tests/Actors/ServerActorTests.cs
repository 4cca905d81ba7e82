using Akka.Actor;
using Akka.TestKit;
using MecActors.Messages;
using MecActors.Policies;
using MecActors.Recording;
using MecActors.Servers;
using MecActors.Servers.Policies;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Model.Tests.Actors;

/// <summary>
/// The test runs the coordinator and two UEs of a server whose frames have two slots. A core computes 48,484 bits in a
/// slot.
/// </summary>
public sealed class ServerActorTests : ActorSpec
{
    private readonly TestProbe[] ues;

    public ServerActorTests() => ues = [CreateTestProbe(), CreateTestProbe()];

    [Fact]
    public void It_resolves_the_air_once_all_members_have_transmitted()
    {
        var server = StartServer();
        Assign(server, frame: 0, 0, 1);
        Assert.All(ues, ue => Assert.Equal(new SlotTick(0, default, new Payload(0, 2e7)), ue.ExpectMsg<SlotTick>()));

        // The signals are 6 and 1 times the noise, so the SINRs are 3 and 1/7. Queues without weight get no core.
        server.Tell(new Transmission(0, MemberIndex: 1, SnrPerWatt: 2, Watts: 0.5, ArrivedBits: 120_000, [], null));
        server.Tell(new Transmission(0, MemberIndex: 0, SnrPerWatt: 6, Watts: 1, ArrivedBits: 60_000, [], null));

        var first = ues[0].ExpectMsg<SlotTick>();
        var second = ues[1].ExpectMsg<SlotTick>();
        Assert.Equal(
            new SlotTick(1, new SlotOutcome(2e7, 60_000, 0, Observation: 1), new Payload(60_000, 20 * 2e7)), first);
        Assert.Equal((77_058, 6), (second.Last.DeliveredBits, second.Last.Observation));
    }

    [Fact]
    public void It_reports_a_frame_and_goes_on_computing_for_a_UE_that_has_left()
    {
        var server = StartServer();
        Assign(server, frame: 0, 1);
        Transmit(ues[1], watts: 1, arrivedBits: 120_000);
        Transmit(ues[1], watts: 0, arrivedBits: 0);
        Assert.Equal(48_484, ues[1].ExpectMsg<FrameEnd>().Last.ComputedBits);
        ues[1].Reply(new UeReport(
            MemberIndex: 0, MeanWeight: 0.7, OffloadBits: 0, new Activity { DeliveredBits = 120_000 }));

        var report = ExpectMsg<CellReport>();
        Assert.Equal([0.7], report.MemberWeights);
        Assert.Equal((0 + 0.12) / 2, report.MeanWeight, precision: 12);
        Assert.Equal(4, report.Activity.Completed.Tasks);

        Assign(server, frame: 1);
        var closed = Assert.Single(ExpectMsg<CellReport>().Closed);
        Assert.Equal((1L, 0L, 120_000L), (closed.Ue, closed.QueuedBits, closed.Totals.ComputedBits));
        Assert.Equal(
            new DelayTotals
            {
                Tasks = 10,
                SlotSum = (4 * 2) + (4 * 3) + (2 * 4),
                MaxSlots = 4,
                ServerSlotSum = 4 + (4 * 2) + (2 * 3),
            },
            closed.Totals.Delay);
    }

    [Fact]
    public void Under_centralized_allocation_it_grants_only_to_the_UEs_that_it_has_heard()
    {
        var server = StartServer(null, "policy.offloading=centralized");
        Assign(server, frame: 0, 0, 1);
        Assert.All(ues, ue => Assert.Null(ue.ExpectMsg<SlotTick>().QueueState));

        server.Tell(new GrantRequest(0, MemberIndex: 0, new Payload(0, 0.5, 100)));
        server.Tell(new GrantRequest(0, MemberIndex: 1, WeightReport: null));

        Assert.Equal(1, ues[0].ExpectMsg<GrantReply>().Grant!.Value.Second, precision: 6);
        Assert.Equal(new GrantReply(0, null), ues[1].ExpectMsg<GrantReply>());
    }

    [Fact]
    public void It_goes_on_from_its_saved_state_and_stops_with_its_result()
    {
        var server = StartServer();
        Assign(server, frame: 0);
        ExpectMsg<CellReport>();
        server.Tell(new Save(Leaves: false));

        var restored = Watch(StartServer(ExpectMsg<SavedState>()));
        Assign(restored, frame: 1);
        ExpectMsg<CellReport>();
        restored.Tell(Finish.Instance);

        Assert.Equal(4, ExpectMsg<ServerResult>().Totals.Slots);
        ExpectTerminated(restored);
    }

    [Theory]
    [InlineData("of slot 0 from member 0")]
    [InlineData("of slot 1 from member 1")]
    [InlineData("from member 2")]
    [InlineData("one of the Reports")]
    [InlineData("for frame 1")]
    public void A_message_that_breaks_the_protocol_fails_it(string complaint)
    {
        var server = StartServer();
        var sent = new Transmission(Slot: 0, MemberIndex: 0, 1, 1, 0, [], null);
        Assign(server, frame: 0, 0, 1);
        server.Tell(sent);

        server.Tell(complaint switch
        {
            "of slot 0 from member 0" => sent,
            "of slot 1 from member 1" => sent with { Slot = 1, MemberIndex = 1 },
            "from member 2" => sent with { MemberIndex = 2 },
            "one of the Reports" => new UeReport(1, 0, 0, default),
            _ => new CellAssignment(0, 1, [], []),
        });

        Assert.Contains(complaint, ExpectMsg<RunFailedException>().Message);
    }

    private static void Transmit(TestProbe ue, double watts, long arrivedBits) =>
        ue.Reply(new Transmission(
            ue.ExpectMsg<SlotTick>().Slot, MemberIndex: 0, SnrPerWatt: 3, watts, arrivedBits, null, null));

    private void Assign(IActorRef server, int frame, params int[] members)
    {
        server.Tell(new CellAssignment(
            Server: 0, frame, [.. members.Select(ue => new Member(ue, default, SnrPerWatt: 3))], []));
        foreach (var (memberIndex, ue) in members.Index())
        {
            var start = ues[ue].ExpectMsg<FrameStart>();
            Assert.Equal(
                (0, memberIndex, 2 * frame, 3.0, true),
                (start.Server, start.MemberIndex, start.Slot, start.SnrPerWatt, start.Joins.HasValue));
        }
    }

    private IActorRef StartServer(SavedState? saved = null, params string[] overrides)
    {
        var model = new SystemModel(ModelScenarios.With(["frame=2", .. overrides]), RecordingOptions.None);
        var factory = new ServerFactory(
            model, new PolicyMaker<ISchedulingPolicy>("weighted", () => new WeightedScheduler()));
        var server = Start(ServerActor.Props(factory, Recorders, ue => ues[ue].Ref));
        server.Tell(new Load(saved ?? new SavedState(0, null)));
        ExpectMsg<Loaded>();
        return server;
    }
}
