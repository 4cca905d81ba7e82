using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Cluster.Network;

namespace MecActors.Cli.Commands;

internal sealed class CoordinatorCommand : MecCommand
{
    private const int MaxNodes = 1000;

    private static readonly HostPort DefaultAddress = new("127.0.0.1", 7000);

    private readonly NetworkOptions network;
    private readonly ClusterFlags cluster;
    private readonly SingleRun run;

    public CoordinatorCommand(Terminal terminal)
        : base("coordinator", "Run a scenario on worker nodes that join over the network.")
    {
        network = new NetworkOptions(this, $"The address that nodes join. By default {DefaultAddress}.");
        var nodes = Validation.WholeNumber(
            "--nodes", "The nodes to wait for before the run starts. More may join later.", 1, MaxNodes);
        nodes.Required = true;
        cluster = new ClusterFlags(this, nodes);
        run = new SingleRun(this, terminal);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("mec coordinator --listen 127.0.0.1:7000 --nodes 2", "Wait for two nodes on this machine"),
        new(
            "mec coordinator city.yaml --listen 192.0.2.1:7000 --nodes 8 --tls certs",
            "Wait for eight on other machines"),
    ];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var wanted = cluster.Read(parsed, run.Threads.Given(parsed))!;
        var security = network.Security(parsed);
        var listen = (network.Listen(parsed) ?? DefaultAddress).ToListenOn(security);
        return run.ExecuteAsync(parsed, new CoordinatorLauncher(wanted, listen, security.Credentials), cancellation);
    }
}
