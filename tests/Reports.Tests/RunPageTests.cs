using MecActors.Emulator.Results;
using MecActors.Reports.Charts;
using MecActors.Reports.Runs;
using MecActors.Statistics;

namespace MecActors.Reports.Tests;

public sealed class RunPageTests : IDisposable
{
    private readonly string scratch = Directory.CreateTempSubdirectory("mec-run-page-").FullName;

    private string Folder => Path.Combine(scratch, "results");

    private string Html => File.ReadAllText(Path.Combine(Folder, "report.html"));

    public void Dispose() => Directory.Delete(scratch, recursive: true);

    [Fact]
    public void A_run_has_its_verdicts_first_and_every_figure_as_files()
    {
        var (page, result) = Run("slots=2000");

        Assert.Equal(("Verdicts", 9), (page.Sections[0].Title, page.Sections[0].Tables![0].Rows.Count));
        var figures = Directory.GetFiles(Path.Combine(Folder, "figures"))
            .Select(file => $"figures/{Path.GetFileName(file)}");
        Assert.Equal(
            RunPage.FilesOf(result.Scenario).Order(), figures.Append("report.html").Append("report.json").Order());
        Assert.DoesNotContain("Not enough data", Html, StringComparison.Ordinal);
        Assert.Empty(page.Warnings!);
        Assert.Equal(Html, File.ReadAllText(Report.Redraw(Folder)));
    }

