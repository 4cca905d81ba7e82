using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Tests.Sweeps;

public sealed class IntervalTests
{
    // The half-width is t × s / √n, with t from a printed table: 12.7062 for 1 degree of freedom, 4.3027 for 2, 2.3646
    // for 7.
    [Theory]
    [InlineData(new[] { 1.0, 3 }, 2, 12.7062)]
    [InlineData(new[] { 9.0, 10, 11 }, 10, 2.4841)]
    [InlineData(new[] { 2.0, 4, 4, 4, 5, 5, 7, 9 }, 5, 1.7875)]
    [InlineData(new[] { 1e9 + 9, 1e9 + 10, 1e9 + 11 }, 1e9 + 10, 2.4841)]
    [InlineData(new[] { 0.1, 0.1, 0.1 }, 0.1, 0)]
    public void An_interval_matches_the_calculation_by_hand(double[] samples, double mean, double halfWidth)
    {
        var interval = Interval.Of(samples.Cast<double?>())!.Value;

        Assert.Equal(mean, interval.Mean, 1e-6);
        Assert.Equal(halfWidth, interval.HalfWidth!.Value, 1e-4);
    }

    [Fact]
    public void Many_replications_approach_the_normal_interval() =>
        Assert.Equal(
            1.96 / Math.Sqrt(100_000),
            Interval.Of(Enumerable.Range(0, 100_000).Select(index => (double?)(index % 2 * 2)))!.Value.HalfWidth!.Value,
            1e-6);

    [Fact]
    public void Equal_values_give_exactly_that_value()
    {
        foreach (var slots in Enumerable.Range(1, 100))
        {
            var value = slots * 0.04;
            Assert.All(
                Enumerable.Range(2, 9),
                runs => Assert.Equal(new(value, value, value), Interval.Of(Enumerable.Repeat<double?>(value, runs))));
        }
    }

    [Fact]
    public void Rounding_noise_is_not_an_interval()
    {
        Assert.Equal(new(0.3, 0.3, 0.3), Interval.Of([0.3, 0.1 + 0.2, 0.3]));
        Assert.Equal(new(0, 0, 0), Interval.OfDifference([0.1 + 0.2, 7], [0.3, 7]));
        Assert.Equal(0, Interval.OfDifference([1e6 + 0.1, 2.1], [1e6, 2])?.HalfWidth);
        Assert.Equal(new(1, 1, 1), Interval.OfRatio([0.1 + 0.2, 7], [0.3, 7]));
        Assert.Equal(new(0.1, 0.1, 0.1), Interval.OfRatio([1, 70, 300], [10, 700, 3000]));
    }

    // The samples 0, 0 and 0.03 have a standard error of 0.01.
    [Theory]
    [InlineData("queues.local.violation", 0, 0, 0.05303)]
    [InlineData("queues.server.constraints.violation.worst", 0, 0, 0.05303)]
    [InlineData("delay.meanS", 0, 0, 0.05303)]
    [InlineData("queues.local.violation", 0.97, 0.93697, 1)]
    [InlineData("power.totalW", 0.97, 0.93697, 1.02303)]
    [InlineData("queues.local.tail.shape", 0, -0.03303, 0.05303)]
    [InlineData("association.snrP1Db", 0, -0.03303, 0.05303)]
    public void An_interval_stays_within_its_metrics_range(string metric, double least, double low, double high)
    {
        var interval = MetricRange.Of(metric).Estimate([least, least, least + 0.03])!.Value;

        Assert.Equal(low, interval.Low!.Value, 1e-5);
        Assert.Equal(high, interval.High!.Value, 1e-5);
        Assert.Equal(0.04303, interval.HalfWidth!.Value, 1e-5);
    }

    // From a printed table of Clopper and Pearson's limits for five trials.
    [Theory]
    [InlineData("queues.growing", 0, 0, 0.5218)]
    [InlineData("delay.lowerBound.p99", 1, 0.0051, 0.7164)]
    [InlineData("settling.settled", 5, 0.4782, 1)]
    public void A_flag_has_the_interval_of_a_share(string metric, int set, double low, double high)
    {
        var interval = MetricRange.Of(metric)
            .Estimate([.. Enumerable.Range(0, 5).Select(run => run < set ? 1.0 : 0)])!.Value;

        Assert.Equal(set / 5.0, interval.Mean, 1e-12);
        Assert.Equal(low, interval.Low!.Value, 1e-4);
        Assert.Equal(high, interval.High!.Value, 1e-4);
    }

