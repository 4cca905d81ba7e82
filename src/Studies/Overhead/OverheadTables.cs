using System.Globalization;
using MecActors.Reports;
using MecActors.Results.Tables;
using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Overhead;

internal static class OverheadTables
{
    public const string FileName = "overhead.csv";

    private static readonly Metric[] Measured =
        [Metric.Control, Metric.MeanDelay, Metric.P99Delay, Metric.Power, .. Metric.Violations];

    private static readonly (string Column, Metric Metric)[] Compared =
        [("bytes", Metric.Control), ("delay", Metric.MeanDelay), ("power", Metric.Power)];

    private static string Within => $"Within {NumberText.Number(100 * TradeOff.Tolerance)} %";

    public static PageTable Cheapest(Network[] networks) => new(
        [
            "Network", "Among", "Cheapest setting", Metric.Control.Heading, "Bytes saved (%)", "Mean delay (% change)",
            "Power (% change)", "Needs feedback",
        ],
        [
            .. from network in networks
               from choice in new[]
               {
                   (Among: "all", Best: network.Cheapest),
                   (Among: "explicit", Best: network.CheapestExplicit),
               }
               where choice.Best is not null
               select (TableCell[])
               [
                   network.Name,
                   choice.Among,
                   Label(choice.Best),
                   NumberText.Number(Metric.Control.At(choice.Best.Runs)?.Mean),
                   Saving(choice.Best),
                   Change(choice.Best, Metric.MeanDelay), Change(choice.Best, Metric.Power),
                   Need(network),
               ],
        ],
        Marks.MeanNotes(
            PointsOf(networks.SelectMany(each => new[] { each.Cheapest, each.CheapestExplicit }).OfType<TradeOff>())));

    public static PageTable Full(Network network) => new(
        ["Setting", Within, "Bytes (% of full)", "Mean delay (% change)", .. Measured.Select(metric => metric.Heading)],
        [
            .. network.Schemes.Select(each => (TableCell[])
            [
                Label(each), Verdict(each), NumberText.Number(100 * each.Cost?.Mean), Change(each, Metric.MeanDelay),
                .. Measured.Select(metric => metric.Format(each.Runs)),
            ]),
        ],
        Marks.TableNotes(PointsOf(network.Schemes), Measured));

    /// <summary>Narrow enough for a terminal.</summary>
    public static PageTable Brief(Network network) => new(
        ["Setting", "bit/s/UE", "Delay (s)", "p99 (s)", "Power (W)", Within],
        [
            .. network.Schemes.Select(each => (TableCell[])
            [
                Label(each),
                .. Measured.Take(4).Select(metric => metric.FormatMean(each.Runs)),
                Verdict(each),
            ]),
        ],
        Marks.MeanNotes(PointsOf(network.Schemes), Measured[..4]));

    public static string Saving(TradeOff scheme) => NumberText.Number(100 * (1 - scheme.Cost?.Mean));

    public static string Change(TradeOff scheme, Metric metric) => scheme.Change(metric) switch
    {
        _ when scheme.Scheme == Scheme.Full => "0",
        { Low: { } low, High: { } high } change => $"{Signed(change.Mean)} ({Signed(low)} to {Signed(high)})",
        var change => change is null ? NumberText.Missing : Signed(change.Value.Mean),
    };

    public static void Write(CsvWriter csv, Network[] networks)
    {
        csv.Header(
        [
            "network", "setting", "point", "within_tolerance", "cheapest", "cheapest_explicit", "overloaded",
            .. Measured.SelectMany(metric => new[] { metric.Name, $"{metric.Name}.ci95" }),
            .. Compared.SelectMany(pair =>
                new[] { $"{pair.Column}_ratio", $"{pair.Column}_ratio_low", $"{pair.Column}_ratio_high" }),
            "unsettled", "p99_lower_bound", "replications", "outdated_runs",
            .. Measured.SelectMany(metric => new[] { $"{metric.Name}.low", $"{metric.Name}.high" }),
            "needs_feedback",
        ]);
        foreach (var network in networks)
        {
            var cheapest = network.Cheapest;
            var cheapestExplicit = network.CheapestExplicit;
            foreach (var each in network.Schemes)
            {
                csv.Text(network.Name).Text(each.Scheme.Label).Cell(each.Runs.Index).Text(Verdict(each).Text);
                csv.Cell(each == cheapest ? 1 : 0)
                    .Cell(each == cheapestExplicit ? 1 : 0)
                    .Cell(each.Runs.IsOverloaded ? 1 : 0);
                foreach (var estimate in Measured.Select(metric => each.Runs.Estimate(metric.Name)))
                    csv.Cell(estimate?.Mean).Cell(estimate?.HalfWidth);
                foreach (var ratio in Compared.Select(pair => each.Ratio(pair.Metric.Name)))
                    csv.Cell(ratio?.Mean).Cell(ratio?.Low).Cell(ratio?.High);
                csv.Cell(each.Runs.IsUnsettled ? 1 : 0).Cell(each.Runs.IsLowerBound(Metric.P99Delay.Name) ? 1 : 0);
                csv.Cell(each.Runs.Finished).Cell(each.Runs.OutdatedRuns);
                foreach (var estimate in Measured.Select(metric => each.Runs.Estimate(metric.Name)))
                    csv.Cell(estimate?.Low).Cell(estimate?.High);
                csv.Text(Need(network)).EndRow();
            }
        }
    }

    private static string Signed(double percent) => percent.ToString("+#,0.0;−#,0.0;0.0", CultureInfo.InvariantCulture);

    private static string Need(Network network) =>
        network.NeedsFeedback switch { true => "yes", false => "no", null => "unclear" };

    private static string Label(TradeOff scheme) => Marks.Join(
        scheme.Scheme.Label,
        Marks.Of(scheme.Runs),
        scheme.Runs.HasFailures ? $"({scheme.Runs.Finished} of {scheme.Runs.Runs.Count} runs)" : null);

    private static PointResult[] PointsOf(IEnumerable<TradeOff> schemes) => [.. schemes.Select(each => each.Runs)];

    private static TableCell Verdict(TradeOff scheme) => scheme.KeepsUp switch
    {
        Sweeps.Verdict.Holds => new("yes", Tone.Good),
        Sweeps.Verdict.Differs => new("no", Tone.Bad),
        _ => new("unclear", Tone.Doubtful),
    };
}
