using MecActors.Results.Folders;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Results.Tables;

/// <summary>A run's arrivals, as a workload to replay. Of sizes and deadlines it has only those of a log.</summary>
internal static class ArrivalTable
{
    public static FrameTable For(Scenario scenario)
    {
        var (hasSizes, hasDeadlines) = (scenario.LogGivesSizes, scenario.LogGivesDeadlines);
        return new(
            ResultFiles.Arrivals,
            $"slot,ue,tasks{(hasSizes ? ",task_bits" : "")}{(hasDeadlines ? ",deadline_slots" : "")}",
            (file, _, log) => Write(file.Csv, log.Arrivals, hasSizes, hasDeadlines));
    }

    private static void Write(CsvWriter csv, Arrival[] arrivals, bool hasSizes, bool hasDeadlines)
    {
        foreach (var arrival in arrivals)
        {
            csv.Cell(arrival.Slot).Cell(arrival.Ue).Cell(arrival.Tasks);
            if (hasSizes)
                csv.Cell(arrival.TaskBits > 0 ? arrival.TaskBits : null);
            if (hasDeadlines && arrival.DeadlineSlots == Arrival.NoDeadline)
                csv.Text("none");
            else if (hasDeadlines)
                csv.Cell(arrival.DeadlineSlots > 0 ? arrival.DeadlineSlots : null);
            csv.EndRow();
        }
    }
}
