using System.Collections.Concurrent;
using Akka.Actor;
using MecActors.Messages;
using MecActors.Model.Tests.Roles;
using MecActors.Policies;
using MecActors.Recording;
using MecActors.Servers;
using MecActors.Servers.Policies;
using MecActors.Traces;
using MecActors.Ues;
using MecActors.Ues.Policies;

namespace MecActors.Model.Tests.Actors;

/// <summary>
/// What actors tell their process, and how it holds them back. UE 1 offloads a task in each of a frame's 50 slots,
/// over a link that carries nothing.
/// </summary>
public sealed class MonitorTests : ActorSpec, IActorMonitor, ISlotClock
{
    private const int Slots = 50;

    private readonly SystemModel model = new(UnequalNetwork.With("frame=50", "slots=100"), RecordingOptions.None);
    private readonly ConcurrentQueue<string> heard = [];
    private readonly ConcurrentQueue<int> ended = [];
    private volatile bool isStopped;
    private volatile bool isHeld;

    bool IActorMonitor.IsStopped => isStopped;

    [Fact]
    public void They_tell_when_their_queues_grow_long_and_a_server_how_far_it_is()
    {
        var (server, _) = StartCell();
        ExpectMsg<CellReport>();

        Assert.Equal(["2 at 0", "2 at 16", "2 at 32", "UE 1 has 64", "2 at 48", "server 2 has 64", "2 at 50"], heard);
        Assert.Equal(Enumerable.Range(0, Slots), ended);

        // The UE takes its tasks along, and the server's copy of them goes with the frame's end.
        heard.Clear();
        server.Tell(new CellAssignment(Server: 2, Frame: 1, [], []));
        ExpectMsg<CellReport>();
        Assert.Equal(["2 at 64", "2 at 80", "2 at 96", "server 2 has 0", "2 at 100"], heard);
    }

    [Fact]
    public void Restored_actors_tell_of_their_long_queues_at_once()
    {
        var (server, ue) = StartCell();
        ExpectMsg<CellReport>();
        heard.Clear();
        server.Tell(new Save(Leaves: false));
        StartServer(ExpectMsg<SavedState>(), ue);
        ue.Tell(new Save(Leaves: false));
        StartUe(ExpectMsg<SavedState>());

        Assert.Equal(["server 2 has 64", "UE 1 has 64"], heard);
    }

    [Fact]
    public void A_UE_with_long_queues_answers_no_tick_once_the_run_is_stopped()
    {
        var (_, ue) = StartCell();
        ExpectMsg<CellReport>();
        isStopped = true;
        ue.Tell(new FrameStart(Server: 2, MemberIndex: 0, Slots, SnrPerWatt: 0, Joins: null, []));
        ue.Tell(new SlotTick(Slots, default, null));
        ue.Tell(Finish.Instance);

        Assert.Equal(Slots, ExpectMsg<UeResult>().Totals.Local.Samples);
    }

    [Theory]
    [InlineData(false, Slots)]
    [InlineData(true, 0)]
    public void A_server_waits_for_its_clock_and_runs_no_slot_once_the_run_is_stopped(bool stops, int slots)
    {
        isHeld = true;
        var server = StartServer(new SavedState(2, null), ActorRefs.Nobody);
        server.Tell(new CellAssignment(Server: 2, Frame: 0, [], []));
        server.Tell(new Save(Leaves: false));
        Assert.Equal(0, StoredServer.Decode(ExpectMsg<SavedState>().Bytes!, ModelScenarios.With()).Slot);

        isStopped = stops;
        isHeld = false;
        server.Tell(SlotDue.Instance);
        server.Tell(Finish.Instance);

        Assert.Equal(slots, ((ServerResult)FishForMessage(message => message is not CellReport)).Totals.Slots);
    }

    void IActorMonitor.UeQueuesResized(int ue, long entries) => heard.Enqueue($"UE {ue} has {entries}");

    void IActorMonitor.ServerQueuesResized(int server, long entries) => heard.Enqueue($"server {server} has {entries}");

    void IActorMonitor.ServerReached(int server, int slot) => heard.Enqueue($"{server} at {slot}");

    bool ISlotClock.MayStart(int slot, IActorRef server) => !isHeld;

    void ISlotClock.Ended(int slot) => ended.Enqueue(slot);

    private (IActorRef Server, IActorRef Ue) StartCell()
    {
        var ue = StartUe(new SavedState(1, null));
        var server = StartServer(new SavedState(2, null), ue);
        Arrival[] arrivals = [.. Enumerable.Range(0, Slots).Select(slot => new Arrival(slot, Ue: 1, Tasks: 1))];
        server.Tell(new CellAssignment(Server: 2, Frame: 0, [new Member(Ue: 1, default, SnrPerWatt: 0)], arrivals));
        return (server, ue);
    }

    private IActorRef StartUe(SavedState saved)
    {
        var policies = new PolicyMaker<IOffloadingPolicy>("offload-only", () => new OffloadOnlyPolicy());
        return StartWith(UeActor.Props(new UeFactory(model, policies), Recorders, monitor: this), saved);
    }

    private IActorRef StartServer(SavedState saved, IActorRef ue)
    {
        var factory = new ServerFactory(model, new("weighted", () => new WeightedScheduler()));
        return StartWith(ServerActor.Props(factory, Recorders, _ => ue, clock: this, monitor: this), saved);
    }

    private IActorRef StartWith(Props props, SavedState saved)
    {
        var actor = Start(props);
        actor.Tell(new Load(saved));
        ExpectMsg<Loaded>();
        return actor;
    }
}
