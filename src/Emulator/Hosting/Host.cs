using Akka.Actor;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Servers;
using MecActors.Settings;
using MecActors.Ues;

namespace MecActors.Emulator.Hosting;

/// <summary>
/// The UEs and servers that live in this process. One caller drives it, a call at a time. After an exception in any
/// of its actors every call fails with a <see cref="RunFailedException"/> that gives the cause. After
/// the <see cref="MemoryGuard"/> has stopped them, it fails with an <see cref="OverloadException"/>.
/// </summary>
internal sealed class Host : IDisposable
{
    /// <summary>Bounds the answers that are held at once, and the actors that wait to start or stop.</summary>
    public const int Chunk = 4096;

    private readonly TaskCompletionSource<Exception> failure = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ActorSystem system;
    private readonly Scenario scenario;
    private readonly HostMonitor monitor;
    private readonly IActorRef actor;
    private readonly Props ueProps;
    private readonly Props serverProps;
    private readonly IActorRef?[] ues;
    private readonly IActorRef?[] servers;
    private volatile CellAssignment[] running = [];

    /// <param name="system">Configured by <see cref="ActorSystems"/>.</param>
    /// <param name="model">The run's.</param>
    /// <param name="policies">The run's.</param>
    /// <param name="isRealTime">Whether servers wait for the <see cref="Clock"/>.</param>
    /// <param name="guard">The process's.</param>
    /// <param name="limits">For the guard.</param>
    /// <param name="locateRemoteUe">Finds a UE that lives on another node.</param>
    public Host(
        ActorSystem system,
        SystemModel model,
        ChosenPolicies policies,
        bool isRealTime,
        MemoryGuard guard,
        QueueLimits limits,
        Func<int, IActorRef>? locateRemoteUe = null)
    {
        this.system = system;
        scenario = model.Scenario;
        ues = new IActorRef?[scenario.Ues.Length];
        servers = new IActorRef?[scenario.Servers.Length];
        monitor = new HostMonitor(servers.Length, guard, limits, failure);
        Clock = isRealTime ? new WallClock(scenario.SlotSeconds, TimeProvider.System) : null;
        IActorRef Locate(int ue) =>
            ues[ue] ?? locateRemoteUe?.Invoke(ue) ?? throw Invariant.Broken($"UE {ue} is on no node");
        ueProps = InCell(UeActor.Props(new UeFactory(model, policies.Offloading), Recorders, monitor));
        serverProps = InCell(
            ServerActor.Props(new ServerFactory(model, policies.Scheduling), Recorders, Locate, Clock, monitor));
        actor = system.ActorOf(HostActor.Props(failure));
    }

    public Recorders Recorders { get; } = new();

    public WallClock? Clock { get; }

    /// <summary>Completes with the first exception in an actor, also while no call is under way.</summary>
    public Task<Exception> Failure => failure.Task;

    /// <summary>How far the frame under way is, in slots of a UE or a server. Any thread may ask.</summary>
    public long ActorSlotsDone =>
        running is [var first, ..] cells ? monitor.ActorSlotsOf(cells, scenario.FirstSlotOf(first.Frame)) : 0;

    public IActorRef? Ue(int id) => ues[id];

    public IActorRef? Server(int id) => servers[id];

    public Task AddUesAsync(IEnumerable<SavedState> states) => AddAsync(ues, ueProps, states);

    public Task AddServersAsync(IEnumerable<SavedState> states) => AddAsync(servers, serverProps, states);

    /// <summary>Runs a frame on the assigned servers. The reports come back in order of server id.</summary>
    public async Task<CellReport[]> RunFrameAsync(CellAssignment[] assignments)
    {
        running = assignments;
        var reports = await AskAsync<CellReport>(
            assignments.Select(assignment => (Find(servers, assignment.Server), (object)assignment)));
        running = [];
        Array.Sort(Array.ConvertAll(reports, report => report.Server), reports);
        return reports;
    }

    /// <summary>Takes as many of these UEs as make a chunk out of this process, for another to add.</summary>
    public async Task<SavedState[]> RemoveUesAsync(int[] wanted)
    {
        var ids = monitor.Chunks(ActorKind.Ue, wanted).FirstOrDefault([]);
        var states = await AskAsync<SavedState>(ids.Select(id => (Find(ues, id), (object)new Save(Leaves: true))));
        foreach (var id in ids)
        {
            ues[id] = null;
            monitor.UeQueuesResized(id, 0);
        }

        return states;
    }

    public IAsyncEnumerable<SavedState[]> SaveUesAsync() =>
        AskAllAsync<SavedState>(ActorKind.Ue, new Save(Leaves: false));

    public IAsyncEnumerable<SavedState[]> SaveServersAsync() =>
        AskAllAsync<SavedState>(ActorKind.Server, new Save(Leaves: false));

    public IAsyncEnumerable<UeResult[]> FinishUesAsync() => AskAllAsync<UeResult>(ActorKind.Ue, Finish.Instance);

    public IAsyncEnumerable<ServerResult[]> FinishServersAsync() =>
        AskAllAsync<ServerResult>(ActorKind.Server, Finish.Instance);

    /// <summary>Stops all its actors, without waiting for them. A call under way fails.</summary>
    public void Dispose()
    {
        failure.TrySetResult(new RunFailedException("The actors were stopped."));
        system.Stop(actor);
        Recorders.Dispose();
        monitor.Dispose();
    }

    private static Props InCell(Props props) => props.WithDispatcher(ActorSystems.CellDispatcher);

    private static IActorRef Find(IActorRef?[] directory, int id) =>
        directory[id] ?? throw Invariant.Broken($"actor {id} is not on this node");

    private async Task AddAsync(IActorRef?[] directory, Props props, IEnumerable<SavedState> states)
    {
        foreach (var chunk in states.Chunk(Chunk))
        {
            var spawned = await CallAsync<IActorRef[]>(done => new HostActor.Spawn(props, chunk.Length, done));
            for (var index = 0; index < chunk.Length; index++)
                directory[chunk[index].Id] = spawned[index];
            await AskAsync<Loaded>(chunk.Select((state, index) => (spawned[index], (object)new Load(state))));
        }
    }

    private async IAsyncEnumerable<TAnswer[]> AskAllAsync<TAnswer>(ActorKind kind, object question)
    {
        var directory = kind == ActorKind.Ue ? ues : servers;
        var ids = Enumerable.Range(0, directory.Length).Where(id => directory[id] is not null);
        foreach (var chunk in monitor.Chunks(kind, ids))
            yield return await AskAsync<TAnswer>(chunk.Select(id => (directory[id]!, question)));
    }

    private async Task<TAnswer[]> AskAsync<TAnswer>(IEnumerable<(IActorRef, object)> questions) =>
        [.. (await CallAsync<List<object>>(done => new HostActor.Gather([.. questions], done))).Cast<TAnswer>()];

    private async Task<TResult> CallAsync<TResult>(Func<TaskCompletionSource<TResult>, object> request)
    {
        var done = new TaskCompletionSource<TResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        if (!Failure.IsCompleted)
            actor.Tell(request(done), ActorRefs.NoSender);
        await Task.WhenAny(done.Task, Failure);
        return Failure.IsCompleted ? throw ActorFailure.Explain(await Failure) : await done.Task;
    }
}
