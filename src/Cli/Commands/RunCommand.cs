using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;

namespace MecActors.Cli.Commands;

internal sealed class RunCommand : MecCommand
{
    private const int MaxLocalNodes = 64;

    private readonly SingleRun run;
    private readonly ClusterFlags cluster;

    public RunCommand(Terminal terminal)
        : base("run", "Run a scenario, print its results and write them to a folder.")
    {
        run = new SingleRun(this, terminal);
        cluster = new ClusterFlags(
            this,
            Validation.WholeNumber(
                "--nodes", "Spread the run over this many worker processes on this machine.", 1, MaxLocalNodes));
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("mec run", "Run the paper's default scenario"),
        new("mec run --set ues.count=60 --set \"ues.arrivalRate=150 kbps\"", "Change some of its keys"),
        new("mec run scenario.yaml --out results/mine --trace 0-2", "Run your own, and keep every slot of three UEs"),
        new("mec run --set \"ues.deadline=200 ms\" --tasks 0", "Count the late tasks, and list those of one UE"),
        new("mec run --nodes 2 --placement split", "Put UEs and servers in different processes"),
        new("mec run --resume --out results/mine", "Continue a run that was stopped"),
    ];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var launcher = cluster.Read(parsed, run.Threads.Given(parsed)) is { } wanted
            ? new LocalNodesLauncher(wanted, run.Scenario.Plugins.Paths(parsed))
            : null;
        return run.ExecuteAsync(parsed, launcher, cancellation);
    }
}
