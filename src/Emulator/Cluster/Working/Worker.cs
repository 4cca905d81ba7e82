using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;
using Akka.Actor;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Cluster.Working;

/// <summary>A node from its hello to its parting. It answers the coordinator's requests away from the thread that carries its lines.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A shift lives only within ServeAsync, which disposes it.")]
internal sealed class Worker(ITransport transport, string coordinatorAddress, Hello hello, PolicyCatalog catalog) : Exchange(transport)
{
    private readonly TaskCompletionSource<Welcome> welcomed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Farewell> parted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Channel<Job> jobs = Channel.CreateUnbounded<Job>(new UnboundedChannelOptions { SingleReader = true });
    private TaskCompletionSource epochEnded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int patienceBeats;
    private volatile Line? coordinator;
    private volatile Shift? shift;

    public Task Welcomed => welcomed.Task;

    public static Hello Introduce(NodeRole role, int? threads, PolicyCatalog catalog) =>
        new(Platform.Build, Platform.Arithmetic, catalog.Fingerprint, role, threads ?? 0, Environment.ProcessorCount, MemoryEstimate.AvailableBytes);

    /// <summary>Works until the coordinator sends it away or is lost.</summary>
    public async Task<Farewell> ServeAsync()
    {
        if (await Task.WhenAny(parted.Task, welcomed.Task) == parted.Task)
            return await parted.Task;

        // The actors get a system of their own, because the coordinator has a say in their threads.
        var system = ActorSystems.StartLocal((await welcomed.Task).Threads);
        await foreach (var job in jobs.Reader.ReadAllAsync())
            await DoAsync(job, system);
        shift?.Dispose();
        await system.Terminate();
        return await parted.Task;
    }

    /// <summary>Asks to be relieved. A node that has no work yet parts at once.</summary>
    public void Leave()
    {
        if (coordinator is { } line)
            line.Send(epoch: 0, new Leaving());
        else
            Part(new Farewell(Parting.Interrupted, "This node had no work yet."));
    }

    public override void Disconnected(string address)
    {
        base.Disconnected(address);
        if (address == coordinatorAddress)
            Part(new Farewell(Parting.Dropped, "the connection was closed"));
    }

    protected override void OnGreeting(Peer peer, IGreeting greeting)
    {
        if (greeting is Welcome welcome && coordinator is null)
        {
            patienceBeats = welcome.PatienceBeats;
            coordinator = Open(peer, patienceBeats);
            welcomed.SetResult(welcome);
        }
        else if (greeting is Farewell farewell)
        {
            Greet(peer, new Goodbye());
            Part(farewell);
        }
    }

    protected override void OnMessage(Line line, Stamped stamped)
    {
        if (line != coordinator)
        {
            if (stamped.Message is Mail mail && shift is { } current && current.Epoch == stamped.Epoch)
                current.Deliver(line, mail);
            return;
        }

        // By the first frame, all nodes have been set up.
        foreach (var peer in stamped.Message is RunCells ? Lines : [])
            peer.IsWatched = true;
        var peers = stamped.Message is Setup setup ? StartEpoch(setup) : [];
        jobs.Writer.TryWrite(new Job(stamped, peers, epochEnded.Task));
    }

    protected override void OnBroken(Line line, string reason)
    {
        if (line == coordinator)
            Part(new Farewell(Parting.Dropped, reason));
        else
            coordinator?.Send(epoch: 0, new PeerLost(line.Peer.Id, reason));
    }

    protected override void OnBeat()
    {
        if (coordinator is null && !parted.Task.IsCompleted)
            Greet(new Peer(Parcel.Anyone, coordinatorAddress), hello);
    }

    private Dictionary<long, Line> StartEpoch(Setup setup)
    {
        epochEnded.SetResult();
        epochEnded = new(TaskCreationOptions.RunContinuationsAsynchronously);
        foreach (var line in Lines.Where(line => line != coordinator && !setup.Peers.Contains(line.Peer)))
            Close(line);
        return setup.Peers.Where(peer => peer.Id != Id).ToDictionary(peer => peer.Id, peer => Open(peer, patienceBeats, isWatched: false));
    }

    private void Part(Farewell farewell)
    {
        parted.TrySetResult(farewell);
        jobs.Writer.TryComplete();
    }

    // A frame that waits for a lost node never ends, so it is left behind when its epoch does.
    private async Task DoAsync(Job job, ActorSystem system)
    {
        var epoch = job.Stamped.Epoch;
        void Fail(Exception cause) => coordinator!.Send(epoch, new Failed(ActorFailure.Explain(cause).Message));
        try
        {
            if (job.Stamped.Message is Setup setup)
            {
                shift?.Dispose();
                shift = new Shift(epoch, setup, system, catalog, job.Peers, TakeReceivedBytes, Fail);
            }

            var answer = shift!.AnswerAsync(job.Stamped.Message);
            if (await Task.WhenAny(answer, job.EpochEnded, parted.Task) == answer)
                coordinator!.Send(epoch, await answer);
        }
        catch (Exception cause)
        {
            Fail(cause);
        }
    }

    private sealed record Job(Stamped Stamped, Dictionary<long, Line> Peers, Task EpochEnded);
}
