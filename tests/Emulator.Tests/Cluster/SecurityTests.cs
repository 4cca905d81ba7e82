using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Runtime.Serialization;
using Akka.Actor;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Cluster.Working;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Wire;
using Serilog;
using Serilog.Core;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>With Akka's real transport, on loopback.</summary>
public sealed class SecurityTests : IDisposable
{
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);
    private static readonly TimeSpan HangLimit = TimeSpan.FromMinutes(2);

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Only_a_certificate_of_the_runs_own_CA_makes_a_member_and_the_log_tells_of_another()
    {
        var own = Issue("own");
        var log = new LogEntries();
        await using var coordinator = StartCoordinator(own, log.Logger);
        var seed = HostPort.Of(coordinator.Self).Resolve();

        // This node trusts the coordinator, so that it is the coordinator who must refuse.
        await using var foreign = ClusterNode.Start(Node(own with { Own = Issue("other").Own }), Logger.None, seed);
        await log.Containing("malicious").WaitAsync(HangLimit);
        await using var member = ClusterNode.Start(Node(own), Logger.None, seed);
        var cluster = Akka.Cluster.Cluster.Get(member.System);
        await cluster.JoinAsync(coordinator.Self.Address).WaitAsync(HangLimit);

        Assert.DoesNotContain(cluster.State.Members, known => known.UniqueAddress == foreign.Self);
    }

    [Fact]
    public async Task Nodes_that_join_with_TLS_run_to_the_end_without_being_taken_for_attackers()
    {
        const int Nodes = 4;
        var own = Issue("own");
        var log = new LogEntries();
        Task<Shutdown[]> nodes;
        await using (var coordinator = StartCoordinator(own, log.Logger))
        {
            var options = new NodeOptions(HostPort.Of(coordinator.Self), null, new Security(own, IsInsecure: false));
            nodes = Task.WhenAll(Enumerable.Range(0, Nodes).Select(
                _ => new WorkerNode(options, log.Logger).ServeAsync(CancellationToken.None)));
            var cluster = new ClusterOptions(Nodes) { Threads = 1, Placement = Placement.Split };
            var deployment = new ClusterDeployment(Samples.Moving(), new RunOptions(), cluster, coordinator);
            await deployment.RunAsync(CancellationToken.None).WaitAsync(HangLimit);
        }

        Assert.All(await nodes.WaitAsync(HangLimit), end => Assert.Equal(ShutdownCause.Finished, end.Cause));
        Assert.DoesNotContain(log.Texts, text => text.Contains("TLS", StringComparison.Ordinal));
        Assert.Equal(2, log.Texts.Count(text => text == "Hosting 6 UE(s) and 0 server(s) from slot 0."));
        Assert.Equal(2, log.Texts.Count(text => text.StartsWith("Hosting 0 UE(s) and", StringComparison.Ordinal)));
    }

    // Closing it sooner would race with the server's part of the handshake, and Akka would log an attack.
    [Fact]
    public async Task The_probes_connection_is_still_open_when_Akka_connects()
    {
        var own = Issue("own");
        using var listener = new TcpListener(AnyPort);
        listener.Start();
        using var stop = new CancellationTokenSource();
        var options = new NodeOptions(HostPort.Parse($"{listener.LocalEndpoint}")!, null, new Security(own, false));
        var node = new WorkerNode(options, Logger.None).ServeAsync(stop.Token);

        using var probe = await listener.AcceptSocketAsync().WaitAsync(HangLimit);
        await using var tls = new SslStream(new NetworkStream(probe));
        await tls.AuthenticateAsServerAsync(own.Own);
        using var akka = await listener.AcceptSocketAsync().WaitAsync(HangLimit);
        var isClosed = probe.Poll(TimeSpan.Zero, SelectMode.SelectRead);
        await stop.CancelAsync();

        Assert.Equal((false, ShutdownCause.Interrupted), (isClosed, (await node.WaitAsync(HangLimit)).Cause));
    }

    [Fact]
    public async Task A_node_learns_what_is_wrong_with_its_certificates()
    {
        await using var coordinator = StartCoordinator(Issue("own"), Logger.None);
        var address = HostPort.Of(coordinator.Self) with { Host = "localhost" };
        Task<InputException> RefusalOf(Credentials? credentials) => Assert.ThrowsAsync<InputException>(() =>
            new WorkerNode(new NodeOptions(address, null, new Security(credentials, false)), Logger.None)
                .ServeAsync(CancellationToken.None));

        var foreign = await RefusalOf(Issue("other"));
        var plain = await RefusalOf(null);

        Assert.Contains("another CA", foreign.Message, StringComparison.Ordinal);
        Assert.Contains("uses TLS, and this node does not", plain.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task JSON_is_neither_read_nor_written_and_remote_deployment_is_off()
    {
        await using var node = StartCoordinator(credentials: null, Logger.None);
        var system = (ExtendedActorSystem)node.System;
        var json = """{"$type":"System.Version"}"""u8.ToArray();

        Assert.Throws<SerializationException>(() => system.Serialization.Deserialize(json, 1, "System.Object"));
        Assert.Throws<SerializationException>(() => system.Serialization.Serialize(new Version(1, 0)));
        Assert.True(((Akka.Remote.IRemoteActorRefProvider)system.Provider).RemoteSettings.UntrustedMode);
    }

    [Fact]
    public void An_expired_certificate_is_refused_when_it_is_loaded()
    {
        CertificateAuthority.Issue(folder.Path, DateTimeOffset.UtcNow.AddYears(-CertificateAuthority.ValidYears - 1));

        Assert.Contains(
            "has expired",
            Assert.Throws<InputException>(() => Credentials.Load(folder.Path)).Message,
            StringComparison.Ordinal);
    }

    private static ClusterConfiguration Node(Credentials? credentials) => new(AnyPort, "cell", credentials, HangLimit);

    private static ClusterNode StartCoordinator(Credentials? credentials, ILogger log) =>
        ClusterNode.Start(Node(credentials) with { Role = IClusterNode.CoordinatorRole }, log);

    private Credentials Issue(string name)
    {
        CertificateAuthority.Issue(Path.Join(folder.Path, name), DateTimeOffset.UtcNow);
        return Credentials.Load(Path.Join(folder.Path, name));
    }
}
