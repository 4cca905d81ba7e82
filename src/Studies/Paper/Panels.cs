using MecActors.Reports;
using MecActors.Reports.Charts;
using MecActors.Results.Tails;
using MecActors.Studies.Sweeps;
using static System.FormattableString;
using static MecActors.Studies.Paper.Curves;

namespace MecActors.Studies.Paper;

/// <summary>The 18 panels of the paper's Figs. 3 to 10, and those of Fig. 7 once more.</summary>
internal sealed class Panels(Func<Setting, PointResult> resultOf)
{
    private static readonly Abscissa Rate = new(new Axis("Arrival rate λ", "kbps"), OverRate, setting => setting.Kbps);
    private static readonly Abscissa Density = new(
        new Axis("Processing density L", "cycles/bit", IsLog: true), OverDensity, setting => setting.CyclesPerBit);
    private static readonly Abscissa Price = new(
        new Axis("Trade-off parameter V", IsLog: true), OverPrice, setting => setting.V);
    private static readonly Abscissa UeCount = new(new Axis("UEs"), OverUes, setting => setting.Ues);

    /// <summary>The queues that each scheme uses.</summary>
    private static readonly (string Label, string Scheme, QueueKind Queue)[] Queues =
    [
        ("partial, local", Setting.Partial, QueueKind.Local),
        ("local-only", Setting.LocalOnly, QueueKind.Local),
        ("offload-only", Setting.OffloadOnly, QueueKind.Offload),
        ("partial, offload", Setting.Partial, QueueKind.Offload),
    ];

    public Section[] Sections =>
    [
        new(
            "Fig. 3: the tail of the offload queue",
            "30 UEs, both bounds at ten slots' arrivals. The first replication, pooled over its UEs.",
            Charts: [ExcessTail(), Convergence()]),
        new(
            "Figs. 4 to 6: splitting and power",
            "ζ is the ratio of offloaded to locally computed bits.",
            Charts: [Splitting(), Power(), .. PowerBySplit()]),
        new(
            "Fig. 7: the schemes over the arrival rate",
            "At 8,250 cycles/bit. The last section has this figure under a second reading.",
            Charts: Comparison(7, Rate, Reading.First)),
        new(
            "Fig. 8: the schemes over the processing density",
            "At 100 kbps.",
            Charts: Comparison(8, Density, Reading.First)),
        new(
            "Figs. 9 and 10: association",
            "At 150 kbps and 8,250 cycles/bit.",
            Charts: [Association('a', true), Association('b', false), Snr('a', true), Snr('b', false)]),
    ];

    public Chart[] UnderSecondReading =>
    [
        .. Comparison(7, Rate, Reading.Second).Select(chart => chart with
        {
            Name = $"{chart.Name}-second-reading",
            Title = chart.Title.Replace(":", ", second reading:", StringComparison.Ordinal),
            Caption = $"The baselines are at full power. {chart.Caption}",
        }),
    ];

    private static string Cores(bool areUnequal) => areUnequal ? "2, 4, 8 and 16 cores" : "8 cores each";

    private static Chart Panel(
        string number,
        string title,
        string caption,
        Axis x,
        Axis y,
        IEnumerable<Series> series,
        params ReferenceLine[] references)
    {
        Series[] all = [.. series];
        return new($"fig-{number}", $"Fig. {number}: {title}", caption, x, y, all, references, Key: Marks.KeyTo(all));
    }

    private Chart ExcessTail()
    {
        var rows = TailCurve(PaperMetrics.Excess);
        return Panel(
            "3a",
            "excess over the bound",
            "The measured exceedances, and the generalized Pareto distribution (GPD) fitted by maximum likelihood.",
            new Axis("Excess", "kbit"),
            new Axis("CCDF", IsLog: true, Minimum: rows.Select(row => (double?)row[1]).Min() / 3),
            [
                new("measured", Mark.Dots, [.. rows.Select(row => new Datum(row[0] / 1000, row[1]))]),
                new("fitted GPD", Mark.Line, [.. rows.Select(row => new Datum(row[0] / 1000, row[2]))]),
            ]);
    }

