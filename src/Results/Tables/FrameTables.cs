using MecActors.Coordination;
using MecActors.Emulator.Results;
using MecActors.Recording;
using MecActors.Results.Folders;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Results.Tables;

/// <summary>A file that grows with every frame.</summary>
/// <param name="Name">Its name in the folder.</param>
/// <param name="Header">Its first line, if it has one.</param>
/// <param name="Write">Appends a frame.</param>
internal sealed record FrameTable(string Name, string? Header, Action<FrameFile, FrameRecord, FrameLog> Write)
{
    /// <summary>Appends what only the end of the run tells.</summary>
    public Action<FrameFile, RunResult>? Finish { get; init; }
}

internal static class FrameTables
{
    private const string FramesHeader =
        "frame,first_slot,slots,ues,swaps,handovers,arrived_tasks,completed_tasks,delay_mean_s,delay_max_s,"
        + "cpu_w,transmit_w,local_mean_bits,offload_mean_bits,server_mean_bits,"
        + "arrived_local_bits,arrived_offload_bits,computed_local_bits,"
        + "delivered_bits,computed_server_bits,queued_bits,control_messages,control_bytes,"
        + "deadline_tasks,missed_tasks,missed_share,dropped_tasks,dropped_bits";

    private const string DeadlinesHeader = "frame,group,tasks,missed,dropped";

    private const string MessagesHeader = "frame,kind,link,messages,bytes,lost";

    private const string SlotsHeader =
        "slot,ue,server,x_m,y_m,gain,arrived_local_bits,arrived_offload_bits,beta_local,beta_offload,beta_server,"
        + "cpu_hz,transmit_w,interference_w,rate_bps,local_bits,offload_bits,server_bits";

    public static IEnumerable<FrameTable> For(Scenario scenario, RecordingOptions recording)
    {
        yield return new(ResultFiles.Frames, FramesHeader, (file, frame, log) =>
            WriteFrame(file.Csv, frame, log.Ledger.Total, scenario));
        yield return new(ResultFiles.Messages, MessagesHeader, (file, frame, log) =>
            WriteMessages(file.Csv, frame, log.Ledger));
        if (scenario.HasDeadlines && new Groups(scenario) is { Names.Count: > 1 } groups)
        {
            yield return new(ResultFiles.Deadlines, DeadlinesHeader, (file, frame, _) =>
                WriteDeadlines(file.Csv, frame, groups));
        }

        if (!recording.Traced.IsEmpty)
            yield return new(ResultFiles.Slots, SlotsHeader, (file, _, log) => WriteSlots(file.Csv, log));
        if (!recording.Tasks.IsEmpty)
            yield return TaskTable.For(scenario);
        if (recording.ExportsArrivals)
            yield return ArrivalTable.For(scenario);
        if (!recording.Logged.IsEmpty)
        {
            yield return new(ResultFiles.MessageLog, Header: null, (file, _, log) =>
                MessageLog.Append(file.Stream, log.Messages));
        }
    }

    private static void WriteFrame(CsvWriter csv, FrameRecord frame, Traffic control, Scenario scenario)
    {
        var activity = frame.Activity;
        csv.Cell(frame.Frame).Cell(frame.FirstSlot).Cell(frame.Slots).Cell(frame.Ues).Cell(frame.Swaps)
            .Cell(frame.Handovers).Cell(activity.ArrivedTasks).Delay(activity.Completed, scenario.SlotSeconds);
        ReadOnlySpan<double> sums =
        [
            activity.CpuWattSum, activity.TransmitWattSum, activity.LocalBitSum, activity.OffloadBitSum,
            activity.ServerBitSum,
        ];
        foreach (var sum in sums)
            csv.Cell(Metrics.Ratio(sum, activity.UeSlots));

        var due = DeadlineCount.Sum(frame.Deadlines);
        csv.Cell(activity.ArrivedLocalBits).Cell(activity.ArrivedOffloadBits).Cell(activity.ComputedLocalBits)
            .Cell(activity.DeliveredBits).Cell(activity.ComputedServerBits).Cell(frame.QueuedBits)
            .Cell(control.Messages).Cell(control.Bytes)
            .Cell(due.Tasks).Cell(due.Missed).Cell(Metrics.Ratio(due.Missed, due.Tasks))
            .Cell(activity.DroppedTasks).Cell(activity.DroppedBits).EndRow();
    }

    private static void WriteDeadlines(CsvWriter csv, FrameRecord frame, Groups groups)
    {
        foreach (var (name, due) in groups.Names.Zip(frame.Deadlines))
        {
            if (due.Tasks > 0)
                csv.Cell(frame.Frame).Text(name).Cell(due.Tasks).Cell(due.Missed).Cell(due.Dropped).EndRow();
        }
    }

    private static void WriteMessages(CsvWriter csv, FrameRecord frame, Ledger ledger)
    {
        foreach (var type in Enum.GetValues<MessageType>())
        {
            var format = MessageFormat.Of(type);
            var traffic = ledger.On(type);
            if (traffic.Messages > 0)
            {
                csv.Cell(frame.Frame).Text(format.Kind).Text(format.Direction).Cell(traffic.Messages)
                    .Cell(traffic.Bytes).Cell(traffic.Lost).EndRow();
            }
        }
    }

    private static void WriteSlots(CsvWriter csv, FrameLog frameLog)
    {
        foreach (var row in frameLog.Slots)
        {
            csv.Cell(row.Slot).Cell(row.Ue).Cell(row.Server).Cell(row.Position.X).Cell(row.Position.Y).Cell(row.Gain)
                .Cell(row.AtUe.ArrivedLocalBits).Cell(row.ArrivedOffloadBits)
                .Cell(row.AtUe.LocalWeight).Cell(row.AtUe.OffloadWeight).Cell(row.AtUe.ServerWeight)
                .Cell(row.AtUe.CpuHz).Cell(row.TransmitWatts).Cell(row.InterferenceWatts).Cell(row.RateBitsPerSecond)
                .Cell(row.AtUe.LocalBits).Cell(row.OffloadBits).Cell(row.ServerBits).EndRow();
        }
    }
}
