using MecActors.Scenarios.Ids;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Movement;

/// <summary>Movement as a table: a position per row, with its time and id, in any order.</summary>
internal sealed class TableFormat
{
    private static readonly HeaderNeed Need = PositionHeadings.Need with
    {
        OtherFormats = "The file is read as CSV, since it is not ns-2, BonnMotion or SUMO FCD, nor GPX or GeoJSON.",
    };

    private static readonly ColumnName StepName = new(Dimensions.Number, "step", "timestep", "tick", "frame");

    private readonly Table table;
    private readonly TraceOptions options;
    private readonly PositionColumns position;
    private readonly Column? id;
    private readonly RowTimes? times;

    /// <summary>
    /// A column that counts slots or steps. Without it or times, an id's rows follow each other by the step.
    /// </summary>
    private readonly (Column Column, double Seconds, WholeNumber Range)? counter;
    private readonly bool countsSlots;

    private TableFormat(Table table, TraceOptions options)
    {
        this.table = table;
        this.options = options;
        id = PathIdColumn.Choose(table);
        if (id is not null)
            table.Report("id", id);
        table.Source.Reading.IdHeading = id?.Heading ?? "";

        var slot = table.Find(TimeColumns.Slot);
        var step = table.Find(StepName);
        var usual = table.Header.Candidates(TimeColumns.Usual).FirstOrDefault().Column;
        if (step is { IsNamed: true } && options.StepSeconds == 0)
            throw table.Error($"{table.Source.KeyOf("columns.step")} needs {ScenarioKeys.Step.Name}, their length.");
        if (step is { IsNamed: true }
            || (options.StepSeconds > 0 && slot is null && (usual is null || usual.Index == step?.Index)))
        {
            counter = step is null ? null : Counting("step", step, options.StepSeconds);
        }
        else
        {
            if (options.StepSeconds > 0)
                table.Warn($"the trace has times of its own, so {ScenarioKeys.Step.Name} has no effect.");
            countsSlots = slot is not null && (usual is null || slot.IsNamed);
            if (countsSlots)
                counter = Counting("slot", slot!, options.SlotSeconds);
            else
                times = RowTimes.Find(table, id) ?? throw NoTimes();
        }

        position = new PositionColumns(table);
        WarnOfNoIds();
    }

    public static NodePaths Read(DataSource source, TraceOptions options)
    {
        using var table = new Table(source, Need);
        return new TableFormat(table, options).ReadRows();
    }

    private NodePaths ReadRows()
    {
        using var samples = new Samples(table.Source, options);
        samples.Nodes.AreMadeUp = id is null;
        List<long> rowsOfNode = [];
        (long Line, long Count) missing = default;
        while (table.Read())
        {
            // Rows that follow each other by a step would all move up.
            if (position.IsMissing && (times is not null || counter is not null))
            {
                missing = (missing.Count == 0 ? table.Line : missing.Line, missing.Count + 1);
                continue;
            }

            if (id is not null && table[id].IsEmpty)
                throw table.Error(id, $"the cell is empty. Name another column as {table.Source.KeyOf("columns.id")}.");
            var node = samples.Nodes.Add(id is null ? "0" : table[id], double.PositiveInfinity, table.Line);
            if (node == rowsOfNode.Count)
                rowsOfNode.Add(0);
            var seconds = times?.Read(node)
                ?? (counter is var (column, each, range)
                    ? table.Whole(column, range) * each
                    : rowsOfNode[node] * options.StepSeconds);
            samples.Nodes.NoteTime(node, seconds);
            samples.Add(new Sample(seconds, position.Read(), table.Line, node));
            rowsOfNode[node]++;
        }

        if (missing.Count > 0)
        {
            table.Source.Warn(
                missing.Line,
                $"this row has no position. In all, that leaves out {Amounts.Count(missing.Count, "row")}.");
        }

        if (samples.Nodes.FindLookalikes() is var (first, second))
        {
            table.Source.Warn(
                $"the ids {Spelling.Quote(first)} and {Spelling.Quote(second)} differ only in letter case, "
                + "and are taken as two UEs.");
        }

        if (rowsOfNode.Count > 1 && rowsOfNode.TrueForAll(rows => rows == 1))
        {
            throw table.Source.File.Error(
                $"no id in {id!.Label} has more than one row, so nothing moves. If that column numbers the rows, give "
                + $"another, or none, as {table.Source.KeyOf("columns.id")}. "
                + $"For fixed positions, give the file as {ScenarioKeys.UeFile.Name}.");
        }

        position.Finish();
        return samples.Finish(position.InDegrees, times?.Finish() ?? (countsSlots ? new(TimeKind.Slots) : null));
    }

    private (Column, double, WholeNumber) Counting(string role, Column column, double seconds)
    {
        table.Report(role, column, $"each of {Dimensions.Time.Format(seconds)}");
        return (column, seconds, new WholeNumber(0, (long)(Limits.TraceSeconds / seconds)));
    }

    private InputException NoTimes() => table.Error(
        $"there is no time column. Name one, as in {table.KeyFor("time: HEADING")}, "
        + $"or give the time between an id's rows as {ScenarioKeys.Step.Name}.");

    private void WarnOfNoIds()
    {
        var used = position.Count + (times?.Count ?? (counter is null ? 0 : 1));
        if (id is null && table.Header.Width > used && !table.Header.IsChosen("id"))
        {
            table.Warn(
                "no column is called id, so all rows are taken as the path of one UE. "
                + $"Name one with {table.Source.KeyOf("columns.id")}, or set that to none.");
        }
    }
}
