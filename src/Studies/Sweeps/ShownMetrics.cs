using MecActors.Reports.Runs;
using static System.FormattableString;

namespace MecActors.Studies.Sweeps;

/// <summary>The metrics that a grid's tables and charts show: some only if its scenarios use them.</summary>
internal sealed class ShownMetrics
{
    public const int MaxGroups = 6;

    private const string Share = ".missedShare";

    private static readonly Metric[] Usual = [Metric.MeanDelay, Metric.P99Delay, Metric.Power];

    private readonly Metric[] servers;

    public ShownMetrics(SweepResult result)
    {
        RunRecord[] records = [.. result.Points.SelectMany(point => point.Records)];
        HasDeadline = records.Any(record => record.Metrics.GetValueOrDefault("deadline.tasks") is not null);
        servers = records.Any(record => record.Metrics.GetValueOrDefault(Metric.ServerPower.Name) > 0)
            ? [Metric.ServerPower]
            : [];

        string[] groups =
        [
            .. records.SelectMany(record => record.Metrics.Keys)
                .Where(name => name.StartsWith(RunMetrics.ByGroup, StringComparison.Ordinal)
                    && name.EndsWith(Share, StringComparison.Ordinal))
                .Select(name => name[RunMetrics.ByGroup.Length..^Share.Length])
                .Distinct(),
        ];
        HasMoreGroups = groups.Length > MaxGroups;
        Groups = groups.Length > 1 ? [.. groups.Take(MaxGroups).Select(OfGroup)] : [];
    }

    /// <summary>Each that may get a chart in any grid.</summary>
    public static IEnumerable<Metric> Possible =>
    [
        Metric.Missed, .. Enumerable.Repeat("", MaxGroups).Select(OfGroup), .. Usual, Metric.ServerPower, Metric.Split,
        .. Metric.Violations, Metric.Control,
    ];

    /// <summary>At any point.</summary>
    public bool HasDeadline { get; }

    /// <summary>The miss share of each of the first groups, if there are several.</summary>
    public Metric[] Groups { get; }

    public bool HasMoreGroups { get; }

    /// <summary>As many as fit a terminal.</summary>
    public Metric[] Brief =>
        HasDeadline ? [Metric.Missed, Metric.MissedUpper, Metric.MeanDelay, Metric.Power] : [.. Usual, Metric.Split];

    public Metric[] Tabulated =>
        [.. HasDeadline ? [Metric.Missed, Metric.MissedUpper] : Array.Empty<Metric>(), .. Rest];

    public Metric[] Drawn => [.. HasDeadline ? [Metric.Missed] : Array.Empty<Metric>(), .. Groups, .. Rest];

    private Metric[] Rest => [.. Usual, .. servers, Metric.Split, .. Metric.Violations, Metric.Control];

    // A group's name may not suit a file.
    private static Metric OfGroup(string group, int number) => Metric.Missed with
    {
        Name = RunMetrics.ByGroup + group + Share,
        Label = $"Missed, {GroupTable.NameOf(group)}",
        FileName = Invariant($"deadline-group{number + 1}-missedshare"),
    };
}
