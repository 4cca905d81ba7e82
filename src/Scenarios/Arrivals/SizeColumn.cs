using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Settings;

namespace MecActors.Scenarios.Arrivals;

/// <summary>
/// The column of data in an arrival file. It gives the size of each task, as a request log does, or all the work of a
/// row, which then makes whole tasks of the UE's size.
/// </summary>
internal sealed class SizeColumn
{
    private static readonly ColumnName Bits = new(Dimensions.Data, "bits", "bit");
    private static readonly ColumnName Bytes = new(Dimensions.Data, "bytes", "byte");
    private static readonly ColumnName Size = new(Dimensions.Data, "size", "data", "task size", "data size");
    private static readonly ColumnName Work = new(Dimensions.Data, "work");

    /// <summary>These count only with a unit, as in <c>request_bytes</c>.</summary>
    private static readonly ColumnName OfATask = new(
        Dimensions.Data,
        "task", "task size", "request", "request size", "input", "input size", "payload", "payload size", "upload")
    {
        Role = "size",
    };

    private readonly Table table;
    private readonly Column column;
    private readonly bool hasCounts;
    private bool? isOfEachTask;
    private bool warnedOfZero;

    private SizeColumn(Table table, Column column, bool hasCounts, bool? isOfEachTask)
    {
        this.table = table;
        this.column = (column.Unit ?? UnitNamed(column.Heading)) is { } unit
            ? column with { Unit = unit }
            : throw table.Error(
                $"the column {column.Label} is ambiguous. Call it 'bits' or 'bytes', or give its unit, as in "
                + $"{table.KeyFor(isOfEachTask == false ? "work" : "size", column, "B")}.");
        this.hasCounts = hasCounts;
        this.isOfEachTask = isOfEachTask;
    }

    /// <summary>Null if the table has none.</summary>
    public static SizeColumn? Find(Table table, bool hasCounts)
    {
        ColumnName[] names = [Bits, Bytes, Size];
        if (table.Header.Named(Work.Role) is not null)
            return new SizeColumn(table, table.Find(Work)!, hasCounts, isOfEachTask: false);
        if (names.Any(name => table.Header.IsChosen(name.Role)))
            names = Array.FindAll(names, name => table.Header.IsChosen(name.Role));

        var ofATask = table.Header.Candidates(OfATask).Select(found => found.Column)
            .Where(column => Dimensions.Data.Find(column.Form) is not null && !table.Source.AsFirstRelease)
            .ToList();
        foreach (var name in names)
        {
            if (table.Find(name) is { } column)
            {
                if (!column.IsNamed && ofATask.Find(other => other.Index != column.Index) is { } rival)
                {
                    table.Warn(
                        $"both {column.Label} and {rival.Label} could give the size, and {column.Label} is used. "
                        + $"Say which is right, as in {table.KeyFor(Size.Role, rival)}.");
                }

                var unit = column.Unit ?? (name == Size ? null : Dimensions.Data.Find(name.Role));
                return new SizeColumn(table, column with { Unit = unit }, hasCounts, column.IsNamed ? true : null);
            }
        }

        if (ofATask is [var one, var other, ..])
        {
            table.Warn(
                $"both {one.Label} and {other.Label} could give a task's size, so neither is used. "
                + $"Name the right one, as in {table.KeyFor(Size.Role, one)}.");
        }

        return ofATask is [var only]
            ? new SizeColumn(table, table.WithUnit(only, OfATask), hasCounts, isOfEachTask: true)
            : null;
    }

    /// <summary>The current row's bits; NaN for an empty cell, and 0 for the dash of a web log.</summary>
    public double Read() => table[column].IsEmpty ? double.NaN
        : table[column] is "-" ? 0
        : table.Number(column, Dimensions.Data) is >= 0 and var bits ? bits
        : throw table.Error(column, $"{Spelling.Quote(table[column])} is negative, which a size cannot be.");

