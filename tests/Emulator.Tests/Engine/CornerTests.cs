using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Emulator.Tests.Engine;

public sealed class CornerTests
{
    [Theory]
    [InlineData("ues.count=1")]
    [InlineData("servers.count=1")]
    [InlineData("ues.count=1", "servers.count=1")]
    [InlineData("ues.count=3", "servers.count=49")]
    [InlineData("ues.arrivalRate=0")]
    [InlineData("ues.arrivalRate=20 Mbps")]
    [InlineData("ues.count=400", "servers.count=1")]
    [InlineData("slots=1")]
    [InlineData("frame=1")]
    [InlineData("frame=5000")]
    [InlineData("area={width: 10000 km, height: 10000 km}")]
    [InlineData("area={width: 1 m, height: 1 m}", "radio.noise=-250 dBm/Hz")]
    [InlineData("ues.taskSize=1 bit", "policy.weightUnit=1 bit", "policy.v=1e9")]
    [InlineData(
        "constraints={local: {bound: 0, violation: 0}, offload: {bound: 0, violation: 1}, server: {bound: 0, "
        + "violation: 0}}")]
    public async Task It_runs_on_actors_with_bits_conserved_and_finite_metrics(params string[] overrides) =>
        await AssertRunsAsync(TestScenarios.With(["slots=237", .. overrides]));

    [Fact]
    public async Task UEs_on_top_of_a_server_count_as_a_metre_away()
    {
        var scenario = TestScenarios.With("slots=237", "ues.count=3", "radio.fading=none");
        var run = await AssertRunsAsync(scenario with
        {
            Ues = [.. scenario.Ues.Select(ue => ue with { Position = scenario.Servers[2].Position })],
        });

        Assert.Equal(1e-6 / (5.8 * 5.8), run.Rows[0].Gain, tolerance: 1e-20);
    }

    [Fact]
    public async Task A_network_that_nobody_enters_runs() =>
        Assert.Null(
            (await AssertRunsAsync(TestScenarios.With("slots=237").Moving((_, _) => null))).Result.Metrics.TotalWatts);

    [Fact]
    public void Without_arrivals_nothing_is_spent_and_there_is_no_delay()
    {
        var metrics = TestScenarios.With("slots=200", "ues.arrivalRate=0").InLoop().Metrics;

        Assert.Equal(
            (0, null, null, null),
            (metrics.TotalWatts, metrics.SplitRatio, metrics.Delay.MeanSeconds, metrics.Delay.Quantile(0.99)));
    }

    [Fact]
    public void The_last_frame_takes_the_slots_that_are_left() => Assert.Equal(
        [(0, 100), (100, 100), (200, 37)],
        new Recorded(TestScenarios.With("slots=237")).Frames.Select(frame => (frame.FirstSlot, frame.Slots)));

    [Fact]
    public async Task An_exception_in_a_UEs_actor_fails_the_run_with_its_cause()
    {
        var scenario = TestScenarios.With("slots=300")
            .Replaying([new Arrival(150, 4, int.MaxValue), new Arrival(150, 4, 1)]);

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => scenario.OnActorsAsync());

        Assert.IsType<OverflowException>(failure.InnerException);
        Assert.Contains(nameof(OverflowException), failure.Message);
    }

    [Fact]
    public async Task An_exception_in_the_coordinators_actor_fails_the_run_with_its_cause()
    {
        var scenario = TestScenarios.With("slots=300")
            .Moving((_, frame) => frame < 2 ? new Point(1, 1) : throw new TimeoutException("the trace stalled"));

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => scenario.OnActorsAsync());

        Assert.IsType<TimeoutException>(failure.InnerException);
        Assert.Contains("the trace stalled", failure.Message);
    }

    private static async Task<Recorded> AssertRunsAsync(Scenario scenario)
    {
        var run = new Recorded(scenario);
        var metrics = run.Result.Metrics;
        double?[] headline =
        [
            metrics.TotalWatts, metrics.SplitRatio, metrics.Delay.MeanSeconds, metrics.Server.MeanBits,
            metrics.Snr.QuantileDb(0.01),
        ];

        run.AssertBitsConserved();
        Assert.All(headline, metric => Assert.True(double.IsFinite(metric ?? 0)));
        Assert.DoesNotContain(run.Rows, row => !double.IsFinite(
            row.AtUe.LocalWeight + row.AtUe.OffloadWeight + row.AtUe.ServerWeight + row.RateBitsPerSecond));
        Assert.Equal(run.Result.Digest, (await scenario.OnActorsAsync()).Digest);
        return run;
    }
}
