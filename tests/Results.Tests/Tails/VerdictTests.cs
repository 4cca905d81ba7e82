using MecActors.Results.Estimates;
using MecActors.Studies.Results;

namespace MecActors.Results.Tests.Tails;

public sealed class VerdictTests
{
    private static readonly string[] OneBusyQueue = ["ues.count=1", "servers.count=1", "policy.offloading=local-only"];

    [Fact]
    public void No_constraint_is_held_on_a_queue_that_grows()
    {
        var queues = Runs.Summarise(
            "slots=2000",
            "servers.coreSpeed=200 MHz",
            "policy.offloading=offload-only",
            "constraints.server.bound=1000 s").Queues;

        Assert.Equal(0, queues.Server.Violation);
        Assert.All(All(queues.Server), each => Assert.Equal(("broken", null), (each.Verdict, each.Upper)));
        Assert.Equal(0, queues.Offload.GrowingUes);
        Assert.All(All(queues.Offload), each => Assert.DoesNotContain("held", each.Verdict, StringComparison.Ordinal));
        Assert.Equal((0, "held"), (queues.Local.GrowingUes, queues.Local.Constraints.Violation.Verdict));
    }

    [Fact]
    public void A_limit_is_held_only_in_a_run_as_long_as_a_short_one_asks_for()
    {
        string[] scenario = ["ues.count=2", "constraints.local.violation=3e-4"];
        var tooShort = Runs.Summarise([.. scenario, "slots=1000"]).Queues.Local;
        var slots = tooShort.Constraints.Violation.SlotsNeeded;

        var longEnough = Runs.Summarise([.. scenario, $"slots={slots}"]).Queues.Local;

        Assert.Equal(0, tooShort.Violation);
        Assert.All(All(tooShort), each => Assert.Equal(("not enough data", slots), (each.Verdict, each.SlotsNeeded)));
        Assert.Equal(["held", "held trivially", "held trivially"], All(longEnough).Select(each => each.Verdict));
        Assert.All(All(longEnough), each => Assert.Null(each.SlotsNeeded));
    }

    [Fact]
    public void Many_UEs_show_a_limit_on_average_but_not_for_each()
    {
        var violation = Runs.Summarise("slots=1000", "ues.count=60", "constraints.local.violation=2e-3")
            .Queues.Local.Constraints.Violation;

        Assert.Equal(("held on average", 0), (violation.Verdict, violation.UesOver));
        Assert.True(violation.SlotsNeeded > 1000);
    }

    // The server's bound is 20 s at the link's mean rate, which is all that can have arrived in 500 slots.
    [Fact]
    public void Slots_in_which_a_queue_cannot_reach_its_bound_show_nothing()
    {
        var queues = Runs.Summarise("slots=500", "frame=20").Queues;

        var server = queues.Server.Constraints.Violation;
        Assert.Equal(("not enough data", 1), (server.Verdict, server.WorstUpper));
        Assert.True(queues.Offload.Constraints.Violation.Upper < 0.01);
    }

    // A task comes every 10,000 slots, and keeps its queue over the bound for most of the 825 that it takes.
    [Theory]
    [InlineData("not enough data", "ues.count=1", "ues.taskSize=500 kB", "ues.arrivalRate=10 kbps")]
    [InlineData(
        "held on average",
        "ues.count=4",
        "ues.arrivalRate=50 kbps",
        "ues.groups=[{name: rare, count: 1, taskSize: 500 kB, arrivalRate: 10 kbps}]")]
    public void No_limit_is_held_for_a_UE_that_has_yet_to_draw_a_task(string verdict, params string[] overrides)
    {
        string[] scenario = ["policy.offloading=local-only", "seed=2", .. overrides];
        var early = Runs.Result([.. scenario, "slots=2000"]);
        var violation = Summary.From(early).Queues.Local.Constraints.Violation;

        var later = Runs.Summarise([.. scenario, $"slots={violation.SlotsNeeded ?? 2000}"]).Queues.Local;

        Assert.Equal((0, verdict, 1), (early.Ues[0].ArrivedBits, violation.Verdict, violation.WorstUpper));
        Assert.Equal(1, later.Constraints.Violation.UesOver);
    }

