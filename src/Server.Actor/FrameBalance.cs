using MecActors.Messages;
using MecActors.Statistics;

namespace MecActors.Servers;

/// <summary>Adds a frame's bits to a server's totals, and checks that neither it nor a member has lost any.</summary>
internal readonly struct FrameBalance(int server, ServerState state)
{
    /// <summary>Returns the frame's activity in the cell.</summary>
    /// <param name="activity">The server's own.</param>
    /// <param name="members">Those of the frame.</param>
    /// <param name="reports">Of the members, and then of the absent UEs.</param>
    public Activity Close(Activity activity, MemberState[] members, UeReport[] reports)
    {
        for (var index = 0; index < members.Length; index++)
        {
            var link = members[index].Link;
            if (reports[index].OffloadBits is var bits && bits != link.WaitingBits)
            {
                throw Invariant.Broken(
                    $"UE {link.Ue} has {bits} bits to send, and server {server} counted {link.WaitingBits}");
            }
        }

        state.DroppedBits += activity.DroppedBits;
        foreach (var ue in reports)
            activity.Add(ue.Activity);
        state.ReceivedBits += activity.DeliveredBits;
        state.ComputedBits += activity.ComputedServerBits;

        var queuedBits = 0L;
        foreach (var link in state.Links)
        {
            link.Tasks.Trim();
            link.Receipts.Trim();
            queuedBits += link.Queue.Bits;
        }

        return state.ReceivedBits == state.ComputedBits + state.DroppedBits + queuedBits
            ? activity
            : throw Invariant.Broken($"server {server} has lost or gained bits");
    }
}
