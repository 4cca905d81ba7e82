using MecActors.Emulator.Results;
using MecActors.Reports.Charts;
using MecActors.Results.Tails;
using MecActors.Settings;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

internal static class TailSection
{
    private const string Method =
        "A generalized Pareto distribution, fitted to the excess over the constraint's bound or, "
        + "where too few samples exceed that, over the 99th percentile. A shape ξ under zero means a tail that ends; "
        + "one over zero, a tail heavier than an exponential one.";

    public static Section Describe(RunResult result, TailAnalysis analysis)
    {
        var fitted = analysis.Tails.Where(tail => tail.Fit is not null).ToList();
        return new Section(
            "Queues and their tails",
            Method,
            [Table(analysis)],
            [
                TailCharts.Lengths(result.Metrics, analysis),
                .. fitted.Select(TailCharts.Excess),
                .. Convergence(result.Scenario, fitted),
            ]);
    }

    private static PageTable Table(TailAnalysis analysis)
    {
        return new PageTable(
            ["Queue", .. analysis.Tails.Select(tail => tail.Queue.Title())],
            [
                Row("Fit", tail => new TableCell(TailFit.WordFor(tail.Fit), ToneOf(tail.Fit))),
                Row("Distance", tail => Number(tail.Fit?.Distance)),
                Row("Over", tail => tail.ThresholdBits is null ? Missing
                    : tail.Threshold == TailThreshold.Bound ? "the bound"
                    : "99th percentile"),
                Row("Threshold", tail =>
                    (tail.Threshold == TailThreshold.Bound ? "mean " : "") + Of(tail.ThresholdBits, "bit")),
                Row("Exceedances", tail => Count(tail.Exceedances.Count)),
                Row("Mean excess", tail => Of(tail.Exceedances.Mean, "bit")),
                Row("Standard deviation", tail => Of(tail.Exceedances.Deviation, "bit")),
                Row("Scale σ, likelihood", tail => Of(tail.Fit?.Likelihood.Scale, "bit")),
                Row("Shape ξ, likelihood", tail =>
                    tail.Fit is { IsShapeAtLimit: true } ? "≤ −1" : Number(tail.Fit?.Likelihood.Shape)),
                Row("Scale σ, moments", tail => Of(tail.Fit?.Moments.Scale, "bit")),
                Row("Shape ξ, moments", tail => Number(tail.Fit?.Moments.Shape)),
            ],
            "The distance is the widest gap between the distribution functions of the samples and of the likelihood "
            + $"fit: close up to {Number(TailFit.CloseDistance)}, rough up to {Number(TailFit.RoughDistance)}. "
            + $"A fit needs {Count(Exceedances.MinCount)} exceedances, in {Count(Exceedances.MinDistinctValues)} "
            + "sizes or more. Successive lengths of a queue depend on each other, so there is no standard error; "
            + "replications in a sweep give intervals.");

        TableCell[] Row(string label, Func<QueueTail, TableCell> cell) => [label, .. analysis.Tails.Select(cell)];
    }

    private static Tone ToneOf(TailFit? fit) =>
        fit?.Quality switch
        {
            FitQuality.Close => Tone.Good,
            FitQuality.Rough => Tone.Doubtful,
            FitQuality.Poor => Tone.Bad,
            _ => Tone.Unknown,
        };

    private static Chart[] Convergence(Scenario scenario, List<QueueTail> tails)
    {
        if (tails.Count == 0)
            return [];

        var estimates = tails.ConvertAll(tail => tail.Convergence());
        var time = new Axis("Time", "s", Minimum: 0);
        const string Caption =
            "By maximum likelihood, from all samples up to each time, over the same threshold. "
            + "A curve that has not levelled off calls for a longer run.";
        return
        [
            new(
                "tail-scale",
                "Convergence of the scale",
                Caption,
                time,
                new Axis("Scale σ", "bit", IsLog: true),
                Curves(fit => fit.Scale)),
            new(
                "tail-shape",
                "Convergence of the shape",
                "The other parameter of the same fits. It goes no lower than −1.",
                time,
                new Axis("Shape ξ"),
                Curves(fit => fit.Shape)),
        ];

        Series[] Curves(Func<GeneralizedPareto, double> parameter) => [.. tails.Select((tail, index) => new Series(
            tail.Queue.Title(),
            Mark.LineAndPoints,
            [
                .. estimates[index].Select(estimate => new Datum(
                    estimate.Slot * scenario.SlotSeconds, estimate.Fit is { } fit ? parameter(fit.Likelihood) : null)),
            ],
            Colour: (int)tail.Queue,
            Cue: (int)tail.Queue))];
    }
}
