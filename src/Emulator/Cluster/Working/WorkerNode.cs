using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using Serilog;
using static System.FormattableString;

namespace MecActors.Emulator.Cluster.Working;

/// <summary>Without <paramref name="Listen"/>, a free port at the address that reaches the coordinator.</summary>
internal sealed record NodeOptions(HostPort Coordinator, HostPort? Listen, Security Security)
{
    public NodeRole Role { get; init; }

    /// <summary>Null to leave it to the coordinator.</summary>
    public int? Threads { get; init; }

    /// <summary>How long to look for the coordinator: at the start, and after losing it.</summary>
    public TimeSpan Wait { get; init; } = ClusterOptions.DefaultWait;

    public PolicyCatalog Catalog { get; init; } = PolicyCatalog.BuiltIn;
}

/// <summary>A worker process. A downed actor system cannot join again, so it then starts a new one.</summary>
internal sealed class WorkerNode(NodeOptions options, ILogger log)
{
    private readonly CoordinatorProbe probe = new(options.Coordinator, options.Security, log);
    private readonly Stopwatch waiting = new();

    private TimeSpan WaitLeft => options.Wait > waiting.Elapsed ? options.Wait - waiting.Elapsed : TimeSpan.Zero;

    public static Hello Describe(int? threads, PolicyCatalog catalog) => new(
        Platform.Build,
        Platform.Arithmetic,
        catalog.Fingerprint,
        threads ?? 0,
        Environment.ProcessorCount,
        MemoryEstimate.AvailableBytes);

    /// <summary>Returns when the run is over for this node. On cancellation it hands its work back first.</summary>
    public async Task<Shutdown> ServeAsync(CancellationToken cancellation)
    {
        // A wrong --listen is reported before the wait rather than after it.
        if (options.Listen is { } own)
            Ports.RequireFree(own.ToListenOn(options.Security, facing: IPAddress.Any));

        waiting.Start();
        while (true)
        {
            var status = new WorkerStatus();
            var shutdown = await JoinOnceAsync(status, cancellation);
            if (shutdown.Cause != ShutdownCause.Downed)
                return shutdown;

            cancellation.ThrowIfCancellationRequested();
            if (status.Admitted.Task.IsCompleted)
            {
                log.Warning("This node is cut off from the run: {Reason:l}. It will join again.", shutdown.Reason);
                waiting.Restart();
            }
            else if (WaitLeft == TimeSpan.Zero)
            {
                throw NotAdmitted(status);
            }
        }
    }

    private async Task<Shutdown> JoinOnceAsync(WorkerStatus status, CancellationToken cancellation)
    {
        using var connection = await probe.ConnectAsync(WaitLeft, cancellation);
        var seed = (IPEndPoint)connection.RemoteEndPoint!;
        var facing = ((IPEndPoint)connection.LocalEndPoint!).Address;
        var listen = options.Listen?.ToListenOn(options.Security, facing) ?? new IPEndPoint(facing, port: 0);
        var configuration = new ClusterConfiguration(
            listen, options.Role.Name, options.Security.Credentials, ClusterOptions.DefaultNodeTimeout);
        await using var cluster = ClusterNode.Start(configuration, log, seed);
        var hello = Describe(options.Threads, options.Catalog);
        var endpoint = cluster.System.ActorOf(
            WorkerEndpoint.Props(cluster, cluster.AddressOf(seed), hello, options.Catalog, status, log),
            PeerEndpoint.Name);
        using var leaving = cancellation.Register(() => endpoint.Tell(new WorkerEndpoint.Leave()));
        await AwaitAnswerAsync(status, connection);
        if (status.Admitted.Task.IsCompleted)
        {
            const string Joined = "Joined the coordinator at {Coordinator:l} as node {Address:l}.";
            log.Notice(Joined, $"{options.Coordinator}", $"{HostPort.Of(cluster.Self)}");
        }

        return await status.Ended.Task;
    }

    private async Task AwaitAnswerAsync(WorkerStatus status, Socket connection)
    {
        var seed = (IPEndPoint)connection.RemoteEndPoint!;
        var ended = status.Ended.Task;
        var answered = Task.WhenAny(status.Admitted.Task, ended);
        await Task.WhenAny(answered, Task.Delay(CoordinatorProbe.UsualAnswerTime));
        connection.Dispose();
        if (!status.Contacted.Task.IsCompleted && (!ended.IsCompleted || (await ended).Cause == ShutdownCause.Downed))
            await probe.RefuseIfTlsIsMissingAsync(seed);
        if (await Task.WhenAny(answered, Task.Delay(WaitLeft)) != answered)
            throw NotAdmitted(status);
    }

    private RunFailedException NotAdmitted(WorkerStatus status)
    {
        var within = Invariant($"within {options.Wait.TotalSeconds:G} s (--wait)");
        return new(status.AddressWasInUse.Task.IsCompleted
            ? $"The cluster has not removed an earlier node at this node's address {within}. That takes all members, "
                + "so one may be stopped or cut off from another. Wait longer, or choose another --listen port."
            : $"Something listens at {options.Coordinator}, but no coordinator has admitted this node {within}. Check "
                + "that --join names the very address that the coordinator prints, without address translation.");
    }
}
