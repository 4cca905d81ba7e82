using MecActors.Reports;
using MecActors.Results.Folders;
using MecActors.Scenarios.Text;
using static System.FormattableString;

namespace MecActors.Studies.Sweeps;

/// <summary>The report of a grid, and the words that every kind of sweep shares.</summary>
internal static class SweepPage
{
    private const int MaxRows = 500;

    private const string BoundNote =
        "A run's bound is the 95 % upper confidence bound on one run's miss share, averaged over the runs. "
        + "It says what the runs cannot rule out where misses are rare. It does not rank policies or points: "
        + "two without any miss can have bounds that lie far apart.";

    public static Page Of(SweepResult result)
    {
        var shown = new ShownMetrics(result);
        var charts = result.Sweep.Keys.Count > 0 ? new SweepCharts(result) : null;
        var undrawn = charts?.UndrawnCurves > 0
            ? $" The last {NumberText.Count(charts.UndrawnCurves, "curve")} are only in {ResultFiles.Sweep}."
            : "";
        Section[] curves = charts is null
            ? []
            : [new("Curves", $"Whiskers are 95 % confidence intervals.{undrawn}", Charts: charts.All)];
        var replay =
            $"Each row of {ResultFiles.Runs} has the command that repeats its run from this folder, such as: "
            + $"{result.Replays.CommandOf(result.Runs.First())}";
        return new Page(
            "Sweep",
            result.Plan.Name,
            Method(result),
            Facts(result),
            [
                .. curves,
                new("Points", replay, [Table(result, shown.Tabulated, MaxRows), .. ByGroup(result, MaxRows)]),
            ],
            Warnings(result));
    }

    public static PageTable Brief(SweepResult result, int maxRows) =>
        Table(result, new ShownMetrics(result).Brief, maxRows);

    /// <summary>The miss shares of the groups; no table unless several have a deadline.</summary>
    public static PageTable[] ByGroup(SweepResult result, int maxRows)
    {
        if (new ShownMetrics(result) is not { Groups: [_, ..] } shown)
            return [];

        // The table before it has explained the marks.
        var rest = shown.HasMoreGroups ? "the other groups, and " : "";
        var caption = $"{ResultFiles.Sweep} has {rest}each group's bound.";
        return [Table(result, shown.Groups, maxRows) with { Caption = caption }];
    }

    public static string Method(SweepResult result) => result.Sweep.Replications == 1
        ? "Each point was run once, so there are no confidence intervals."
        : Invariant($"Each metric is the mean of {result.Sweep.Replications} replications")
            + (result.Failures.Any() ? ", or of those that finished, " : ", ")
            + "with its 95 % confidence interval (Student's t). "
            + "Replication r has the scenario's seed plus r, so points meet the same random numbers.";

    public static Fact[] Facts(SweepResult result) =>
    [
        new("Points", NumberText.Count(result.Points.Count)),
        new("Replications", NumberText.Count(result.Sweep.Replications)),
        new(
            "Finished runs",
            $"{NumberText.Count(result.Points.Sum(point => point.Finished))} of {NumberText.Count(result.Sweep.Runs)}"),
    ];

    public static string[] Warnings(SweepResult result) =>
    [
        .. SweepCautions.OnOverload(result), .. FailureWarnings(result), .. SweepCautions.OnMeans(result),
        .. MixWarnings(result), .. result.Plan.Notices, .. result.Plan.Warnings,
    ];

    /// <summary>For a sweep that was resumed by another build, or on another kind of machine.</summary>
    public static IEnumerable<string> MixWarnings(SweepResult result)
    {
        RunRecord[] records = [.. result.Runs.Select(run => run.Record).OfType<RunRecord>()];
        if (records.CountBy(record => record.Build).ToArray() is { Length: > 1 } builds)
        {
            var shares = builds.Select(build => $"{NumberText.Count(build.Value)} by {Spelling.Printable(build.Key)}");
            yield return $"The runs were done by several builds: {string.Join(", ", shares)}. If these compute "
                + "differently, the means mix them, and a metric that one of them lacks has no mean. "
                + $"The column {RunColumns.Build} of {ResultFiles.Runs} says which did each run.";
        }

        if (records.Count(record => record.IsOutdated) is > 0 and var outdated)
        {
            yield return $"Release 1.0.0 did {NumberText.Count(outdated, "run")}, and the means include them. It left "
                + "unfinished tasks out of the delay's percentiles, and could count a task as done early after a "
                + "handover, so its delays can be too low. It also missed some overloads, and did not test for "
                + "settling. For numbers to quote, start the sweep afresh.";
        }

        if (records.DistinctBy(record => record.Arithmetic).Skip(1).Any())
        {
            yield return "The runs were done on machines whose arithmetic differs. The results are valid, "
                + "but a replay repeats a run bit for bit only on a machine like its own.";
        }
    }

    public static string Describe(SweepResult result, RunOutcome failure) =>
        Invariant($"{(result.Sweep.Keys.Count > 0 ? $"at {result.Sweep.Describe(failure.Point)} " : "")}with seed ")
        + Invariant($"{failure.Seed}: {failure.Error}");

    private static IEnumerable<string> FailureWarnings(SweepResult result) => result.Failures.Take(1).Select(first =>
        $"{NumberText.Count(result.Failures.Count(), "run")} failed, and the means leave them out. "
        + $"The first, {Describe(result, first)}");

    private static PageTable Table(SweepResult result, Metric[] metrics, int maxRows)
    {
        PointResult[] points = [.. result.Points.Take(maxRows)];
        var hasFailures = result.Failures.Any();
        var notes = Marks.Lines(
            metrics.Contains(Metric.MissedUpper) ? BoundNote : null,
            Marks.TableNotes(points, metrics),
            hasFailures ? "A point's means are over those of its runs that finished." : null,
            result.Points.Count > maxRows
                ? $"These are the first {maxRows} points; {ResultFiles.Sweep} has all."
                : null);
        return new PageTable(
            [
                .. result.Sweep.Keys,
                .. metrics.Select(metric => metric.Heading),
                .. hasFailures ? ["Runs"] : Array.Empty<string>(),
            ],
            [.. points.Select(Row)],
            notes);

        TableCell[] Row(PointResult point) =>
        [
            .. result.Sweep.Points[point.Index],
            .. metrics.Select(metric => Marks.Join(
                metric == Metric.MissedUpper ? metric.FormatMean(point) : metric.Format(point),
                metric == Metric.MeanDelay ? Marks.Of(point) : null,
                Marks.OfDrops(point, metric))),
            .. hasFailures ? [Invariant($"{point.Finished} of {point.Runs.Count}")] : Array.Empty<string>(),
        ];
    }
}
