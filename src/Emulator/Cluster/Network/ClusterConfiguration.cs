using System.Net;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote.Transport.DotNetty;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Cluster.Network;

internal static class ClusterConfiguration
{
    public const string PostPath = "/user/post";

    public static ActorSystemSetup For(IPEndPoint listen, string role, Credentials? credentials)
    {
        // Akka takes every closed connection for an error, also at the end of a run. The run's own log names those that matter.
        var setup = ActorSystemSetup.Create(
            BootstrapSetup.Create().WithConfig(Settings(listen, role, credentials is not null).WithFallback(ActorSystems.Configure(threads: 1))),
            new LogFilterBuilder().ExcludeMessageContaining("Disassociated").Build());
        return credentials is null
            ? setup
            : setup.And(new DotNettySslSetup(
                credentials.Own,
                suppressValidation: false,
                requireMutualAuthentication: true,
                validateCertificateHostname: false,
                (certificate, _, _, _, _) => credentials.Trusts(certificate)));
    }

    private static Config Settings(IPEndPoint listen, string role, bool usesTls) => ConfigurationFactory.ParseString(FormattableString.Invariant($$"""
        akka {
          scheduler.tick-duration = 50ms
          actor {
            provider = cluster
            serializers {
              parcel = "{{typeof(ParcelSerializer).AssemblyQualifiedName}}"
              json = "{{typeof(RefusingSerializer).AssemblyQualifiedName}}"
            }
            serialization-bindings { "{{typeof(PackedParcel).AssemblyQualifiedName}}" = parcel }
            serialization-settings.allow-unregistered-types = off
          }
          remote {
            # No remote deployment, no system messages, and no paths but those of membership.
            untrusted-mode = on
            trusted-selection-paths = ["/system/cluster/core/daemon", "/system/cluster/heartbeatReceiver", "/system/remote-watcher"]
            startup-timeout = 60s
            retry-gate-closed-for = 500ms
            flush-wait-on-shutdown = 500ms
            # Longer than any --node-timeout: it only clears away connections that nothing else watches.
            transport-failure-detector.acceptable-heartbeat-pause = 15m
            dot-netty.tcp {
              hostname = "{{listen.Address}}"
              port = {{listen.Port}}
              enable-ssl = {{(usesTls ? "on" : "off")}}
              # On Linux this would let a second process listen on the same port.
              tcp-reuse-addr = off
              # Parcels are batches already.
              batching.enabled = off
              server-socket-worker-pool { pool-size-min = 1, pool-size-max = 1 }
              client-socket-worker-pool { pool-size-min = 1, pool-size-max = 1 }
            }
          }
          cluster {
            roles = [{{role}}]
            # Only the coordinator downs nodes, so its side wins every partition, however small it is.
            downing-provider-class = ""
            run-coordinated-shutdown-when-down = off
            failure-detector.acceptable-heartbeat-pause = 20s
            retry-unsuccessful-join-after = 1s
            log-info = off
          }
        }
        """));
}
