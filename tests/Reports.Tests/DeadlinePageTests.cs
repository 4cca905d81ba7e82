using System.Globalization;
using MecActors.Emulator.Results;
using MecActors.Reports.Charts;
using MecActors.Reports.Runs;
using MecActors.Statistics;

namespace MecActors.Reports.Tests;

public sealed class DeadlinePageTests : IDisposable
{
    private const string OddName = "=<i>a, \"b\"";

    private const string TwoGroups =
        """ues.groups=[{name: "=<i>a, \"b\"", count: 4, deadline: 120 ms, late: drop}, """
        + "{name: slow, count: 2, deadline: 400 ms}]";

    private readonly string folder = Directory.CreateTempSubdirectory("mec-deadline-page-").FullName;

    private string Html => File.ReadAllText(Path.Combine(folder, "report.html")).Replace('\u00A0', ' ');

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void The_page_begins_with_the_misses_and_has_no_tick_beside_them()
    {
        var (page, result) = Run(TwoGroups, "slots=1000", "events=[{at: 20 s, for: 4 s, servers: [0], down: true}]");

        var all = DeadlineCount.Sum(result.Deadlines);
        var share = (double)all.Missed / all.Tasks;
        Assert.Equal(
            $"{NumberText.Share(1 - share)} of the tasks met their deadline, and {NumberText.Share(share)} missed it.",
            page.Answer!.Headline);
        Assert.Equal(["Deadlines", "Events", "Verdicts"], page.Sections.Take(3).Select(section => section.Title));
        Assert.Equal(
            result.Deadlines.Prepend(all).Select(count => NumberText.Count(count.Missed)),
            page.Sections[0].Tables![0].Rows.Select(row => row[5].Text));
        Assert.Contains(">held", Html, StringComparison.Ordinal);
        Assert.DoesNotMatch("verdict good|<i>", Html);
        Assert.Subset(
            RunPage.FilesOf(result.Scenario).ToHashSet(),
            page.Charts.Select(chart => Report.DrawingOf(chart.Name)).Append("recovery.csv").ToHashSet());
        Assert.Equal(
            page.Charts.Where(chart => chart.X.Label == "Time").Select(chart => chart.Name),
            page.Charts.Where(chart => chart.Spans is [{ From: 20, To: 24, Label: "server 0 down" }])
                .Select(chart => chart.Name));
        Assert.Equal(File.ReadAllText(Path.Combine(folder, "report.html")), File.ReadAllText(Report.Redraw(folder)));
    }

    [Fact]
    public void Each_group_has_its_own_curve_whatever_its_name()
    {
        var (page, result) = Run(TwoGroups, "slots=300", "frame=300");

        Assert.Equal(
            result.Deadlines.Zip([OddName, "slow"], (due, name) => (name, 100 * ((double)due.Missed / due.Tasks))),
            Figure(page, "misses-by-frame").Series.Select(series => (series.Label, series.Points.Single().Y!.Value)));
    }

    [Fact]
    public void The_parts_of_the_delay_are_those_of_the_summary()
    {
        var (page, result) = Run("slots=300", "ues.deadline=200 ms");

        var (local, air, server) = result.Metrics.Delay.Parts!.Value;
        var mean = result.Metrics.Delay.MeanSeconds!.Value;
        Assert.Equal(
            new[] { mean, local, air, server }.Select(seconds => NumberText.Of(seconds, "s")),
            page.Sections.Single(section => section.Title == "Delay").Tables![1].Rows[0].Skip(2)
                .Select(cell => cell.Text));
        Assert.All(Figure(page, "delay-parts").Series.Zip([local, air, server]), bar =>
            Assert.Equal(100 * bar.Second / mean, bar.First.Points.Single().X, 1e-9));
    }

    [Theory]
    [InlineData("keep")]
    [InlineData("drop")]
    public void The_curve_of_all_delays_crosses_the_deadline_at_the_miss_share(string late)
    {
        var (page, result) = Run("slots=2000", "ues.deadline=130 ms", $"ues.late={late}");

        var chart = Figure(page, "delay-ccdf");
        var deadline = Assert.Single(chart.References!).Value;
        var due = result.Deadlines.Single();
        Assert.Equal(0.12, deadline, 1e-12);
        Assert.Equal(
            (double)due.Missed / due.Tasks,
            chart.Series[0].Points.Last(point => point.X <= deadline + 1e-9).Y!.Value,
            tolerance: 0.002);
        Assert.Equal(late == "drop", page.Facts.Any(fact => fact.Label == "Mean delay if not dropped"));
    }

