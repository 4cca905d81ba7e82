using MecActors.Reports;
using MecActors.Reports.Charts;
using MecActors.Studies.Sweeps;
using static System.FormattableString;

namespace MecActors.Studies.Overhead;

internal static class OverheadPage
{
    public static string Rule { get; } =
        $"A setting is within {NumberText.Number(100 * TradeOff.Tolerance)} % if the whole 95 % intervals of its "
        + "mean delay and its power, taken against full feedback with the same seeds, are at most that much higher, "
        + "and it finishes 99 % as many tasks. Loss and delay are not choices, and save nothing.";

    public static Page Of(OverheadStudy study, SweepResult result, Network[] networks) => new(
        "Signalling overhead",
        result.Plan.Name,
        $"What control messages cost, and what saving them costs. {SweepPage.Method(result)}",
        [
            .. SweepPage.Facts(result),
            new(
                "Slots per run",
                string.Join(", ", result.Plan.Points.Select(point => NumberText.Count(point.Slots)).Distinct())),
        ],
        [
            new("The cheapest settings", Rule, [OverheadTables.Cheapest(networks)]),
            .. networks.Select((network, index) =>
                new Section(
                    network.Name,
                    string.Join(' ', Findings(network)),
                    [OverheadTables.Full(network)],
                    Charts(network, index + 1))),
        ],
        [.. SweepPage.Warnings(result), .. Caveats(study, networks)]);

    public static IEnumerable<string> Caveats(OverheadStudy study, Network[] networks)
    {
        if (!networks.Any(network => network.NeedsFeedback == true))
        {
            yield return "No network of this study is shown to need feedback, so it does not tell what signalling is "
                + "worth. Try more load or slower servers, as in scenarios/slow-servers.yaml.";
        }

        if (study.IsQuick)
        {
            yield return "This is the quick study, with fewer settings and short runs. "
                + "Leave out --quick for numbers to quote.";
        }

        if (study.ReplacesSettings)
        {
            yield return "The study starts from full feedback. "
                + "Of the scenario's own signalling it keeps only the size of the header.";
        }
    }

    public static IEnumerable<string> Findings(Network network)
    {
        if (network.WithoutFeedback is { } without)
            yield return DescribeNeed(network.NeedsFeedback, without);
        if (network.Cheapest is { Scheme.IsExplicit: false } cheapest)
        {
            yield return $"Cheapest: {Describe(cheapest)}" + (cheapest.Scheme.Family == Family.Implicit
                ? " It assumes that a UE learns its rate and its results for free."
                : "");
        }

        if (network.CheapestExplicit is { } explicitOne)
        {
            yield return explicitOne.Scheme == Scheme.Full
                ? "No cheaper explicit setting is shown to keep up with full feedback. More replications may show one."
                : $"Cheapest explicit: {Describe(explicitOne)}";
        }

        if (network.Schemes.Any(each =>
            each.Scheme == Scheme.Centralized && each.Ratio(Metric.MeanDelay.Name)?.Low > 1))
        {
            yield return "Centralized allocation is slower even with exact reports: "
                + "it values a link's rate rather than its waiting bits (see Centralized in docs/policies.md).";
        }
    }

    private static string DescribeNeed(bool? needsFeedback, TradeOff without)
    {
        var evidence = $"losing all per-slot messages {Effect(without)}";
        return needsFeedback switch
        {
            true => $"This network needs feedback: {evidence}",
            false => $"This network needs no feedback: {evidence} "
                + "So a saving here does not show what signalling is worth.",
            null => $"It is unclear whether this network needs feedback: {evidence}",
        };
    }

    private static string Describe(TradeOff scheme) =>
        $"{scheme.Scheme.Label}, which saves {OverheadTables.Saving(scheme)} % of the bytes, and {Effect(scheme)}";

    private static string Effect(TradeOff scheme) =>
        $"changes the mean delay by {OverheadTables.Change(scheme, Metric.MeanDelay)} % and the power by "
        + $"{OverheadTables.Change(scheme, Metric.Power)} %."
        + (scheme.Runs.IsOverloaded ? " It is then overloaded, so a longer run may judge it differently."
            : scheme.Full.IsOverloaded ? " Full feedback is overloaded, so a longer run may judge it differently."
            : "");

