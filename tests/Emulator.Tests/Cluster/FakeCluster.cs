using System.Collections.Concurrent;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Cluster.Working;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Wire;
using MecActors.Settings;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>The real coordinator and workers, with real actors, in one process on a <see cref="FakeNetwork"/>.</summary>
internal sealed class FakeCluster : IAsyncDisposable
{
    public const string Coordinator = "coordinator";
    public const int PatienceBeats = 4;

    private static readonly TimeSpan HangLimit = TimeSpan.FromMinutes(2);

    private readonly ScratchFolder folder = new();
    private readonly ConcurrentDictionary<string, Worker> workers = new();
    private readonly ConcurrentQueue<Task> nodes = new();
    private int incarnations;
    private volatile bool isOver;
    private volatile ClusterDeployment? deployment;

    public FakeCluster(TimeSpan checkpointInterval) => Options = new RunOptions
    {
        Catalog = Samples.Catalog,
        Sink = Transcript,
        Recording = Transcript.Everything,
        Checkpoints = new CheckpointOptions(new CheckpointStore(folder.Path), checkpointInterval),
    };

    public FakeNetwork Network { get; } = new();

    public Transcript Transcript { get; } = new();

    public RunOptions Options { get; set; }

    public string CheckpointFolder => folder.Path;

    /// <summary>The addresses of the workers that are there now, oldest first.</summary>
    public string[] Workers => [.. workers.Keys.Order(StringComparer.Ordinal)];

    public static ClusterOptions Of(int nodes, Placement? placement) =>
        new(nodes) { Placement = placement, Threads = 2, NodeTimeout = PatienceBeats * ITransport.BeatPeriod };

    /// <summary>Like a node that is restarted when it dies, it comes back under a new address until it is sent away for good.</summary>
    public Task<Farewell> AddNode(NodeRole role = NodeRole.Cell, Func<Hello, Hello>? alter = null, bool comesBack = true)
    {
        var hello = Worker.Introduce(role, threads: null, Samples.Catalog);
        var node = ServeAsync(alter?.Invoke(hello) ?? hello, comesBack);
        nodes.Enqueue(node);
        return node;
    }

    public void AddNodes(int count, bool comeBack = true)
    {
        for (var node = 0; node < count; node++)
            AddNode(comesBack: comeBack);
    }

    public void AskToLeave(string address) => workers.GetValueOrDefault(address)?.Leave();

    public void CrashCoordinator(bool closesConnections)
    {
        deployment!.Muster.GiveUp("crashed");
        Network.Crash(Coordinator, closesConnections);
    }

    /// <summary>Continues from the latest checkpoint, if there is one.</summary>
    public async Task<RunResult> RunAsync(Scenario scenario, ClusterOptions cluster, CancellationToken cancellation = default)
    {
        await using var started = deployment = new ClusterDeployment(scenario, Options.Resuming(folder.Path), cluster, Network.Attach(Coordinator));
        return await started.RunAsync(cancellation).WaitAsync(HangLimit, CancellationToken.None);
    }

    public async ValueTask DisposeAsync()
    {
        isOver = true;
        foreach (var worker in workers.Values)
            worker.Disconnected(Coordinator);
        await Task.WhenAll(nodes).WaitAsync(HangLimit);
        Network.Dispose();
        folder.Dispose();
    }

    private async Task<Farewell> ServeAsync(Hello hello, bool comesBack)
    {
        while (true)
        {
            var address = FormattableString.Invariant($"node-{Interlocked.Increment(ref incarnations):D3}");
            var transport = Network.Attach(address);
            var worker = workers[address] = new Worker(transport, Coordinator, hello, Samples.Catalog);
            transport.Listen(worker);
            if (isOver)
                worker.Disconnected(Coordinator);

            var farewell = await worker.ServeAsync().ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            workers.TryRemove(address, out _);
            Network.Crash(address, closesConnections: true);
            if (farewell.Parting != Parting.Dropped || !comesBack || isOver)
                return farewell;
        }
    }
}
