using Akka.Actor;
using MecActors.Messages;
using MecActors.Model.Tests.Roles;
using MecActors.Recording;
using MecActors.Servers;
using MecActors.Servers.Policies;

namespace MecActors.Model.Tests.Actors;

public sealed class UnfinishedTaskTests : ActorSpec
{
    /// <summary>
    /// The core computes 11,538 bits of UE 1 in slot 2, the run's last. That leaves two of the three tasks of slot 1.
    /// </summary>
    [Fact]
    public void A_server_that_finishes_records_the_least_delay_that_its_waiting_tasks_can_still_have()
    {
        var scenario = UnequalNetwork.With("slots=3");
        var cell = new ScriptedCell(scenario, id: 1);
        cell.StartFrame(1);
        cell.Transmit((0, 0));
        cell.Transmit((Snr: 3, ArrivedBits: 24_000));
        cell.EndFrame();
        var factory = new ServerFactory(
            new SystemModel(scenario, RecordingOptions.None), new("weighted", () => new WeightedScheduler()));
        var server = Start(ServerActor.Props(factory, Recorders, _ => ActorRefs.Nobody));
        server.Tell(new Load(cell.Server.Save()));
        ExpectMsg<Loaded>();
        server.Tell(Finish.Instance);
        ExpectMsg<ServerResult>();
        var delays = Assert.Single(Recorders.DrainDistributions().DelaySlots.Bins);

        Assert.Equal((2, 3), (delays.Count, delays.Mean));
    }
}
