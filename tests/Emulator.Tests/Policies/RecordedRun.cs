using MecActors.Coordination;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Settings;

namespace MecActors.Emulator.Tests.Policies;

/// <summary>A run with every slot and every protocol message of every UE.</summary>
internal sealed class RecordedRun : IFrameSink
{
    public RecordedRun(Scenario scenario) => Result = scenario.InLoop(
        new RunOptions { Sink = this, Recording = new RecordingOptions { Traced = UeSelection.Everyone, Logged = UeSelection.Everyone } });

    public RunResult Result { get; }

    public List<SlotRow> Slots { get; } = [];

    public List<LoggedMessage> Messages { get; } = [];

    void IFrameSink.Write(FrameRecord frame, Journal journal)
    {
        Slots.AddRange(journal.Slots);
        Messages.AddRange(journal.Messages);
    }

    long[] IFrameSink.Mark() => [];

    void IFrameSink.Rewind(long[]? mark) => Assert.Null(mark);
}
