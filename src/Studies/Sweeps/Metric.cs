using System.Globalization;
using MecActors.Reports;
using MecActors.Reports.Charts;

namespace MecActors.Studies.Sweeps;

/// <summary>A metric of a run as readers see it.</summary>
/// <param name="Name">Its dotted name.</param>
/// <param name="Label">Its name on an axis or over a column.</param>
/// <param name="Unit">Empty for a pure number.</param>
/// <param name="Scale">Units per base unit.</param>
internal sealed record Metric(string Name, string Label, string Unit = "", double Scale = 1)
{
    public static Metric Missed { get; } = new("deadline.missedShare", "Missed", "%", 100);

    public static Metric MissedUpper { get; } = new("deadline.missedShareUpper", "A run's bound", "%", 100);

    public static Metric MeanDelay { get; } = new("delay.meanS", "Mean delay", "s");

    public static Metric LittleDelay { get; } = new("delay.littleS", "Delay by Little's law", "s");

    public static Metric P99Delay { get; } = new("delay.p99S", "p99 delay", "s");

    public static Metric Power { get; } = new("power.totalW", "Power", "W");

    public static Metric CpuPower { get; } = new("power.cpuW", "CPU power", "W");

    public static Metric ServerPower { get; } = new("power.serversW", "Servers' power", "W");

    public static Metric Split { get; } = new("splitRatio", "Split ratio ζ");

    public static Metric Control { get; } = new("signalling.bitsPerUeSecond", "Control per UE", "bit/s");

    public static Metric[] Violations { get; } =
    [
        new("queues.local.violation", "Local violation", "%", 100),
        new("queues.offload.violation", "Offload violation", "%", 100),
        new("queues.server.violation", "Server violation", "%", 100),
    ];

    /// <summary>What its chart's files are called.</summary>
    public string FileName { get; init; } = Name.Replace('.', '-').ToLowerInvariant();

    public string Heading => new Axis(Label, Unit).Heading;

    /// <summary>The mean with its half-width or its limits, or a dash.</summary>
    public static string Format(Interval? estimate) => estimate switch
    {
        { IsUneven: true } => FormatLimits(estimate),
        { Mean: var mean, HalfWidth: { } halfWidth } => NumberText.PlusMinus(mean, halfWidth),
        _ => NumberText.Number(estimate?.Mean),
    };

    /// <summary>The mean with its limits, which need not be equally far from it.</summary>
    public static string FormatLimits(Interval? estimate)
    {
        if (estimate is { IsUneven: true, HalfWidth: null, Mean: var end })
            return $"{NumberText.Number(end)} ({Marks.NoLimit})";
        if (estimate is not { Low: { } low, High: { } high, Mean: var mean })
            return NumberText.Number(estimate?.Mean);

        // Two digits of the width, so that a ratio of 0.996 to 1.004 does not read as 1 to 1.
        var decimals = (int)Math.Clamp(1 - Math.Floor(Math.Log10(high - low)), 0, 3);
        return $"{Fixed(mean)} ({Fixed(low)} to {Fixed(high)})";

        string Fixed(double value) => Math.Abs(mean) < 0.01 && mean != 0
            ? NumberText.Number(value)
            : (Math.Round(value, decimals) + 0)
                .ToString($"N{decimals}", CultureInfo.InvariantCulture)
                .Replace('-', '−');
    }

    public Interval? At(PointResult point) => point.Estimate(Name)?.Times(Scale);

    public string Format(PointResult point) => Bounded(Format(At(point)), point);

    public string FormatMean(PointResult point) => Bounded(NumberText.Number(At(point)?.Mean), point);

    /// <summary>Its estimates at some points, with their marks.</summary>
    public Series Plot(string label, Mark mark, IEnumerable<(double X, PointResult Point)> places)
    {
        var drawn = places.Select(place => (place.X, place.Point, Estimate: At(place.Point))).ToArray();
        return new Series(
            label,
            mark,
            [.. drawn.Select(each => new Datum(each.X, each.Estimate?.Mean, each.Estimate?.Low, each.Estimate?.High))],
            PointLabels: [.. drawn.Select(each => Marks.InChart(each.Point, this))]);
    }

    /// <summary>Logarithmic if the curves span so much that a linear axis would flatten most of them.</summary>
    public Axis AxisFor(IEnumerable<Series> curves)
    {
        double[] values = [.. curves.SelectMany(curve => curve.Points).Select(point => point.Y).OfType<double>()];
        var isLog = IsWide([.. values.Where(value => value != 0)]);
        return new Axis(Label, Unit, isLog, HasZero: isLog && values.Contains(0));
    }

    public static bool IsWide(double[] values) =>
        values.Length > 0 && values.Min() > 0 && values.Max() >= 20 * values.Min();

    private string Bounded(string text, PointResult point) =>
        point.IsLowerBound(Name) ? $"{Marks.LowerBound} {text}" : text;
}