    private Chart Convergence()
    {
        var rows = TailCurve(PaperMetrics.Convergence);
        return Panel(
            "3b",
            "convergence of the fit",
            "The GPD fitted to all exceedances up to each slot.",
            new Axis("Slot", Minimum: 0),
            new Axis("Scale σ (10 kbit) and shape ξ"),
            [
                new("scale σ", Mark.LineAndPoints, [.. rows.Select(row => new Datum(row[0], row[1] / 10_000))]),
                new("shape ξ", Mark.LineAndPoints, [.. rows.Select(row => new Datum(row[0], row[2]))]),
            ]);
    }

    private double[][] TailCurve(string name) => resultOf(Tail).Runs[0].Record?.CurveOf(name, columns: 3) ?? [];

    private Chart Splitting()
    {
        var curves = SplitNetworks.Select((network, index) =>
            Curve(Invariant($"{network.Kbps} kbps, {network.Ues} UEs"), Metric.Split, Density, network) with
            {
                Colour = index / 2,
                Cue = index % 2,
            });
        var sustainable = Metric.Split.Plot(
            "λ = 10⁹/L, 30 UEs",
            Mark.LineAndPoints,
            SustainableRates.Select(setting => (setting.CyclesPerBit, resultOf(setting))));
        return Panel(
            "4",
            "split ratio",
            "The black curve follows the rate that a UE could just compute alone, where the paper finds ζ = 1.",
            Density.Axis,
            new Axis(Metric.Split.Label, IsLog: true),
            curves.Append(sustainable with { Colour = Palette.Black, Cue = 2 }),
            new ReferenceLine("ζ = 1", 1));
    }

    private Chart Power() => Panel(
        "5",
        "power against V",
        "The mean per UE, for the CPU and the radio together. L is in cycles/bit.",
        Price.Axis,
        new Axis("Power", "W", IsLog: true),
        PricedRates.Concat(PricedDensities).Select(network =>
            Curve(
                Invariant($"{network.Ues} UEs, {network.Kbps} kbps, L {network.CyclesPerBit}"),
                Metric.Power,
                Price,
                network)));

    private Chart[] PowerBySplit() =>
    [
        PowerBySplit("6a", "30 UEs, 8,250 cycles/bit", PricedRates, network => Invariant($"{network.Kbps} kbps")),
        PowerBySplit(
            "6b", "50 kbps", PricedDensities, network => Invariant($"{network.Ues} UEs, L {network.CyclesPerBit}")),
    ];

    private Chart PowerBySplit(string number, string condition, Setting[] networks, Func<Setting, string> label) =>
        Panel(
            number,
            $"split ratio against power, {condition}",
            "Each curve follows V, which rises from right to left. "
            + "The gap between the total and the CPU is the radio's power.",
            new Axis("Power", "W", IsLog: true),
            new Axis(Metric.Split.Label, IsLog: true),
            from network in networks.Index()
            from power in new[]
            {
                (Name: "total", Metric: Metric.Power),
                (Name: "CPU", Metric: Metric.CpuPower),
            }.Index()
            let points = OverPrice(network.Item)
                .Select(resultOf)
                .Where(point => power.Item.Metric.At(point) is not null)
            let curve = Metric.Split.Plot(
                $"{label(network.Item)}: {power.Item.Name}",
                Mark.LineAndPoints,
                points.Select(point => (power.Item.Metric.At(point)!.Value.Mean, point)))
            select curve with { Colour = network.Index, Cue = power.Index });

