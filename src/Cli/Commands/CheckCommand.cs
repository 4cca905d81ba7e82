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
        Describe(loaded.Scenario, load, memory).WriteTo(terminal.Out, margin: "# ");
        if (load.IsOverloaded)
            terminal.Warn("the tasks need more cycles than the CPUs can give, so queues will grow.");
        if (memory.TotalBytes > MemoryEstimate.AvailableBytes)
        {
            terminal.Warn(
                "this machine has too little memory. The run needs "
                + $"{Count(memory.NodesNeeded(MemoryEstimate.AvailableBytes), "worker node")} of its size.");
        }

        return Task.FromResult(ExitCode.Done);
    }

    private static TextTable Describe(Scenario scenario, OfferedLoad load, MemoryEstimate memory) => new TextTable()
        .Row("Valid", ClosingTable.SizeOf(scenario))
        .Row("Demand", $"{BitRate(load.BitsPerSecond)} of tasks, which take {Scaled(load.DemandHz, "Hz")} of CPU")
        .Row(
            "UE CPUs",
            $"{Scaled(load.LocalHz, "Hz")} at full power: "
            + $"load {Percent(load.DemandHz / load.LocalHz)} if all stays local")
        .Row("", load.DependentUes == 0
            ? "every UE could keep up alone"
            : $"{Count(load.DependentUes, "UE")} cannot keep up alone, and must offload {Scaled(load.ExcessHz, "Hz")}")
        .Row(
            "Servers",
            $"{Scaled(load.ServerHz, "Hz")} on {Count(load.Cores, "core")}: "
            + $"load {Percent(load.DemandHz / load.ServerHz)} if all is offloaded")
        .Row("Together", $"load {Percent(load.DemandHz / (load.LocalHz + load.ServerHz))}, leaving the radio aside")
        .Row(
            "Memory",
            $"about {Bytes(memory.TotalBytes)} with stable queues, "
            + $"of {Bytes(MemoryEstimate.AvailableBytes)} on this machine");
}