    private static Chart[] Charts(Network network, int number) =>
    [
        TradeOffChart(network, Metric.MeanDelay, Invariant($"network-{number}-delay")),
        TradeOffChart(network, Metric.P99Delay, Invariant($"network-{number}-p99")),
        TradeOffChart(network, Metric.Power, Invariant($"network-{number}-power")),
        ImpairmentChart(network, Invariant($"network-{number}-impairments")),
    ];

    private static Chart TradeOffChart(Network network, Metric metric, string name)
    {
        TradeOff[] choices = [.. network.Schemes.Where(each => each is { Scheme.IsChoice: true, Cost: not null })];
        Series[] series =
        [
            .. choices.GroupBy(each => each.Scheme.Family).Select(family => new Series(
                family.Key == Family.Full ? Scheme.Full.Label : family.Key.ToString().ToLowerInvariant(),
                family.Key is Family.Period or Family.Threshold or Family.Bits ? Mark.LineAndPoints : Mark.Points,
                [.. family.Select(each => Relative(Metric.Control.At(each.Runs)!.Value.Mean, each, metric))],
                Colour: family.Key == Family.Full ? Palette.Black : (int)family.Key - 1,
                Cue: (int)family.Key,
                PointLabels:
                [
                    .. family.Select(each => Marks.Join(
                        family.Key == Family.Period ? NumberText.Count(each.Scheme.Period) : null,
                        Marks.InChart(each.Runs, metric))),
                ])),
        ];
        return new Chart(
            name,
            $"{metric.Label}: {network.Name}",
            Marks.Join(
                "Against full feedback with the same seeds. Further left is cheaper, and lower is better. "
                + "The numbers are periods in slots, and the table names every point.",
                Notes(choices, metric)),
            new Axis(Metric.Control.Label, Metric.Control.Unit, IsLog: true),
            RelativeAxis(metric, series),
            series,
            metric == Metric.P99Delay ? null : [Limit],
            Key: Marks.KeyTo(series));
    }

    private static Chart ImpairmentChart(Network network, string name)
    {
        TradeOff[] impaired = [.. network.Schemes.Where(each => each.Scheme.Family is Family.Loss or Family.Delay)];
        Series[] series = [new(
            Metric.MeanDelay.Label,
            Mark.Points,
            [.. impaired.Select((each, index) => Relative(index, each, Metric.MeanDelay))],
            PointLabels: [.. impaired.Select(each => Marks.InChart(each.Runs, Metric.MeanDelay))])];
        return new Chart(
            name,
            $"Lost and late feedback: {network.Name}",
            Marks.Join(
                "The fraction of messages lost, and their delay in slots. The bytes sent stay those of full feedback.",
                Notes(impaired, Metric.MeanDelay)),
            new Axis("", Categories: [.. impaired.Select(each => each.Scheme.Label)]),
            RelativeAxis(Metric.MeanDelay, series),
            series,
            [Limit],
            Key: Marks.KeyTo(series));
    }

    private static string Notes(TradeOff[] schemes, Metric metric) => Marks.Join(
        Marks.ChartNotes([.. schemes.Select(each => each.Runs)], metric),
        schemes.Any(each => each.Full.IsOverloaded)
            ? "Full feedback is itself overloaded, so every ratio depends on the length of the run."
            : null,
        schemes.Any(each => each.Full.IsLowerBound(metric.Name))
            ? "Full feedback's own value is a lower bound, so a true ratio may be lower or higher than it is drawn."
            : null);

    private static ReferenceLine Limit =>
        new($"+{NumberText.Number(100 * TradeOff.Tolerance)} %", 1 + TradeOff.Tolerance);

    private static Axis RelativeAxis(Metric metric, Series[] series) => new(
        $"{metric.Label} / full feedback's", IsLog: series.SelectMany(curve => curve.Points).Any(point => point.Y > 3));

    private static Datum Relative(double x, TradeOff scheme, Metric metric) =>
        scheme.Ratio(metric.Name) is { } ratio ? new(x, ratio.Mean, ratio.Low, ratio.High) : new(x, null);
}
