using MecActors.Reports;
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
            + "so delays and queue lengths depend on the length of the run.";
    }

    public static IEnumerable<string> OnSettling(SweepResult result)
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
        if (result.Sweep.Keys.Intersect([ScenarioKeys.SlotCount.Name, ScenarioKeys.Warmup.Name]).Any())
        {
            return $"To measure one without it, replay its row of {ResultFiles.Runs} with the warm-up in that row's "
                + $"{RunMetrics.AdvisedWarmup}, and as many more slots.";
        }

        var slots = warmup + result.Plan.Points.Max(point => point.MeasuredSlots);
        return Invariant($"Leave it out with --set\u00A0warmup={warmup} --set\u00A0slots={slots}.");
    }

    private static string Share(PointResult[] points, SweepResult result) => result.Points.Count == 1
        ? "the scenario"
        : $"{NumberText.Count(points.Length)} of {NumberText.Count(result.Points.Count, "point")}";
}
