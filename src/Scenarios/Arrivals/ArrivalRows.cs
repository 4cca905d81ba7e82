using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Settings;

namespace MecActors.Scenarios.Arrivals;

/// <summary>A row of an arrival file. Its slot may lie outside the run.</summary>
internal readonly record struct ArrivalRow(long Slot, int Ue, int Tasks, long Line) : IComparable<ArrivalRow>
{
    public int CompareTo(ArrivalRow other) => (Slot, Ue, Line).CompareTo((other.Slot, other.Ue, other.Line));
}

/// <summary>Reads the rows of an arrival file, in any order: a slot or a time, a UE, and how much arrives.</summary>
internal sealed class ArrivalRows
{
    private static readonly ColumnName TasksName = new(
        Dimensions.Number, "tasks", "task count", "num tasks", "n tasks", "count", "arrivals", "requests", "jobs");
    private static readonly ColumnName BitsName = new(Dimensions.Data, "bits", "bit");
    private static readonly ColumnName BytesName = new(Dimensions.Data, "bytes", "byte");
    private static readonly ColumnName SizeName = new(Dimensions.Data, "size", "data", "task size", "data size");
    private static readonly WholeNumber Slots = new(0, long.MaxValue / 2);
    private static readonly WholeNumber Tasks = new(0, Limits.ReplayedTasksPerSlot);

    private readonly Table table;
    private readonly Scenario scenario;
    private readonly WholeNumber ues;
    private readonly Column ue;
    private readonly Column? tasks;
    private readonly Column? size;

    private ArrivalRows(Table table, Scenario scenario)
    {
        this.table = table;
        this.scenario = scenario;
        ues = new WholeNumber(0, scenario.Ues.Length - 1);
        ue = table.Find(IdColumn.Name)!;
        tasks = table.Find(TasksName);
        size = InUnit(table.Find(BitsName), "bit") ?? InUnit(table.Find(BytesName), "B") ?? table.Find(SizeName);
        if (size is { Unit: null })
            throw table.Error($"the column {Spelling.Quote(size.Heading)} is ambiguous. Call it 'bits' or 'bytes'.");
        if (tasks is null && size is null && table.Headings.Count(heading => heading.Length > 0) > 2)
            table.Warn("no column is called tasks, bits or bytes, so each row is one task.");
        if (size is not null && scenario.Profiles.Any(profile =>
            profile is { Workload.Model: WorkloadModel.Replay, Sizes.Model: not SizeModel.Fixed }))
        {
            table.Warn(
                $"the column {Spelling.Quote(size.Heading)} only gives the number of tasks, "
                + "since ues.sizes draws the size of each.");
        }

        static Column? InUnit(Column? column, string symbol) =>
            column is null ? null : column with { Unit = column.Unit ?? Dimensions.Data.Find(symbol) };
    }

    /// <summary>Streams the rows by slot and UE, once all have been read and found right.</summary>
    public static IEnumerable<ArrivalRow> Read(DataSource source, Scenario scenario, double? calendarStart)
    {
        using var table = new Table(source, new HeaderNeed(
            [[TimeColumn.SlotName, IdColumn.Name], [TimeColumn.Name, IdColumn.Name]],
            header => header.Has(IdColumn.Name) && (header.Has(TimeColumn.SlotName) || header.Has(TimeColumn.Name)),
            _ => ("slot (or time), ue and tasks", "time: 1")));
        using var sorter = new SpoolSorter<ArrivalRow>();
        var rows = new ArrivalRows(table, scenario);
        var unsorted = table.Find(TimeColumn.SlotName) is { } slot ? rows.BySlot(slot) : rows.ByTime(calendarStart);
        foreach (var row in unsorted)
            sorter.Add(row);

        foreach (var row in sorter.Sorted())
            yield return row;
    }

    private IEnumerable<ArrivalRow> BySlot(Column slot)
    {
        while (table.Read())
            yield return ReadRow(table.Whole(slot, Slots));
    }

    /// <summary>The earliest date is known only at the end, so the rows wait for their slots.</summary>
    private IEnumerable<ArrivalRow> ByTime(double? calendarStart)
    {
        var times = new TimeColumn(table, table.Find(TimeColumn.Name)!);
        using var waiting = new Spool<(double Seconds, ArrivalRow Row)>();
        while (table.Read())
            waiting.Add((times.Read(), ReadRow(slot: 0)));

        // A time on a slot's edge belongs to the slot that starts there, whatever the rounding of it or of a date.
        var start = times.CalendarStart is { } earliest ? calendarStart ?? earliest : 0;
        foreach (var (seconds, row) in waiting.Read())
        {
            yield return row with
            {
                Slot = (long)Math.Floor((seconds - start + (Math.Abs(seconds) * 4e-16)) / scenario.SlotSeconds),
            };
        }
    }

    private ArrivalRow ReadRow(long slot)
    {
        var id = (int)table.Whole(ue, ues);
        var profile = scenario.ProfileOf(id);
        if (profile.Workload.Model != WorkloadModel.Replay)
            throw table.Error(ue, Invariant($"the workload of UE {id} is not replay."));

        var count = tasks is null ? 1 : table.Whole(tasks, Tasks);
        if (size is not null)
        {
            var exact = table.Number(size, Dimensions.Data) / profile.TaskBits;
            if (!double.IsInteger(exact) || !Tasks.Holds((long)exact) || (tasks is not null && exact != count))
            {
                var needed = tasks is null
                    ? $"a whole number from {Tasks.Range}"
                    : Invariant($"the {count} of this row");
                throw table.Error(
                    size,
                    Invariant($"{Spelling.Quote(table[size])} makes {exact:G6} tasks of ")
                    + Invariant($"{Dimensions.Bytes.Format(profile.TaskBits)}, not {needed}. Check ues.taskSize."));
            }

            count = (long)exact;
        }

        return new ArrivalRow(slot, id, (int)count, table.Line);
    }
}
