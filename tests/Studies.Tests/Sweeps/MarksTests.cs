using MecActors.Emulator.Policies;
using MecActors.Reports.Charts;
using MecActors.Results.Folders;
using MecActors.Scenarios;
using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Tests.Sweeps;

/// <summary>Four points: sound, overloaded in one run, unsettled in one run, and with a failed run.</summary>
public sealed class MarksTests : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("mec-marks-").FullName;

    public void Dispose() => Directory.Delete(root, recursive: true);

    [Fact]
    public void The_page_says_overload_first_and_advises_one_warm_up()
    {
        var warnings = SweepPage.Of(Result()).Warnings!;

        Assert.StartsWith("Overloaded: 1 of 4 points", warnings[0], StringComparison.Ordinal);
        Assert.Matches(
            "^Not settled: 1 of 4 points.*warmup=700 --set.slots=10600\\.$",
            Assert.Single(warnings, warning => warning.Contains("warmup", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("Unfinished: 1 of 4 points", "tasks.completed", 94.0)]
    [InlineData("Short runs: 1 of 4 points", RunMetrics.Settled, null)]
    public void The_page_has_the_cautions_of_a_single_run(string caution, string metric, double? value)
    {
        var result = Result();
        var before = SweepPage.Of(result).Warnings!;

        // The second point is overloaded, which says more.
        foreach (var point in result.Points.Take(2))
            point.Records.First().Metrics[metric] = value;

        Assert.StartsWith(
            caution, Assert.Single(SweepPage.Of(result).Warnings!.Except(before)), StringComparison.Ordinal);
    }

    [Fact]
    public void The_table_marks_each_point_and_says_why()
    {
        var table = SweepPage.Brief(Result(), maxRows: 9);

        Assert.Equal(
            ["1 ± 0|2 ± 0|2 of 2", "1 ± 0 †|≥ 2 ± 0|2 of 2", "1 ± 0 ‡|2 ± 0|2 of 2", "1|2|1 of 2"],
            table.Rows.Select(row => $"{row[1].Text}|{row[2].Text}|{row[^1].Text}"));
        Assert.Matches("(?s)† Overloaded.*‡ Not settled.*≥ A lower bound.*unfinished.*that finished", table.Caption);
    }

    [Fact]
    public void The_charts_mark_each_point_and_say_why()
    {
        var charts = new SweepCharts(Result()).All;

        Assert.Equal(["", "†", "‡", "1/2"], charts[0].Series[0].PointLabels);
        Assert.Equal(["", "≥ †", "‡", "1/2"], charts[1].Series[0].PointLabels);
        Assert.Equal("† overloaded, ‡ not settled, k/n runs finished", charts[0].Key);
        Assert.DoesNotContain("≥", charts[0].Caption, StringComparison.Ordinal);
        Assert.Matches("(?s)† Overloaded.*‡ Not settled.*≥ A lower bound.*A fraction", charts[1].Caption);
    }

    [Theory]
    [InlineData(true, true, 0.0, 0.008, 100.0)]
    [InlineData(true, false, 0.008, 100.0)]
    [InlineData(false, false, 0.0, 40.0, 100.0)]
    [InlineData(false, false, 0.0)]
    public void A_zero_does_not_flatten_values_that_span_decades(bool isLog, bool hasZero, params double[] values)
    {
        var axis = Metric.Missed.AxisFor([new("", Mark.Points, [.. values.Select((y, x) => new Datum(x, y))])]);

        Assert.Equal((isLog, hasZero), (axis.IsLog, axis.HasZero));
    }

    [Fact]
    public void The_files_mark_each_run_and_point_and_have_the_limits()
    {
        Result();

        Assert.Equal(["0", "0", "0", "1", "0", "0", "0", ""], Column(ResultFiles.Runs, "overloaded"));
        Assert.Equal(["0", "1", "0", "0"], Column(ResultFiles.Sweep, "overloaded"));
        Assert.Equal(["0", "0", "1", "0"], Column(ResultFiles.Sweep, "unsettled"));
        Assert.Equal(["0", "0", "0", ""], Column(ResultFiles.Sweep, "queues.growingUes.low"));
        Assert.Equal([true, false, true, true], Column(ResultFiles.Sweep, "queues.growingUes.high").Select(IsEmpty));

        static bool IsEmpty(string cell) => cell.Length == 0;
    }

    private static RunOutcome Run(int point, int replication)
    {
        var isOverloaded = (point, replication) == (1, 1);
        var isUnsettled = (point, replication) == (2, 0);
        var record = new RunRecord("", new()
        {
            ["tasks.arrived"] = 100,
            ["tasks.completed"] = 96,
            ["delay.meanS"] = 1,
            ["delay.p99S"] = 2,
            ["delay.lowerBound.p99"] = isOverloaded ? 1 : 0,
            [RunMetrics.GrowingUes] = isOverloaded ? 3 : 0,
            [RunMetrics.Settled] = isOverloaded || isUnsettled ? 0 : 1,
            [RunMetrics.AdvisedWarmup] = isOverloaded ? 900 : isUnsettled ? 700 : null,
        });
        return new(point, replication, replication, (point, replication) == (3, 1) ? null : record, Error: null);
    }

    private IEnumerable<string> Column(string file, string name)
    {
        string[][] rows = [.. File.ReadLines(Path.Join(root, file)).Select(row => row.Split(','))];
        return rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)]);
    }

    private SweepResult Result()
    {
        var scenario = new ScenarioRequest(null, ["warmup=100"], PolicyCatalog.BuiltIn.Names);
        var plan = SweepPlan.Check(
            Sweep.Grid(scenario, [SweepAxis.Parse("ues.count=1,2,3,4")], replications: 2), PolicyCatalog.BuiltIn);
        using var folder = ResultFolder.Claim(new FolderRequest(root, ""));
        var result = new SweepResult(
            plan,
            [.. Enumerable.Range(0, 4).Select(point => new PointResult(point, [Run(point, 0), Run(point, 1)]))],
            Replays.Save(plan, folder, CancellationToken.None));
        new SweepTables(result).WriteTo(folder);
        return result;
    }
}
