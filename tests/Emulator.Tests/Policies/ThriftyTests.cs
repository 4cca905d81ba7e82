using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MecActors.Emulator.Results;
using MecActors.Emulator.Tests.Engine;
using MecActors.Signalling;

namespace MecActors.Emulator.Tests.Policies;

/// <summary>
/// The claims of docs/policies.md, on shorter runs. Runs with one seed share their placement, arrivals and fading.
/// </summary>
public sealed class ThriftyTests
{
    private const double Epsilon = 0.01;

    private static readonly string[] Ours = ["policy.offloading=thrifty", "policy.scheduling=eager"];
    private static readonly string[] Overloaded = ["ues.count=80", "ues.density=40000"];

    [Fact]
    public void With_room_it_takes_under_two_fifths_of_the_papers_delay_and_a_twentieth_of_its_power()
    {
        var ours = Placements(6, Ours);
        var papers = Placements(6);

        AssertAtMost(0.4, ours, papers, DelaySeconds);
        AssertAtMost(0.05, ours, papers, Watts);
        Assert.All(ours, AssertReliable);
    }

    [Fact]
    public void Overloaded_it_is_no_worse_in_delay_power_or_backlog()
    {
        // The fifth of these placements puts more UEs in one cell than it can serve, so the matching must relieve it.
        var ours = Placements(6, [.. Ours, .. Overloaded]);
        var papers = Placements(6, Overloaded);

        AssertAtMost(1, ours, papers, DelaySeconds);
        AssertAtMost(1, ours, papers, Watts);
        AssertAtMost(1, ours, papers, run =>
            (run.Metrics.Local.MeanBits + run.Metrics.Offload.MeanBits + run.Metrics.Server.MeanBits)!.Value);
        Assert.All(ours, AssertReliable);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_V_of_the_papers_policy_is_better_in_both(bool isOverloaded)
    {
        var load = isOverloaded ? Overloaded : [];
        var ours = Placements(2, [.. Ours, .. load]);
        foreach (var v in new[] { "1e-4", "1e-3", "0.01", "0.1", "1", "100" })
        {
            foreach (var (our, papers) in ours.Zip(Placements(2, [$"policy.v={v}", .. load])))
                Assert.True(DelaySeconds(our) < DelaySeconds(papers) || Watts(our) < Watts(papers), $"V = {v}");
        }
    }

    [Fact]
    public void It_sends_the_same_kinds_and_number_of_messages_per_slot_as_the_paper()
    {
        // Handovers are the association's doing, so it is held still.
        string[] keys = ["slots=300", "policy.association=rss", .. Overloaded];
        var ours = TestScenarios.With([.. Ours, .. keys]).InLoop().Ledger;
        var papers = TestScenarios.With(keys).InLoop().Ledger;

        Assert.All(Enum.GetValues<MessageType>(), type => Assert.Equal(papers.On(type), ours.On(type)));
    }

    [Fact]
    public void It_spends_nothing_on_an_empty_queue()
    {
        var run = new Recorded(TestScenarios.With([.. Ours, "slots=400", "ues.density=30000", "servers.cores=2"]));
        foreach (var (before, row) in run.Rows.GroupBy(row => row.Ue).SelectMany(rows => rows.Zip(rows.Skip(1))))
        {
            Assert.Equal(before.AtUe.LocalBits + row.AtUe.ArrivedLocalBits > 0, row.AtUe.CpuHz > 0);
            Assert.True(before.OffloadBits + row.ArrivedOffloadBits > 0 || row.TransmitWatts == 0);
        }

        Assert.True(run.Result.Activity is { ComputedLocalBits: > 0, ComputedServerBits: > 0 });
    }

    [Theory]
    [InlineData("ues.density=20")]
    [InlineData("radio.pathLoss.offset=200 dB")]
    public void It_computes_at_home_when_that_is_cheaper(string setting) =>
        Assert.InRange(
            TestScenarios.With([.. Ours, "slots=1000", "ues.arrivalRate=30 kbps", setting])
                .InLoop().Metrics.SplitRatio!.Value,
            0,
            0.1);

    [Fact]
    public void More_patience_trades_delay_for_power()
    {
        RunResult With(int patience) =>
            TestScenarios.With([.. Ours, .. Overloaded, "slots=2000", $"policy.parameters.patience={patience}"])
                .InLoop();
        var hasty = With(1);
        var patient = With(4);

        Assert.True(DelaySeconds(hasty) < DelaySeconds(patient) && Watts(hasty) > Watts(patient));
    }

    [Theory]
    [InlineData("policy.offloading=thrifty")]
    [InlineData("policy.offloading=lyapunov")]
    public void Eager_cores_leave_nothing_that_they_could_have_computed(string offloading)
    {
        string[] keys = [offloading, "slots=300", "servers.cores=30", "servers.coreSpeed=1000 GHz"];

        Assert.Equal(0, TestScenarios.With([.. keys, "policy.scheduling=eager"]).InLoop().Metrics.Server.MeanBits);
        Assert.True(TestScenarios.With(keys).InLoop().Metrics.Server.MeanBits > 1000);
    }

    private static double DelaySeconds(RunResult run) => run.Metrics.Delay.MeanSeconds!.Value;

    private static double Watts(RunResult run) => run.Metrics.TotalWatts!.Value;

    private static RunResult[] Placements(int count, params string[] keys) =>
        [
            .. Enumerable.Range(1, count)
                .Select(seed => TestScenarios.With([$"seed={seed}", "slots=4000", .. keys]).InLoop()),
        ];

    /// <summary>Holds the top of the 95 % interval of the paired ratios against the limit.</summary>
    private static void AssertAtMost(double limit, RunResult[] ours, RunResult[] papers, Func<RunResult, double> metric)
    {
        double[] ratios = [.. ours.Zip(papers, (our, paper) => metric(our) / metric(paper))];
        var halfWidth =
            StudentT.InvCDF(0, 1, ratios.Length - 1, 0.975) * ratios.StandardDeviation() / Math.Sqrt(ratios.Length);
        Assert.InRange(ratios.Mean() + halfWidth, 0, limit);
    }

    // The delay counts finished tasks only, so it says nothing unless the queues are stable.
    private static void AssertReliable(RunResult run)
    {
        Assert.Equal(0, run.Metrics.GrowingUes);
        Assert.True(run.QueuedBits < 0.01 * run.Activity.ArrivedBits);
        Assert.All([run.Metrics.Local, run.Metrics.Offload, run.Metrics.Server], queue =>
            Assert.InRange(queue.Violation!.Value, 0, Epsilon));
    }
}
