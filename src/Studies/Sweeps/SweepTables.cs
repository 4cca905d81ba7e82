using MecActors.Results.Folders;
using MecActors.Results.Tables;
using MecActors.Scenarios.Keys;

namespace MecActors.Studies.Sweeps;

/// <summary>Writes <c>runs.csv</c> and <c>sweep.csv</c>.</summary>
internal sealed class SweepTables(SweepResult result)
{
    private readonly Sweep sweep = result.Sweep;

    // A varied key, such as slots, is not repeated as a metric.
    private readonly string[] columns = RunColumns.Arrange(
        result.Runs.SelectMany(run => run.Record?.Metrics.Keys ?? Enumerable.Empty<string>())
            .Except(result.Sweep.Keys));

    public void WriteTo(ResultFolder folder)
    {
        folder.WriteCsv(ResultFiles.Runs, WriteRuns);
        folder.WriteCsv(ResultFiles.Sweep, WritePoints);
    }

    private void WriteRuns(CsvWriter csv)
    {
        var seed = ScenarioKeys.Seed.Name;
        string[] keys = [.. sweep.Keys.Where(key => key != seed)];
        csv.Header([.. keys, seed, "point", "replication", .. columns]);
        foreach (var run in result.Runs)
        {
            WriteValues(csv, run.Point, keys);
            csv.Cell(run.Seed).Cell(run.Point).Cell(run.Replication);
            foreach (var column in columns)
                WriteCell(csv, run, column);
            csv.EndRow();
        }
    }

    private CsvWriter WriteCell(CsvWriter csv, RunOutcome run, string column) => column switch
    {
        RunColumns.Digest => csv.Text(run.Record?.Digest ?? ""),
        RunColumns.Error => csv.Text(run.Error?.ReplaceLineEndings(" ") ?? ""),
        RunColumns.Replay => csv.Text(result.Replays.CommandOf(run)),
        RunColumns.Build => csv.Text(run.Build),
        _ => csv.Cell(run.Record?.Metrics.GetValueOrDefault(column)),
    };

    private void WritePoints(CsvWriter csv)
    {
        string[] repeatable = [.. columns.Where(RunColumns.IsMetric).Where(metric => !RunMetrics.IsOfMachine(metric))];
        csv.Header([.. sweep.Keys, "point", "replications", "failed", .. repeatable.SelectMany(metric =>
            new[] { metric, $"{metric}.ci95" })]);
        foreach (var point in result.Points)
        {
            WriteValues(csv, point.Index, sweep.Keys);
            csv.Cell(point.Index).Cell(point.Finished).Cell(point.Runs.Count - point.Finished);
            foreach (var estimate in repeatable.Select(point.Estimate))
                csv.Cell(estimate?.Mean).Cell(estimate?.HalfWidth);
            csv.EndRow();
        }
    }

    private void WriteValues(CsvWriter csv, int point, IEnumerable<string> keys)
    {
        foreach (var (key, value) in sweep.Keys.Zip(sweep.Points[point]).Where(pair => keys.Contains(pair.First)))
        {
            if (Sweep.Plain(key, value) is double number)
                csv.Cell(number);
            else
                csv.Text(value);
        }
    }
}
