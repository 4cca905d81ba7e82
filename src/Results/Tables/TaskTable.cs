using MecActors.Recording;
using MecActors.Results.Folders;
using MecActors.Settings;

namespace MecActors.Results.Tables;

/// <summary>A line for every task of the chosen UEs, with the frame in which it ended or at the run's end.</summary>
internal static class TaskTable
{
    /// <summary>Where a log gives the deadlines, a last column has them.</summary>
    public static FrameTable For(Scenario scenario)
    {
        var hasDeadlines = scenario.LogGivesDeadlines;
        return new(
            ResultFiles.Tasks,
            "ue,arrived_slot,bits,place,server,received_slot,finished_slot,outcome"
            + (hasDeadlines ? ",deadline_slots" : ""),
            (file, _, log) => Write(file.Csv, log.Tasks, hasDeadlines))
        {
            Finish = (file, result) => Write(file.Csv, result.UnfinishedTasks, hasDeadlines),
        };
    }

    private static void Write(CsvWriter csv, TaskRow[] rows, bool hasDeadlines)
    {
        foreach (var row in rows)
        {
            for (var task = 0; task < row.Count; task++)
            {
                csv.Cell(row.Ue).Cell(row.ArrivedSlot).Cell(row.Bits).Text(row.Place.IsOffloaded ? "server" : "local")
                    .IfAny(row.Place.Server).IfAny(row.Place.ReceivedSlot).IfAny(row.FinishedSlot)
                    .Text(NameOf(row.Ending));
                if (hasDeadlines)
                    csv.Cell(row.DeadlineSlots > 0 ? row.DeadlineSlots : null);
                csv.EndRow();
            }
        }
    }

    private static CsvWriter IfAny(this CsvWriter csv, int number) => number < 0 ? csv.Cell(null) : csv.Cell(number);

    private static string NameOf(TaskEnding ending) => ending switch
    {
        TaskEnding.Done => "done",
        TaskEnding.Late => "late",
        TaskEnding.Dropped => "dropped",
        _ => "unfinished",
    };
}
