using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Serilog;

namespace MecActors.Emulator.Hosting;

/// <summary>The Akka configuration that every process of a run has, alone or in a cluster.</summary>
internal static class ActorSystems
{
    public const string Name = "mec";

    /// <summary>The dispatcher of UEs, servers and their <see cref="HostActor"/>.</summary>
    public const string CellDispatcher = "mec.cell-dispatcher";

    public static Config Config => ConfigurationFactory.ParseString($$"""
        akka {
          # Akka writes nothing by itself. AkkaLog takes its entries from the event stream.
          loggers = ["Akka.Event.StandardOutLogger"]
          stdout-loglevel = OFF
          loglevel = WARNING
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
          throughput = 4096
          mailbox-type = "{{typeof(CellMailbox).AssemblyQualifiedName}}"
        }
        """);

    public static ActorSystem StartLocal(int threads, ILogger log)
    {
        var system = ActorSystem.Create(Name, Config);
        AkkaLog.Subscribe(system, log);
        AddCellDispatcher(system, threads);
        return system;
    }

    /// <summary>A step of its own, because a node learns its threads only when its system has joined.</summary>
    public static void AddCellDispatcher(ActorSystem system, int threads)
    {
        var dispatchers = system.Dispatchers;
        var config = ConfigurationFactory
            .ParseString(FormattableString.Invariant($"id = {CellDispatcher}\nthreads = {threads}"))
            .WithFallback(system.Settings.Config.GetConfig(CellDispatcher))
            .WithFallback(dispatchers.DefaultDispatcherConfig);
        dispatchers.RegisterConfigurator(CellDispatcher, new DispatcherConfigurator(config, dispatchers.Prerequisites));
    }
}
