using MecActors.Results.Folders;
using MecActors.Results.Tables;
using MecActors.Scenarios.Keys;

namespace MecActors.Studies.Sweeps;

/// <summary>Writes <c>runs.csv</c> and <c>sweep.csv</c>.</summary>
internal sealed class SweepTables(SweepResult result)
{
    private readonly Sweep sweep = result.Sweep;

    // A varied key, such as slots, is not repeated as a metric.
    private readonly string[] names = RunColumns.Arrange(
        result.Runs.SelectMany(run => run.Record?.Metrics.Keys ?? Enumerable.Empty<string>())
            .Except(result.Sweep.Keys)
            .Concat(result.Sweep.AddedKeys));

    private IEnumerable<string> LeadingKeys => sweep.Keys.Except(sweep.AddedKeys);

    public void WriteTo(ResultFolder folder)
    {
        folder.WriteCsv(ResultFiles.Runs, csv => Write(csv, [.. OfRuns()], result.Runs));
        folder.WriteCsv(
            ResultFiles.Sweep, csv => Write(csv, [.. OfPoints()], result.Points.Select(point => new PointRow(point))));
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
        RunColumns.Overloaded =>
            new(name, (csv, run) => run.Record is { } record ? csv.Cell(record.IsOverloaded ? 1 : 0) : csv.Text("")),
        _ when sweep.AddedKeys.Contains(name) => OfKey<RunOutcome>(name, run => run.Point),
        _ when RunColumns.IsMetric(name) =>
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
        RunColumns.Overloaded => [new(name, (csv, row) => csv.Cell(row.Point.IsOverloaded ? 1 : 0))],
        RunColumns.Unsettled => [new(name, (csv, row) => csv.Cell(row.Point.IsUnsettled ? 1 : 0))],
        RunColumns.Outdated => [new(name, (csv, row) => csv.Cell(row.Point.OutdatedRuns))],
        RunColumns.Limits => names[..place].Where(HasMean).SelectMany(LimitsOf),
        _ when sweep.AddedKeys.Contains(name) => [OfKey<PointRow>(name, row => row.Point.Index)],
        _ when !HasMean(name) => [],
        _ => place < Array.IndexOf(names, RunColumns.Limits) ? MeanOf(name) : [.. MeanOf(name), .. LimitsOf(name)],
    };

    private bool HasMean(string name) =>
        RunColumns.IsMetric(name) && !RunMetrics.IsOfMachine(name) && !sweep.AddedKeys.Contains(name);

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