    private Chart[] Comparison(int figure, Abscissa abscissa, Reading reading) =>
    [
        Panel(
            Invariant($"{figure}a"),
            reading == Reading.First ? "mean delay" : "delay by Little's law",
            reading == Reading.First
                ? "From a task's arrival to the end of its computation."
                : "The mean of the bits in all queues, over the arrival rate.",
            abscissa.Axis,
            new Axis(reading.Delay.Label, "s", IsLog: true),
            from scheme in Schemes.Index()
            from network in new[] { Sparse, Dense }.Index()
            let label = Invariant($"{Setting.NameOf(scheme.Item)}, {network.Item.Ues} UEs")
            select Curve(label, reading.Delay, abscissa, reading.Of(network.Item, scheme.Item)) with
            {
                Colour = scheme.Index,
                Cue = network.Index,
            }),
        Percentile(Invariant($"{figure}b"), abscissa, Dense, reading),
        Percentile(Invariant($"{figure}c"), abscissa, Sparse, reading),
        Panel(
            Invariant($"{figure}d"),
            "excess over the 99th percentile, 30 UEs",
            "Solid lines are the mean, and dashed ones the standard deviation (SD). "
            + "A point is missing where a run had too few exceedances.",
            abscissa.Axis,
            new Axis("Excess", "kbit", IsLog: true, Minimum: 1),
            [
                .. QueueCurves(PaperMetrics.ExcessMean, abscissa, Sparse, reading)
                    .Select(curve => curve with { Label = $"{curve.Label}: mean", Cue = 0 }),
                .. QueueCurves(PaperMetrics.ExcessDeviation, abscissa, Sparse, reading)
                    .Select(curve => curve with { Label = $"{curve.Label}: SD", Cue = 1 }),
            ]),
    ];

    private Chart Percentile(string number, Abscissa abscissa, Setting network, Reading reading) => Panel(
        number,
        Invariant($"99th percentile of the queues, {network.Ues} UEs"),
        "Over the slots of all UEs. Partial offloading has two queues, and each baseline one.",
        abscissa.Axis,
        new Axis("Queue length", "kbit", IsLog: true),
        QueueCurves(queue => $"queues.{queue.Key()}.p99Bits", abscissa, network, reading));

    private IEnumerable<Series> QueueCurves(
        Func<QueueKind, string> nameOf, Abscissa abscissa, Setting network, Reading reading) =>
        from entry in Queues.Index()
        let queue = entry.Item
        let metric = new Metric(nameOf(queue.Queue), queue.Label, "kbit", 1e-3)
        let curve = Curve(queue.Label, metric, abscissa, reading.Of(network, queue.Scheme))
        select curve with { Colour = entry.Index };

    private Chart Association(char letter, bool areUnequal) => Panel(
        $"9{letter}",
        $"delay by association, {Cores(areUnequal)}",
        "Both curves have the same placements, so their difference is known better than the whiskers suggest.",
        UeCount.Axis,
        new Axis("Mean delay", "s"),
        Associations.Select(policy =>
            Curve(Setting.NameOf(policy), Metric.MeanDelay, UeCount, Crowded(areUnequal, policy))));

    private Chart Snr(char letter, bool areUnequal) => Panel(
        $"10{letter}",
        $"SNR by association, {Cores(areUnequal)}",
        "At full power and mean gain, over the 80 UEs and the frames of all runs that finished.",
        new Axis("SNR", "dB"),
        new Axis("CDF", IsLog: true, Minimum: 1e-3, Maximum: 1),
        Associations.Select(policy =>
            new Series(Setting.NameOf(policy), Mark.Line, SnrDistribution(resultOf(Crowded(areUnequal, policy))))));

    private static Datum[] SnrDistribution(PointResult point)
    {
        double[][] rows = [.. point.Runs.SelectMany(run => run.Record?.CurveOf(PaperMetrics.Snr, columns: 2) ?? [])];
        var total = rows.Sum(row => row[1]);
        var below = 0.0;
        return [.. rows.GroupBy(row => row[0])
            .OrderBy(step => step.Key)
            .Select(step => new Datum(step.Key, (below += step.Sum(row => row[1])) / total))];
    }

    private Series Curve(string label, Metric metric, Abscissa abscissa, Setting start) =>
        metric.Plot(
            label,
            Mark.LineAndPoints,
            abscissa.Over(start).Select(setting => (abscissa.Position(setting), resultOf(setting))));

    /// <summary>A horizontal axis, the settings along it, and where each lies.</summary>
    private sealed record Abscissa(Axis Axis, Func<Setting, Setting[]> Over, Func<Setting, double> Position);
}
