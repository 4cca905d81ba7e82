using MecActors.Scenarios.Ids;
using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;
using MecActors.Scenarios.Values;
using MecActors.Settings;

namespace MecActors.Scenarios.Arrivals;

/// <summary>
/// Reads the rows of an arrival file or a request log, in any order: a slot or a time, and perhaps a UE, a number of
/// tasks, a size and a deadline.
/// </summary>
internal sealed class ArrivalRows : IDisposable
{
    /// <summary>Times that span the run this often may be in a smaller unit.</summary>
    private const double LongerThanRun = 10;

    private static readonly HeaderNeed Need = new(
        [[TimeColumns.Slot, IdColumns.Usual], [TimeColumns.Usual, IdColumns.Usual]],
        header => header.Has(TimeColumns.Slot) || TimeColumns.AreIn(header),
        _ => ("a time or a slot", "time: HEADING"));

    private static readonly ColumnName TasksName = new(
        Dimensions.Number, "tasks", "task count", "num tasks", "n tasks", "count", "arrivals", "requests", "jobs");
    private static readonly WholeNumber Slots = new(0, 1L << 53);
    private static readonly WholeNumber Tasks = new(0, Limits.ReplayedTasksPerSlot);

    private readonly Table table;
    private readonly ArrivalContext context;
    private readonly Spool<WrittenRow> written = new();

    public ArrivalRows(DataSource source, ArrivalContext context)
    {
        this.context = context;
        table = new Table(source, Need);
    }

    /// <summary>The UEs' ids, if this file is the only one that has any. Known once the rows have been read.</summary>
    public string[]? NewIds { get; private set; }

    /// <summary>What may bring rows that lie outside the run into it; empty if nothing is known to.</summary>
    public string Advice { get; private set; } = "";

    /// <summary>Whether a column of deadlines is unused because the scenario is one of release 1.0.0.</summary>
    public bool IgnoresDeadlines { get; private set; }

    private double SlotSeconds => context.Scenario.SlotSeconds;

    /// <summary>Whether a file begins as <c>--export-arrivals</c> writes it.</summary>
    public static bool IsExport(InputFile file)
    {
        if (file.Absence() is not null)
            return false;
        using var lines = new LineReader(file);
        return lines.Read() && lines.Line is "slot,ue,tasks" or "slot,ue,tasks,task_bits"
            or "slot,ue,tasks,deadline_slots" or "slot,ue,tasks,task_bits,deadline_slots";
    }

    /// <summary>Streams the rows by slot and UE, once all have been read and found right.</summary>
    public IEnumerable<ArrivalRow> Read()
    {
        var owners = new RowOwners(table, context);
        var slot = table.Header.Named("time") is null ? table.Find(TimeColumns.Slot) : null;
        var times = slot is null ? RowTimes.Find(table, owners.Column) ?? throw NoTimes() : null;
        var tasks = table.Find(TasksName);
        var size = SizeColumn.Find(table, hasCounts: tasks is not null);
        var use = owners.Column is { IsNamed: false } id && IdColumns.Usual.Match(id.Heading) is not null
            && !table.Headings.Contains("deadline_slots")
            ? context.Deadlines
            : DeadlineUse.Required;
        var deadline = DeadlineColumn.Find(table, times, SlotSeconds, use);
        IgnoresDeadlines = use == DeadlineUse.Ignored && deadline is null && DeadlineColumn.IsIn(table.Header);
        object?[] optional = [owners.Column, tasks, size, deadline];
        var hasUnused = table.Header.Width > (times?.Count ?? 1) + optional.Count(part => part is not null);
        if (hasUnused && owners.Column is null && context.Replaying.Length > 1)
            UnusedRoles.WarnOfNoUes(table);
        if (hasUnused && tasks is null && size is null)
            UnusedRoles.WarnOfNoAmounts(table);
        if (deadline is null && !DeadlineColumn.IsIn(table.Header))
            UnusedRoles.WarnOfNoDeadlines(table);

        while (table.Read())
        {
            var node = owners.Read();
            var time = times?.Read(node) ?? table.Whole(slot!, Slots);
            owners.NoteTime(node, time);
            written.Add(new WrittenRow(
                time,
                size?.Read() ?? double.NaN,
                deadline?.Read(times is null ? time * SlotSeconds : time) ?? double.NaN,
                table.Line,
                node,
                tasks is null ? 1 : (int)table.Whole(tasks, Tasks)));
        }

        if (slot is not null)
            table.Report("slot", slot);
        var clock = times?.Finish() ?? new TraceClock(TimeKind.Slots);
        var ueOfNode = owners.Resolve();
        NewIds = owners.NewIds;
        if (times?.Column is { Unit: null } bare && clock.Kind == TimeKind.Elapsed
            && clock.Latest - clock.Earliest > LongerThanRun * context.Start.RunSeconds)
        {
            Advice = $" If its times are not seconds, give their unit, as in {table.KeyFor("time", bare, "ms")}.";
        }

        if (tasks is not null)
            table.Report("tasks", tasks);
        return Resolve(clock, ueOfNode, size, deadline);
    }

