using System.Net;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Cluster.Membership;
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
        var threads = wanted.Threads ?? Math.Max(1, Environment.ProcessorCount / wanted.Nodes);
        var cluster = wanted with { Threads = threads };
        var anyPort = new IPEndPoint(IPAddress.Loopback, port: 0);
        var configuration = new ClusterConfiguration(anyPort, IClusterNode.CoordinatorRole, null, cluster.NodeTimeout);
        await using var node = ClusterNode.Start(configuration, options.Log);
        var deployment = new ClusterDeployment(scenario, options, cluster, node);
        await using var nodes = new LocalNodes(deployment.Quorum, options.Log);
        string[] arguments =
        [
            "node", "--join", $"{HostPort.Of(node.Self)}",
            .. plugins.SelectMany(path => new[] { "--plugin", Path.GetFullPath(path) }),
            "--wait", FormattableString.Invariant($"{cluster.Wait.TotalSeconds}"),
        ];
        nodes.Start(cluster.Nodes, arguments);
        return await deployment.RunAsync(cancellation);
    }
}
