using Akka.Actor;
using Akka.Configuration;

namespace MecActors.Emulator.Hosting;

/// <summary>The Akka configuration that every process of a run has, alone or in a cluster.</summary>
internal static class ActorSystems
{
    public const string Name = "mec";

    /// <summary>The dispatcher of UEs, servers and their <see cref="HostActor"/>.</summary>
    public const string CellDispatcher = "mec.cell-dispatcher";

    public static ActorSystem StartLocal(int threads) => ActorSystem.Create(Name, Configure(threads));

    public static Config Configure(int threads) => ConfigurationFactory.ParseString(FormattableString.Invariant($$"""
        akka {
          loggers = ["Akka.Logger.Serilog.SerilogLogger, Akka.Logger.Serilog"]
          loglevel = WARNING
          stdout-loglevel = OFF
          logger-startup-timeout = 60s
          log-dead-letters = off
          log-dead-letters-during-shutdown = off
          coordinated-shutdown {
            run-by-clr-shutdown-hook = off
            run-by-actor-system-terminate = off
          }
        }
        {{CellDispatcher}} {
          type = Dispatcher
          executor = "{{typeof(CellExecutorConfigurator).AssemblyQualifiedName}}"
          threads = {{threads}}
          throughput = 4096
          mailbox-type = "{{typeof(CellMailbox).AssemblyQualifiedName}}"
        }
        """));
}
