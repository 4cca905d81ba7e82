using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Movement;

/// <summary>Movement as CSV: a position per row, with its time and id, in any order.</summary>
internal static class TableFormat
{
    private static readonly HeaderNeed Need = PositionColumns.Need with
    {
        OtherFormats = "The file is read as CSV, since it is not ns-2, BonnMotion or SUMO FCD, nor GPX or GeoJSON.",
    };

    private static readonly ColumnName StepName = new(Dimensions.Number, "step", "timestep", "tick", "frame");

    public static NodePaths Read(DataSource source, TraceOptions options)
    {
        var (file, _, warnings) = source;
        var (stepSeconds, slotSeconds, _) = options;
        using var table = new Table(source, Need);
        using var samples = new Samples(source, options);
        var position = new PositionColumns(table);
        var id = table.Find(IdColumn.Name);
        var (readSeconds, times) = FindTimes(table, stepSeconds, slotSeconds);
        if (id is null && table.Headings.Count(heading => heading.Length > 0) > (readSeconds is null ? 2 : 3))
            table.Warn("no column is called id, so all rows are taken as the path of one UE.");

        List<long> rowsOfNode = [];
        while (table.Read())
        {
            var seconds = readSeconds?.Invoke();
            var node = samples.Nodes.Add(id is null ? "0" : table[id], seconds ?? 0, table.Line);
            if (node == rowsOfNode.Count)
                rowsOfNode.Add(0);
            samples.Add(new Sample(seconds ?? (rowsOfNode[node] * stepSeconds), position.Read(), table.Line, node));
            rowsOfNode[node]++;
        }

        if (samples.Nodes.FindLookalikes() is var (first, second))
        {
            warnings.Add(
                $"{file.Name}: the ids {Spelling.Quote(first)} and {Spelling.Quote(second)} differ only in letter "
                + "case, and are taken as two UEs.");
        }

        return rowsOfNode.Count > 1 && rowsOfNode.TrueForAll(rows => rows == 1)
            ? throw file.Error(
                "no id has more than one row, so nothing moves. "
                + $"For fixed positions, give the file as {ScenarioKeys.UeFile.Name}.")
            : samples.Finish(position.InDegrees, times?.CalendarStart is { } start ? new(TimeKind.Dates, start) : null);
    }

    /// <summary>How to get a row's time; null if each id's rows simply follow each other by the step.</summary>
    private static (Func<double>? ReadSeconds, TimeColumn? Times) FindTimes(
        Table table, double stepSeconds, double slotSeconds)
    {
        var time = table.Find(TimeColumn.Name);
        var slot = table.Find(TimeColumn.SlotName);
        var step = table.Find(StepName);
        if (stepSeconds > 0 && slot is null && (time is null || time.Index == step?.Index))
            return (step is null ? null : Counting(step, stepSeconds), null);
        if (stepSeconds > 0)
            table.Warn($"the trace has times of its own, so {ScenarioKeys.Step.Name} has no effect.");

        if (time is not null && new TimeColumn(table, time) is var times)
            return (times.Read, times);
        return slot is not null
            ? (Counting(slot, slotSeconds), null)
            : throw table.Error(
                "there is no time column. "
                + $"Add one, or give the time between an id's rows as {ScenarioKeys.Step.Name}.");

        Func<double> Counting(Column column, double seconds)
        {
            var counts = new WholeNumber(0, (long)(Limits.TraceSeconds / seconds));
            return () => table.Whole(column, counts) * seconds;
        }
    }
}
