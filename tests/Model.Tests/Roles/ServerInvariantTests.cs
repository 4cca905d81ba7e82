using MecActors.Messages;
using MecActors.Statistics;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Roles;

/// <summary>A server stops the run rather than go on from what cannot be.</summary>
public sealed class ServerInvariantTests
{
    private readonly ScriptedCell cell = new(With(), id: 2);

    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(2, 1, false)]
    [InlineData(2, 0, true)]
    public void It_takes_only_its_own_assignment_for_the_next_frame_and_only_once(int server, int frame, bool isRunning)
    {
        if (isRunning)
            cell.StartFrame(0);

        AssertBroken(
            $"server 2 at slot 0 got the assignment of server {server} for frame {frame}",
            () => cell.Server.StartFrame(new CellAssignment(server, frame, [], []), cell.Recorder, cell));
    }

    [Theory]
    [InlineData(49_999, 100_000, "UE 1 has 49999 bits to send, and server 2 counted 50000")]
    [InlineData(50_000, 100_001, "server 2 has lost or gained bits")]
    public void A_UE_must_agree_with_it_on_what_was_sent(long offloadBits, long deliveredBits, string complaint)
    {
        cell.StartFrame(1);
        cell.Transmit((Snr: 1, ArrivedBits: 150_000));
        cell.Transmit((0, 0));
        cell.Transmit((0, 0));
        var report = new UeReport(0, 0, offloadBits, new Activity { DeliveredBits = deliveredBits });

        AssertBroken(complaint, () => cell.Server.Receive(report, cell.Recorder, cell));
    }

    [Fact]
    public void It_takes_no_message_that_is_meant_for_a_UE() =>
        AssertBroken("server 2 got a FrameEnd", () => cell.Server.Receive(new FrameEnd(default), cell.Recorder, cell));

    private static void AssertBroken(string complaint, Action action) => Assert.Equal(
        $"An invariant of the emulator is broken: {complaint}.", Assert.Throws<RunFailedException>(action).Message);
}
