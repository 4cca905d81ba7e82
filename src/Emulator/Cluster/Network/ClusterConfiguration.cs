using System.Net;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using MecActors.Emulator.Cluster.Membership;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Cluster.Network;

/// <summary>A node starts with the default timeout, and learns the coordinator's when it is admitted.</summary>
internal sealed record ClusterConfiguration(IPEndPoint Listen, string Role, Credentials? Credentials, TimeSpan Timeout)
{
    public ActorSystemSetup ToSetup()
    {
        var config = ConfigurationFactory.ParseString(FormattableString.Invariant(Hocon()));
        var setup = ActorSystemSetup.Create(
            BootstrapSetup.Create().WithConfig(config.WithFallback(ActorSystems.Config)));
        return Credentials is null
            ? setup
            : setup.And(new DotNettySslSetup(
                Credentials.Own,
                suppressValidation: false,
                requireMutualAuthentication: true,
                validateCertificateHostname: false,
                (certificate, _, _, _, _) => Credentials.Trusts(certificate)));
    }

    private FormattableString Hocon() => $$"""
        mec.node-timeout = {{Timeout.TotalMilliseconds:F0}}ms
        akka {
          scheduler.tick-duration = 50ms
          # It lasts until this process has finished its work.
          coordinated-shutdown.phases.before-service-unbind.timeout = 365d
          coordinated-shutdown.terminate-actor-system = off
          actor {
            provider = cluster
            serializers {
              packet = "{{typeof(PacketSerializer).AssemblyQualifiedName}}"
              json = "{{typeof(RefusingSerializer).AssemblyQualifiedName}}"
            }
            serialization-bindings { "{{typeof(PackedPacket).AssemblyQualifiedName}}" = packet }
            serialization-settings.allow-unregistered-types = off
          }
          remote {
            # No remote deployment, no system messages, and no paths but those of membership.
            untrusted-mode = on
            trusted-selection-paths = [
              "/system/cluster/core/daemon", "/system/cluster/heartbeatReceiver", "/system/remote-watcher"]
            # These would repeat the warnings about a failed connection.
            log-remote-lifecycle-events = off
            startup-timeout = 60s
            retry-gate-closed-for = 500ms
            flush-wait-on-shutdown = 500ms
            # Longer than any --node-timeout: it only clears away connections that nothing else watches.
            transport-failure-detector.acceptable-heartbeat-pause = 15m
            dot-netty.tcp {
              hostname = "{{Listen.Address}}"
              port = {{Listen.Port}}
              enable-ssl = {{(Credentials is null ? "off" : "on")}}
              # On Linux this would let a second process listen on the same port.
              tcp-reuse-addr = off
              # Packets are batches already.
              batching.enabled = off
              server-socket-worker-pool { pool-size-min = 1, pool-size-max = 1 }
              client-socket-worker-pool { pool-size-min = 1, pool-size-max = 1 }
            }
          }
          cluster {
            roles = [{{Role}}]
            downing-provider-class = "{{typeof(DowningProvider).AssemblyQualifiedName}}"
            run-coordinated-shutdown-when-down = off
            failure-detector {
              implementation-class = "Akka.Remote.DeadlineFailureDetector, Akka.Remote"
              acceptable-heartbeat-pause = {{(Timeout.TotalSeconds < 3 ? 1 : 2)}}s
              # The first answer waits for a connection, and for code to be compiled.
              expected-response-after = 3s
              # Each process judges by its own detector, so each must watch all.
              monitored-by-nr-of-members = 1000
            }
            gossip-interval = 500ms
            leader-actions-interval = 250ms
            unreachable-nodes-reaper-interval = 250ms
            retry-unsuccessful-join-after = 1s
            log-info = off
          }
        }
        """;
}
