using MecActors.Results.Folders;
using MecActors.Results.Tables;
using MecActors.Scenarios.Keys;

namespace MecActors.Studies.Sweeps;

/// <summary>Writes <c>runs.csv</c> and <c>sweep.csv</c>.</summary>
internal sealed class SweepTables(SweepResult result)
{
    private readonly Sweep sweep = result.Sweep;

    // A varied key, such as slots, is not repeated as a figure.
    private readonly string[] metrics = [.. result.Runs.SelectMany(run =>
        run.Record?.Figures.Keys ?? Enumerable.Empty<string>()).Except(result.Sweep.Keys)];

    public void WriteTo(ResultFolder folder)
    {
        folder.WriteCsv(ResultFiles.Runs, WriteRuns);
        folder.WriteCsv(ResultFiles.Sweep, WritePoints);
    }

    private void WriteRuns(CsvWriter csv)
    {
        var seed = ScenarioKeys.Seed.Name;
        string[] keys = [.. sweep.Keys.Where(key => key != seed)];
        csv.Header([.. keys, seed, "point", "replication", .. metrics, "digest", "error", "replay"]);
        foreach (var run in result.Runs)
        {
            WriteValues(csv, run.Point, keys);
            csv.Cell(run.Seed).Cell(run.Point).Cell(run.Replication);
            foreach (var figure in metrics)
                csv.Cell(run.Record?.Figures.GetValueOrDefault(figure));
            csv.Text(run.Record?.Digest ?? "")
                .Text(run.Error?.ReplaceLineEndings(" ") ?? "")
                .Text(result.Replays.CommandOf(run))
                .EndRow();
        }
    }

    private void WritePoints(CsvWriter csv)
    {
        string[] repeatable = [.. metrics.Where(figure => !RunMetrics.IsOfMachine(figure))];
        csv.Header([.. sweep.Keys, "point", "replications", "failed", .. repeatable.SelectMany(figure =>
            new[] { figure, $"{figure}.ci95" })]);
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
