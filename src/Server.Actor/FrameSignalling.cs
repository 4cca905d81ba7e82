using MecActors.Messages;
using MecActors.Recording;
using MecActors.Signalling;

namespace MecActors.Servers;

/// <summary>
/// Counts a cell's protocol messages at the boundaries of a frame. They are exact, and never lost or late.
/// </summary>
internal readonly struct FrameSignalling(SystemModel model, CellAssignment assignment, Recorder recorder)
{
    public void CountStart(ReadOnlySpan<MemberState> members, int slot)
    {
        var assignmentBytes = CountOnBackhaul(MessageType.AssignmentToServer);
        foreach (ref readonly var member in members)
        {
            var ue = member.Link.Ue;
            var parameters = member.Link.Parameters;
            var queue = member.Link.Queue;
            Log(MessageType.AssignmentToServer, assignmentBytes, ue, slot, [ue]);
            if (!member.Joins)
                continue;

            Count(MessageType.AssignmentToUe, ue, slot, [assignment.Server]);
            Count(
                MessageType.HandoverRequest,
                ue,
                slot,
                [parameters.CyclesPerBit, parameters.MaxWatts, parameters.Kappa]);
            if (model.IsImplicit)
            {
                Count(
                    MessageType.HandoverReply,
                    ue,
                    slot,
                    [
                        queue.Bits, queue.RateSum, queue.Virtual.Violation, queue.Virtual.Excess,
                        queue.Virtual.SquaredExcess,
                    ]);
            }
        }
    }

    public void CountEnd(CellReport report, int slot)
    {
        var reportBytes = CountOnBackhaul(MessageType.FrameReportToCoordinator);
        for (var memberIndex = 0; memberIndex < assignment.Members.Length; memberIndex++)
        {
            var (ue, (x, y), _) = assignment.Members[memberIndex];
            Count(MessageType.FrameReportToServer, ue, slot, [report.MemberWeights[memberIndex], x, y]);
            Log(
                MessageType.FrameReportToCoordinator,
                reportBytes,
                ue,
                slot,
                [report.MeanWeight, ue, report.MemberWeights[memberIndex], x, y]);
        }
    }

    private int CountOnBackhaul(MessageType type)
    {
        var bytes = model.Control.Codec.SizeOf(type, assignment.Members.Length);
        recorder.Ledger.Count(type, bytes);
        return bytes;
    }

    private void Count(MessageType type, int ue, int slot, ReadOnlySpan<double> values)
    {
        recorder.Ledger.Count(type, model.Control.SizeOf(type));
        Log(type, model.Control.SizeOf(type), ue, slot, values);
    }

    private void Log(MessageType type, int bytes, int ue, int slot, ReadOnlySpan<double> values)
    {
        if (model.LogsMessages && model.Recording.Logs(ue, slot))
        {
            recorder.Messages.Add(
                new LoggedMessage(slot, ue, assignment.Server, type, bytes, Lost: false, values.ToArray()));
        }
    }
}
