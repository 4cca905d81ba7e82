using MecActors.Emulator.Results;
using MecActors.Statistics;

namespace MecActors.Results.Tails;

/// <summary>The three things that the paper limits for each queue.</summary>
internal enum ConstraintKind
{
    /// <summary>The share of slots that end over the bound.</summary>
    Violation,

    /// <summary>In bits, over those slots.</summary>
    MeanExcess,

    /// <summary>In bits squared, over those slots.</summary>
    MeanSquaredExcess,
}

internal enum ConstraintOutcome
{
    /// <summary>By every UE.</summary>
    Met,

    /// <summary>The queue never exceeded its bound, so there is no excess to limit.</summary>
    MetTrivially,

    /// <summary>By all UEs pooled, but not by each, which is what the paper asks.</summary>
    MetOnAverage,

    Broken,
    NotEnoughData,
}

/// <summary>How a run stands against one of the paper's nine constraints.</summary>
/// <param name="Queue">The queue that it limits.</param>
/// <param name="Kind">The metric that it limits.</param>
/// <param name="Outcome">The verdict.</param>
/// <param name="Limit">The most that the metric may be.</param>
/// <param name="Value">
/// The metric over all UEs pooled; null without enough data, as are the worst UE and its metric.
/// </param>
/// <param name="UesOver">The UEs whose own metric is over the limit.</param>
/// <param name="WorstUe">The first UE with the highest metric, unless that is zero.</param>
/// <param name="WorstValue">That UE's metric.</param>
internal sealed record ConstraintVerdict(
    QueueKind Queue,
    ConstraintKind Kind,
    ConstraintOutcome Outcome,
    double Limit,
    double? Value,
    int UesOver,
    int? WorstUe,
    double? WorstValue)
{
    public string Wording => Outcome switch
    {
        ConstraintOutcome.Met => "held",
        ConstraintOutcome.MetTrivially => "held trivially",
        ConstraintOutcome.MetOnAverage => "held on average",
        ConstraintOutcome.Broken => "broken",
        _ => "not enough data",
    };

    public static ConstraintVerdict On(RunResult result, QueueKind queue, ConstraintKind kind)
    {
        var metrics = queue.In(result.Metrics);
        var pooled = metrics.Totals;
        var constraint = metrics.Constraint;
        var limit = kind switch
        {
            ConstraintKind.Violation => constraint.Violation,
            ConstraintKind.MeanExcess => constraint.MeanExcessBits,
            _ => constraint.MeanSquaredExcess,
        };

        var unmeasured = new ConstraintVerdict(
            queue, kind, ConstraintOutcome.NotEnoughData, limit, null, 0, null, null);
        if (pooled.Samples == 0)
            return unmeasured;
        if (pooled.Violations == 0 && kind == ConstraintKind.Violation)
            return unmeasured with { Outcome = ConstraintOutcome.Met, Value = 0 };
        if (pooled.Violations == 0)
            return unmeasured with { Outcome = ConstraintOutcome.MetTrivially };
        if (kind != ConstraintKind.Violation && pooled.Violations < Exceedances.MinCount)
            return unmeasured;

        var uesOver = 0;
        var worstUe = 0;
        var worstValue = 0.0;
        for (var ue = 0; ue < result.Ues.Length; ue++)
        {
            var own = Measure(kind, queue.In(result.Ues[ue]));
            uesOver += own > limit ? 1 : 0;
            if (own > worstValue)
            {
                worstUe = ue;
                worstValue = own;
            }
        }

        var value = Measure(kind, pooled);
        var outcome = value > limit ? ConstraintOutcome.Broken
            : uesOver > 0 ? ConstraintOutcome.MetOnAverage
            : ConstraintOutcome.Met;
        return new ConstraintVerdict(queue, kind, outcome, limit, value, uesOver, worstUe, worstValue);
    }

    private static double Measure(ConstraintKind kind, in QueueTotals totals) =>
        totals.Violations == 0 ? 0 : kind switch
        {
            ConstraintKind.Violation => (double)totals.Violations / totals.Samples,
            ConstraintKind.MeanExcess => totals.ExcessSum / totals.Violations,
            _ => totals.SquaredExcessSum / totals.Violations,
        };
}
