using System.CommandLine;
using MecActors.Cli.Output;
using MecActors.Studies.Paper;
using MecActors.Studies.Reports;
using MecActors.Studies.Results;
using MecActors.Studies.Sweeps;

namespace MecActors.Cli.Commands;

internal sealed class PaperCommand : MecCommand
{
    private readonly Terminal terminal;
    private readonly ManyRuns runs;
    private readonly Option<bool> quick = new("--quick") { Description = "Do fewer and shorter runs: a first look, with wide intervals." };

    public PaperCommand(Terminal terminal)
        : base("paper", "Draw the paper's figures, and give a verdict on each of its claims.")
    {
        this.terminal = terminal;
        Add(quick);
        runs = new ManyRuns(this, terminal);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("mec paper --quick", "See the paper's figures, and which of its claims hold"),
        new("mec paper --out results/validation", "The full study"),
    ];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var paper = new PaperStudy(parsed.GetValue(quick));
        var study = new Study("validation", paper.Sweep, (result, folder) => Conclude(paper, result, folder)) { Measure = PaperFigures.Measure };
        return runs.ExecuteAsync(parsed, study, cancellation);
    }

    private Page Conclude(PaperStudy paper, SweepResult result, ResultFolder folder)
    {
        var claims = PaperStudy.Judge(result);
        folder.WriteCsv(ClaimTable.FileName, csv => ClaimTable.Write(csv, claims));
        foreach (var claim in claims)
        {
            new TextTable().Row(PageText.Ascii($"Fig. {claim.Figure}: {claim.Statement}: {ClaimTable.Word(claim.Verdict).ToUpperInvariant()}")).WriteTo(terminal.Out);
            foreach (var check in claim.Checks)
                new TextTable().Row("", PageText.Ascii($"{check.Subject} (needs {ClaimTable.Needs(check.Target)}): {ClaimTable.Measured(check)}")).WriteTo(terminal.Out);
            terminal.Out.WriteLine();
        }

        var page = paper.Describe(result, claims);
        terminal.Out.WriteLine(string.Join(' ', page.Facts.SkipLast(1).Select(fact => $"{fact.Label}: {fact.Value}.")));
        PageText.Write(terminal.Out, paper.Method);
        return page;
    }
}
