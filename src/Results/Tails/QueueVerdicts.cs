using MecActors.Emulator.Results;
using MecActors.Statistics;

namespace MecActors.Results.Tails;

/// <summary>Judges the three constraints on one kind of queue.</summary>
internal sealed class QueueVerdicts(RunResult result, QueueKind queue)
{
    private readonly QueueMetrics metrics = queue.In(result.Metrics);

    public IEnumerable<ConstraintVerdict> Judge()
    {
        var limits = metrics.Constraint;
        var violation = JudgeViolation(new(queue, ConstraintKind.Violation, limits.Violation));
        ConstraintVerdict[] verdicts =
        [
            violation,
            JudgeExcess(new(queue, ConstraintKind.MeanExcess, limits.MeanExcessBits), violation),
            JudgeExcess(new(queue, ConstraintKind.MeanSquaredExcess, limits.MeanSquaredExcess), violation),
        ];

        // A confidence bound presumes that the future will be like the past. In an overloaded network that holds only
        // for a queue that is not in use, since a backlog spreads from one to the others.
        var isGrowing = queue.GrowingUesIn(result.Metrics) > 0;
        return result.Metrics.GrowingUes == 0 || metrics.Totals.BitSum == 0
            ? verdicts
            : verdicts.Select(verdict => verdict with
            {
                Outcome = isGrowing ? ConstraintOutcome.Growing
                    : verdict.Outcome == ConstraintOutcome.Broken ? ConstraintOutcome.Broken
                    : ConstraintOutcome.Overloaded,
                Upper = null,
                WorstUpper = null,
                SlotsNeeded = null,
            });
    }

    private ConstraintVerdict JudgeViolation(ConstraintVerdict verdict) => metrics.Totals.Samples == 0
        ? verdict
        : Decide(new ViolationBounds(result, queue).AddTo(Measure(verdict)));

    private ConstraintVerdict JudgeExcess(ConstraintVerdict verdict, ConstraintVerdict violation)
    {
        if (metrics.Totals.Violations > 0)
        {
            var measured = metrics.Totals.Violations < Exceedances.MinCount ? verdict : Measure(verdict);
            return Decide(new ExcessBounds(result, queue, verdict.Kind).AddTo(measured));
        }

        return violation.Outcome == ConstraintOutcome.NotEnoughData
            ? verdict with { SlotsNeeded = violation.SlotsNeeded }
            : verdict with { Outcome = ConstraintOutcome.MetTrivially, UesOver = 0 };
    }

    private static ConstraintVerdict Decide(ConstraintVerdict verdict)
    {
        if (verdict.Value > verdict.Limit)
            return verdict with { Outcome = ConstraintOutcome.Broken, SlotsNeeded = null };
        if (verdict.WorstUpper <= verdict.Limit)
            return verdict with { Outcome = ConstraintOutcome.Met, SlotsNeeded = null };
        if (!(verdict.Upper <= verdict.Limit))
            return verdict;

        return verdict with
        {
            Outcome = ConstraintOutcome.MetOnAverage,
            SlotsNeeded = verdict.UesOver > 0 ? null : verdict.SlotsNeeded,
        };
    }

    private ConstraintVerdict Measure(ConstraintVerdict verdict)
    {
        var uesOver = 0;
        (int Ue, double Value)? worst = null;
        for (var ue = 0; ue < result.Ues.Length; ue++)
        {
            var own = verdict.Kind.Of(queue.In(result.Ues[ue]));
            uesOver += own > verdict.Limit ? 1 : 0;
            if (own > (worst?.Value ?? 0))
                worst = (ue, own);
        }

        return verdict with
        {
            Value = verdict.Kind.Of(metrics.Totals),
            UesOver = uesOver,
            WorstUe = worst?.Ue,
            WorstValue = worst?.Value,
        };
    }
}

internal static class ConstraintKinds
{
    /// <summary>The metric that the constraint limits; zero for a queue that never exceeded its bound.</summary>
    public static double Of(this ConstraintKind kind, in QueueTotals totals) =>
        totals.Violations == 0 ? 0 : kind switch
        {
            ConstraintKind.Violation => (double)totals.Violations / totals.Samples,
            ConstraintKind.MeanExcess => totals.ExcessSum / totals.Violations,
            _ => totals.SquaredExcessSum / totals.Violations,
        };
}
