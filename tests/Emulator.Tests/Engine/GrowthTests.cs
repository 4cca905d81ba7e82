using MecActors.Emulator.Results;

namespace MecActors.Emulator.Tests.Engine;

public sealed class GrowthTests
{
    private const string LocalOnly = "policy.offloading=local-only";

    /// <summary>
    /// Each UE stays at one server. One that is handed over has cores at several, and may keep up for a while.
    /// </summary>
    [Theory]
    [InlineData("ues.arrivalRate=3 Mbps")]
    [InlineData("ues.arrivalRate=3 Mbps", "warmup=1000")]
    [InlineData("ues.arrivalRate=3 Mbps", "warmup=1800")]
    [InlineData("ues.arrivalRate=200 kbps", "policy.offloading=local-only")]
    [InlineData("ues.arrivalRate=200 kbps", "policy.offloading=local-only", "warmup=1990")]
    [InlineData("ues.arrivalRate=200 kbps", "policy.offloading=local-only", "warmup=1999")]
    [InlineData("ues.arrivalRate=600 kbps", "servers.count=1", "servers.cores=1", "policy.offloading=offload-only")]
    public void Under_overload_every_UE_is_reported_as_growing(params string[] overrides) =>
        Assert.Equal(
            12,
            TestScenarios.With(["slots=2000", "ues.count=12", "policy.association=rss", .. overrides])
                .InLoop().Metrics.GrowingUes);

    [Theory]
    [InlineData("slots=2000")]
    [InlineData("slots=30")]
    [InlineData("slots=2000", "warmup=1900")]
    [InlineData("slots=2000", "policy.v=1")]
    [InlineData("slots=2000", "ues.arrivalRate=0")]
    [InlineData("slots=2000", "ues.workload.model=bursty")]
    [InlineData("slots=2000", "policy.offloading=local-only")]
    [InlineData("slots=1000", "ues.count=80", "ues.arrivalRate=150 kbps")]
    [InlineData("slots=2000", "ues.taskSize=10 B")]
    [InlineData("slots=30", "ues.taskSize=10 B")]
    [InlineData("slots=10", "ues.count=2000", "servers.count=256", "area.width=800", "area.height=800")]
    [InlineData("slots=2000", "policy.v=1000")]
    [InlineData("slots=2000", "policy.v=1000", "warmup=1990")]
    [InlineData("slots=2000", "ues.arrivalRate=110 kbps", LocalOnly, "warmup=1990")]
    [InlineData("slots=2000", "ues.arrivalRate=110 kbps", LocalOnly)]
    [InlineData("slots=2000", "ues.arrivalRate=60 kbps", "ues.taskSize=100 B", "ues.workload.model=bursty", LocalOnly)]
    [InlineData("ues.count=10", "ues.taskSize=500 kB", "ues.arrivalRate=50 kbps", LocalOnly)]
    public void Stable_queues_are_not_reported_as_growing(params string[] overrides) =>
        Assert.Equal(0, TestScenarios.With(overrides).InLoop().Metrics.GrowingUes);

    // Without the variance of the sizes, one large task near the end passes for growth.
    [Fact]
    public void Tasks_of_very_unequal_sizes_seldom_pass_for_growth() => Assert.InRange(
        Enumerable.Range(1, 20).Count(seed => TestScenarios.With(
            $"seed={seed}", "slots=1000", "ues.count=10", "ues.arrivalRate=90 kbps", LocalOnly,
            "ues.sizes={model: lognormal, spread: 3}").InLoop().Metrics.GrowingUes > 0),
        0,
        1);

    [Theory]
    [InlineData("at: 60 s, for: 10 s", 0, true)]
    [InlineData("at: 60 s", 12, true)]
    [InlineData("at: 10 s", 12, false)]
    public void A_backlog_that_an_event_has_left_is_no_growth_while_it_falls(string time, int growing, bool isLate)
    {
        var result = TestScenarios.With(
            "slots=2000", "ues.count=12", "ues.arrivalRate=40 kbps", LocalOnly,
            $"events=[{{{time}, arrivalRate: 600 kbps}}]").InLoop();

        Assert.All(result.Ues, ue => Assert.InRange(ue.QueuedBits, 2e6, 1e8));
        Assert.Equal((growing, isLate), (result.Metrics.GrowingUes, result.Metrics.Growth.MayComeFromEvent));
    }

    // A UE computes 121 kbps at most. Each ends with about 15 tasks.
    [Fact]
    public void A_few_large_tasks_show_an_overload_too()
    {
        var result = TestScenarios.With("ues.count=10", "ues.taskSize=500 kB", "ues.arrivalRate=250 kbps", LocalOnly)
            .InLoop();

        Assert.Equal((269, 111), (result.Activity.ArrivedTasks, result.Activity.Completed.Tasks));
        Assert.InRange(result.Metrics.GrowingUes, 6, 10);
    }

    // No UE's backlog is enough by itself, and the others hide them in the sum over the network.
    [Fact]
    public void An_overloaded_group_is_found_among_stable_UEs()
    {
        var result = TestScenarios.With(
            "slots=2500",
            "ues.count=120",
            "ues.groups=[{name: light, count: 100, arrivalRate: 60 kbps}, "
            + "{name: heavy, count: 20, arrivalRate: 250 kbps, taskSize: 250 kB}]",
            LocalOnly).InLoop();

        int[] growing = [.. Enumerable.Range(0, 120).Where(result.Metrics.Growth.IsGrowing)];
        Assert.InRange(growing.Length, 10, 20);
        Assert.All(growing, ue => Assert.Equal("heavy", result.Scenario.ProfileOf(ue).Group));
    }

    [Theory]
    [InlineData(12, 0, 0, "ues.arrivalRate=200 kbps", LocalOnly)]
    [InlineData(0, 12, 0, "radio.bandwidth=5 kHz", "policy.offloading=offload-only")]
    [InlineData(0, 0, 12, "servers.coreSpeed=200 MHz", "policy.offloading=offload-only", "signalling.loss=1")]
    public void The_queue_that_grows_is_named(int local, int offload, int server, params string[] overrides)
    {
        var growth = TestScenarios.With(["slots=2000", "ues.count=12", "policy.association=rss", .. overrides])
            .InLoop().Metrics.Growth;

        Assert.Equal(
            (local, offload, server),
            (growth.UesWith(UeQueues.Local), growth.UesWith(UeQueues.Offload), growth.UesWith(UeQueues.Server)));
    }
}
