using System.Net;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Settings;

namespace MecActors.Cli.Commands;

/// <summary>Runs on worker processes that it starts on this machine, and that share its cores.</summary>
internal sealed class LocalNodesLauncher(ClusterOptions wanted, string[] plugins) : ILauncher
{
    public MemoryEstimate LocalShareOf(MemoryEstimate run) =>
        run with { ActorBytes = run.ActorBytes + (wanted.Nodes * MemoryEstimate.ProcessBytes) };

    public async Task<RunResult> RunAsync(Scenario scenario, RunOptions options, CancellationToken cancellation)
    {
        var cluster =
            wanted with { Threads = wanted.Threads ?? Math.Max(1, Environment.ProcessorCount / wanted.Nodes) };
        await using var transport = AkkaTransport.Found(new IPEndPoint(IPAddress.Loopback, port: 0), credentials: null);
        await using var deployment = new ClusterDeployment(scenario, options, cluster, transport);
        await using var nodes = new LocalNodes(deployment.Muster, options.Log);
        string[] arguments =
        [
            "node", "--join", $"{transport.EndPoint}",
            .. plugins.SelectMany(path => new[] { "--plugin", Path.GetFullPath(path) }),
            "--wait", FormattableString.Invariant($"{cluster.Wait.TotalSeconds}"),
        ];
        nodes.Start(cluster.Nodes, arguments);
        return await deployment.RunAsync(cancellation);
    }
}
