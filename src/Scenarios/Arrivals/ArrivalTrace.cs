using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Scenarios.Arrivals;

/// <summary>The arrivals of a file that fall within the run: checked, in order, and equal tasks summed.</summary>
internal sealed class ArrivalTrace(Spool<Arrival> arrivals) : IArrivalTrace
{
    /// <summary>Arrivals that end before this share of the run may belong to a shorter one.</summary>
    private const double EnoughOfTheRun = 0.5;

    /// <summary>With fewer rows, a long silence at the end may be chance.</summary>
    private const int EnoughRows = 20;

    /// <summary>The UEs' ids, if no other file has any.</summary>
    public string[]? NewIds { get; private init; }

    /// <summary>Whether a column of deadlines is unused because the scenario is one of release 1.0.0.</summary>
    public bool IgnoresDeadlines { get; private init; }

    public static ArrivalTrace Load(DataSource source, ArrivalContext context)
    {
        var (file, _, warnings) = source;
        var scenario = context.Scenario;
        try
        {
            using var rows = new ArrivalRows(source, context);
            var trace = new ArrivalTrace(Collect(file, rows, scenario, warnings))
            {
                NewIds = rows.NewIds,
                IgnoresDeadlines = rows.IgnoresDeadlines,
            };
            if (scenario.Movement is not null && trace.CountAbsent(scenario) is > 0 and var absent)
            {
                warnings.Add(
                    Invariant($"{file.Name}: {absent:N0} tasks are left out, ")
                    + "because the movement trace has their UE absent at the start of their frame.");
            }

            return trace;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw file.NoRoom(problem);
        }
    }

    public IEnumerable<Arrival> Read() => arrivals.Read();

    private static Spool<Arrival> Collect(InputFile file, ArrivalRows rows, Scenario scenario, List<string> warnings)
    {
        var arrivals = new Spool<Arrival>();
        var bits = 0.0;
        var lastSlot = 0L;
        var outside = 0L;
        var firstOutside = long.MaxValue;
        foreach (var row in Summed(file, rows.Read(), scenario))
        {
            lastSlot = row.Slot;
            if (row.Slot < 0 || row.Slot >= scenario.Slots)
            {
                outside += row.Tasks;
                firstOutside = Math.Min(firstOutside, row.Line);
                continue;
            }

            bits += (double)row.Tasks * (row.TaskBits > 0 ? row.TaskBits : scenario.ProfileOf(row.Ue).TaskBits);
            if (bits > Limits.TotalBits)
            {
                throw file.Error(
                    row.Line, Invariant($"the arrivals add up to more than the limit of {Limits.TotalBits:G2} bits."));
            }

            arrivals.Add(new Arrival((int)row.Slot, row.Ue, row.Tasks, row.TaskBits, row.DeadlineSlots));
        }

        if (outside > 0)
        {
            warnings.Add(file.Error(
                firstOutside,
                Invariant($"this row lies outside the run's {scenario.Slots:N0} slots. ")
                + $"In all, that leaves out {Amounts.Count(outside, "task")}.{rows.Advice}").Message);
        }
        else if (arrivals.Count == 0)
        {
            warnings.Add($"{file.Name}: the file holds no tasks.");
        }
        else if (arrivals.Count >= EnoughRows && lastSlot + 1 < EnoughOfTheRun * scenario.Slots)
        {
            warnings.Add(Invariant(
                $"{file.Name}: the last arrival is in slot {lastSlot:N0}, but the run has {scenario.Slots:N0} slots."));
        }

        return arrivals;
    }

    private static IEnumerable<ArrivalRow> Summed(InputFile file, IEnumerable<ArrivalRow> rows, Scenario scenario)
    {
        ArrivalRow? pending = null;
        var tasksOfUe = 0L;
        foreach (var row in rows)
        {
            var isSameUe = pending?.Slot == row.Slot && pending?.Ue == row.Ue;
            var isSame = isSameUe && pending?.TaskBits == row.TaskBits && pending?.DeadlineSlots == row.DeadlineSlots;
            if (!isSame && pending is { } complete)
                yield return complete;
            pending = isSame ? pending!.Value with { Tasks = pending.Value.Tasks + row.Tasks } : row;
            tasksOfUe = (isSameUe ? tasksOfUe : 0) + row.Tasks;
            var limit =
                2 * (row.TaskBits > 0 ? Limits.VariedTasksPerSlot : Limits.TasksPerSlot(scenario.ProfileOf(row.Ue)));
            if (tasksOfUe > limit)
            {
                throw file.Error(
                    row.Line,
                    Invariant($"UE {row.Ue} gets more than the limit of {limit:N0} tasks in slot {row.Slot}."));
            }
        }

        if (pending is { } last)
            yield return last;
    }

    private long CountAbsent(Scenario scenario)
    {
        using var presence = new Presence(scenario);
        var tasks = 0L;
        foreach (var arrival in Read())
        {
            presence.MoveTo(arrival.Slot);
            tasks += presence.Has(arrival.Ue) ? 0 : arrival.Tasks;
        }

        return tasks;
    }
}
