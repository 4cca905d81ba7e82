using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Emulator.Hosting;
using MecActors.Scenarios;
using MecActors.Settings;
using static MecActors.Cli.Output.Units;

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
        var (loaded, catalog) = scenario.Load(parsed, terminal);

        // Policies check their parameters only when they are chosen.
        catalog.Choose(loaded.Scenario.Policy);
        var load = new OfferedLoad(loaded.Scenario);
        var memory = MemoryEstimate.Of(loaded.Scenario);

        // The findings are comments, so that the whole output is still a scenario.
        terminal.Out.WriteLine(loaded.ResolvedYaml);
        foreach (var reading in loaded.Readings)
            ReadingTable.Write(terminal.Out, reading, margin: "# ");
        var table = new TextTable().Row("Valid", ClosingTable.SizeOf(loaded.Scenario));
        var findings = new ScenarioFindings(loaded.Scenario, table);
        findings.AddEvents(loaded.EventNames);
        findings.AddLoad(load);
        findings.AddDeadlines();
        table.Row(
            "Memory",
            $"about {Bytes(memory.TotalBytes)} with stable queues, "
            + $"of {Bytes(MemoryEstimate.AvailableBytes)} on this machine");
        table.WriteTo(terminal.Out, margin: "# ");
        if (load.Worst.IsOverloaded)
        {
            var when = load.Stretches.All(stretch => stretch.IsOverloaded) ? "" : $"{findings.TimesOf(load.Worst)} ";
            var drops = loaded.Scenario.Profiles.Any(profile => profile.Late == LateTasks.Drop);
            terminal.Warn(
                $"{when}the tasks need more cycles than the CPUs can give, so queues will grow"
                + (drops ? " or tasks be dropped." : "."));
        }

        if (memory.TotalBytes > MemoryEstimate.AvailableBytes)
        {
            terminal.Warn(
                "this machine has too little memory. The run needs "
                + $"{Count(memory.NodesNeeded(MemoryEstimate.AvailableBytes), "worker node")} of its size.");
        }

        return Task.FromResult(ExitCode.Done);
    }
}
