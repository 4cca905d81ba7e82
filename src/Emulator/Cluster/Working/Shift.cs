using Akka.Actor;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using MecActors.Settings;

namespace MecActors.Emulator.Cluster.Working;

/// <summary>A node's actors during one epoch, and what the coordinator's requests mean for them.</summary>
internal sealed class Shift : IDisposable
{
    private readonly Scenario scenario;
    private readonly Host host;
    private readonly Mailroom mailroom;
    private readonly Func<long> takeReceivedBytes;
    private IAsyncEnumerator<INodeMessage>? fetched;
    private volatile bool isDisposed;

    public Shift(int epoch, Setup setup, ActorSystem system, PolicyCatalog catalog, Dictionary<long, Line> peers, Func<long> takeReceivedBytes, Action<Exception> fail)
    {
        (Epoch, scenario, this.takeReceivedBytes) = (epoch, setup.Scenario, takeReceivedBytes);
        host = new Host(system, new SystemModel(scenario, setup.Recording), catalog.Choose(scenario.Policy), setup.IsRealTime, ue => mailroom!.StandInFor(ue));
        mailroom = new Mailroom(system, host, epoch, peers, setup, fail);
        _ = ReportFailureAsync(fail);
    }

    public int Epoch { get; }

    public void Deliver(Line from, Mail mail) => mailroom.Deliver(from, mail);

    public async Task<INodeMessage> AnswerAsync(INodeMessage request) => request switch
    {
        Setup => new Done(),
        States states => await AddAsync(states.Chunk),
        Release release => new States(new StateChunk(ActorKind.Ue, await host.RemoveUesAsync(release.Ues))),
        RunCells play => await RunFrameAsync(play),
        Request { Wanted: Wanted.FrameLog } => new Collected(host.Recorders.DrainFrameLog(), takeReceivedBytes(), RunMeter.PeakMemoryBytes),
        Request { Wanted: Wanted.Distributions } => new Drained(host.Recorders.DrainDistributions()),
        Request { Wanted: Wanted.States } => await FetchAsync(StateChunk.SaveAsync(host).Select(chunk => new States(chunk))),
        Request { Wanted: Wanted.Outcomes } => await FetchAsync(FinishAsync()),
        _ => throw Invariant.Broken($"a node did not expect a {request.GetType().Name}"),
    };

    public void Dispose()
    {
        isDisposed = true;
        mailroom.Dispose();
        host.Dispose();
    }

    private async Task<Done> AddAsync(StateChunk chunk)
    {
        await chunk.AddToAsync(host);
        if (chunk.Kind == ActorKind.Server)
            mailroom.Register(chunk.States.Select(state => state.Id));
        return new Done();
    }

    private async Task<CellsDone> RunFrameAsync(RunCells play)
    {
        var firstSlot = scenario.FirstSlotOf(play.Frame);
        host.Clock?.StartFrame(firstSlot, scenario.FirstSlotOf(play.Frame + 1) - firstSlot, play.UntilStart);
        return new CellsDone(await host.RunFrameAsync(play.Assignments), host.Clock?.LagSeconds() ?? []);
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

    // A node that hosts only UEs is in no call while they run.
    private async Task ReportFailureAsync(Action<Exception> fail)
    {
        var cause = await host.Failure;
        if (!isDisposed)
            fail(cause);
    }
}
