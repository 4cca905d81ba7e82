namespace MecActors.Emulator.Tests.Engine;

public sealed class StatisticsTests
{
    [Fact]
    public void The_warm_up_changes_the_statistics_and_nothing_that_happens()
    {
        string[] overrides = ["slots=600", "ues.mobility={model: waypoint, speed: 10 m/s}"];
        var whole = new Recorded(TestScenarios.With(overrides));
        var warmed = new Recorded(TestScenarios.With([.. overrides, "warmup=250"]));

        Assert.Equal(whole.Rows, warmed.Rows);
        Assert.Equal(
            whole.Frames.Select(frame => frame with { CutTasks = null }),
            warmed.Frames.Select(frame => frame with { CutTasks = null }));
        Assert.Equal(whole.Result.Ledger.Total, warmed.Result.Ledger.Total);
        Assert.Equal(30 * 350, warmed.Result.Distributions.Local.LengthBits.Count);
        Assert.All(warmed.Result.Servers, server => Assert.Equal(350, server.Totals.Slots));

        // A frame counts if it reaches beyond the warm-up.
        Assert.Equal(whole.Frames[2..].Sum(frame => frame.Handovers), warmed.Result.Metrics.Handovers);
        Assert.Equal(whole.Frames[2..].Average(frame => frame.Swaps), warmed.Result.Metrics.SwapsPerFrame);
        Assert.Equal(30 * 4, warmed.Result.Metrics.Snr.Steps().Sum(step => step.Count));
    }

    [Fact]
    public void Each_group_has_its_own_load_task_size_budget_and_movement()
    {
        var run = new Recorded(TestScenarios.With(
            "slots=1000",
            "ues.count=9",
            "ues.groups=[{count: 3, arrivalRate: 40 kbps, taskSize: 50 B, maxPower: 20 dBm, workload: {model: "
            + "periodic}}, {count: 2, arrivalRate: 0, mobility: {model: waypoint}}]"));
        var groups = run.Rows.ToLookup(row => row.Ue < 3 ? "sensors" : row.Ue < 5 ? "walkers" : "others");
        double MaxWatts(string group) =>
            groups[group].Max(row => (1e-27 * Math.Pow(row.AtUe.CpuHz, 3)) + row.TransmitWatts);

        Assert.Equal([4 * 400], groups["sensors"].Select(Recorded.ArrivedBits).Distinct());
        Assert.Equal(0.1, MaxWatts("sensors"), precision: 9);
        Assert.Equal(0, MaxWatts("walkers"));
        Assert.Equal(1, MaxWatts("others"), precision: 9);
        Assert.Equal([3, 2 * 10, 4], groups.Select(rows => rows.DistinctBy(row => row.Position).Count()));
    }
}
