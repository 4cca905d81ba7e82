using System.CommandLine;
using MecActors.Cli.Output;
using MecActors.Emulator.Running;

namespace MecActors.Cli.Commands;

internal sealed class RunCommand : MecCommand
{
    private readonly SingleRun run;

    public RunCommand(Terminal terminal)
        : base("run", "Run a scenario, print its results and write them to a folder.")
    {
        run = new SingleRun(this, terminal);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("mec run", "Run the paper's default scenario"),
        new("mec run --set ues.count=60 --set \"ues.arrivalRate=150 kbps\"", "Change some of its keys"),
        new("mec run scenario.yaml --out results/mine --trace 0-2", "Run your own, and keep every slot of three UEs"),
    ];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation) =>
        run.ExecuteAsync(parsed, resumes: false, (scenario, options, _) => Conductor.RunAsync(scenario, options, cancellation));
}
