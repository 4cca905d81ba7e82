using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using MecActors.Emulator.Running;
using Serilog;

namespace MecActors.Emulator.Cluster.Network;

/// <summary>Finds the coordinator with a plain connection before Akka is started, because Akka would retry for ever and not say why.</summary>
internal sealed class Doorbell(HostPort coordinator, Security security, ILogger log)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    public static TimeSpan UsualAnswerTime => TimeSpan.FromSeconds(5);

    /// <summary>Returns the coordinator's address, and any port at the address of this machine that reaches it.</summary>
    public async Task<(IPEndPoint Coordinator, IPEndPoint Own)> RingAsync(TimeSpan wait, CancellationToken cancellation)
    {
        var waiting = Stopwatch.StartNew();
        for (var isFirstTry = true; ; isFirstTry = false)
        {
            try
            {
                var endPoint = coordinator.Resolve();
                security.Permit(endPoint.Address, $"--join {coordinator}");
                return (endPoint, await ConnectAsync(endPoint, cancellation));
            }
            catch (Exception cause) when (cause is SocketException or IOException or OperationCanceledException && !cancellation.IsCancellationRequested)
            {
                var reason = cause switch
                {
                    SocketException => cause.Message.TrimEnd('.').ToLowerInvariant(),
                    IOException => "it ends the TLS handshake, as one does that runs without --tls",
                    _ => "no answer",
                };
                if (waiting.Elapsed >= wait)
                    throw new RunFailedException(FormattableString.Invariant($"Gave up waiting for the coordinator at {coordinator} after {waiting.Elapsed.TotalSeconds:F0} s (--wait): {reason}."));
                if (isFirstTry)
                    log.Notice("Waiting up to {Seconds:F0} s for the coordinator at {Coordinator:l}: {Reason:l}.", wait.TotalSeconds, $"{coordinator}", reason);
                await Task.Delay(Pause, cancellation);
            }
        }
    }

    /// <summary>A coordinator with TLS drops a plain node in silence. This asks it for its certificate, to be able to say so.</summary>
    /// <exception cref="InputException">The coordinator has one, and this node has none.</exception>
    public async Task RefuseIfTlsIsMissingAsync(IPEndPoint endPoint)
    {
        if (security.Credentials is not null)
            return;

        try
        {
            using var limit = new CancellationTokenSource(UsualAnswerTime);
            using var client = new TcpClient(AddressFamily.InterNetwork);
            await client.ConnectAsync(endPoint, limit.Token);
            await ShakeHandsAsync(client, limit.Token);
        }
        catch (Exception cause) when (cause is SocketException or IOException or OperationCanceledException)
        {
            log.Notice("The coordinator at {Coordinator:l} has not admitted this node yet.", $"{coordinator}");
        }
    }

    private async Task<IPEndPoint> ConnectAsync(IPEndPoint endPoint, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(UsualAnswerTime);
        using var client = new TcpClient(AddressFamily.InterNetwork);
        await client.ConnectAsync(endPoint, limit.Token);
        var own = new IPEndPoint(((IPEndPoint)client.Client.LocalEndPoint!).Address, port: 0);
        if (security.Credentials is not null)
            await ShakeHandsAsync(client, limit.Token);
        return own;
    }

    private async Task ShakeHandsAsync(TcpClient client, CancellationToken cancellation)
    {
        var (credentials, isForeign) = (security.Credentials, false);
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = coordinator.Host,
            ClientCertificates = credentials is null ? null : [credentials.Own],
            RemoteCertificateValidationCallback = (_, certificate, _, _) => !(isForeign = credentials?.Trusts(certificate as X509Certificate2) != true),
        };
        try
        {
            await using var stream = new SslStream(client.GetStream());
            await stream.AuthenticateAsClientAsync(options, cancellation);
        }
        catch (AuthenticationException cause) when (isForeign)
        {
            var fault = credentials is null ? "uses TLS, and this node does not" : "has a certificate from another CA than this node's";
            throw new InputException($"The coordinator at {coordinator} {fault}. Give --tls a copy of the coordinator's folder.", cause);
        }
        catch (AuthenticationException cause)
        {
            throw new IOException(cause.Message, cause);
        }
    }
}
