using MecActors.Results.Folders;
using MecActors.Results.Tables;
using MecActors.Scenarios.Keys;

namespace MecActors.Studies.Sweeps;

/// <summary>Writes <c>runs.csv</c> and <c>sweep.csv</c>.</summary>
internal sealed class SweepTables(SweepResult result)
{
    private const string Overloaded = "overloaded";
    private const string Unsettled = "unsettled";
    private const string Outdated = "outdatedRuns";

    /// <summary>Stands for the limits of all metrics before it. Later metrics have theirs beside their means.</summary>
    private const string Limits = "limits";

    private static readonly string[] OwnColumns = [Overloaded, Unsettled, Outdated, Limits];

    private readonly Sweep sweep = result.Sweep;
    private readonly string[] names = NamesOf(result);

    private IEnumerable<string> LeadingKeys => sweep.Keys.Except(sweep.AddedKeys);

    public void WriteTo(ResultFolder folder)
    {
        folder.WriteCsv(ResultFiles.Runs, csv => Write(csv, [.. OfRuns()], result.Runs));
        folder.WriteCsv(
            ResultFiles.Sweep, csv => Write(csv, [.. OfPoints()], result.Points.Select(point => new PointRow(point))));
    }

    /// <summary>
    /// The tables' own columns stand between the released metrics and the later ones. A varied key, such as slots, is
    /// not repeated as a metric.
    /// </summary>
    private static string[] NamesOf(SweepResult result)
    {
        var metrics = result.Points.SelectMany(point => point.Records).SelectMany(record => record.Metrics.Keys);
        var arranged = RunColumns.Arrange(metrics.Except(result.Sweep.Keys));
        var later = Array.IndexOf(arranged, RunColumns.Build) + 1;
        return [.. arranged[..later], .. OwnColumns, .. result.Sweep.AddedKeys, .. arranged[later..]];
    }

    private static void Write<TRow>(CsvWriter csv, Column<TRow>[] columns, IEnumerable<TRow> rows)
    {
        csv.Header([.. columns.Select(column => column.Name)]);
        foreach (var row in rows)
        {
            foreach (var column in columns)
                column.Write(csv, row);
            csv.EndRow();
        }
    }

    private static Column<PointRow>[] MeanOf(string metric) =>
    [
        new(metric, (csv, row) => csv.Cell(row.Estimate(metric)?.Mean)),
        new($"{metric}.ci95", (csv, row) => csv.Cell(row.Estimate(metric)?.HalfWidth)),
    ];

    private static Column<PointRow>[] LimitsOf(string metric) =>
    [
        new($"{metric}.low", (csv, row) => csv.Cell(row.Estimate(metric)?.Low)),
        new($"{metric}.high", (csv, row) => csv.Cell(row.Estimate(metric)?.High)),
    ];

    private IEnumerable<Column<RunOutcome>> OfRuns()
    {
        var seed = ScenarioKeys.Seed.Name;
        return
        [
            .. LeadingKeys.Where(key => key != seed).Select(key => OfKey<RunOutcome>(key, run => run.Point)),
            new(seed, (csv, run) => csv.Cell(run.Seed)),
            new("point", (csv, run) => csv.Cell(run.Point)),
            new("replication", (csv, run) => csv.Cell(run.Replication)),
            .. names.Select(OfRun).OfType<Column<RunOutcome>>(),
        ];
    }

    private Column<RunOutcome>? OfRun(string name) => name switch
    {
        RunColumns.Digest => new(name, (csv, run) => csv.Text(run.Record?.Digest ?? "")),
        RunColumns.Error => new(name, (csv, run) => csv.Text(run.Error?.ReplaceLineEndings(" ") ?? "")),
        RunColumns.Replay => new(name, (csv, run) => csv.Text(result.Replays.CommandOf(run))),
        RunColumns.Build => new(name, (csv, run) => csv.Text(run.Build)),
        Overloaded =>
            new(name, (csv, run) => run.Record is { } record ? csv.Cell(record.IsOverloaded ? 1 : 0) : csv.Text("")),
        _ when sweep.AddedKeys.Contains(name) => OfKey<RunOutcome>(name, run => run.Point),
        _ when IsMetric(name) =>
            new(name, (csv, run) => csv.Cell(run.Record?.Metrics.GetValueOrDefault(name))),
        _ => null,
    };

    private IEnumerable<Column<PointRow>> OfPoints() =>
    [
        .. LeadingKeys.Select(key => OfKey<PointRow>(key, row => row.Point.Index)),
        new("point", (csv, row) => csv.Cell(row.Point.Index)),
        new("replications", (csv, row) => csv.Cell(row.Point.Finished)),
        new("failed", (csv, row) => csv.Cell(row.Point.Runs.Count - row.Point.Finished)),
        .. names.SelectMany(OfPoint),
    ];

    private IEnumerable<Column<PointRow>> OfPoint(string name, int place) => name switch
    {
        Overloaded => [new(name, (csv, row) => csv.Cell(row.Point.IsOverloaded ? 1 : 0))],
        Unsettled => [new(name, (csv, row) => csv.Cell(row.Point.IsUnsettled ? 1 : 0))],
        Outdated => [new(name, (csv, row) => csv.Cell(row.Point.OutdatedRuns))],
        Limits => names[..place].Where(HasMean).SelectMany(LimitsOf),
        _ when sweep.AddedKeys.Contains(name) => [OfKey<PointRow>(name, row => row.Point.Index)],
        _ when !HasMean(name) => [],
        _ => place < Array.IndexOf(names, Limits) ? MeanOf(name) : [.. MeanOf(name), .. LimitsOf(name)],
    };

    private bool IsMetric(string name) =>
        RunColumns.IsMetric(name) && !OwnColumns.Contains(name) && !sweep.AddedKeys.Contains(name);

    private bool HasMean(string name) => IsMetric(name) && !RunMetrics.IsOfMachine(name);

    private Column<TRow> OfKey<TRow>(string key, Func<TRow, int> pointOf)
    {
        var place = sweep.Keys.Index().First(each => each.Item == key).Index;
        return new(key, (csv, row) =>
        {
            var value = sweep.Points[pointOf(row)][place];
            return value.Length > 0 && Sweep.Plain(key, value) is double number ? csv.Cell(number) : csv.Text(value);
        });
    }

    private sealed record Column<TRow>(string Name, Func<CsvWriter, TRow, CsvWriter> Write);

    /// <summary>Finds each estimate once for its four columns.</summary>
    private sealed class PointRow(PointResult point)
    {
        private readonly Dictionary<string, Interval?> estimates = [];

        public PointResult Point => point;

        public Interval? Estimate(string metric) =>
            estimates.TryGetValue(metric, out var estimate) ? estimate : estimates[metric] = point.Estimate(metric);
    }
}
