using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using MecActors.Emulator.Running;
using Serilog;
using static System.FormattableString;

namespace MecActors.Emulator.Cluster.Network;

/// <summary>Finds the coordinator before Akka is started, because Akka would retry for ever and not say why.</summary>
internal sealed class CoordinatorProbe(HostPort coordinator, Security security, ILogger log)
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(250);

    public static TimeSpan UsualAnswerTime => TimeSpan.FromSeconds(5);

    /// <summary>
    /// Returns a connection to the coordinator, to be kept until it has answered. A client ends its TLS handshake
    /// before the server does, and Akka logs an attack if the connection closes in between.
    /// </summary>
    public async Task<Socket> ConnectAsync(TimeSpan wait, CancellationToken cancellation)
    {
        var waiting = Stopwatch.StartNew();
        for (var isFirstTry = true; ; isFirstTry = false)
        {
            try
            {
                var endPoint = coordinator.Resolve();
                security.Permit(endPoint.Address, $"--join {coordinator}");
                return await ConnectOnceAsync(endPoint, usesTls: security.Credentials is not null, cancellation);
            }
            catch (Exception cause) when (IsTransient(cause) && !cancellation.IsCancellationRequested)
            {
                var reason = cause switch
                {
                    SocketException => cause.Message.TrimEnd('.').ToLowerInvariant(),
                    IOException => "it ends the TLS handshake, as one does that runs without --tls",
                    _ => "no answer",
                };
                if (waiting.Elapsed >= wait)
                {
                    throw new RunFailedException($"Gave up waiting for the coordinator at {coordinator} "
                        + Invariant($"after {waiting.Elapsed.TotalSeconds:F0} s (--wait): {reason}."));
                }

                if (isFirstTry)
                {
                    const string Waiting =
                        "Waiting up to {Seconds:F0} s for the coordinator at {Address:l}: {Reason:l}.";
                    log.Notice(Waiting, wait.TotalSeconds, $"{coordinator}", reason);
                }

                await Task.Delay(RetryInterval, cancellation);
            }
        }
    }

    /// <summary>A coordinator with TLS drops a plain node in silence. Its certificate shows why.</summary>
    /// <exception cref="InputException">The coordinator has one, and this node has none.</exception>
    public async Task RefuseIfTlsIsMissingAsync(IPEndPoint endPoint)
    {
        try
        {
            if (security.Credentials is null)
                (await ConnectOnceAsync(endPoint, usesTls: true, CancellationToken.None)).Dispose();
        }
        catch (Exception cause) when (IsTransient(cause))
        {
            log.Notice("The coordinator at {Address:l} has not admitted this node yet.", $"{coordinator}");
        }
    }

    private static bool IsTransient(Exception cause) =>
        cause is SocketException or IOException or OperationCanceledException;

    private async Task<Socket> ConnectOnceAsync(IPEndPoint endPoint, bool usesTls, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(UsualAnswerTime);
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(endPoint, limit.Token);
            if (usesTls)
                await AuthenticateAsync(socket, limit.Token);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private async Task AuthenticateAsync(Socket socket, CancellationToken cancellation)
    {
        var credentials = security.Credentials;
        var isTrusted = true;
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = coordinator.Host,
            ClientCertificates = credentials is null ? null : [credentials.Own],
            RemoteCertificateValidationCallback = (_, certificate, _, _) =>
                isTrusted = credentials?.Trusts(certificate as X509Certificate2) == true,
        };
        try
        {
            await using var stream = new SslStream(new NetworkStream(socket, ownsSocket: false));
            await stream.AuthenticateAsClientAsync(options, cancellation);
        }
        catch (AuthenticationException cause) when (!isTrusted)
        {
            var fault = credentials is null
                ? "uses TLS, and this node does not"
                : "has a certificate from another CA than this node's";
            throw new InputException(
                $"The coordinator at {coordinator} {fault}. Give --tls a copy of the coordinator's folder.", cause);
        }
        catch (AuthenticationException cause)
        {
            throw new IOException(cause.Message, cause);
        }
    }
}
