using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Reports;
using MecActors.Scenarios;
using MecActors.Studies.Sweeps;

namespace MecActors.Cli.Commands;

internal sealed class SweepCommand : MecCommand
{
    private const int MaxPrintedPoints = 60;

    private readonly Terminal terminal;
    private readonly ScenarioOptions scenario;
    private readonly GridOptions grid;
    private readonly ManyRuns runs;

    public SweepCommand(Terminal terminal)
        : base("sweep", "Run a grid of variants of a scenario, with replications and confidence intervals.")
    {
        this.terminal = terminal;
        scenario = new ScenarioOptions(this);
        Arguments[0].Description = "A scenario file or a sweep file, in YAML. Without one, the paper's default.";
        grid = new GridOptions(
            this,
            "Give a scenario key each of these values. May be repeated, for a grid.",
            Units.Count(Sweep.DefaultReplications));
        runs = new ManyRuns(this, terminal);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new(
            "mec sweep --vary ues.count=30,50,80 --vary policy.association=matching,rss",
            "Compare two policies over three sizes of network"),
        new("mec sweep scenario.yaml --replications 20", "Put confidence intervals on one scenario"),
        new("mec sweep sweep.yaml --out results/mine --resume", "Run a sweep file, or go on where it stopped"),
    ];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var catalog = scenario.Plugins.Load(parsed);
        var sweep = Read(scenario.Request(parsed, catalog), grid.Axes(parsed), grid.Replications(parsed));
        var study = new Study("sweep", sweep, (result, _) => Conclude(result))
        {
            Catalog = catalog,
            InputPaths = [.. scenario.InputPaths(parsed).Append(sweep.Scenario.Path).OfType<string>()],
        };
        return runs.ExecuteAsync(parsed, study, cancellation);
    }

    /// <summary>Flags win over a sweep file.</summary>
    private static Sweep Read(ScenarioRequest request, SweepAxis[] axes, int? replications)
    {
        if (Sweep.KeysOf(request.Overrides).Intersect(axes.Select(axis => axis.Key)).FirstOrDefault() is { } key)
            throw new InputException($"{key} is given to both --set and --vary. Leave one out.");

        if (request.Path is not null && SweepFile.IsSweep(request.Path))
        {
            var file = SweepFile.Read(request.Path);
            string[] replaced = [.. Sweep.KeysOf(request.Overrides), .. axes.Select(axis => axis.Key)];
            axes = [.. file.Axes.Where(axis => !replaced.Contains(axis.Key)), .. axes];
            replications = replications ?? file.Replications;
            request = request with { Path = file.ScenarioPath, Overrides = [.. file.Overrides, .. request.Overrides] };
        }
        else if (axes.Length == 0 && replications is null)
        {
            throw new InputException(
                "A sweep needs --vary KEY=A,B,C, --replications N or a sweep file. See 'mec sweep --help'.");
        }

        return Sweep.Grid(request, axes, replications);
    }

    private Page Conclude(SweepResult result)
    {
        PageText.Write(terminal.Out, SweepPage.Brief(result, MaxPrintedPoints));
        foreach (var table in SweepPage.ByGroup(result, MaxPrintedPoints))
        {
            terminal.Out.WriteLine();
            PageText.Write(terminal.Out, table);
        }

        PageText.Write(terminal.Out, SweepPage.Method(result));
        return SweepPage.Of(result);
    }
}
