using MecActors.Emulator.Tests.Engine;
using MecActors.Recording;
using MecActors.Signalling;
using static MecActors.Emulator.Tests.Engine.PaperReplay;

namespace MecActors.Emulator.Tests.Signalling;

/// <summary>The logged messages at a frame's boundaries, against the trace of an unequal network.</summary>
public sealed class MessageValueTests
{
    [Fact]
    public void A_UE_that_joins_is_told_its_server_and_tells_it_its_own_constants()
    {
        var run = new Recorded(UnequalRunTests.Unequal("slots=44"));
        var scenario = run.Result.Scenario;
        SlotRow[] joins = [.. FeedbackTests.Stays(run).Select(stay => stay[0])];

        AssertLogged(run, MessageType.AssignmentToServer, run.Rows.Where(row => row.Slot % 10 == 0), row => [row.Ue]);
        AssertLogged(run, MessageType.AssignmentToUe, joins, row => [row.Server]);
        AssertLogged(run, MessageType.HandoverRequest, joins, row =>
        {
            var profile = scenario.ProfileOf(row.Ue);
            return [profile.CyclesPerBit, profile.MaxWatts, profile.Kappa];
        });
    }

    [Fact]
    public void Under_implicit_feedback_a_UE_that_joins_is_told_the_state_of_its_queue_there()
    {
        var run = new Recorded(UnequalRunTests.Unequal(
            "slots=54", "signalling.feedback=implicit", "constraints.server={bound: 2 ms, scale: 1 kbit}"));
        var before = run.Frames.ToDictionary(
            frame => frame.FirstSlot,
            frame => new PaperReplay(run.Result.Scenario with { Slots = frame.FirstSlot }, run.Rows).AtServer);

        Assert.Contains(run.Messages, sent => sent.Type == MessageType.HandoverReply && sent.Values[1..].Min() > 0);
        AssertLogged(run, MessageType.HandoverReply, FeedbackTests.Stays(run).Select(stay => stay[0]), row =>
        {
            var queue = before[row.Slot][row.Server][row.Ue];
            return [queue.Bits, queue.Sum, .. queue.Virtual];
        });
    }

    [Fact]
    public void A_frames_last_slot_reports_the_mean_weights_so_far_and_the_positions()
    {
        var run = new Recorded(UnequalRunTests.Unequal("slots=44"));
        var ends = run.Rows.FindAll(row => row.Slot % 10 == 9 || row.Slot == 43);
        var soFar = run.Rows.ToLookup(row => row.Ue);
        double[] OfUe(SlotRow end) =>
        [
            soFar[end.Ue].Take(end.Slot + 1).Average(row => row.AtUe.OffloadWeight), end.Position.X, end.Position.Y,
        ];
        double OfServer(SlotRow end) => run.Rows.Where(row => row.Server == end.Server && row.Slot <= end.Slot)
            .GroupBy(row => row.Slot).Sum(cell => cell.Average(row => row.AtUe.ServerWeight)) / (end.Slot + 1);

        AssertLogged(run, MessageType.FrameReportToServer, ends, OfUe);
        AssertLogged(run, MessageType.FrameReportToCoordinator, ends, end => [OfServer(end), end.Ue, .. OfUe(end)]);
    }

    private static void AssertLogged(
        Recorded run, MessageType type, IEnumerable<SlotRow> rows, Func<SlotRow, double[]> valuesOf)
    {
        var logged = run.Messages.FindAll(sent => sent.Type == type);
        SlotRow[] ordered = [.. rows.OrderBy(row => (row.Slot, row.Ue))];

        Assert.Equal(
            ordered.Select(row => (row.Slot, row.Ue, row.Server, false)),
            logged.Select(sent => (sent.Slot, sent.Ue, sent.Server, sent.Lost)));
        foreach (var (expected, sent) in ordered.Select(valuesOf).Zip(logged))
        {
            Assert.Equal(expected.Length, sent.Values.Length);
            Assert.All(expected.Zip(sent.Values), pair => AssertClose(pair.First, pair.Second));
        }
    }
}
