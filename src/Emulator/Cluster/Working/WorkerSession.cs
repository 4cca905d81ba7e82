using Akka.Actor;
using Akka.Cluster;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using MecActors.Settings;
using Serilog;

namespace MecActors.Emulator.Cluster.Working;

/// <summary>A node's actors during one epoch, and what the coordinator's requests mean for them.</summary>
internal sealed class WorkerSession : IDisposable
{
    private readonly Scenario scenario;
    private readonly ILogger log;
    private readonly Host host;
    private IAsyncEnumerator<INodeMessage>? fetched;
    private bool hasRunFrame;

    public WorkerSession(
        ActorSystem system,
        Setup setup,
        PolicyCatalog catalog,
        Dictionary<UniqueAddress, Action<INodeMessage>> peers,
        ILogger log,
        Action<Exception> fail)
    {
        this.log = log;
        scenario = setup.Scenario;
        var policies = catalog.Choose(scenario.Policy);
        var model = new SystemModel(scenario, setup.Recording, policies.Needs);
        host = new Host(
            system, model, policies, setup.IsRealTime, MemoryGuard.OfProcess, setup.Limits, ue => Router!.ProxyFor(ue));
        Router = new RemoteRouter(system, host, setup, peers, fail);

        // A node that hosts only UEs is in no call while they run.
        host.Failure.ContinueWith(failure => fail(failure.Result), TaskScheduler.Default);
    }

    public RemoteRouter Router { get; }

    public long ActorSlotsDone => host.ActorSlotsDone;

    public async Task<INodeMessage> AnswerAsync(INodeMessage request) => request switch
    {
        States states => await AddAsync(states.Chunk),
        Release release => new States(new StateChunk(ActorKind.Ue, await host.RemoveUesAsync(release.Ues))),
        RunCells cells => await RunFrameAsync(cells),
        Request { Wanted: Wanted.FrameLog } => new Collected(host.Recorders.DrainFrameLog(), PeakMemory.Bytes),
        Request { Wanted: Wanted.Distributions } => new Drained(host.Recorders.DrainDistributions()),
        Request { Wanted: Wanted.States } =>
            await FetchAsync(StateChunk.SaveAsync(host).Select(chunk => new States(chunk))),
        Request { Wanted: Wanted.Outcomes } => await FetchAsync(FinishAsync()),
        _ => throw Invariant.Broken($"a node did not expect a {request.GetType().Name}"),
    };

    public void Dispose()
    {
        Router.Dispose();
        host.Dispose();
    }

    private async Task<Done> AddAsync(StateChunk chunk)
    {
        await chunk.AddToAsync(host);
        if (chunk.Kind == ActorKind.Server)
            Array.ForEach(chunk.States, state => Router.Register(state.Id));
        return new Done();
    }

    private async Task<CellsDone> RunFrameAsync(RunCells cells)
    {
        var firstSlot = scenario.FirstSlotOf(cells.Frame);
        if (!hasRunFrame)
        {
            var ues = Enumerable.Range(0, scenario.Ues.Length).Count(ue => host.Ue(ue) is not null);
            log.Notice(
                "Hosting {Ues} UE(s) and {Servers} server(s) from slot {Slot}.",
                ues,
                cells.Assignments.Length,
                firstSlot);
        }

        hasRunFrame = true;
        host.Clock?.StartFrame(firstSlot, scenario.FirstSlotOf(cells.Frame + 1) - firstSlot, cells.UntilStart);
        return new CellsDone(await host.RunFrameAsync(cells.Assignments), host.Clock?.LagSeconds() ?? []);
    }

    private async Task<INodeMessage> FetchAsync(IAsyncEnumerable<INodeMessage> answers)
    {
        fetched ??= answers.GetAsyncEnumerator();
        if (await fetched.MoveNextAsync())
            return fetched.Current;

        fetched = null;
        return new Done();
    }

    private async IAsyncEnumerable<Outcomes> FinishAsync()
    {
        await foreach (var ues in host.FinishUesAsync())
            yield return new Outcomes(ues, []);
        await foreach (var servers in host.FinishServersAsync())
            yield return new Outcomes([], servers);
    }
}