    [Fact]
    public void A_UE_that_never_has_tasks_keeps_its_limits()
    {
        var local = Runs.Summarise("slots=1000", "ues.count=2", "ues.arrivalRate=0").Queues.Local;

        Assert.Equal("held", local.Constraints.Violation.Verdict);
    }

    [Fact]
    public void Too_few_frames_give_no_bound()
    {
        var violation = Runs.Summarise("slots=4000", "frame=1000", "ues.count=3").Queues.Local.Constraints.Violation;

        Assert.Equal(("not enough data", null, 10_000), (violation.Verdict, violation.Upper, violation.SlotsNeeded));
    }

    // At 83 % load the violations come in long runs, and half of these short runs see none.
    [Fact]
    public void The_bound_covers_the_share_of_a_long_run_where_independent_slots_would_not()
    {
        const int Seeds = 60;
        string[] scenario = [.. OneBusyQueue, "constraints.local.bound=40"];
        var truth = Runs.Summarise([.. scenario, "slots=500000", "frame=5000"]).Queues.Local.Violation!.Value;
        var runs = Enumerable.Range(2, Seeds)
            .Select(seed => Runs.Summarise([.. scenario, "slots=5000", $"seed={seed}"]).Queues.Local.Constraints)
            .Select(constraints => constraints.Violation)
            .ToList();

        var asIndependent = new ShareBound(1);
        Assert.InRange(runs.Count(run => run.Upper < truth), 0, 0.05 * Seeds);
        Assert.InRange(runs.Count(run => asIndependent.Upper(run.Value!.Value * 5000, 5000) < truth), Seeds / 3, Seeds);
    }

    // Student's margin around the batches' mean falls short in a quarter of these runs, and in more for the square.
    [Fact]
    public void The_bounds_on_the_excess_cover_those_of_a_long_run()
    {
        const int Seeds = 60;
        string[] scenario = [.. OneBusyQueue, "constraints.local.bound=10"];
        var truth = Runs.Summarise([.. scenario, "slots=400000", "frame=4000"]).Queues.Local.Constraints;

        var runs = Enumerable.Range(2, Seeds)
            .Select(seed => Runs.Summarise([.. scenario, "slots=5000", $"seed={seed}"]).Queues.Local.Constraints)
            .ToList();

        Assert.InRange(runs.Count(run => run.MeanExcess.Upper > truth.MeanExcess.Value), 0.95 * Seeds, Seeds);
        Assert.InRange(
            runs.Count(run => run.MeanSquaredExcess.Upper > truth.MeanSquaredExcess.Value), 0.95 * Seeds, Seeds);
    }

    // 2n over the 5th percentile of χ² with 2n degrees of freedom.
    [Theory]
    [InlineData(5, 10 / 3.9403)]
    [InlineData(50, 100 / 77.9295)]
    public void The_bound_on_a_scale_is_that_of_the_tables(double samples, double factor)
    {
        Assert.Equal(factor, ScaleBound.Factor(samples), 0.005 * factor);
        Assert.Equal(samples, ScaleBound.SamplesFor(factor), 0.01 * samples);
    }

    [Fact]
    public void An_excess_just_under_its_limit_is_not_yet_held()
    {
        string[] scenario = [.. OneBusyQueue, "constraints.local.bound=10", "constraints.local.shape=0"];
        var excess = Runs.Summarise(scenario).Queues.Local.Constraints.MeanExcess;

        var under = WithLimit((excess.Value + excess.Upper) / 2);

        Assert.Equal(("not enough data", 0), (under.Verdict, under.UesOver));
        var factor = (excess.Upper / excess.Value)!.Value;
        var shortfall = ScaleBound.SamplesFor((1 + factor) / 2) / ScaleBound.SamplesFor(factor);
        Assert.Equal(2 * shortfall * 10_000, under.SlotsNeeded!.Value, 1000.0);
        Assert.Equal("held", WithLimit(excess.Upper + 1).Verdict);
        Assert.Equal("broken", WithLimit(excess.Value - 1).Verdict);

        ConstraintSummary WithLimit(double? bits) =>
            Runs.Summarise([.. scenario, FormattableString.Invariant($"constraints.local.scale={bits}")])
                .Queues.Local.Constraints.MeanExcess;
    }

    private static ConstraintSummary[] All(QueueSummary queue) =>
        [queue.Constraints.Violation, queue.Constraints.MeanExcess, queue.Constraints.MeanSquaredExcess];
}
