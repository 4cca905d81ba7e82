using MecActors.Reports.Charts;
using MecActors.Scenarios;
using static System.FormattableString;

namespace MecActors.Studies.Sweeps;

/// <summary>Draws a grid: one key along the horizontal axis, and a curve for each combination of the others.</summary>
internal sealed class SweepCharts
{
    private const int CurvesPerChart = 8;
    private const int MaxChartsPerMetric = 6;

    private readonly Metric[] metrics;
    private readonly Sweep sweep;
    private readonly int across;
    private readonly Axis axis;
    private readonly Dictionary<string, double> places;
    private readonly IGrouping<string, PointResult>[] curves;

    public SweepCharts(SweepResult result)
    {
        metrics = new ShownMetrics(result).Drawn;
        sweep = result.Sweep;
        across = Enumerable.Range(0, sweep.Keys.Count)
            .MaxBy(key => (ValuesOf(key).Length > 1, NumbersOf(key) is not null, ValuesOf(key).Length));
        var values = ValuesOf(across);
        var numbers = NumbersOf(across) is { } found && !IsZeroBesideDecades(found) ? found : null;
        axis = numbers is null
            ? new Axis(sweep.Keys[across], Categories: values)
            : new Axis(
                sweep.Keys[across],
                SweepAxis.AsNumber(sweep.Keys[across], values[0])!.Value.Unit,
                Metric.IsWide(numbers));
        places = values.Index().ToDictionary(value => value.Item, value => numbers?[value.Index] ?? value.Index);
        curves = [.. result.Points.GroupBy(point =>
            string.Join(", ", Others.Select(key => Label(sweep.Keys[key], sweep.Points[point.Index][key]))))];
    }

    /// <summary>All that a figure may be called.</summary>
    public static IEnumerable<string> Names =>
        from metric in ShownMetrics.Possible
        from number in Enumerable.Range(0, MaxChartsPerMetric)
        select NameOf(metric, number);

    public int UndrawnCurves => Math.Max(0, curves.Length - (CurvesPerChart * MaxChartsPerMetric));

    public Chart[] All => [.. from metric in metrics
                              from part in curves.Chunk(CurvesPerChart).Take(MaxChartsPerMetric).Index()
                              select Draw(metric, part.Item, part.Index)];

    private IEnumerable<int> Others => Enumerable.Range(0, sweep.Keys.Count).Where(key => key != across);

    private static string NameOf(Metric metric, int number) =>
        metric.FileName + (number > 0 ? Invariant($"-{number + 1}") : "");

    /// <summary>A word explains itself in a legend, and a number does not.</summary>
    private static string Label(string key, string value) =>
        SweepAxis.AsNumber(key, value) is null ? value : $"{key.Split('.')[^1]} {value}";

    /// <summary>Neither kind of numeric axis can show 0, 1e-4 and 1 apart.</summary>
    private static bool IsZeroBesideDecades(double[] numbers) =>
        numbers.Contains(0) && Metric.IsWide([.. numbers.Where(number => number != 0)]);

    private Chart Draw(Metric metric, IGrouping<string, PointResult>[] part, int number)
    {
        var mark = NumbersOf(across) is null ? Mark.Points : Mark.LineAndPoints;
        Series[] series =
        [
            .. part.Select(curve => metric.Plot(
                Others.Any() ? curve.Key : metric.Label,
                mark,
                curve.Select(point => (X: places[sweep.Points[point.Index][across]], point)).OrderBy(each => each.X))),
        ];
        var caption = Others.Any()
            ? $"A series for each {string.Join(", ", Others.Select(key => sweep.Keys[key]))}."
            : "";
        return new Chart(
            NameOf(metric, number),
            metric.Label,
            Marks.Join(
                $"{metric.Name} against {axis.Label}.",
                caption,
                Marks.ChartNotes([.. part.SelectMany(curve => curve)], metric)),
            axis,
            metric.AxisFor(series),
            series,
            Key: Marks.KeyTo(series));
    }

    private string[] ValuesOf(int key) => [.. sweep.Points.Select(point => point[key]).Distinct()];

    // Seeds are names: nothing lies between two of them.
    private double[]? NumbersOf(int key)
    {
        var values = ValuesOf(key);
        double[] numbers =
            [.. values.Select(value => SweepAxis.AsNumber(sweep.Keys[key], value)?.Value).OfType<double>()];
        return numbers.Length == values.Length && sweep.Keys[key] != "seed" ? numbers : null;
    }
}
