using System.Net;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Settings;

namespace MecActors.Emulator.Cluster;

/// <summary>Runs on worker nodes that others start, and that join over the network.</summary>
internal sealed class CoordinatorLauncher(ClusterOptions cluster, IPEndPoint listen, Credentials? credentials) : ILauncher
{
    public MemoryEstimate LocalShareOf(MemoryEstimate run) => run with { ActorBytes = 0 };

    public async Task<RunResult> RunAsync(Scenario scenario, RunOptions options, CancellationToken cancellation)
    {
        await using var transport = AkkaTransport.Found(listen, credentials);
        var protection = credentials is null ? "" : " with mutual TLS";
        options.Log.Notice("Listening on {Address:l}{Protection:l}.", $"{transport.EndPoint}", protection);
        await using var deployment = new ClusterDeployment(scenario, options, cluster, transport);
        return await deployment.RunAsync(cancellation);
    }
}
