using MecActors.Emulator.Results;
using MecActors.Reports.Charts;
using MecActors.Results.Tails;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>The complementary distribution functions of queue lengths and exceedances.</summary>
internal static class TailCharts
{
    public static Chart Lengths(Metrics metrics, TailAnalysis analysis)
    {
        var measured = new List<Series>();
        var fitted = new List<Series>();
        var empty = new List<string>();
        foreach (var tail in analysis.Tails)
        {
            var queue = tail.Queue;
            var lengths = tail.Queue.In(metrics).Distributions.LengthBits;
            measured.Add(new Series(
                queue.Title(), Mark.Steps, DistributionCurves.Survival(lengths), (int)queue, Cue: (int)queue));
            if (measured[^1].Points.Count == 0)
                empty.Add(queue.Key());
            if (tail is { Threshold: TailThreshold.P99, Fit: { } fit, ThresholdBits: { } bits })
            {
                var curve = DistributionCurves.Fitted(
                    fit.Likelihood, tail.Exceedances, bits, (double)tail.Exceedances.Count / lengths.Count);
                fitted.Add(new Series($"Fit, {queue.Key()}", Mark.Band, curve, (int)queue, IsUnlisted: true));
            }
        }

        var notes = (fitted.Count > 0 ? " A pale band is a tail fitted over the 99th percentile." : "")
            + (analysis.Tails.Any(tail => tail.Threshold == TailThreshold.Bound)
                ? " A fit over the bound, which moves, is in its queue's own figure only."
                : "")
            + (empty.Count > 0 ? $" Always empty, and not shown: {string.Join(", ", empty)}." : "");
        return new Chart(
            "queue-ccdf",
            "Queue lengths",
            $"The CCDF at the ends of slots, over all UEs.{notes}",
            new Axis("Queue length", "bit", IsLog: true),
            Fraction("Fraction of slots with a longer queue"),
            [.. fitted, .. measured]);
    }

    public static Chart Excess(QueueTail tail) => new(
        $"tail-{tail.Queue.Key()}",
        $"Tail of the {tail.Queue.Key()} queue",
        $"The CCDF of {Count(tail.Exceedances.Count, "exceedance")}, and both fits. "
        + $"An exponential tail would be a straight line.{Caveat(tail)}",
        new Axis(
            tail.Threshold == TailThreshold.Bound ? "Excess over the bound" : "Excess over the 99th percentile",
            "bit",
            Minimum: 0),
        Fraction("Fraction with a greater excess"),
        [
            new("Measured", Mark.Steps, DistributionCurves.Survival(tail.Exceedances), (int)tail.Queue, Cue: 0),
            new(
                "Likelihood",
                Mark.Line,
                DistributionCurves.Fitted(tail.Fit!.Likelihood, tail.Exceedances),
                Palette.Black,
                Cue: 1),
            new(
                "Moments",
                Mark.Line,
                DistributionCurves.Fitted(tail.Fit.Moments, tail.Exceedances),
                Palette.Grey,
                Cue: 2),
        ]);

    private static string Caveat(QueueTail tail)
    {
        if (tail.Fit is not { Quality: FitQuality.Poor })
            return "";

        // A continuous distribution misses a step by half its height at least.
        var commonest = (double)tail.Exceedances.Values.Max(excess => excess.Count) / tail.Exceedances.Count;
        var cause = commonest > TailFit.RoughDistance
            ? $": {Percent(commonest)} of the samples have one size, and no smooth curve follows such a step"
            : "";
        return $" The fit is poor{cause}. Do not extrapolate from it.";
    }

    public static Axis Fraction(string label) => new(label, IsLog: true, Maximum: 1.3);
}
