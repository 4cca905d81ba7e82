using MecActors.Messages;
using MecActors.Recording;
using MecActors.Signalling;

namespace MecActors.Servers;

/// <summary>Counts a cell's protocol messages at the boundaries of a frame. They are exact, and never lost or late.</summary>
internal readonly struct FrameSignalling(Rules rules, CellOrder order, Tally tally)
{
    public void CountStart(ReadOnlySpan<Seat> seats, int slot)
    {
        var assignmentBytes = CountOnBackhaul(Route.AssignmentToServer);
        foreach (ref readonly var seat in seats)
        {
            var (ue, parameters, queue) = (seat.Link.Ue, seat.Link.Parameters, seat.Link.Queue);
            Log(Route.AssignmentToServer, assignmentBytes, ue, slot, [ue]);
            if (!seat.Joins)
                continue;

            Count(Route.AssignmentToUe, ue, slot, [order.Server]);
            Count(Route.HandoverRequest, ue, slot, [parameters.CyclesPerBit, parameters.MaxWatts, parameters.Kappa]);
            if (rules.IsImplicit)
                Count(Route.HandoverReply, ue, slot, [queue.Bits, queue.RateSum, queue.Virtual.Violation, queue.Virtual.Excess, queue.Virtual.SquaredExcess]);
        }
    }

    public void CountEnd(CellReport report, int slot)
    {
        var reportBytes = CountOnBackhaul(Route.FrameReportToCoordinator);
        for (var seat = 0; seat < order.Members.Length; seat++)
        {
            var (ue, (x, y), _) = order.Members[seat];
            Count(Route.FrameReportToServer, ue, slot, [report.MemberWeights[seat], x, y]);
            Log(Route.FrameReportToCoordinator, reportBytes, ue, slot, [report.MeanWeight, ue, report.MemberWeights[seat], x, y]);
        }
    }

    private int CountOnBackhaul(Route route)
    {
        var bytes = rules.Control.Codec.SizeOf(route, order.Members.Length);
        tally.Ledger.Count(route, bytes);
        return bytes;
    }

    private void Count(Route route, int ue, int slot, ReadOnlySpan<double> values)
    {
        tally.Ledger.Count(route, rules.Control.SizeOf(route));
        Log(route, rules.Control.SizeOf(route), ue, slot, values);
    }

    private void Log(Route route, int bytes, int ue, int slot, ReadOnlySpan<double> values)
    {
        if (rules.LogsMessages && rules.Recording.Logs(ue, slot))
            tally.Messages.Add(new LoggedMessage(slot, ue, order.Server, route, bytes, Lost: false, values.ToArray()));
    }
}
