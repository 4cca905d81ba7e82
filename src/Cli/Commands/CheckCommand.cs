using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;

namespace MecActors.Cli.Commands;

internal sealed class CheckCommand : MecCommand
{
    private readonly Terminal terminal;
    private readonly ScenarioOptions scenario;

    public CheckCommand(Terminal terminal)
        : base("check", "Validate a scenario, and print it in full with its load and memory estimate.")
    {
        this.terminal = terminal;
        scenario = new ScenarioOptions(this);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("mec check scenario.yaml", "Check a scenario without running it"),
        new("mec check --set ues.count=100000 --set servers.count=6400", "See whether a large one fits into memory"),
    ];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (loaded, _) = scenario.Load(parsed, terminal);
        terminal.Out.Write(loaded.ResolvedYaml);
        return Task.FromResult(ExitCode.Done);
    }
}
