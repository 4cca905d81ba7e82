using System.Collections.Concurrent;
using System.Net;
using System.Runtime.Serialization;
using Akka.Actor;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>With Akka's real transport, on loopback.</summary>
public sealed class SecurityTests : IDisposable
{
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);
    private static readonly TimeSpan HangLimit = TimeSpan.FromMinutes(2);

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Only_a_certificate_of_the_runs_own_CA_gets_a_parcel_through()
    {
        var (own, other) = (Issue("own"), Issue("other"));
        await using var coordinator = AkkaTransport.Found(AnyPort, own);

        // This node trusts the coordinator, so that it is the coordinator who must refuse.
        await using var foreign = new AkkaTransport(AnyPort, "cell", own with { Own = other.Own });
        await using var member = new AkkaTransport(AnyPort, "cell", own);
        var heard = new Ear(onBeat: () => Array.ForEach([foreign, member], node => node.Send($"{coordinator.EndPoint}", [1])));
        foreign.Listen(new Ear());
        member.Listen(new Ear());
        coordinator.Listen(heard);

        await heard.Thrice.Task.WaitAsync(HangLimit);

        Assert.Equal([$"{member.EndPoint}"], heard.Senders.Distinct());
    }

    [Fact]
    public async Task A_node_learns_what_is_wrong_with_its_certificates()
    {
        await using var coordinator = AkkaTransport.Found(AnyPort, Issue("own"));
        Doorbell Bell(Credentials? credentials) => new(new HostPort("localhost", coordinator.EndPoint.Port), new Security(credentials, false), Serilog.Core.Logger.None);

        var foreign = await Assert.ThrowsAsync<InputException>(() => Bell(Issue("other")).RingAsync(HangLimit, CancellationToken.None));
        var plain = await Assert.ThrowsAsync<InputException>(() => Bell(null).RefuseIfTlsIsMissingAsync(coordinator.EndPoint));

        Assert.Contains("another CA", foreign.Message, StringComparison.Ordinal);
        Assert.Contains("uses TLS, and this node does not", plain.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task JSON_is_neither_read_nor_written_and_remote_deployment_is_off()
    {
        var system = ActorSystem.Create("mec", ClusterConfiguration.For(AnyPort, "cell", credentials: null));
        try
        {
            Assert.Throws<SerializationException>(() => system.Serialization.Deserialize("""{"$type":"System.Version"}"""u8.ToArray(), serializerId: 1, "System.Object"));
            Assert.Throws<SerializationException>(() => system.Serialization.Serialize(new Version(1, 0)));
            Assert.True(((Akka.Remote.IRemoteActorRefProvider)((ExtendedActorSystem)system).Provider).RemoteSettings.UntrustedMode);
        }
        finally
        {
            await system.Terminate();
        }
    }

    [Fact]
    public void An_expired_certificate_is_refused_when_it_is_loaded()
    {
        CertificateAuthority.Issue(folder.Path, DateTimeOffset.UtcNow.AddYears(-CertificateAuthority.ValidYears - 1));

        Assert.Contains("has expired", Assert.Throws<InputException>(() => Credentials.Load(folder.Path)).Message, StringComparison.Ordinal);
    }

    private Credentials Issue(string name)
    {
        CertificateAuthority.Issue(Path.Join(folder.Path, name), DateTimeOffset.UtcNow);
        return Credentials.Load(Path.Join(folder.Path, name));
    }

    private sealed class Ear(Action? onBeat = null) : ITransportListener
    {
        public ConcurrentQueue<string> Senders { get; } = new();

        public TaskCompletionSource Thrice { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Receive(string address, byte[] parcel)
        {
            Senders.Enqueue(address);
            if (Senders.Count == 3)
                Thrice.SetResult();
        }

        public void Beat() => onBeat?.Invoke();

        public void Disconnected(string address)
        {
        }
    }
}