    [Theory]
    [InlineData("No task arrived", "ues.arrivalRate=0")]
    [InlineData("Always empty, and not shown: offload, server.", "policy.offloading=local-only")]
    [InlineData("Always empty, and not shown: local.", "policy.offloading=offload-only")]
    [InlineData("No task both arrived and was finished", "slots=1")]
    [InlineData("of the tasks were unfinished at the end", "slots=10")]
    [InlineData("9 too short", "slots=100")]
    [InlineData("too few frames to tell whether its start-up distorts the means")]
    [InlineData("That needs shorter frames.", "frame=1e9")]
    [InlineData("server queue. No run can have more than 1,000,000,000", "constraints.local.bound=1e9")]
    [InlineData("Not settled. The run", "slots=2000", "policy.v=1")]
    [InlineData("<td class=\"number\">≥", "ues.groups=[{name: a, count: 30}]")]
    [InlineData("99th percentile: ≥", "policy.offloading=local-only", "ues.arrivalRate=400 kbps")]
    [InlineData("1 UE and 1 server for", "ues.count=1", "servers.count=1")]
    [InlineData("End of warm-up", "warmup=199")]
    [InlineData("Overloaded. The queues of 30 of 30 UEs", "policy.offloading=local-only", "ues.arrivalRate=400 kbps")]
    [InlineData("<td>&lt;i&gt;=a</td>", "ues.groups=[{name: <i>=a, count: 30}]")]
    public void Corners_are_drawn_and_explained(string expected, params string[] overrides)
    {
        Run(["slots=200", .. overrides]);

        Assert.Contains(expected, Html, StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|Infinity|∞", Html);
    }

    [Fact]
    public void More_slots_are_advised_only_together_with_longer_traces()
    {
        var trace = Path.Combine(scratch, "arrivals.csv");
        File.WriteAllLines(trace, Enumerable.Range(0, 400).Select(slot => $"{slot},0,1").Prepend("slot,ue,tasks"));

        var (page, _) = Run(
            "slots=1000", "ues.count=1", "constraints.local.violation=1e-4", $"ues.workload.file={trace}");

        Assert.Contains(page.Warnings!, text => text.EndsWith("must last that long.", StringComparison.Ordinal));
        Assert.Matches("It needs about [^<]*\\. The traces must last that long\\.", Html);
    }

    [Fact]
    public void Ues_that_have_left_are_counted_but_not_mapped()
    {
        var trace = Path.Combine(scratch, "cars.xml");
        File.WriteAllText(trace, """
            <fcd-export>
              <timestep time="0"><vehicle id="a" x="10" y="10"/><vehicle id="b" x="90" y="90"/></timestep>
              <timestep time="4"><vehicle id="a" x="20" y="10"/><vehicle id="b" x="80" y="90"/></timestep>
              <timestep time="8"><vehicle id="a" x="30" y="10"/></timestep>
              <timestep time="40"><vehicle id="a" x="40" y="10"/></timestep>
            </fcd-export>
            """);

        var map = Figure(Run("slots=500", "ues.mobility.model=trace", $"ues.mobility.file={trace}").Page, "map");

        Assert.Contains("not shown: 1 UE.", map.Caption, StringComparison.Ordinal);
        Assert.Single(map.Series.Where(series => series.Mark == Mark.Dots).SelectMany(series => series.Points));
    }

    [Theory]
    [InlineData(true, 8)]
    [InlineData(false, 80)]
    public void Tasks_that_a_UE_takes_with_it_are_called_stuck(bool areStuck, int leavesAtSeconds)
    {
        var trace = Path.Combine(scratch, "walk.csv");
        File.WriteAllLines(
            trace,
            Enumerable.Range(0, 20).SelectMany(ue => (string[])
                [$"0,{ue},{10 + ue},10", $"{(ue < 10 ? leavesAtSeconds : 80)},{ue},{10 + ue},20"])
                .Prepend("time,id,x,y"));

        Run("slots=2000", "ues.mobility.model=trace", $"ues.mobility.file={trace}");

        Assert.Equal(areStuck, Html.Contains("Stuck tasks.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_large_network_gives_a_small_page_that_says_what_it_leaves_out()
    {
        var (page, _) = Run(
            "ues.count=10000",
            "servers.count=400",
            "area.width=1000",
            "area.height=1000",
            "slots=6",
            "policy.association=rss");

        Assert.Contains("49 most central of 400 servers", Figure(page, "map").Caption, StringComparison.Ordinal);
        Assert.Contains("An even sample", Figure(page, "map").Caption, StringComparison.Ordinal);
        Assert.InRange(Html.Length, 0, 300_000);
    }

    [Fact]
    public void Pooled_frames_keep_the_totals_of_the_run()
    {
        var (page, result) = Run("ues.count=3", "frame=2", "slots=2003");
        var arrived = Figure(page, "work-by-frame").Series[^1].Points;
        var power = Figure(page, "power-by-frame").Series[^1].Points;

        Assert.Contains("pools 6 frames", Figure(page, "work-by-frame").Caption, StringComparison.Ordinal);
        Assert.Equal(167, arrived.Count);
        Assert.Equal(result.Activity.ArrivedBits, Integral(arrived), 1e-3);
        Assert.Equal(result.Metrics.TotalWatts!.Value, Integral(power) / (2003 * 0.04), 1e-9);

        static double Integral(IReadOnlyList<Datum> points) =>
            points.Select((point, index) => point.Y!.Value * (point.X - (index == 0 ? 0 : points[index - 1].X))).Sum();
    }

    [Fact]
    public void Thinned_curves_keep_few_points_and_each_is_exact()
    {
        var random = new Random(1);
        var samples =
            Enumerable.Range(0, 20_000).Select(_ => Math.Floor(1000 * Math.Pow(random.NextDouble(), 3))).ToList();
        var histogram = new Histogram();
        samples.ForEach(sample => histogram.Add((long)sample));

        var survival = DistributionCurves.Survival(histogram.Drain());
        var cumulative = DistributionCurves.Cumulative(samples);

        Assert.All([survival, cumulative], curve => Assert.InRange(curve.Count, 20, 203));
        Assert.Equal((new Datum(samples.Max(), 0), new Datum(samples.Max(), 100)), (survival[^1], cumulative[^1]));
        Assert.All(survival, point => Assert.Equal(samples.Count(sample => sample > point.X) / 20_000.0, point.Y));
        Assert.All(cumulative.Skip(1), point =>
            Assert.Equal(samples.Count(sample => sample <= point.X) / 200.0, point.Y!.Value, 1e-9));
    }

    [Fact]
    public void The_map_joins_each_ue_to_its_own_server()
    {
        var (page, result) = Run("slots=300");

        var drawn = Figure(page, "map").Series.Where(series => series.Mark == Mark.Links)
            .SelectMany(series => series.Points.Chunk(2))
            .Select(ends => (ends[0], ends[1]));
        var expected = result.Ues.Select(ue => (Ue: ue.Position, Server: result.Scenario.Servers[ue.Server].Position));
        Assert.Equal(
            expected.Select(link => (new Datum(link.Ue.X, link.Ue.Y), new Datum(link.Server.X, link.Server.Y)))
                .ToHashSet(),
            drawn.ToHashSet());
    }

    [Fact]
    public void Someones_own_figure_is_not_written_over()
    {
        File.WriteAllText(
            Path.Combine(Directory.CreateDirectory(Path.Combine(Folder, "figures")).FullName, "map.svg"), "mine");

        Assert.Contains(
            "figures/map.svg", Assert.Throws<InputException>(() => Run("slots=1")).Message, StringComparison.Ordinal);
    }

    private static Chart Figure(Page page, string name) => page.Charts.Single(chart => chart.Name == name);

    private (Page Page, RunResult Result) Run(params string[] overrides) => RunFolder.Write(Folder, overrides);
}