    public void Dispose()
    {
        table.Dispose();
        written.Dispose();
    }

    private IEnumerable<ArrivalRow> Resolve(
        TraceClock clock, int[]? ueOfNode, SizeColumn? size, DeadlineColumn? deadline)
    {
        var scenario = context.Scenario;
        var countsSlots = clock.Kind == TimeKind.Slots;
        var rows = written.Read().Where(row => ueOfNode?[row.Node] != RowOwners.Nobody);
        if (ueOfNode is null && context.Replaying.Length == 0)
            throw table.Source.File.Error("no UE has the workload replay, so none can take its rows.");

        // Rows that are dealt make tasks of one size only if all UEs that could get them have that size.
        var common = context.Replaying.Select(scenario.ProfileOf).DistinctBy(profile => profile.TaskBits).ToList()
            is [var one] ? one : null;
        deadline?.Settle(rows.Select(InSeconds));
        var isLog = ueOfNode is null || deadline is { IsLeftOut: false };
        size?.Settle(rows.Select(row => (row, ProfileOf(row))), isLog, countsSlots);

        var start = context.Start.SecondsIn(clock, table.Source);
        Report(clock, start, areDealt: ueOfNode is null);
        using var sorter = new SpoolSorter<ArrivalRow>();
        foreach (var row in rows)
        {
            var (tasks, taskBits) = size?.Resolve(row, ProfileOf(row)?.TaskBits) ?? (row.Tasks, 0);
            if (tasks > 0)
            {
                sorter.Add(new ArrivalRow(
                    SlotOf(row.Time, clock, start), row.Time, row.Line, ueOfNode?[row.Node] ?? 0, tasks, taskBits,
                    deadline?.Slots(InSeconds(row)) ?? 0));
            }
        }

        using var dealt = new SpoolSorter<ArrivalRow>();
        foreach (var row in ueOfNode is null ? Dealer.Deal(sorter.Sorted(), scenario, context.Replaying) : [])
            dealt.Add(row);
        foreach (var row in (ueOfNode is null ? dealt : sorter).Sorted())
            yield return row;

        WrittenRow InSeconds(WrittenRow row) => countsSlots ? row with { Time = row.Time * SlotSeconds } : row;

        UeProfile? ProfileOf(WrittenRow row) => ueOfNode is null ? common : scenario.ProfileOf(ueOfNode[row.Node]);
    }

    /// <summary>A time on a slot's edge belongs to the slot that starts there, whatever the rounding.</summary>
    private long SlotOf(double time, TraceClock clock, double start)
    {
        if (clock.Kind == TimeKind.Slots)
            return (long)time - SlotCounts.In(start, SlotSeconds);
        var slack = (Math.Abs(time) + (clock.HasDates ? 0 : Math.Abs(start))) * 4e-16;
        return (long)Math.Floor((time - start + slack) / SlotSeconds);
    }

    private void Report(TraceClock clock, double start, bool areDealt)
    {
        var reading = table.Source.Reading;
        if (areDealt)
            reading.Notes.Add($"It names no UEs, so {Dealer.Rule}.");
        if (written.Count == 0)
            return;

        if (clock.Kind == TimeKind.Slots)
        {
            reading.Times = Invariant(
                $"slot {written.Read().Min(row => row.Time):N0} to {written.Read().Max(row => row.Time):N0}");
            return;
        }

        reading.Times = clock.Describe(clock.Earliest, clock.Latest, start, context.Start.RunSeconds);
        if (clock.Earliest >= start + context.Start.RunSeconds || clock.Latest < start)
        {
            Advice += $" The run starts at {clock.Format(start)}, and the file at {clock.Format(clock.Earliest)}. "
                + $"To start with it, set {table.Source.KeyOf("start")} to "
                + Invariant($"{Math.Max(0, clock.Earliest - clock.Zero)} s.");
        }
    }

    private InputException NoTimes() =>
        table.Error($"no column holds a time or a slot. Name one, as in {table.KeyFor("time: HEADING")}.");
}
