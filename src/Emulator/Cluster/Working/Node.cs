using System.Diagnostics;
using System.Net;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using Serilog;
using static System.FormattableString;

namespace MecActors.Emulator.Cluster.Working;

/// <param name="Coordinator">Where to join.</param>
/// <param name="Listen">Null for a free port at the address from which the coordinator is reached.</param>
/// <param name="Security">Must permit both addresses.</param>
internal sealed record NodeOptions(HostPort Coordinator, HostPort? Listen, Security Security)
{
    public NodeRole Role { get; init; }

    /// <summary>Null to leave it to the coordinator.</summary>
    public int? Threads { get; init; }

    /// <summary>How long to look for the coordinator: at the start, and after losing it.</summary>
    public TimeSpan Wait { get; init; } = ClusterOptions.DefaultWait;

    public PolicyCatalog Catalog { get; init; } = PolicyCatalog.BuiltIn;
}

/// <summary>A worker process. When it is cut off it forgets its actors and joins again as a new node, which Akka.Cluster demands.</summary>
internal sealed class Node(NodeOptions options, ILogger log)
{
    /// <summary>Returns when the run is over for this node. On cancellation it hands its work back first.</summary>
    public async Task<Farewell> ServeAsync(CancellationToken cancellation)
    {
        // A wrong --listen is reported before the wait rather than after it.
        if (options.Listen is { } own)
            Ports.RequireFree(own.ToListenOn(options.Security, facing: IPAddress.Any));

        var waiting = Stopwatch.StartNew();
        while (true)
        {
            var (farewell, wasWelcomed) = await JoinOnceAsync(waiting, cancellation);
            if (farewell.Parting != Parting.Dropped)
                return farewell;

            cancellation.ThrowIfCancellationRequested();
            if (wasWelcomed)
            {
                log.Warning("This node is cut off from the run: {Reason:l}. It will join again.", farewell.Reason);
                waiting.Restart();
            }
            else if (waiting.Elapsed >= options.Wait)
            {
                throw NotAdmitted();
            }
        }
    }

    private async Task<(Farewell Farewell, bool WasWelcomed)> JoinOnceAsync(Stopwatch waiting, CancellationToken cancellation)
    {
        var doorbell = new Doorbell(options.Coordinator, options.Security, log);
        var (coordinator, own) = await doorbell.RingAsync(options.Wait - waiting.Elapsed, cancellation);
        var listen = options.Listen?.ToListenOn(options.Security, own.Address) ?? own;
        await using var transport = new AkkaTransport(listen, $"{options.Role}".ToLowerInvariant(), options.Security.Credentials);
        var worker = new Worker(transport, $"{coordinator}", Worker.Introduce(options.Role, options.Threads, options.Catalog), options.Catalog);
        transport.Listen(worker);
        transport.Join(coordinator);

        using var leaving = cancellation.Register(worker.Leave);
        var serving = worker.ServeAsync();
        var answered = Task.WhenAny(worker.Welcomed, serving);
        if (!await CompletesAsync(answered, Doorbell.UsualAnswerTime) || (!worker.Welcomed.IsCompleted && (await serving).Parting == Parting.Dropped))
            await doorbell.RefuseIfTlsIsMissingAsync(coordinator);
        if (!await CompletesAsync(answered, options.Wait - waiting.Elapsed))
            throw NotAdmitted();
        if (worker.Welcomed.IsCompleted)
            log.Notice("Joined the coordinator at {Coordinator:l} as node {Address:l}.", $"{options.Coordinator}", $"{transport.EndPoint}");
        return (await serving, worker.Welcomed.IsCompleted);
    }

    private static async Task<bool> CompletesAsync(Task task, TimeSpan within)
    {
        await task.WaitAsync(within > TimeSpan.Zero ? within : TimeSpan.Zero).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompleted;
    }

    private RunFailedException NotAdmitted() => new(
        Invariant($"Something listens at {options.Coordinator}, but no coordinator has admitted this node within {options.Wait.TotalSeconds:G} s (--wait). ")
        + "--join must name the very address that the coordinator prints, with no address translation between the two.");
}