    /// <summary>Settles which of the two it gives, once all rows have been read.</summary>
    /// <param name="rows">Each with the profile of its UE; null if the rows are dealt.</param>
    /// <param name="isLog">Whether other columns show that a row is one request.</param>
    /// <param name="countsSlots">Whether the rows have slots and no times, as sums of work do.</param>
    public void Settle(IEnumerable<(WrittenRow Row, UeProfile? Profile)> rows, bool isLog, bool countsSlots)
    {
        var (makesWholeTasks, hasSeveral, sizesVary, hasGaps) = (true, false, false, false);
        WrittenRow? ofSeveral = null;
        foreach (var (row, profile) in rows)
        {
            var tasks = row.Bits / profile?.TaskBits ?? double.NaN;
            makesWholeTasks &= hasCounts ? tasks == row.Tasks : double.IsInteger(tasks);
            hasSeveral |= tasks > 1;
            ofSeveral ??= row.Tasks > 1 ? row : null;
            sizesVary |= profile?.Sizes.Model is not (null or SizeModel.Fixed);
            hasGaps |= double.IsNaN(row.Bits);
        }

        if (isOfEachTask is null && !table.Source.AsFirstRelease)
        {
            isOfEachTask = ofSeveral is null && (isLog || (!makesWholeTasks && (!countsSlots || hasCounts)));
            if (makesWholeTasks && hasSeveral && !hasCounts && (isLog || !countsSlots))
            {
                var (taken, other) = ("work that makes several tasks of ues.taskSize", "the size of one task");
                if (isOfEachTask == true)
                    (taken, other) = (other, taken);
                table.Source.Warn($"{column.Label} is read as {taken}, but could be {other}. {Choice()}");
            }
        }

        var whose = isOfEachTask == true ? "of each task" : "of all the row's tasks";
        table.Report("size", column, $"in {column.Unit!.Symbol}, {whose}");
        if (sizesVary && (isOfEachTask != true || !hasGaps))
        {
            table.Source.Warn(isOfEachTask == true
                ? $"the column {column.Label} gives every task its size, so ues.sizes has no effect."
                : $"the column {column.Label} only gives the number of tasks, since ues.sizes draws the size of each.");
        }
    }

    /// <summary>The tasks of a row, and the size of each as an arrival has it.</summary>
    /// <param name="row">The row.</param>
    /// <param name="taskBits">The size that the settings give its UE; null if the rows are dealt.</param>
    public (int Tasks, int TaskBits) Resolve(in WrittenRow row, int? taskBits)
    {
        if (isOfEachTask == true)
            return double.IsNaN(row.Bits) ? (row.Tasks, 0) : OfSize(row, row.Bits);
        if (double.IsNaN(row.Bits))
            throw Error(row, "the cell is empty.");

        var exact = row.Bits / taskBits;
        if (hasCounts && column.IsNamed && exact != row.Tasks && row.Tasks > 0)
            return OfSize(row, row.Bits / row.Tasks);
        if (exact is not { } tasks)
            throw Error(row, $"it could be the size of each task, or of all tasks of the row. {Choice()}");
        if (double.IsInteger(tasks) && tasks <= Limits.ReplayedTasksPerSlot && (!hasCounts || tasks == row.Tasks))
            return ((int)tasks, 0);

        var needed = hasCounts
            ? Invariant($"the {row.Tasks} of this row")
            : Invariant($"a whole number up to {Limits.ReplayedTasksPerSlot:N0}");
        throw Error(
            row,
            Invariant($"{Dimensions.Bytes.Format(row.Bits)} makes {tasks:G6} tasks of ")
            + $"{Dimensions.Bytes.Format(taskBits!.Value)}, not {needed}. Check ues.taskSize. "
            + $"If it is the size of each task, set {table.KeyFor("size", column, column.Unit!.Symbol)}.");
    }

    private static Unit? UnitNamed(string heading) =>
        new[] { Bits, Bytes }.FirstOrDefault(name => name.Match(heading) is not null) is { } found
            ? Dimensions.Data.Find(found.Role)
            : null;

    private (int Tasks, int TaskBits) OfSize(in WrittenRow row, double bits)
    {
        if (bits > Limits.TaskBits)
            throw Error(row, $"the task is larger than the limit of {Dimensions.Bytes.Format(Limits.TaskBits)}.");
        if (bits > 0)
            return (row.Tasks, (int)Math.Max(1, Math.Round(bits)));

        if (!warnedOfZero && row.Tasks > 0)
            table.Source.Warn(row.Line, "this row has a size of 0, so it is left out, like any other that has.");
        warnedOfZero |= row.Tasks > 0;
        return (0, 0);
    }

    private string Choice() => $"Say which with {table.KeyFor("work", column, column.Unit!.Symbol)} "
        + $"or {{ {column.Entry("size", column.Unit.Symbol)} }}.";

    private InputException Error(in WrittenRow row, string problem) =>
        table.Source.File.Error(row.Line, $"column {column.Label}: {problem}");
}
