namespace MecActors.Emulator.Tests.Engine;

public sealed class SavedStateTests
{
    [Theory]
    [InlineData("seed=1")]
    [InlineData("signalling.feedback=implicit")]
    [InlineData("signalling.period=7")]
    [InlineData("signalling={threshold: 0.3, bits: 6}")]
    [InlineData("signalling={loss: 0.3, delay: 3}")]
    [InlineData("signalling={loss: 0.4, burst: 15, delay: 24, threshold: 0.1, period: 3}")]
    [InlineData("policy.offloading=thrifty", "policy.scheduling=eager")]
    [InlineData("policy.offloading=centralized")]
    [InlineData(
        "policy.offloading=centralized",
        "signalling={loss: 0.3, burst: 4, delay: 12, threshold: 0.5, period: 4, bits: 8}")]
    [InlineData("ues.workload={model: bursty, on: 0.5 s, off: 1 s}", "warmup=55")]
    [InlineData(
        "servers.count=25", "radio={fading: rician, shadowing: {deviation: 6 dB}}", "constraints.server.violation=0.5")]
    public void A_run_restored_after_every_frame_ends_as_an_unbroken_one(params string[] variant)
    {
        var scenario = TestScenarios.With([.. PaperReplayTests.Strained, .. variant]);

        DeterminismTests.AssertSameResult(scenario.InLoop(), new RestartedRun(scenario).Result);
    }

    [Fact]
    public void Absences_and_replayed_arrivals_go_on_from_a_restored_frame()
    {
        var scenario = TestScenarios.With("slots=200", "frame=10", "signalling.delay=4").WithAbsences()
            .Replaying(Enumerable.Range(0, 2000)
                .Select(index => new Traces.Arrival(Slot: index / 10, Ue: 7 * index % 30, Tasks: 1 + (index % 3))));

        DeterminismTests.AssertSameResult(scenario.InLoop(), new RestartedRun(scenario).Result);
    }

    [Theory]
    [InlineData("slots=8000", "ues.count=12")]
    [InlineData("slots=8000", "ues.count=12", "signalling={delay: 30, loss: 0.2}")]
    [InlineData(
        "slots=1200",
        "frame=4",
        "servers.count=100",
        "ues.count=100",
        "area={width: 500, height: 500}",
        "ues.mobility={model: waypoint, speed: 300 m/s}")]
    public void Saved_state_stops_growing_while_the_queues_are_stable(params string[] overrides)
    {
        var sizes = new RestartedRun(TestScenarios.With(overrides)).SavedBytes;
        var quarters = sizes.Chunk(sizes.Count / 4).ToArray();

        // What grew with the slots would be more than twice as large in the fourth quarter as in the second.
        Assert.All([0, 1, 2], role => Assert.InRange(
            quarters[3].Average(bytes => bytes[role]) / quarters[1].Average(bytes => bytes[role]), 0, 1.2));
    }
}
