using MecActors.Emulator.Results;
using MecActors.Results.Tails;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

internal static class VerdictSection
{
    public static Section Describe(RunResult result, TailAnalysis analysis)
    {
        var explanations = analysis.Verdicts.Select(verdict => Explain(verdict.Outcome)).OfType<string>().Distinct();
        var table = new PageTable(
            ["Constraint", "Verdict", "All UEs", "Limit", "UEs over it", "Worst UE"],
            [.. analysis.Verdicts.Select(Row)],
            string.Join(' ', explanations.Prepend(Bounds(result))));
        var counts = analysis.Verdicts.GroupBy(verdict => verdict.Outcome).OrderBy(group => group.Key)
            .Select(group => $"{Count(group.Count())} {group.First().Wording}");
        return new Section(
            "Verdicts",
            "Each of a UE's three queues may exceed its bound only rarely, and only by a little. "
            + $"Of these nine constraints: {string.Join(", ", counts)}.",
            [table]);
    }

    private static TableCell[] Row(ConstraintVerdict verdict)
    {
        Func<double?, string> show = verdict.Kind switch
        {
            ConstraintKind.Violation => value => Percent(value),
            ConstraintKind.MeanExcess => value => Of(value, "bit"),
            _ => value => Of(value is { } square ? Math.Sqrt(square) : null, "bit"),
        };
        var metric = verdict.Kind switch
        {
            ConstraintKind.Violation => "violation",
            ConstraintKind.MeanExcess => "mean excess",
            _ => "RMS excess",
        };
        var tone = verdict.Outcome switch
        {
            ConstraintOutcome.Met or ConstraintOutcome.MetTrivially => Tone.Good,
            ConstraintOutcome.MetOnAverage => Tone.Doubtful,
            ConstraintOutcome.Broken => Tone.Bad,
            _ => Tone.Unknown,
        };
        return
        [
            $"{verdict.Queue.Title()} {metric}",
            new(verdict.Wording + Margin(verdict), tone),
            show(verdict.Value),
            show(verdict.Limit),
            verdict.Value is null ? Missing : Count(verdict.UesOver),
            verdict.WorstUe is { } ue ? FormattableString.Invariant($"{show(verdict.WorstValue)} (UE {ue})") : Missing,
        ];
    }

    // The paper's policy steers a metric to its limit, so many end just over it, where three digits would show both
    // alike.
    private static string Margin(ConstraintVerdict verdict) =>
        verdict is { Outcome: ConstraintOutcome.Broken, Kind: ConstraintKind.Violation }
            && verdict.Value < 2 * verdict.Limit
            ? $" by {Percent((verdict.Value / verdict.Limit) - 1)}"
            : "";

    private static string Bounds(RunResult result)
    {
        var means = QueueKinds.All
            .Select(queue => $"{Of(queue.In(result.Metrics).MeanBoundBits, "bit")} ({queue.Key()})");
        return "Violation is the share of slots that end over the bound; the excess is by how much, "
            + "as a mean and as the root of the mean square. "
            + $"Bounds differ by UE and slot; on average they were {string.Join(", ", means)}.";
    }

    private static string? Explain(ConstraintOutcome outcome) => outcome switch
    {
        ConstraintOutcome.MetTrivially =>
            "Held trivially: the queue never exceeded its bound, so there is no excess to limit.",
        ConstraintOutcome.MetOnAverage =>
            "Held on average: by all UEs pooled, but not by each, which is what the constraint asks.",
        ConstraintOutcome.NotEnoughData =>
            $"Not enough data: fewer than {Count(Exceedances.MinCount)} samples lie over the bound.",
        _ => null,
    };
}
