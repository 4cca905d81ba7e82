using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Cluster.Network;
using MecActors.Emulator.Cluster.Working;
using MecActors.Emulator.Wire;

namespace MecActors.Cli.Commands;

internal sealed class NodeCommand : MecCommand
{
    private readonly Terminal terminal;
    private readonly Option<HostPort?> join = NetworkOptions.Address("--join", "The coordinator's address.");
    private readonly Option<string?> role = new("--role")
    {
        Description = "What to host: servers with their UEs (the default), only UEs, or only servers.",
    };

    private readonly Option<TimeSpan?> wait = ClusterFlags.Wait(
        "How long to look for the coordinator, at the start and after losing it. By default 2min.");
    private readonly NetworkOptions network;
    private readonly ThreadsOption threads;
    private readonly PluginOption plugins;

    public NodeCommand(Terminal terminal)
        : base("node", "Work for a coordinator until its run ends.")
    {
        this.terminal = terminal;
        join.Required = true;
        role.AcceptOnlyFromAmong("cell", "ue", "server");
        Add(join);
        Add(role);
        network = new NetworkOptions(
            this, "This node's address. By default, a free port at the address that reaches the coordinator.");
        Add(wait);
        threads = new ThreadsOption(this);
        plugins = new PluginOption(this);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("mec node --join 127.0.0.1:7000", "Join a coordinator on this machine"),
        new("mec node --join 192.0.2.1:7000 --role ue --tls certs", "Host only UEs, for a coordinator elsewhere"),
    ];

    protected override async Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        LocalNodes.EndWithParent();
        var coordinator = parsed.GetValue(join)!;
        if (coordinator is { Port: 0 } or { Host: "0.0.0.0" })
            throw new InputException($"--join takes the address that the coordinator prints, not {coordinator}.");

        var options = new NodeOptions(coordinator, network.Listen(parsed), network.Security(parsed))
        {
            Role = parsed.GetValue(role) is { } name ? Enum.Parse<NodeRole>(name, ignoreCase: true) : NodeRole.Cell,
            Threads = threads.Given(parsed),
            Wait = parsed.GetValue(wait) ?? ClusterOptions.DefaultWait,
            Catalog = plugins.Load(parsed),
        };
        var log = TerminalLog.Over(terminal, isOnlyLog: true);
        var shutdown = await new WorkerNode(options, log).ServeAsync(cancellation);
        if (shutdown.Cause == ShutdownCause.Refused)
            throw new InputException($"The coordinator refuses this node: {shutdown.Reason}.");
        if (shutdown.Cause == ShutdownCause.Failed)
            throw new RunFailedException(shutdown.Reason);

        terminal.Note(shutdown.Reason);
        return shutdown.Cause == ShutdownCause.Finished ? ExitCode.Done : ExitCode.Interrupted;
    }
}
