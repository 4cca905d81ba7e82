using System.Collections.Concurrent;
using Akka.Actor;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Cluster.Working;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Wire;
using MecActors.Settings;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>
/// The real coordinator and workers, with real actors, in one process on a <see cref="FakeNetwork"/>.
/// </summary>
internal sealed class FakeCluster : IAsyncDisposable
{
    public const int TimeoutTicks = 4;

    public static readonly Address Coordinator = AddressOf("coordinator");
    public static readonly TimeSpan HangLimit = TimeSpan.FromMinutes(2);

    private readonly ScratchFolder folder = new();
    private readonly ConcurrentDictionary<Address, Worker> workers = new();
    private readonly ConcurrentQueue<Task> nodes = new();
    private readonly TaskCompletionSource over = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int incarnations;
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
    public Address[] Workers => [.. workers.Keys.Order()];

    public static ClusterOptions Of(int nodes, Placement? placement) =>
        new(nodes) { Placement = placement, Threads = 2, NodeTimeout = TimeoutTicks * Tick.Period };

    public static Address AddressOf(string host) => new("akka.tcp", "mec", host, port: 1);

    /// <summary>
    /// Like a node that is restarted when it dies, it comes back at a new address until it is shut down.
    /// </summary>
    public Task<Shutdown> AddNode(
        NodeRole role = NodeRole.Cell, Func<Hello, Hello>? alter = null, bool comesBack = true)
    {
        var hello = WorkerNode.Describe(threads: null, Samples.Catalog);
        var node = ServeAsync(role, alter?.Invoke(hello) ?? hello, comesBack);
        nodes.Enqueue(node);
        return node;
    }

    public void AddNodes(int count, bool comeBack = true)
    {
        for (var node = 0; node < count; node++)
            AddNode(comesBack: comeBack);
    }

    public Task AdmissionOf(Address address) => workers[address].Status.Admitted.Task;

    /// <summary>The task completes when the node has told the cluster.</summary>
    public Task AskToLeave(Address address)
    {
        var worker = workers.GetValueOrDefault(address);
        worker?.Endpoint.Tell(new WorkerEndpoint.Leave());
        return worker?.Node.HasLeft.Task ?? Task.CompletedTask;
    }

    public void CrashCoordinator(bool closesConnections)
    {
        deployment!.Quorum.GiveUp("crashed");
        Network.Crash(Coordinator, closesConnections);
    }

    /// <summary>Continues from the latest checkpoint, if there is one.</summary>
    public async Task<RunResult> RunAsync(Scenario scenario, ClusterOptions cluster)
    {
        await using var node = new FakeNode(Network, Coordinator, IClusterNode.CoordinatorRole, cluster.NodeTimeout);
        deployment = new ClusterDeployment(scenario, Options.Resuming(folder.Path), cluster, node);
        return await deployment.RunAsync(CancellationToken.None).WaitAsync(HangLimit);
    }

    public async ValueTask DisposeAsync()
    {
        over.SetResult();
        await Task.WhenAll(nodes).WaitAsync(HangLimit);
        Network.Dispose();
        folder.Dispose();
    }

    private async Task<Shutdown> ServeAsync(NodeRole role, Hello hello, bool comesBack)
    {
        while (true)
        {
            // A timeout that never ends shows whether the coordinator's reaches the node.
            var address = AddressOf(FormattableString.Invariant($"node-{Interlocked.Increment(ref incarnations):D3}"));
            await using var node = new FakeNode(Network, address, role.Name, nodeTimeout: TimeSpan.MaxValue);
            var status = new WorkerStatus();
            var props = WorkerEndpoint.Props(node, Coordinator, hello, Samples.Catalog, status, Options.Log);
            workers[address] = new Worker(node, node.System.ActorOf(props, PeerEndpoint.Name), status);

            await Task.WhenAny(status.Ended.Task, over.Task);
            workers.TryRemove(address, out _);
            if (over.Task.IsCompleted)
                return new Shutdown(ShutdownCause.Failed, "The test is over.");
            if (await status.Ended.Task is var shutdown && (shutdown.Cause != ShutdownCause.Downed || !comesBack))
                return shutdown;
        }
    }

    private sealed record Worker(FakeNode Node, IActorRef Endpoint, WorkerStatus Status);
}
