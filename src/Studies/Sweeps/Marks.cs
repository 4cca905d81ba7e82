using MecActors.Reports.Charts;
using static System.FormattableString;

namespace MecActors.Studies.Sweeps;

/// <summary>The signs that qualify a point in tables and charts, and what they mean.</summary>
internal static class Marks
{
    public const string Overloaded = "†";
    public const string Unsettled = "‡";
    public const string Dropping = "#";
    public const string LowerBound = "≥";
    public const string NoLimit = "all runs";

    public const string OverloadNote =
        $"{Overloaded} Overloaded: some UE's backlog kept growing, "
        + "so the mean delay leaves out stuck tasks, and delays would rise in a longer run.";

    public const string UnsettledNote = $"{Unsettled} Not settled: the start-up still shows in some run's means.";

    private const string UnfinishedNote =
        $"{LowerBound} A lower bound: in some run, enough tasks were unfinished at the end to move this percentile.";

    private const string OutdatedNote =
        $"{LowerBound} Taken as a lower bound where release 1.0.0 did some run: its percentiles could be too low.";

    private const string DropNote = $"{Dropping} Some run dropped tasks. The delays are those of the others.";

    private const string FailureNote = "A fraction says how many of a point's runs finished. Its mean is over those.";

    private static readonly (string Mark, string Meaning)[] Meanings =
    [
        (Overloaded, $"{Overloaded} overloaded"), (Unsettled, $"{Unsettled} not settled"),
        (LowerBound, $"{LowerBound} lower bound"), (Dropping, $"{Dropping} without dropped tasks"),
        ("/", "k/n runs finished"),
    ];

    public static string Of(bool isOverloaded, bool isUnsettled) =>
        isOverloaded ? Overloaded : isUnsettled ? Unsettled : "";

    public static string Of(PointResult point) => Of(point.IsOverloaded, point.IsUnsettled);

    public static string OfDrops(PointResult point, Metric metric) =>
        metric.Name.StartsWith("delay.", StringComparison.Ordinal) && point.HasDrops ? Dropping : "";

    /// <summary>Joins those that are not empty.</summary>
    public static string Join(params IEnumerable<string?> texts) =>
        string.Join(' ', texts.Where(text => !string.IsNullOrEmpty(text)));

    /// <summary>The same with a line for each, which a page runs together and a terminal keeps.</summary>
    public static string Lines(params IEnumerable<string?> notes) =>
        string.Join('\n', notes.Where(note => !string.IsNullOrEmpty(note)));

    /// <summary>What stands beside a point of a chart.</summary>
    public static string InChart(PointResult point, Metric metric) => Join(
        point.IsLowerBound(metric.Name) ? LowerBound : null,
        Of(point),
        OfDrops(point, metric),
        point.HasFailures ? Invariant($"{point.Finished}/{point.Runs.Count}") : null);

    /// <summary>Names the marks that some curves have, in a line; null if they have none.</summary>
    public static string? KeyTo(IEnumerable<Series> curves)
    {
        var labels = string.Concat(curves.SelectMany(curve => curve.PointLabels ?? []));
        var used = Meanings.Where(each => labels.Contains(each.Mark, StringComparison.Ordinal));
        return string.Join(", ", used.Select(each => each.Meaning)) is [_, ..] key ? key : null;
    }

    /// <summary>Explains the marks and gaps in a chart of a metric at some points.</summary>
    public static string ChartNotes(IReadOnlyList<PointResult> points, Metric metric) => Join(
        Notes(points, [metric]),
        points.Any(point => point.HasFailures) ? FailureNote : null,
        points.Select(metric.At).Contains(null) ? "A point is missing where some run had no value." : null,
        points.Select(metric.At).Any(HasNoLimit) ? NoLimitNote("A point that is zero in all runs") : null);

    /// <summary>Explains the marks and dashes in a table of means.</summary>
    public static string MeanNotes(IReadOnlyList<PointResult> points, params Metric[] metrics) => Lines(
        Notes(points, metrics),
        Estimates(points, metrics).Contains(null) ? "A dash stands for a metric that some run did not have." : null);

    /// <summary>The same for a table that also has their intervals.</summary>
    public static string TableNotes(IReadOnlyList<PointResult> points, params Metric[] metrics) => Lines(
        MeanNotes(points, metrics),
        Estimates(points, metrics).Any(estimate => estimate?.HalfWidth == 0)
            ? "± 0 means that all runs agree. For a percentile of the delay, that is to the nearest slot."
            : null,
        Estimates(points, metrics).Any(HasNoLimit) ? NoLimitNote($"A value with \"{NoLimit}\"") : null);

    private static string Notes(IReadOnlyList<PointResult> points, Metric[] metrics)
    {
        PointResult[] bounded = [.. points.Where(point => metrics.Any(metric => point.IsLowerBound(metric.Name)))];
        return Lines(
            points.Any(point => point.IsOverloaded) ? OverloadNote : null,
            points.Any(point => point.IsUnsettled) ? UnsettledNote : null,
            points.Any(point => metrics.Any(metric => OfDrops(point, metric) == Dropping)) ? DropNote : null,
            bounded.Any(point => point.OutdatedRuns == 0) ? UnfinishedNote : null,
            bounded.Any(point => point.OutdatedRuns > 0) ? OutdatedNote : null);
    }

    private static IEnumerable<Interval?> Estimates(IReadOnlyList<PointResult> points, Metric[] metrics) =>
        points.SelectMany(point => metrics.Select(metric => metric.At(point)));

    private static bool HasNoLimit(Interval? estimate) => estimate is { IsUneven: true, HalfWidth: null };

    private static string NoLimitNote(string subject) =>
        $"{subject} has no interval: what these runs never saw may still happen in a longer one.";
}
