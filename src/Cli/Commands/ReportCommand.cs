using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Reports;

namespace MecActors.Cli.Commands;

internal sealed class ReportCommand : MecCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string> folder = new("DIR")
    {
        Description = "The folder of a finished run, sweep or study.",
    };

    public ReportCommand(Terminal terminal)
        : base("report", "Draw report.html and its figures again from a result folder.")
    {
        this.terminal = terminal;
        folder.RefuseUnknownOptions();
        Add(folder);
    }

    public override IReadOnlyList<Example> Examples =>
        [new("mec report results/paper", "Draw it, and print the page's path")];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        terminal.Out.WriteLine(Terminal.Printable(Report.Redraw(parsed.GetRequiredValue(folder))));
        return Task.FromResult(ExitCode.Done);
    }
}
