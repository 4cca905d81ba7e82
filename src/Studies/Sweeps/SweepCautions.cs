using MecActors.Reports;
using MecActors.Reports.Runs;
using MecActors.Results.Estimates;
using MecActors.Results.Folders;
using MecActors.Scenarios.Keys;
using static System.FormattableString;

namespace MecActors.Studies.Sweeps;

/// <summary>What the terminal and the page say of a sweep before its numbers.</summary>
internal static class SweepCautions
{
    public static IEnumerable<string> OnOverload(SweepResult result)
    {
        if (result.Points.Where(point => point.IsOverloaded).ToArray() is not [_, ..] points)
            yield break;
        yield return $"Overloaded: {Share(points, result)}, marked {Marks.Overloaded}. Backlogs keep growing there, "
            + "so delays and queue lengths depend on the length of the run."
            + (HaveEvents(points, result) ? " A backlog that an event left shortly before the end counts too." : "");
    }

    /// <summary>What else distorts the means, or may do so.</summary>
    public static IEnumerable<string> OnMeans(SweepResult result) =>
    [
        .. OnRounding(result), .. OnDrops(result), .. OnUnfinished(result), .. OnSettling(result),
        .. OnShortRuns(result),
    ];

    private static IEnumerable<string> OnRounding(SweepResult result)
    {
        if (result.Points.Where(point => RoundedAt(point).Count > 0).ToArray() is not [_, ..] points)
            yield break;
        yield return $"Rounded deadlines: {Share(points, result)}. A deadline is rounded down to whole slots, so "
            + $"{RoundedDeadline.List(points.SelectMany(RoundedAt))}. Tables and charts name the values as given.";

        IReadOnlyList<RoundedDeadline> RoundedAt(PointResult point) => result.Plan.Points[point.Index].RoundedDeadlines;
    }

    private static IEnumerable<string> OnDrops(SweepResult result)
    {
        if (result.Points.Where(point => point.HasDrops).ToArray() is not [_, ..] points)
            yield break;
        yield return $"Dropped tasks: {Share(points, result)}, marked {Marks.Dropping}. The delays leave them out, "
            + "and dropping keeps the queues short, so compare the miss shares first.";
    }

    private static IEnumerable<string> OnUnfinished(SweepResult result)
    {
        var limit = Cautions.NotableUnfinishedShare;
        if (PointsWith(record => record.UnfinishedShare > limit, result) is not [_, ..] points)
            yield break;
        yield return $"Unfinished: {Share(points, result)}. Some run ended with over {NumberText.Percent(limit)} "
            + "of its tasks unfinished there, and the mean delay leaves them out.";
    }

    private static IEnumerable<string> OnShortRuns(SweepResult result)
    {
        if (PointsWith(record => record.IsTooShort, result) is not [_, ..] points)
            yield break;
        var hasEvents = HaveEvents(points, result);
        yield return $"{(hasEvents ? "Start-up not tested" : "Short runs")}: {Share(points, result)}. "
            + $"It takes {NumberText.Count(Settling.MinBatches, "frame")} after the warm-up"
            + (hasEvents ? ", and half of the measured slots before the first event," : "")
            + " to tell whether the start-up distorts the means.";
    }

    private static bool HaveEvents(PointResult[] points, SweepResult result) =>
        points.Any(point => result.Plan.Points[point.Index].HasEvents);

    /// <summary>Without the overloaded ones, of which worse has been said.</summary>
    private static PointResult[] PointsWith(Func<RunRecord, bool> run, SweepResult result) =>
        [.. result.Points.Where(point => !point.IsOverloaded && point.Records.Any(run))];

    private static IEnumerable<string> OnSettling(SweepResult result)
    {
        if (result.Points.Where(point => point.IsUnsettled).ToArray() is not [_, ..] points)
            yield break;
        yield return $"Not settled: {Share(points, result)}, marked {Marks.Unsettled}. "
            + $"The start-up distorts the means there. {Advice(points, result)}";
    }

    /// <summary>The longest warm-up that any run asks for, with as many measured slots as before.</summary>
    private static string Advice(PointResult[] points, SweepResult result)
    {
        if ((long?)points.SelectMany(point => point.Samples(RunMetrics.AdvisedWarmup)).Max() is not { } warmup)
            return "Longer runs may settle.";
        if (HaveEvents(points, result))
        {
            return $"Leave it out with a warm-up of {NumberText.Count(warmup, "slot")}, "
                + "and move the events and the end of the run back by as much.";
        }

        if (result.Sweep.Keys.Intersect([ScenarioKeys.SlotCount.Name, ScenarioKeys.Warmup.Name]).Any())
        {
            return $"To measure one without it, replay its row of {ResultFiles.Runs} with the warm-up in that row's "
                + $"{RunMetrics.AdvisedWarmup}, and as many more slots.";
        }

        var slots = warmup + result.Plan.Points.Max(point => point.MeasuredSlots);
        return Invariant($"Leave it out with --set\u00A0warmup={warmup} --set\u00A0slots={slots}.")
            + LongerRun.Obstacle(slots, result.Plan.Points.Any(point => point.TraceFingerprint.Length > 0));
    }

    private static string Share(PointResult[] points, SweepResult result) => result.Points.Count == 1
        ? "the scenario"
        : $"{NumberText.Count(points.Length)} of {NumberText.Count(result.Points.Count, "point")}";
}
