using MecActors.Recording;
using MecActors.Signalling;
using MecActors.Traces;

namespace MecActors.Model.Tests.Recording;

public sealed class FrameLogTests
{
    [Fact]
    public void Logs_merge_by_slot_type_and_UE_whoever_wrote_them_and_each_entry_is_drained_once()
    {
        Recorder[] recorders = [new(), new()];
        foreach (var (writer, slot, type, ue) in new[]
        {
            (0, 8, MessageType.QueueState, 1), (0, 7, MessageType.Grant, 2), (1, 7, MessageType.QueueState, 5),
            (1, 8, MessageType.QueueState, 0),
        })
        {
            recorders[writer].Messages.Add(new LoggedMessage(slot, ue, 0, type, 10, false, []));
            recorders[writer].Arrivals.Add(new Arrival(slot, ue, 1));
            recorders[writer].Ledger.Count(type, bytes: 10 + ue, lost: ue == 2);
        }

        var merged = FrameLog.Merge([.. recorders.Select(recorder => recorder.DrainFrameLog())]);
        var next = recorders[0].DrainFrameLog();

        Assert.Equal([5, 2, 0, 1], merged.Messages.Select(message => message.Ue));
        Assert.Equal([2, 5, 0, 1], merged.Arrivals.Select(arrival => arrival.Ue));
        Assert.Equal(new Traffic(Messages: 4, Bytes: 48, Lost: 1), merged.Ledger.Total);
        Assert.Equal((0, 0, 0), (next.Messages.Length, next.Arrivals.Length, next.Ledger.Total.Messages));
    }
}
