using System.CommandLine;
using MecActors.Scenarios;

namespace MecActors.Cli.Options;

/// <summary><c>--vary</c> and <c>--replications</c>.</summary>
internal sealed class GridOptions
{
    private readonly Option<string[]> vary = new("--vary") { HelpName = "KEY=A,B,C" };
    private readonly Option<int?> replications;

    public GridOptions(Command command, string varyHelp, string defaultReplications)
    {
        vary.Description = varyHelp;
        replications = Validation.WholeNumber(
            "--replications",
            $"The runs at each point, with consecutive seeds. By default, {defaultReplications}.",
            1,
            Limits.SweepRuns);
        command.Add(vary);
        command.Add(replications);
    }

    public SweepAxis[] Axes(ParseResult parsed) => [.. (parsed.GetValue(vary) ?? []).Select(SweepAxis.Parse)];

    public int? Replications(ParseResult parsed) => parsed.GetValue(replications);
}
