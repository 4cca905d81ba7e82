using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Reports;
using MecActors.Results.Folders;
using MecActors.Studies.Paper;
using MecActors.Studies.Sweeps;

namespace MecActors.Cli.Commands;

internal sealed class PaperCommand : MecCommand
{
    private readonly Terminal terminal;
    private readonly ManyRuns runs;
    private readonly Option<bool> quick = new("--quick")
    {
        Description = "Do fewer and shorter runs: a first look, with wide intervals.",
    };

    private readonly Option<int?> replications = Validation.WholeNumber(
        "--replications",
        $"The placements of the UEs. By default, {Units.Count(PaperStudy.ThoroughReplications)}, "
        + $"or {Units.Count(PaperStudy.QuickReplications)} with --quick.",
        min: 2,
        PaperStudy.MaxReplications);

    public PaperCommand(Terminal terminal)
        : base("paper", "Draw the paper's figures, and give a verdict on each of its claims.")
    {
        this.terminal = terminal;
        Add(quick);
        Add(replications);
        runs = new ManyRuns(this, terminal);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("mec paper --quick", "See the paper's figures, and which of its claims hold"),
        new("mec paper --out results/validation", "The full study"),
    ];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var paper = new PaperStudy(parsed.GetValue(quick), parsed.GetValue(replications));
        var study = new Study("validation", paper.Sweep, (result, folder) => Conclude(paper, result, folder))
        {
            Measure = PaperMetrics.Measure,
            Tables = [ClaimTable.FileName, ClaimTable.SecondReadingFileName],
            Figures = ["fig-*"],
            NeededAt = PaperStudy.NeededAt,
        };
        return runs.ExecuteAsync(parsed, study, cancellation);
    }

    private Page Conclude(PaperStudy paper, SweepResult result, ResultFolder folder)
    {
        var judged = PaperStudy.Judge(result);
        var claims = judged.All;
        var underSecondReading = judged.UnderSecondReading;
        folder.WriteCsv(ClaimTable.FileName, csv => ClaimTable.Write(csv, claims));
        folder.WriteCsv(ClaimTable.SecondReadingFileName, csv => ClaimTable.Write(csv, underSecondReading));
        Print(claims);
        var page = paper.Describe(result, claims, underSecondReading);
        terminal.Out.WriteLine(string.Join(' ', page.Facts.SkipLast(1).Select(fact => $"{fact.Label}: {fact.Value}.")));
        PageText.Write(terminal.Out, paper.Method);
        PageText.Write(terminal.Out, $"{PaperStudy.SecondReadingTitle}. {PaperStudy.SecondReadingText}");
        terminal.Out.WriteLine();
        Print(underSecondReading);
        return page;
    }

    private void Print(Claim[] claims)
    {
        var table = new TextTable();
        foreach (var claim in claims)
        {
            table.Row(
                PageText.Ascii(ClaimTable.MarkedVerdict(claim)),
                PageText.Ascii($"Fig. {claim.Figure}: {claim.Statement}."));
            foreach (var check in claim.Checks)
            {
                table.Row("", PageText.Ascii($"- {check.Subject}"));
                table.Row(
                    "", PageText.Ascii($"  {ClaimTable.Measured(check)}; needs {ClaimTable.Needs(check.Target)}"));
            }

            table.Row();
        }

        table.WriteTo(terminal.Out);
        if (ClaimTable.Note(claims) is [_, ..] note)
        {
            PageText.WriteLines(terminal.Out, note);
            terminal.Out.WriteLine();
        }
    }
}
