using Akka.Actor;
using MecActors.Coordination;
using MecActors.Coordination.Policies;
using MecActors.Messages;
using MecActors.Policies;
using MecActors.Settings;

namespace MecActors.Model.Tests.Actors;

/// <summary>The test runs two servers, with two UEs that both stand nearer to the first.</summary>
public sealed class CoordinatorActorTests : ActorSpec
{
    private static readonly Scenario TwoCells = ModelScenarios.With("slots=250") with
    {
        Servers = [new(new Point(0, 0), 8, 1e10), new(new Point(30, 0), 8, 1e10)],
        Ues = [new(new Point(14, 0), 0), new(new Point(10, 0), 0)],
    };

    [Fact]
    public void It_starts_from_the_strongest_servers_and_then_matches_on_the_reported_weights()
    {
        var coordinator = StartCoordinator();

        var first = Plan(coordinator);
        Assert.Equal([[0, 1], []], Members(first));
        Assert.Equal(new FrameRecord(0, 0, 100, 2, Swaps: 0, Handovers: 0, default, 0), Close(coordinator, first));

        var second = Plan(coordinator);
        Assert.Equal([[1], [0]], Members(second));
        Assert.Equal(new FrameRecord(1, 100, 100, 2, Swaps: 1, Handovers: 1, default, 0), Close(coordinator, second));

        // The matching starts anew, and makes the same swap to reach the same servers.
        Assert.Equal(
            new FrameRecord(2, 200, 50, 2, Swaps: 1, Handovers: 0, default, 0), Close(coordinator, Plan(coordinator)));
        coordinator.Tell(Finish.Instance);
        Assert.Equal([1, 0], ExpectMsg<CoordinatorResult>().State.Handovers);
    }

    [Fact]
    public void It_goes_on_from_its_saved_state()
    {
        var coordinator = StartCoordinator();
        Close(coordinator, Plan(coordinator));
        coordinator.Tell(new Save(Leaves: false));

        var plan = Plan(StartCoordinator(ExpectMsg<SavedState>().Bytes));

        Assert.Equal(1, plan.Frame);
        Assert.Equal([[1], [0]], Members(plan));
    }

    [Theory]
    [InlineData("cannot be planned now")]
    [InlineData("cannot be closed with 0 reports")]
    [InlineData("was answered by server 0 in frame 1")]
    [InlineData("cannot be saved during frame 0")]
    public void A_message_that_breaks_the_protocol_gets_the_cause_and_stops_it(string complaint)
    {
        var coordinator = Watch(StartCoordinator());
        var plan = Plan(coordinator);

        coordinator.Tell(complaint switch
        {
            "cannot be planned now" => PlanFrame.Instance,
            "cannot be closed with 0 reports" => new CloseFrame([]),
            "was answered by server 0 in frame 1" => Reports(plan with { Frame = 1 }),
            _ => new Save(Leaves: false),
        });

        Assert.Contains(complaint, ExpectMsg<Status.Failure>().Cause.Message);
        ExpectTerminated(coordinator);
    }

    private static int[][] Members(FramePlan plan) =>
        [.. plan.Cells.Select(cell => cell.Members.Select(member => member.Ue).ToArray())];

    private static CloseFrame Reports(FramePlan plan) => new([.. plan.Cells.Select(cell =>
        new CellReport(
            cell.Server,
            plan.Frame,
            MeanWeight: 0,
            [.. cell.Members.Select(_ => 1.0)],
            default,
            [],
            ActorMessages: 0))]);

    private IActorRef StartCoordinator(byte[]? saved = null) =>
        Start(CoordinatorActor.Props(new Coordinator(
            TwoCells, new PolicyMaker<IAssociationPolicy>("matching", () => new SwapMatching()), saved: saved)));

    private FramePlan Plan(IActorRef coordinator)
    {
        coordinator.Tell(PlanFrame.Instance);
        return ExpectMsg<FramePlan>();
    }

    private FrameRecord Close(IActorRef coordinator, FramePlan plan)
    {
        coordinator.Tell(Reports(plan));
        return ExpectMsg<FrameRecord>();
    }
}
