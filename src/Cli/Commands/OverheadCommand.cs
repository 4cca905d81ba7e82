using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Reports;
using MecActors.Results.Folders;
using MecActors.Studies.Overhead;
using MecActors.Studies.Sweeps;

namespace MecActors.Cli.Commands;

internal sealed class OverheadCommand : MecCommand
{
    private readonly Terminal terminal;
    private readonly ScenarioOptions scenario;
    private readonly GridOptions grid;
    private readonly ManyRuns runs;
    private readonly Option<bool> quick = new("--quick")
    {
        Description = "Try fewer settings, in shorter runs: a first look.",
    };

    public OverheadCommand(Terminal terminal)
        : base("overhead", "Compare ways of signalling: their control bits against delay, power and violations.")
    {
        this.terminal = terminal;
        scenario = new ScenarioOptions(this);
        Add(quick);
        grid = new GridOptions(
            this,
            "Compare on these variants of the scenario, instead of the usual ones. May be repeated.",
            $"{Units.Count(OverheadStudy.ThoroughReplications)}, "
            + $"or {Units.Count(OverheadStudy.QuickReplications)} with --quick");
        runs = new ManyRuns(this, terminal);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("mec overhead --quick", "Find the cheapest signalling that keeps delay and power"),
        new("mec overhead scenario.yaml --vary ues.count=100,400", "The same for your scenario, at two sizes"),
    ];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var catalog = scenario.Plugins.Load(parsed);
        var overhead = new OverheadStudy(
            scenario.Request(parsed, catalog), grid.Axes(parsed), grid.Replications(parsed), parsed.GetValue(quick));
        var study = new Study("overhead", overhead.Sweep, (result, folder) => Conclude(overhead, result, folder))
        {
            Catalog = catalog,
            InputPaths = scenario.InputPaths(parsed),
            Tables = [OverheadTables.FileName],
            Figures = ["network-*-*"],
        };
        return runs.ExecuteAsync(parsed, study, cancellation);
    }

    private Page Conclude(OverheadStudy overhead, SweepResult result, ResultFolder folder)
    {
        var networks = overhead.Compare(result);
        folder.WriteCsv(OverheadTables.FileName, csv => OverheadTables.Write(csv, networks));
        foreach (var network in networks)
        {
            new TextTable().Row(network.Name).Row().WriteTo(terminal.Out);
            PageText.Write(terminal.Out, OverheadTables.Brief(network));
            foreach (var finding in OverheadPage.Findings(network))
                PageText.Write(terminal.Out, finding);
            terminal.Out.WriteLine();
        }

        new TextTable()
            .Row(string.Join(' ', OverheadPage.Caveats(overhead, networks).Prepend(OverheadPage.Rule)))
            .WriteTo(terminal.Out);
        return OverheadPage.Of(overhead, result, networks);
    }
}