    [Fact]
    public void Runs_that_saw_no_event_set_no_upper_limit()
    {
        var none = MetricRange.Of("queues.local.violation").Estimate([0, 0, 0])!.Value;

        Assert.Equal((0, 0, null, null), (none.Mean, none.Low, none.High, none.HalfWidth));
        Assert.Equal("0 (all runs)", Metric.Format(none.Times(100)));
        Assert.Equal(Verdict.TooCloseToCall, new Target(Below: 1e-5).Judge(none));
    }

    [Fact]
    public void One_replication_has_no_limits() => Assert.Equal(new Interval(4, null, null), Interval.Of([4]));

    [Fact]
    public void A_figure_that_some_run_lacks_has_no_mean()
    {
        Assert.Null(Interval.Of([4, null, 5]));
        Assert.Null(Interval.Of([]));
        Assert.Null(Interval.OfRatio([4, 5], [2, 0]));
    }

    [Fact]
    public void Tails_over_different_thresholds_have_no_mean()
    {
        var point = new PointResult(0, [
            .. Enumerable.Range(0, 2).Select(run => new RunOutcome(0, run, run, new RunRecord("", new()
            {
                ["queues.local.tail.overBound"] = run,
                ["queues.local.tail.scaleBits"] = 100 + run,
                ["queues.offload.tail.overBound"] = 1,
                ["queues.offload.tail.scaleBits"] = 100 + run,
            }), Error: null)),
        ]);

        Assert.Null(point.Estimate("queues.local.tail.scaleBits"));
        Assert.Equal(0.5, point.Estimate("queues.local.tail.overBound")?.Mean);
        Assert.Equal(100.5, point.Estimate("queues.offload.tail.scaleBits")?.Mean);
    }

    [Fact]
    public void Pairing_removes_what_two_runs_share()
    {
        var difference = Interval.OfDifference([109, 210, 311], [100, 200, 300])!.Value;

        Assert.Equal(10, difference.Mean, 1e-9);
        Assert.Equal(2.4841, difference.HalfWidth!.Value, 1e-4);
    }

    [Fact]
    public void A_ratio_is_estimated_on_the_logarithmic_scale()
    {
        var ratio = Interval.OfRatio([2, 40, 800], [1, 10, 100])!.Value;

        Assert.Equal(4, ratio.Mean, 1e-9);
        Assert.Equal(4 / Math.Pow(2, 2.4841), ratio.Low!.Value, 1e-3);
        Assert.Equal(4 * Math.Pow(2, 2.4841), ratio.High!.Value, 1e-2);
    }

    [Theory]
    [InlineData(11_372.4, 3.14, "11,372 ± 3.1")]
    [InlineData(0.16843, 0.00098, "0.1684 ± 0.00098")]
    [InlineData(5.0912, 5.9, "5.09 ± 5.9")]
    [InlineData(0.41234, 0, "0.412 ± 0")]
    [InlineData(0, 0.5, "0 ± 0.5")]
    public void Rounding_keeps_a_mean_within_its_interval(double mean, double halfWidth, string expected) =>
        Assert.Equal(expected, Metric.Format(new Interval(mean, mean - halfWidth, mean + halfWidth)));

    [Theory]
    [InlineData(1.0, 0.996, 1.004, "1.000 (0.996 to 1.004)")]
    [InlineData(131.2, 124.4, 138.3, "131 (124 to 138)")]
    [InlineData(4.19, -0.07, 8.46, "4.2 (−0.1 to 8.5)")]
    [InlineData(0.0045, 0.00389, 0.00521, "0.0045 (0.00389 to 0.00521)")]
    public void Limits_are_printed_with_the_digits_that_tell_them_apart(
        double mean, double low, double high, string expected) =>
        Assert.Equal(expected, Metric.FormatLimits(new Interval(mean, low, high)));
}
