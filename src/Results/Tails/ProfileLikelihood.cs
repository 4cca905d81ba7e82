using MathNet.Numerics.RootFinding;

namespace MecActors.Results.Tails;

/// <summary>
/// The generalized Pareto likelihood as a function of θ = ξ/σ alone: for a given θ, the best ξ is the mean of
/// ln(1 + θx). Samples are taken in units of the largest, and θ as ln(1 + θ), which makes every real number a valid
/// argument.
/// </summary>
internal sealed class ProfileLikelihood
{
    /// <summary>
    /// Below this shape the likelihood grows without end as the distribution's end nears the largest sample.
    /// </summary>
    public const double MinShape = -1;

    // Nearer to zero than this, the formulas cancel to noise, and their limit, the exponential distribution, is used.
    private const double ExponentialLimit = 1e-6;

    // The likelihood may have several maxima, so they are bracketed first. Beyond these ends no count or length that
    // fits a long has one.
    private static readonly double[] Brackets =
        [-45, -25, -15, -10, -7, -5, -3.5, -2.3, -1.3, -0.4, 0.5, 1.5, 3, 5, 8, 12, 18, 28, 60];

    private readonly double[] values;
    private readonly double[] weights;
    private readonly double largest;
    private readonly double mean;
    private readonly double meanSquare;

    public ProfileLikelihood(Exceedances exceedances)
    {
        values = new double[exceedances.Values.Length];
        weights = new double[exceedances.Values.Length];
        largest = exceedances.Values[^1].Value;
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = exceedances.Values[index].Value / largest;
            weights[index] = (double)exceedances.Values[index].Count / exceedances.Count;
            mean += weights[index] * values[index];
            meanSquare += weights[index] * values[index] * values[index];
        }
    }

    public GeneralizedPareto Maximize()
    {
        // At the least shape the best fit is uniform up to the largest sample, with a log-likelihood of zero.
        var best = new GeneralizedPareto(1, MinShape);
        var bestLogLikelihood = 0.0;
        var slopes = Array.ConvertAll(Brackets, Slope);
        for (var index = 1; index < Brackets.Length; index++)
        {
            if (slopes[index - 1] <= 0 || slopes[index] > 0)
                continue;

            // Near a shape of zero, rounding may keep the slope from ever counting as zero. The bracket has closed by
            // then all the same.
            _ = Brent.TryFindRoot(
                Slope, Brackets[index - 1], Brackets[index], accuracy: 1e-7, maxIterations: 200, out var logGrowth);
            var peak = At(logGrowth);
            var logLikelihood = -Math.Log(peak.Scale) - peak.Shape - 1;
            if (logLikelihood > bestLogLikelihood)
            {
                best = peak;
                bestLogLikelihood = logLikelihood;
            }
        }

        return best with { Scale = best.Scale * largest };
    }

    private GeneralizedPareto At(double logGrowth)
    {
        if (Math.Abs(logGrowth) < ExponentialLimit)
            return new GeneralizedPareto(mean, 0);
        var (shape, _) = Means(logGrowth);
        return new GeneralizedPareto(shape / (Math.Exp(logGrowth) - 1), shape);
    }

    // Has the sign of the log-likelihood's derivative, and stays between −1 and 1.
    private double Slope(double logGrowth)
    {
        if (Math.Abs(logGrowth) < ExponentialLimit)
            return Math.Tanh((meanSquare / (2 * mean * mean)) - 1);
        var (shape, reciprocal) = Means(logGrowth);
        return Math.Tanh(((reciprocal * (1 + shape)) - 1) / (shape * shape));
    }

    private (double Logarithm, double Reciprocal) Means(double logGrowth)
    {
        var growth = Math.Exp(logGrowth);
        var logarithm = 0.0;
        var reciprocal = 0.0;
        for (var index = 0; index < values.Length; index++)
        {
            var term = 1 - values[index] + (values[index] * growth);
            logarithm += weights[index] * Math.Log(term);
            reciprocal += weights[index] / term;
        }

        return (logarithm, reciprocal);
    }
}
