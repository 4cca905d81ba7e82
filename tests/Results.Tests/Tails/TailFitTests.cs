using System.Globalization;
using MecActors.Results.Tails;
using MecActors.Statistics;

namespace MecActors.Results.Tests.Tails;

public sealed class TailFitTests
{
    private const int Samples = 40_000;
    private const double Scale = 25_000;

    [Theory]
    [InlineData(-0.3)]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1.5)]
    public void Likelihood_recovers_known_parameters_within_four_standard_errors(double shape)
    {
        var fit = TailFit.Of(RawExceedances.Over(0, Draw(shape)))!;

        Assert.Equal(shape, fit.Likelihood.Shape, 4 * (1 + shape) / Math.Sqrt(Samples));
        Assert.Equal(Scale, fit.Likelihood.Scale, 4 * Scale * Math.Sqrt(2 * (1 + shape) / Samples));
        Assert.InRange(fit.Distance, 0, 1.63 / Math.Sqrt(Samples));
        Assert.False(fit.IsShapeAtLimit);
    }

    // From a shape of ¼ the sample variance has no variance of its own, and the estimate converges slowly.
    [Theory]
    [InlineData(-0.3, 0.025)]
    [InlineData(0, 0.025)]
    [InlineData(0.3, 0.06)]
    public void Moments_recover_known_parameters(double shape, double tolerance)
    {
        var fit = TailFit.Of(RawExceedances.Over(0, Draw(shape)))!;

        Assert.Equal(shape, fit.Moments.Shape, tolerance);
        Assert.Equal(Scale, fit.Moments.Scale, 1.5 * tolerance * Scale);
    }

    [Theory]
    [InlineData(-0.3, 0)]
    [InlineData(0, 0)]
    [InlineData(0.3, 0)]
    [InlineData(-0.3, 200_000)]
    [InlineData(0, 200_000)]
    [InlineData(0.3, 200_000)]
    public void The_histogram_gives_the_fit_of_the_samples_themselves(double shape, int threshold)
    {
        var lengths = Array.ConvertAll(Draw(shape), excess => threshold + Math.Ceiling(excess));
        var histogram = new Histogram();
        foreach (var length in lengths)
            histogram.Add((long)length);

        var distribution = histogram.Drain();
        var edge = Exceedances.EdgeOf(threshold, distribution);

        var exact = TailFit.Of(RawExceedances.Over(edge, lengths))!;
        var binned = TailFit.Of(Exceedances.Over(edge, distribution))!;

        Assert.InRange(edge, threshold, 1.002 * threshold);
        Assert.Equal(exact.Likelihood.Shape, binned.Likelihood.Shape, 1e-3);
        Assert.Equal(exact.Likelihood.Scale, binned.Likelihood.Scale, 1e-3 * Scale);
        Assert.Equal(exact.Moments.Shape, binned.Moments.Shape, 1e-3);
        Assert.Equal(shape, binned.Likelihood.Shape, 4 * (1 + shape) / Math.Sqrt(Samples));
    }

    [Fact]
    public void No_point_of_a_grid_is_more_likely_than_the_fit()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 40; trial++)
        {
            // Rounding, and a second population, make tails that are no Pareto ones.
            var shape = (3 * random.NextDouble()) - 1.5;
            var step = Math.Pow(10, 1 + (2.5 * random.NextDouble()));
            double[] samples =
                [.. Draw(shape, 100, trial), .. Draw(0, random.Next(30), trial).Select(excess => 5 * excess)];
            var exceedances = RawExceedances.Over(0, samples.Select(excess => step * Math.Ceiling(excess / step)));
            var fitted = LogLikelihood(TailFit.Of(exceedances)!.Likelihood, exceedances);

            var grid = from shapes in Enumerable.Range(0, 60)
                       from scales in Enumerable.Range(-30, 60)
                       select LogLikelihood(
                           new GeneralizedPareto(Scale * Math.Pow(1.05, scales), -0.99 + (0.05 * shapes)), exceedances);
            Assert.True(fitted >= grid.Max() - 1e-6, $"trial {trial}");
        }
    }

    [Fact]
    public void A_tail_that_ends_abruptly_stops_at_a_shape_of_minus_one()
    {
        var samples = Draw(-2);
        var fit = TailFit.Of(RawExceedances.Over(0, samples))!;

        Assert.True(fit.IsShapeAtLimit);
        Assert.Equal(new GeneralizedPareto(samples.Max(), -1), fit.Likelihood);
        Assert.Equal(-2, fit.Moments.Shape, 0.1);
        Assert.Equal(0.25, fit.Distance, 0.01);
    }

    [Fact]
    public void Too_few_exceedances_give_no_number()
    {
        var few = RawExceedances.Over(0, Draw(0, Exceedances.MinCount - 1));

        Assert.Null(TailFit.Of(few));
        Assert.Null(few.Mean);
        Assert.Null(few.Deviation);
        Assert.Null(TailFit.Of(Exceedances.Over(0, Distribution.Empty)));
        Assert.NotNull(TailFit.Of(RawExceedances.Over(0, Draw(0, Exceedances.MinCount))));
    }

    [Fact]
    public void A_few_repeated_lengths_have_a_mean_and_a_deviation_but_no_fit()
    {
        var lattice = RawExceedances.Over(10, Enumerable.Range(0, 3_000).Select(index => 10.0 + (2 * (index % 3))));

        Assert.Null(TailFit.Of(lattice));
        Assert.Equal((2_000, 3, 1), (lattice.Count, lattice.Mean, lattice.Deviation));
    }

    private static double[] Draw(double shape, int count = Samples, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count)
            .Select(_ => 1 - random.NextDouble())
            .Select(survival => Scale * (shape == 0 ? -Math.Log(survival) : (Math.Pow(survival, -shape) - 1) / shape))];
    }

    private static double LogLikelihood(GeneralizedPareto tail, Exceedances exceedances) =>
        exceedances.Values.Sum(excess =>
            excess.Count * Math.Log(tail.Shape == -1
                ? 1 / tail.Scale
                : Math.Pow(tail.Survival(excess.Value), 1 + tail.Shape) / tail.Scale));

    /// <summary>
    /// Coles, An Introduction to Statistical Modeling of Extreme Values, fits these daily rainfalls over 30 mm.
    /// </summary>
    [RainFact]
    public void The_rainfall_series_gives_its_published_fit()
    {
        var millimetres = File.ReadLines(RainFactAttribute.Path!)
            .Skip(1)
            .Select(line => double.Parse(line, CultureInfo.InvariantCulture));
        var exceedances = RawExceedances.Over(30, millimetres);
        var fit = TailFit.Of(exceedances)!.Likelihood;

        Assert.Equal(152, exceedances.Count);
        Assert.Equal(7.440, fit.Scale, 0.005);
        Assert.Equal(0.1845, fit.Shape, 0.001);
    }

    private sealed class RainFactAttribute : FactAttribute
    {
        public RainFactAttribute() =>
            Skip = Path is null ? "The series is not ours to ship: set RAIN_CSV to a copy of it." : null;

        public static string? Path => Environment.GetEnvironmentVariable("RAIN_CSV");
    }
}
