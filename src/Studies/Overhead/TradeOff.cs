using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Overhead;

/// <summary>A scheme's runs on one network, beside those of full feedback with the same seeds.</summary>
internal sealed record TradeOff(Scheme Scheme, PointResult Runs, PointResult Full)
{
    public const double Tolerance = 0.05;

    private static readonly Target NoWorse = new(Below: 1 + Tolerance);

    /// <summary>
    /// The mean delay covers finished tasks only, so a scheme must not look fast by leaving tasks stuck.
    /// </summary>
    private static readonly Target AsManyTasks = new(Above: 0.99);

    /// <summary>Its control bytes over those of full feedback.</summary>
    public Interval? Cost => Ratio(Metric.Control.Name);

    /// <summary>Whether its mean delay and its power are at most the tolerance above those of full feedback.</summary>
    public Verdict KeepsUp => Scheme == Scheme.Full ? Verdict.Holds
        : new[]
        {
            NoWorse.Judge(Ratio(Metric.MeanDelay.Name)),
            NoWorse.Judge(Ratio(Metric.Power.Name)),
            AsManyTasks.Judge(Ratio("tasks.completed")),
        }.Max();

    /// <summary>Of the schemes that one can choose and that are shown to keep up; null if there is none.</summary>
    public static TradeOff? Cheapest(IEnumerable<TradeOff> schemes) =>
        schemes.Where(each => each is { Scheme.IsChoice: true, KeepsUp: Verdict.Holds, Cost: not null })
            .MinBy(each => each.Cost!.Value.Mean);

    public Interval? Ratio(string metric) => Interval.OfRatio(Runs.Samples(metric), Full.Samples(metric));

    /// <summary>Against full feedback, in per cent.</summary>
    public Interval? Change(Metric metric) => Ratio(metric.Name)?.Map(ratio => 100 * (ratio - 1));
}

/// <summary>All schemes on one variant of the scenario.</summary>
internal sealed record Network(string Name, IReadOnlyList<TradeOff> Schemes)
{
    /// <summary>The runs in which all of the slots' messages are lost.</summary>
    public TradeOff? WithoutFeedback => Schemes.FirstOrDefault(each => each.Scheme.Loss == 1);

    /// <summary>Whether it falls behind without feedback; null if the runs do not decide that.</summary>
    public bool? NeedsFeedback =>
        WithoutFeedback?.KeepsUp switch { Verdict.Holds => false, Verdict.Differs => true, _ => null };

    public TradeOff? Cheapest => TradeOff.Cheapest(Schemes);

    public TradeOff? CheapestExplicit => TradeOff.Cheapest(Schemes.Where(each => each.Scheme.IsExplicit));
}
