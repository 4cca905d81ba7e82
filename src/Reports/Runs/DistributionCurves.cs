using MecActors.Reports.Charts;
using MecActors.Results.Tails;
using MecActors.Statistics;

namespace MecActors.Reports.Runs;

/// <summary>
/// Distribution functions with no more points than a figure can show. Each point that is kept is exact.
/// </summary>
internal static class DistributionCurves
{
    private const int Levels = 200;
    private const int FittedPoints = 60;

    /// <summary>The fraction of samples over each positive value, for steps on two logarithmic axes.</summary>
    public static List<Datum> Survival(Distribution distribution, double unit = 1)
    {
        var steps = Thin(Array.ConvertAll(distribution.Bins, bin => new Excess(bin.Mean * unit, bin.Count)));
        steps.RemoveAll(step => step.X <= 0);
        if (steps.Count > 0)
        {
            // A short level stretch shows where the first step falls from.
            var start = 0.8 * steps[0].X;
            var greater = distribution.Bins.Sum(bin => bin.Mean * unit > start ? bin.Count : 0);
            steps.Insert(0, new Datum(start, (double)greater / distribution.Count));
        }

        return steps;
    }

    /// <summary>The fraction of the exceedances over each excess, for steps on a logarithmic vertical axis.</summary>
    public static List<Datum> Survival(Exceedances exceedances) => [new(0, 1), .. Thin(exceedances.Values)];

    /// <summary>
    /// A fit from its threshold to the largest exceedance, or until it falls well below the rarest sample.
    /// </summary>
    /// <param name="fit">The distribution of the excess.</param>
    /// <param name="exceedances">What it was fitted to.</param>
    /// <param name="threshold">Added to each excess.</param>
    /// <param name="share">The fraction of all samples that the exceedances are.</param>
    public static List<Datum> Fitted(
        GeneralizedPareto fit, Exceedances exceedances, double threshold = 0, double share = 1)
    {
        var end = Math.Min(exceedances.Values[^1].Value, fit.ExcessAt(0.5 / exceedances.Count));
        var points = new List<Datum>();
        for (var index = 0; index <= FittedPoints; index++)
        {
            // Denser at both ends, where heavy and bounded tails bend most.
            var excess = end * (1 - Math.Cos(Math.PI * index / FittedPoints)) / 2;
            points.Add(new Datum(threshold + excess, share * fit.Survival(excess)));
        }

        return points;
    }

    /// <summary>The percentage of the values at or below each, for steps. It sorts them in place.</summary>
    public static List<Datum> Cumulative(List<double> values)
    {
        values.Sort();
        List<Datum> steps = values.Count == 0 ? [] : [new(values[0], 0)];
        for (var rank = 1; rank <= values.Count; rank++)
        {
            var percent = 100.0 * rank / values.Count;
            if (rank == values.Count
                || (values[rank] > values[rank - 1] && (steps.Count == 1 || percent - steps[^1].Y >= 100.0 / Levels)))
            {
                steps.Add(new Datum(values[rank - 1], percent));
            }
        }

        return steps;
    }

    private static List<Datum> Thin(Excess[] ascending)
    {
        var total = 0L;
        foreach (var value in ascending)
            total += value.Count;

        var steps = new List<Datum>();
        var greater = total;
        var level = 1.0;
        var drop = Math.Pow(total, -1.0 / Levels);
        foreach (var value in ascending)
        {
            var fraction = (double)(greater -= value.Count) / total;
            if (ascending.Length <= Levels || fraction <= level * drop)
                steps.Add(new Datum(value.Value, level = fraction));
        }

        return steps;
    }
}
