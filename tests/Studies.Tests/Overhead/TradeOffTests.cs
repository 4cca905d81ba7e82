using MecActors.Emulator.Policies;
using MecActors.Scenarios;
using MecActors.Studies.Overhead;
using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Tests.Overhead;

public sealed class TradeOffTests
{
    private static readonly PointResult Full = Runs(bytes: 1);

    [Fact]
    public void The_cheapest_setting_must_be_a_choice_that_is_shown_to_keep_up()
    {
        var network = new Network("", [
            new(Scheme.Full, Full, Full),
            Period(2, Runs(bytes: 0.5, delay: 0.8)),
            Period(5, Runs(bytes: 0.2, delay: 1.04, power: 1.04)),
            Period(10, Runs(bytes: 0.1, delay: 1.06)),
            Period(20, Runs(bytes: 0.1, power: 1.06)),
            Period(50, Runs(bytes: 0.1, delay: 0.5, tasks: 0.9)),
            Period(100, Runs(bytes: 0.1, noise: 0.1)),
            new(new Scheme(Family.Loss) { Loss = 0.9 }, Runs(bytes: 0.01), Full),
            new(new Scheme(Family.Implicit), Runs(bytes: 0.02), Full),
        ]);

        Assert.Equal("implicit", network.Cheapest!.Scheme.Label);
        Assert.Equal("period 5", network.CheapestExplicit!.Scheme.Label);
        Assert.Equal("80", OverheadTables.Saving(network.CheapestExplicit));
        Assert.Equal(
            ["yes", "yes", "yes", "no", "no", "no", "unclear", "yes", "yes"],
            OverheadTables.Full(network).Rows.Select(row => row[1].Text));
    }

    [Fact]
    public void Without_a_saving_full_feedback_is_the_cheapest() =>
        Assert.Equal(
            Scheme.Full,
            new Network("", [new(Scheme.Full, Full, Full), Period(2, Runs(bytes: 0.5, delay: 2))]).Cheapest!.Scheme);

    [Theory]
    [InlineData(0, "period 2")]
    [InlineData(1, "period 2 †")]
    public void A_cheapest_setting_that_is_overloaded_says_so(int growingUes, string label)
    {
        var network = new Network(
            "", [new(Scheme.Full, Full, Full), Period(2, Runs(bytes: 0.5, growingUes: growingUes))]);

        var table = OverheadTables.Cheapest([network]);

        Assert.Equal(label, table.Rows[0][2].Text);
        Assert.Equal(growingUes > 0 ? Marks.OverloadNote : "", table.Caption);
        Assert.Equal(
            growingUes > 0, OverheadPage.Findings(network).Single().Contains("overloaded", StringComparison.Ordinal));
    }

    [Fact]
    public void A_setting_with_a_failed_run_says_what_its_means_cover()
    {
        var runs = Runs(bytes: 0.5);
        var partial = runs with { Runs = [runs.Runs[0] with { Record = null }, .. runs.Runs.Skip(1)] };

        var row = OverheadTables.Brief(new Network("", [Period(2, partial)])).Rows[0];

        Assert.Equal(("period 2 (2 of 3 runs)", "2.5", "unclear"), (row[0].Text, row[2].Text, row[^1].Text));
    }

    [Theory]
    [InlineData(1.2, true)]
    [InlineData(0.9, false)]
    public void Centralized_allocation_is_called_slower_only_where_it_is(double delay, bool isSlower)
    {
        var network = new Network(
            "", [new(Scheme.Full, Full, Full), new(Scheme.Centralized, Runs(bytes: 1.1, delay), Full)]);

        Assert.Equal(
            isSlower,
            OverheadPage.Findings(network).Any(finding => finding.Contains("slower", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(1.02, 0, "no", "This network needs no feedback")]
    [InlineData(3, 0, "yes", "This network needs feedback")]
    [InlineData(1.02, 0.1, "unclear", "It is unclear whether")]
    public void Whether_a_network_needs_feedback_is_said_before_any_saving(
        double delay, double noise, string need, string finding)
    {
        var network = new Network("", [
            new(Scheme.Full, Full, Full),
            Period(2, Runs(bytes: 0.5)),
            new(new Scheme(Family.Loss) { Loss = 0.5 }, Runs(bytes: 1), Full),
            new(new Scheme(Family.Loss) { Loss = 1 }, Runs(bytes: 1, delay, noise: noise), Full),
        ]);
        var study = new OverheadStudy(
            new ScenarioRequest(null, [], PolicyCatalog.BuiltIn.Names), [], replications: null, isQuick: false);

        Assert.StartsWith(finding, OverheadPage.Findings(network).First(), StringComparison.Ordinal);
        Assert.All(OverheadTables.Cheapest([network]).Rows, row => Assert.Equal(need, row[^1].Text));
        Assert.Equal(need != "yes", OverheadPage.Caveats(study, [network]).Any());
    }

    [Theory]
    [InlineData("slots=500", new[] { 30, 80, 80, 30 })]
    [InlineData("ues.count=7", new[] { 7, 14 })]
    [InlineData("signalling.feedback=implicit", new[] { 30, 80, 80, 30 })]
    [InlineData("policy.offloading=centralized", new[] { 30, 80, 80, 30 })]
    [InlineData("signalling={loss: 0.1, burst: 2}", new[] { 30, 80, 80, 30 })]
    [InlineData("policy={offloading: thrifty, parameters: {patience: 3}}", new[] { 30, 80, 80, 30 })]
    public void Every_scheme_is_valid_on_every_network_and_differs_from_the_others(string setting, int[] ues)
    {
        var study = new OverheadStudy(
            new ScenarioRequest(null, [setting], PolicyCatalog.BuiltIn.Names), [], replications: null, isQuick: false);

        var points = SweepPlan.Check(study.Sweep, PolicyCatalog.BuiltIn).Points;

        Assert.Equal(ues, points.Chunk(Scheme.Thorough.Length).Select(network => network[0].Ues));
        Assert.Distinct(points.Select(point => point.Fingerprint));
    }

    private static TradeOff Period(int slots, PointResult runs) =>
        new(new Scheme(Family.Period) { Period = slots }, runs, Full);

    /// <summary>Three seeds that differ far more than the tolerance, so that only paired metrics can decide.</summary>
    private static PointResult Runs(
        double bytes, double delay = 1, double power = 1, double tasks = 1, double noise = 0, int growingUes = 0) =>
            new(0, [
            .. Enumerable.Range(1, 3).Select(seed => new RunOutcome(0, seed - 1, seed, new RunRecord("", new()
            {
                ["signalling.bitsPerUeSecond"] = bytes,
                ["delay.meanS"] = seed * delay * (1 + (noise * (seed - 2))),
                ["power.totalW"] = seed * power,
                ["tasks.completed"] = seed * tasks,
                [RunMetrics.GrowingUes] = growingUes,
            }), Error: null)),
        ]);
}
