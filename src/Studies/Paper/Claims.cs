using MecActors.Reports;
using MecActors.Studies.Sweeps;
using static System.FormattableString;
using static MecActors.Studies.Paper.Curves;

namespace MecActors.Studies.Paper;

/// <summary>
/// The paper's claims, each with the criterion that decides it. The tolerances stand for numbers that are read off a
/// plot of one placement of the UEs, and are the same for every claim.
/// </summary>
/// <param name="samples">A metric's value in each replication of a setting.</param>
internal sealed class Claims(Func<Setting, string, double?[]> samples)
{
    private const double NumberTolerance = 0.2;
    private const double ProbabilityFactor = 2;
    private const double DecibelTolerance = 2;
    private const double EqualityTolerance = 0.05;

    private const string Delay = "delay.meanS";
    private const string Split = "splitRatio";
    private const string Power = "power.totalW";

    private static readonly Target Less = new(Below: 1);
    private static readonly Target More = new(Above: 1);
    private static readonly Target Equal = new(1 - EqualityTolerance, 1 + EqualityTolerance);

    public Claim[] All =>
    [
        .. new[] { [RareExcess], OnSplitting, OnPower, OnSchemes, OnAssociation }
            .SelectMany(claims => claims)
            .Select((claim, index) => claim with { Number = index + 1 }),
    ];

    /// <summary>The claims on Fig. 7, with the numbers that they have among all.</summary>
    public Claim[] UnderSecondReading =>
    [
        .. new[] { UnderLoad(Reading.Second), AtHighRate(Reading.Second), AtLowRate(Reading.Second) }
            .Select(claim => claim with { Number = All.First(same => same.Statement == claim.Statement).Number }),
    ];

    private Claim RareExcess => new(
        "3",
        "With bounds of ten slots' arrivals, "
        + "the offload queue's bound settles at 39.6 kbit and is exceeded in 0.34 % of the slots",
        Level("bound, kbit", Near(39.6), "queues.offload.arrivalBitsPerSlot", Setting.TailBound / 1000.0),
        Level(
            "slots over the bound, %",
            new Target(0.34 / ProbabilityFactor, 0.34 * ProbabilityFactor),
            "queues.offload.violation",
            100));

    private Claim[] OnSplitting =>
    [
        new(
            "4",
            "The split ratio ζ rises with density and arrival rate, "
            + "and passes 1 at the rate that a UE can just compute alone (121 kbps)",
            Ratio(
                "ζ at 40,000 over ζ at 1,000 cycles/bit",
                More,
                Split,
                Sparse with { CyclesPerBit = 40_000 },
                Sparse with { CyclesPerBit = 1000 }),
            Ratio("ζ at 150 over ζ at 10 kbps", More, Split, Sparse with { Kbps = 150 }, Sparse with { Kbps = 10 }),
            AtSplit(
                "rate at ζ = 1, kbps",
                Near(Setting.SustainableKbps(Sparse.CyclesPerBit)),
                1,
                OverRate(Sparse),
                (setting, _) => setting.Kbps)),
        new(
            "4",
            "A denser network offloads less",
            Ratio(
                "ζ with 80 over ζ with 30 UEs, at 150 kbps",
                Less,
                Split,
                Dense with { Kbps = 150 },
                Sparse with { Kbps = 150 })),
    ];

    private Claim[] OnPower =>
    [
        new(
            "5, 6",
            "A higher V lowers the power and raises ζ",
            Ratio("power at V = 1 over V = 0", Less, Power, Sparse with { V = 1 }, Sparse, " W"),
            Ratio("ζ at V = 1 over V = 0", More, Split, Sparse with { V = 1 }, Sparse)),
        new(
            "6",
            "At ζ = 10 the total power is about 5 dB above the CPU's, whatever the arrival rate",
            [
                .. PricedRates.Select(network => AtSplit(
                    Invariant($"gap at {network.Kbps} kbps, dB"),
                    NearDecibels(5),
                    10,
                    OverPrice(network),
                    PowerGapDb)),
            ]),
    ];

    private Claim[] OnSchemes =>
    [
        UnderLoad(Reading.First),
        new(
            "8",
            "With 80 UEs and a high density (40,000 cycles/bit), partial offloading is faster than offload-only",
            Faster(Reading.First, Dense with { CyclesPerBit = 40_000 }, Setting.Partial, Setting.OffloadOnly)),
        AtHighRate(Reading.First),
        new(
            "8",
            "At a low density (1,000 cycles/bit), local-only is fastest",
            LocalIsFastest(Reading.First, Sparse with { CyclesPerBit = 1000 })),
        AtLowRate(Reading.First),
    ];

    private Claim[] OnAssociation =>
    [
        new(
            "9",
            "With 80 UEs at 150 kbps, matching is faster than RSS if the servers' cores differ, "
            + "and as fast if they do not",
            Ratio(
                "delay of matching over RSS, unequal cores",
                Less,
                Delay,
                Crowded(true, Setting.Matching),
                Crowded(true, Setting.Rss),
                " s"),
            Ratio(
                "delay of matching over RSS, equal cores",
                Equal,
                Delay,
                Crowded(false, Setting.Matching),
                Crowded(false, Setting.Rss),
                " s")),
        new(
            "10",
            "With unequal cores, matching gives up 7 dB of SNR at the 1st percentile and 1 dB at the 30th",
            SnrGap("1st", "association.snrP1Db", 7, hasUnequalCores: true),
            SnrGap("30th", "association.snrP30Db", 1, hasUnequalCores: true)),
        new(
            "10",
            "With equal cores, it gives up 1 dB at the 1st percentile",
            SnrGap("1st", "association.snrP1Db", 1, hasUnequalCores: false)),
    ];

