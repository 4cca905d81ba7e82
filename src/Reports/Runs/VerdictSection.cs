using MecActors.Emulator.Results;
using MecActors.Results.Deadlines;
using MecActors.Results.Tails;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

internal static class VerdictSection
{
    public static Section Describe(RunResult result, TailAnalysis analysis)
    {
        var hasMisses = analysis.Misses?.All.Count.Missed > 0;
        var explanations = analysis.Verdicts.Select(verdict => Explain(verdict.Outcome)).OfType<string>().Distinct();
        var table = new PageTable(
            ["Constraint", "Verdict", "All UEs", "At most", "Limit", "UEs over it", "Worst UE"],
            [.. analysis.Verdicts.Select(verdict => Row(verdict, hasMisses))],
            string.Join(' ', explanations.Prepend(Bounds(result))));
        var counts = analysis.Verdicts.OrderBy(verdict => verdict.Outcome).GroupBy(VerdictText.WordsOf)
            .Select(group => $"{Count(group.Count())} {group.Key}");
        return new Section(
            "Verdicts",
            ((analysis.Misses is { } misses ? Scope(misses.All) : "")
                + "Each of a UE's three queues may exceed its bound only rarely, and only by a little. "
                + $"Of these nine constraints: {string.Join("; ", counts)}. "
                + VerdictText.Advice(analysis.Verdicts, result.Scenario)).TrimEnd(),
            [table]);
    }

    private static string Scope(Misses all) =>
        "These are on the lengths of queues, and do not say that deadlines are met"
        + (all.Count.Missed > 0 ? $": {Share(all.Share)} were missed. " : ". ")
        + (all.Count.Dropped > 0 ? "Dropping keeps the queues short at any load. " : "");

    // Beside missed deadlines, a tick would read as if all were well.
    private static TableCell[] Row(ConstraintVerdict verdict, bool hasMisses)
    {
        var tone = verdict.Outcome switch
        {
            ConstraintOutcome.Met or ConstraintOutcome.MetTrivially => hasMisses ? Tone.Plain : Tone.Good,
            ConstraintOutcome.MetOnAverage => Tone.Doubtful,
            ConstraintOutcome.Broken or ConstraintOutcome.Growing => Tone.Bad,
            _ => Tone.Unknown,
        };
        return
        [
            $"{verdict.Queue.Title()} {VerdictText.NameOf(verdict.Kind)}",
            new(VerdictText.WordsOf(verdict) + VerdictText.MarginOf(verdict), tone),
            Show(verdict.Value),
            Show(verdict.Upper),
            Show(verdict.Limit),
            verdict is { Value: not null, UesOver: { } ues } ? Count(ues) : Missing,
            verdict.WorstUe is { } ue ? FormattableString.Invariant($"{Show(verdict.WorstValue)} (UE {ue})") : Missing,
        ];

        string Show(double? value) =>
            verdict.Kind == ConstraintKind.Violation ? Percent(value) : Of(verdict.Shown(value), "bit");
    }

    private static string Bounds(RunResult result)
    {
        var means = QueueKinds.All
            .Select(queue => $"{Of(queue.In(result.Metrics).MeanBoundBits, "bit")} ({queue.Key()})");
        return "Violation is the share of slots that end over the bound; the excess is by how much, "
            + "as a mean and as the root of the mean square. "
            + "“At most” is a 95\u00A0% upper confidence bound that allows for correlated slots, "
            + "and a constraint is held if each UE's own is within the limit. "
            + $"Bounds differ by UE and slot; on average they were {string.Join(", ", means)}.";
    }

    private static string? Explain(ConstraintOutcome outcome) => outcome switch
    {
        ConstraintOutcome.MetTrivially =>
            "Held trivially: the queue never exceeded its bound, so there is no excess to limit.",
        ConstraintOutcome.MetOnAverage =>
            "Held on average: shown for all UEs pooled, but not for each, which is what the constraint asks.",
        ConstraintOutcome.Growing => "Growing: such a queue passes any bound in the long run.",
        ConstraintOutcome.Overloaded => "Unknown: another queue keeps growing, and its backlog may spread.",
        _ => null,
    };
}