    [Fact]
    public void Without_a_deadline_the_page_says_what_share_took_longer_than_a_round_time()
    {
        var (page, result) = Run("slots=500", "ues.count=30");

        var delays = result.Metrics.Delay.LeastSlots;
        var share = (double)delays.Bins.Where(bin => bin.Mean >= 3).Sum(bin => bin.Count) / delays.Count;
        Assert.EndsWith(
            $"{NumberText.Share(share)} of the tasks took longer than 100\u00A0ms.",
            page.Answer!.Headline,
            StringComparison.Ordinal);
        Assert.Contains("ues.deadline", page.Answer.Details[0], StringComparison.Ordinal);
    }

    // The servers go down with slot 1000 and are back with slot 1100. A deadline is 10 slots, and so is a frame.
    [Fact]
    public void Tasks_that_wait_to_be_dropped_are_in_no_percentile_and_the_page_says_so()
    {
        var (_, result) = Run(
            "slots=600",
            "ues={deadline: 10 s, late: drop}",
            "policy.offloading=offload-only",
            "events=[{at: 20 s, servers: [0, 1, 2, 3], down: true}]");
        var delay = result.Metrics.Delay;
        var waiting = result.Activity.ArrivedTasks - result.Activity.Completed.Tasks;

        Assert.Equal(new(delay.Totals.MaxSlots * 0.04, IsLowerBound: false), delay.Max);
        Assert.InRange(delay.Totals.MaxSlots, 1, 50);
        Assert.Contains($"No delay counts the {waiting} unfinished tasks", Html, StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_deadline_of_one_group_leaves_another_its_recovery_times()
    {
        var (page, _) = Run(
            "slots=2000",
            "frame=10",
            "ues={count: 30, deadline: 400 ms, late: drop}",
            "ues.groups=[{name: control, count: 24}, {name: bulk, count: 6, deadline: 40 s}]",
            "policy.offloading=offload-only",
            "events=[{at: 20 s, for: 4 s, servers: [0, 1, 2, 3], down: true}, "
            + "{at: 50 s, for: 2 s, servers: [0, 1, 2, 3], down: true}]");

        var rows = Rows("recovery.csv").ToList();
        Assert.Equal(
            [("", "1", "2"), ("control", "1", "1"), ("control", "2", "2"), ("bulk", "1", "2")],
            rows.Select(row => (row["group"], row["first_event"], row["last_event"])));
        Assert.Equal([4.4, 2.4], rows[1..3].Select(row => Math.Round(Number(row["recovery_s"]), 6)));
        Assert.Contains("control, after event 2: ", page.Answer!.Details[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void An_outage_is_timed_on_single_frames_where_the_figure_pools_them()
    {
        var (page, _) = Run(
            "slots=6000",
            "frame=10",
            "ues.deadline=400 ms",
            "ues.late=drop",
            "policy.offloading=offload-only",
            "events=[{at: 40 s, for: 4 s, servers: [0, 1, 2, 3], down: true}]");

        var lastBadFrame = Rows("frames.csv").Last(frame => Number(frame["missed_share"]) > 0);
        var recovery = Rows("recovery.csv").Single();
        Assert.Contains("pools 3 frames", Figure(page, "misses-by-frame").Caption, StringComparison.Ordinal);
        Assert.Equal(("recovered", "1"), (recovery["outcome"], recovery["worst_share"]));
        Assert.Matches(
            @"^Event 1 – servers 0, 1, 2, 3 down, 40\ss to 44\ss: 0\s% missed before, .*; recovered 4.4\ss",
            page.Answer!.Details[^1]);
        Assert.Equal("110", lastBadFrame["frame"]);
        Assert.Equal(4.4, Number(recovery["recovery_s"]), 1e-9);
    }

    [Fact]
    public void An_overloaded_run_is_not_called_good_before_its_first_miss()
    {
        var (page, result) = Run(
            "slots=1500", "ues.deadline=40 s", "policy.offloading=local-only", "ues.arrivalRate=200 kbps");

        Assert.Equal(0, result.Deadlines.Single().Missed);
        Assert.StartsWith("The network is overloaded. Every task", page.Answer!.Headline, StringComparison.Ordinal);
        Assert.Equal(Tone.Bad, page.Answer.Tone);
        Assert.Contains("overloaded UEs counts as missed", page.Answer.Details[1], StringComparison.Ordinal);
    }

    [Fact]
    public void Tasks_that_wait_to_be_dropped_are_a_small_share_of_all_and_have_no_delay()
    {
        var (page, result) = Run(
            "slots=300", "ues.deadline=120 ms", "ues.late=drop", "policy.offloading=local-only",
            "ues.taskSize=100 kbit", "ues.arrivalRate=5 Mbps");

        var dropped = (double)result.Activity.DroppedTasks / result.Activity.ArrivedTasks;
        Assert.InRange(dropped, 0.95, 0.999);
        Assert.StartsWith($"Dropped. {NumberText.Share(dropped)} of", page.Warnings![0], StringComparison.Ordinal);
        Assert.Contains($"({NumberText.Share(dropped)} of all)".Replace('\u00A0', ' '), Html, StringComparison.Ordinal);
        Assert.Equal(["Dropped", "No delays"], page.Warnings.Take(2).Select(warning => warning.Split('.')[0]));
        Assert.DoesNotContain("≥", Html, StringComparison.Ordinal);
    }

    [Fact]
    public void Tasks_that_wait_to_be_dropped_are_not_stuck()
    {
        var (page, _) = Run(
            "slots=1000", "policy.offloading=local-only", "ues.taskSize=100 bit", "ues.arrivalRate=5 kbps",
            "ues.groups=[{name: large, count: 2, deadline: 2 s, late: drop, taskSize: 1 Mbit, arrivalRate: 5 Mbps}]");

        Assert.DoesNotContain(page.Warnings!, warning => warning.StartsWith("Stuck", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Offloading is deadline, ", "policy.offloading=deadline", "ues.deadline=1 s")]
    [InlineData("is deadline with V", "policy.offloading=deadline", "ues.groups=[{name: a, count: 2, deadline: 1 s}]")]
    [InlineData("is local-only, ", "policy.offloading=local-only", "policy.parameters.fullPower=1")]
    [InlineData("Tasks finished, without the warm-up", "warmup=100")]
    [InlineData(">(no group), with a deadline of 1 s: ", "ues.deadline=1 s", "ues.groups=[{name: a, count: 2}]")]
    [InlineData("Every task met its deadline of 4 s.", "ues.deadline=4 s")]
    [InlineData("No task had its deadline of 100 s within", "ues.deadline=100 s")]
    [InlineData("No task had its deadline", "ues.deadline=1 s", "ues.arrivalRate=0")]
    [InlineData("0 % of the tasks met", "ues.deadline=40 ms", "ues.late=drop", "ues.taskSize=100 kbit")]
    [InlineData("A confidence bound needs deadlines in 5 frames", "ues.deadline=120 ms")]
    [InlineData("not counted: 4 UEs", "ues.groups=[{name: a, count: 2, deadline: 80 ms}]")]
    [InlineData("of the tasks were unfinished", "slots=10", "ues.deadline=4 s", "ues.late=drop")]
    [InlineData("Dropped. ", "ues.deadline=80 ms", "ues.late=drop")]
    [InlineData("and so needs ues.deadline", "events=[{at: 1 s, signallingLoss: 0.5}]")]
    [InlineData("too few undisturbed frames", "ues.deadline=1 s", "events=[{at: 0 s, servers: [1], down: true}]")]
    [InlineData("No warm-up. ", "slots=1000", "events=[{at: 4 s, servers: [1], cores: 1}]")]
    [InlineData("begin the events", "slots=3000", "policy.v=1", "events=[{at: 110 s, servers: [1], cores: 1}]")]
    [InlineData(
        "70 W for being up", "servers.power.idle=20 W", "events=[{at: 4 s, servers: [1], down: true}]")]
    public void Corners_are_drawn_and_explained(string expected, params string[] overrides)
    {
        Run(["slots=200", .. overrides]);

        Assert.Contains(expected, Html, StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|Infinity|∞", Html);
    }

    [Theory]
    [InlineData(0.5, "50 %")]
    [InlineData(0.968, "96.8 %")]
    [InlineData(1 - 1.3e-5, "99.9987 %")]
    [InlineData(1 - 1.03e-4, "99.989 %")]
    [InlineData(1 - 4e-10, "99.99999996 %")]
    [InlineData(1, "100 %")]
    public void A_share_is_not_rounded_up_to_all(double share, string expected) =>
        Assert.Equal(expected, NumberText.Share(share).Replace('\u00A0', ' '));

    private static Chart Figure(Page page, string name) => page.Charts.Single(chart => chart.Name == name);

    private static double Number(string cell) => double.Parse($"0{cell}", CultureInfo.InvariantCulture);

    private IEnumerable<Dictionary<string, string>> Rows(string table)
    {
        var lines = Array.ConvertAll(File.ReadAllLines(Path.Combine(folder, table)), line => line.Split(','));
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }

    private (Page Page, RunResult Result) Run(params string[] overrides) =>
        RunFolder.Write(folder, ["ues.count=6", .. overrides]);
}
