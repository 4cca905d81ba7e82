using MecActors.Coordination;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>A run writes down what was asked for, and nothing else.</summary>
public sealed class RecordingTests : IFrameSink
{
    private static readonly Scenario Short = UnequalRunTests.Unequal("slots=30");

    private readonly List<FrameLog> logs = [];

    [Fact]
    public void Only_the_chosen_UEs_are_traced_and_logged_and_only_in_the_chosen_slots()
    {
        var all = new Recorded(Short);
        var log = Run(new()
        {
            Traced = new(false, [1, 6]),
            Logged = new(false, [2, 5]),
            FirstLoggedSlot = 9,
            LastLoggedSlot = 20,
        });

        Assert.Equal(all.Rows.Where(row => row.Ue is 1 or 6), log.Slots);
        Assert.Equal(
            all.Messages.Where(sent => sent is { Ue: 2 or 5, Slot: >= 9 and <= 20 }).Select(Brief),
            log.Messages.Select(Brief));
    }

    [Fact]
    public void Exported_arrivals_are_the_slots_with_tasks()
    {
        var log = Run(new() { ExportsArrivals = true });

        Assert.Equal(
            new Recorded(Short).Rows.Where(row => Recorded.ArrivedBits(row) > 0).Select(row =>
                new Arrival(row.Slot, row.Ue, (int)(Recorded.ArrivedBits(row) / Short.ProfileOf(row.Ue).TaskBits))),
            log.Arrivals);
    }

    [Fact]
    public void By_default_nothing_is_written_down()
    {
        var log = Run(RecordingOptions.None);

        Assert.Equal((0, 0, 0), (log.Slots.Length, log.Messages.Length, log.Arrivals.Length));
    }

    void IFrameSink.Write(FrameRecord frame, FrameLog frameLog) => logs.Add(frameLog);

    FileLengths IFrameSink.Mark() => [];

    void IFrameSink.Rewind(FileLengths? mark) => logs.Clear();

    private static (int, int, Enum) Brief(LoggedMessage sent) => (sent.Slot, sent.Ue, sent.Type);

    private FrameLog Run(RecordingOptions recording)
    {
        Short.InLoop(new RunOptions { Sink = this, Recording = recording });
        return FrameLog.Merge(logs);
    }
}
