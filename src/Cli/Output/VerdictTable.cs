using MecActors.Emulator.Results;
using MecActors.Studies.Tails;
using static MecActors.Cli.Output.Units;

namespace MecActors.Cli.Output;

/// <summary>The paper's nine constraints: the figure of all UEs pooled against its limit, and how many UEs are over it.</summary>
internal static class VerdictTable
{
    private const string Caveat = """
        The limits hold for each UE in the long run. The paper's policy steers a figure
        to its limit, not below it, so a finite run may end slightly over.
        """;

    public static void Write(TextWriter output, RunResult result)
    {
        var verdicts = QueueKinds.All.SelectMany(queue => Enum.GetValues<ConstraintKind>().Select(kind => ConstraintVerdict.On(result, queue, kind))).ToList();
        var table = new TextTable().Row("Constraint", "All UEs", "Limit", "UEs over", "Verdict");
        foreach (var verdict in verdicts)
        {
            var uesOver = verdict.Outcome == ConstraintOutcome.NotEnoughData ? Missing : Count(verdict.UesOver);
            table.Row(NameOf(verdict), Show(verdict.Kind, verdict.Value), Show(verdict.Kind, verdict.Limit), uesOver, Words(verdict.Outcome));
        }

        table.WriteTo(output);
        if (verdicts.Exists(verdict => verdict.UesOver > 0))
            output.WriteLine(Caveat);
    }

    private static string NameOf(ConstraintVerdict verdict) => verdict.Queue.Key() + verdict.Kind switch
    {
        ConstraintKind.Violation => " violation",
        ConstraintKind.MeanExcess => " mean excess",
        _ => " RMS excess",
    };

    // The root of the mean squared excess is in bits, which people can compare with the other figures.
    private static string Show(ConstraintKind kind, double? value) => kind switch
    {
        ConstraintKind.Violation => Number(value),
        ConstraintKind.MeanExcess => Bits(value),
        _ => Bits(value is { } square ? Math.Sqrt(square) : null),
    };

    private static string Words(ConstraintOutcome outcome) => outcome switch
    {
        ConstraintOutcome.Met => "held",
        ConstraintOutcome.MetTrivially => "held: no excess",
        ConstraintOutcome.MetOnAverage => "held on average only",
        ConstraintOutcome.Broken => "BROKEN",
        _ => "not enough data",
    };
}
