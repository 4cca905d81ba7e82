using MecActors.Reports.Runs;
using MecActors.Results.Tails;
using MecActors.Settings;
using static MecActors.Cli.Output.Units;

namespace MecActors.Cli.Output;

/// <summary>
/// The paper's nine constraints: the metric of all UEs pooled and its upper confidence bound against the limit, and how
/// many UEs are over it.
/// </summary>
internal static class VerdictTable
{
    private const string Caveat =
        "The limits are on each UE, in the long run. The paper's policy steers a metric to its limit and not below it, "
        + "so a finite run may end slightly over.";

    public static void Write(TextWriter output, TailAnalysis analysis, Scenario scenario)
    {
        if (analysis.Misses?.All is { Count: { Missed: > 0 } count, Share: var share })
        {
            PageText.WriteLines(
                output,
                $"These constraints are on queue lengths. Whatever their verdicts say, {Share(share)} "
                + "of the tasks missed their deadline."
                + (count.Dropped > 0 ? " Dropping keeps queues short at any load." : ""));
        }

        var verdicts = analysis.Verdicts;
        var table = new TextTable().Row("Constraint", "All UEs", "At most", "Limit", "UEs over", "Verdict");
        foreach (var verdict in verdicts)
            table.Row(Row(verdict));
        table.WriteTo(output);

        if (VerdictText.Advice(verdicts, scenario) is { } advice)
            PageText.Write(output, advice);
        if (verdicts.Any(verdict => verdict is { UesOver: > 0, Outcome: not ConstraintOutcome.Growing }))
            PageText.Write(output, Caveat);
    }

    private static string[] Row(ConstraintVerdict verdict)
    {
        var words = VerdictText.WordsOf(verdict);
        var isBroken = verdict.Outcome is ConstraintOutcome.Broken or ConstraintOutcome.Growing;
        return
        [
            $"{verdict.Queue.Key()} {VerdictText.NameOf(verdict.Kind)}",
            Show(verdict.Value),
            Show(verdict.Upper),
            Show(verdict.Limit),
            verdict.UesOver is { } ues ? Count(ues) : Missing,
            (isBroken ? words.ToUpperInvariant() : words) + PageText.Ascii(VerdictText.MarginOf(verdict)),
        ];

        string Show(double? value) =>
            verdict.Kind == ConstraintKind.Violation ? Number(value) : Bits(verdict.Shown(value));
    }
}
