using System.Net;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Settings;

namespace MecActors.Emulator.Cluster;

/// <summary>Runs on worker nodes that others start, and that join over the network.</summary>
internal sealed class CoordinatorLauncher(ClusterOptions cluster, IPEndPoint listen, Credentials? credentials)
    : ILauncher
{
    public MemoryEstimate LocalShareOf(MemoryEstimate run) => run with { ActorBytes = 0 };

    public async Task<RunResult> RunAsync(Scenario scenario, RunOptions options, CancellationToken cancellation)
    {
        var configuration = new ClusterConfiguration(
            listen, IClusterNode.CoordinatorRole, credentials, cluster.NodeTimeout);
        await using var node = ClusterNode.Start(configuration, options.Log);
        var protection = credentials is null ? "" : " with mutual TLS";
        options.Log.Notice("Listening on {Address:l}{Protection:l}.", $"{HostPort.Of(node.Self)}", protection);
        return await new ClusterDeployment(scenario, options, cluster, node).RunAsync(cancellation);
    }
}