    /// <summary>
    /// The y at which a curve first rises through an x, by linear interpolation; null if it never does.
    /// </summary>
    public static double? Crossing(double x, IReadOnlyList<(double? X, double? Y)> curve) => curve.Zip(curve.Skip(1))
        .Where(step => step.First.X <= x && step.Second.X > x)
        .Select(step =>
            step.First.Y + ((step.Second.Y - step.First.Y) * (x - step.First.X) / (step.Second.X - step.First.X)))
        .FirstOrDefault();

    private static Target Near(double value) => new(value * (1 - NumberTolerance), value * (1 + NumberTolerance));

    /// <summary>The tolerance never lets a gap change its sign.</summary>
    private static Target NearDecibels(double value) =>
        new(value - Math.Min(value, DecibelTolerance), value + Math.Min(value, DecibelTolerance));

    private Claim UnderLoad(Reading reading) => new(
        "7, 8",
        "Under load (100 kbps) partial offloading is faster than local-only, "
        + "and with 30 UEs offload-only is faster still",
        Faster(reading, Sparse, Setting.Partial, Setting.LocalOnly),
        Faster(reading, Sparse, Setting.OffloadOnly, Setting.Partial));

    private Claim AtHighRate(Reading reading) => new(
        "7",
        "With 80 UEs and a high arrival rate (150 kbps), partial offloading is faster than offload-only",
        Faster(reading, Dense with { Kbps = 150 }, Setting.Partial, Setting.OffloadOnly));

    private Claim AtLowRate(Reading reading) => new(
        "7",
        "At a low arrival rate (10 kbps), local-only is fastest",
        LocalIsFastest(reading, Sparse with { Kbps = 10 }));

    private Check[] LocalIsFastest(Reading reading, Setting network) =>
    [
        Faster(reading, network, Setting.LocalOnly, Setting.Partial),
        Faster(reading, network, Setting.LocalOnly, Setting.OffloadOnly),
    ];

    private Check Faster(Reading reading, Setting network, string scheme, string other) =>
        Ratio(
            $"delay of {Setting.NameOf(scheme)} over {Setting.NameOf(other)}",
            Less,
            reading.Delay.Name,
            reading.Of(network, scheme),
            reading.Of(network, other),
            " s");

    private Check Level(string subject, Target target, string metric, double scale) =>
        Marked(new Check(subject, target, MetricRange.Of(metric).Estimate(samples(Tail, metric))?.Times(scale)), Tail);

    private Check Ratio(string subject, Target target, string metric, Setting setting, Setting other, string unit = "")
    {
        var upper = samples(setting, metric);
        var lower = samples(other, metric);
        return Marked(new Check(subject, target, Interval.OfRatio(upper, lower)), setting, other) with
        {
            Detail =
                $"{NumberText.Number(Interval.Of(upper)?.Mean)}{unit} against "
                + $"{NumberText.Number(Interval.Of(lower)?.Mean)}{unit}",
        };
    }

    private Check SnrGap(string percentile, string metric, double paperDb, bool hasUnequalCores)
    {
        var rss = Crowded(hasUnequalCores, Setting.Rss);
        var matching = Crowded(hasUnequalCores, Setting.Matching);
        var gap = Interval.OfDifference(samples(rss, metric), samples(matching, metric));
        return Marked(new($"gap to RSS at the {percentile} percentile, dB", NearDecibels(paperDb), gap), rss, matching);
    }

    private double? PowerGapDb(Setting setting, int replication) =>
        samples(setting, Power)[replication] / samples(setting, "power.cpuW")[replication] is { } ratio
            ? 10 * Math.Log10(ratio)
            : null;

    /// <summary>
    /// A value where ζ reaches a level along a curve, found in each replication on a logarithmic scale of ζ. Neither a
    /// rate nor the gap between a power and its part can be negative.
    /// </summary>
    private Check AtSplit(
        string subject, Target target, double level, Setting[] curve, Func<Setting, int, double?> value)
    {
        int[] replications = [.. Enumerable.Range(0, samples(curve[0], Split).Length)];
        double?[] values = [.. replications.Select(replication => Crossing(
            Math.Log(level),
            [.. curve.Select(setting => (LogSplit(setting, replication), value(setting, replication)))]))];
        var around = curve.Zip(curve.Skip(1))
            .Where(step => replications.Any(replication =>
                samples(step.First, Split)[replication] <= level && samples(step.Second, Split)[replication] > level))
            .SelectMany(step => new[] { step.First, step.Second });
        return Marked(new Check(subject, target, MetricRange.NonNegative.Estimate(values)), [.. around]);
    }

    private double? LogSplit(Setting setting, int replication) =>
        samples(setting, Split)[replication] is > 0 and var split ? Math.Log(split) : null;

    /// <summary>Marks a check by the runs that it rests on.</summary>
    private Check Marked(Check check, params Setting[] settings) => check with
    {
        IsOverloaded = settings.Any(setting => samples(setting, RunMetrics.GrowingUes).Any(ues => ues > 0)),
        IsUnsettled = settings.Any(setting => samples(setting, RunMetrics.Settled).Contains(0)),
    };
}
