using MecActors.Results.Estimates;

namespace MecActors.Results.Tests.Estimates;

public sealed class SettlingTests
{
    [Theory]
    [InlineData("slots=2000")]
    [InlineData("slots=2000", "ues.workload.model=periodic")]
    [InlineData("slots=2000", "policy.offloading=offload-only")]
    [InlineData("slots=2000", "policy.offloading=local-only", "ues.arrivalRate=60 kbps")]
    [InlineData("slots=2000", "ues.arrivalRate=0")]
    [InlineData("slots=3050", "warmup=1050", "ues.count=10")]
    public void A_steady_run_has_settled(params string[] overrides)
    {
        var settling = Runs.Summarise(overrides).Settling!;

        Assert.Equal((true, null), (settling.Settled, settling.AdvisedWarmupSlots));
    }

    [Fact]
    public void The_start_up_is_held_against_the_second_half_of_the_run()
    {
        string[] scenario = ["slots=2000", "policy.v=1"];
        var whole = Runs.Result(scenario);
        var later = Runs.Result([.. scenario, "warmup=1000"]).Metrics;

        var drifts = Settling.Of(whole).Drifts!.ToDictionary(drift => drift.Metric);

        Assert.Equal(whole.Metrics.SplitRatio!.Value, drifts[SettlingMetric.SplitRatio].Whole, 1e-6);
        Assert.Equal(later.SplitRatio!.Value, drifts[SettlingMetric.SplitRatio].LaterHalf, 1e-6);
        Assert.Equal(whole.Metrics.TotalWatts!.Value, drifts[SettlingMetric.Power].Whole, 1e-12);
        Assert.Equal(later.TotalWatts!.Value, drifts[SettlingMetric.Power].LaterHalf, 1e-12);
    }

    [Fact]
    public void A_warm_up_that_ends_within_a_frame_is_left_out_exactly()
    {
        var result = Runs.Result("slots=2000", "warmup=30", "policy.v=1");

        var drift = Settling.Of(result).Drifts!.Single(drift => drift.Metric == SettlingMetric.Power);

        Assert.Equal(result.Metrics.TotalWatts!.Value, drift.Whole, 1e-12);
    }

    [Theory]
    [InlineData(true, "at: 48 s", "policy.v=0")]
    [InlineData(false, "at: 48 s", "policy.v=1")]
    [InlineData(null, "at: 20 s", "policy.v=0")]
    public void An_event_is_not_taken_for_the_start_up(bool? settled, string time, string policy)
    {
        var settling = Runs.Summarise("slots=2000", policy, $"events=[{{{time}, arrivalRate: 300 kbps}}]").Settling!;

        Assert.Equal(settled, settling.Settled);
    }

    [Fact]
    public void The_advised_warm_up_settles_the_run()
    {
        string[] scenario = ["policy.v=1", "ues.count=12"];
        var first = Runs.Summarise([.. scenario, "slots=4000"]).Settling!;
        var warmup = first.AdvisedWarmupSlots;

        var second = Runs.Summarise([.. scenario, $"warmup={warmup}", $"slots={warmup + 4000}"]).Settling!;

        Assert.Equal((false, true), (first.Settled, second.Settled));
    }

    [Theory]
    [InlineData(null, "slots=900", "policy.v=1")]
    [InlineData(false, "slots=2000", "policy.offloading=local-only", "ues.arrivalRate=200 kbps")]
    public void No_warm_up_is_advised_for_too_few_frames_or_an_overload(bool? settled, params string[] overrides)
    {
        var settling = Runs.Summarise(overrides).Settling!;

        Assert.Equal((settled, null), (settling.Settled, settling.AdvisedWarmupSlots));
    }
}
