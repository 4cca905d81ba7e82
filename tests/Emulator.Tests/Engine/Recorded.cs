using MecActors.Coordination;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Settings;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>A run with every UE traced and every protocol message logged.</summary>
internal sealed class Recorded : IFrameSink
{
    public Recorded(Scenario scenario) =>
        Result = scenario.InLoop(new RunOptions
        {
            Sink = this,
            Recording = new() { Traced = UeSelection.Everyone, Logged = UeSelection.Everyone },
        });

    public RunResult Result { get; }
    public List<FrameRecord> Frames { get; } = [];
    public List<SlotRow> Rows { get; } = [];
    public List<LoggedMessage> Messages { get; } = [];

    public static long ArrivedBits(SlotRow row) => row.AtUe.ArrivedLocalBits + row.ArrivedOffloadBits;

    /// <summary>Checks, UE by UE and against the trace, that every bit has been computed or still waits.</summary>
    public void AssertBitsConserved()
    {
        var rows = Rows.ToLookup(row => row.Ue);
        foreach (var (id, ue) in Result.Ues.Index())
        {
            Assert.Equal(rows[id].Sum(ArrivedBits), ue.ArrivedBits);
            Assert.Equal(
                rows[id].Sum(row => row.ArrivedOffloadBits),
                ue.AtServers.ComputedBits + ue.ServerBits + ue.Own.Offload.QueuedBits);
        }
        Assert.Equal(
            Rows.Sum(ArrivedBits),
            Result.Activity.ComputedLocalBits + Result.Activity.ComputedServerBits + Result.QueuedBits);
        Assert.Equal(Frames[^1].QueuedBits, Result.QueuedBits);
    }

    void IFrameSink.Write(FrameRecord frame, FrameLog frameLog)
    {
        Frames.Add(frame);
        Rows.AddRange(frameLog.Slots);
        Messages.AddRange(frameLog.Messages);
    }

    FileLengths IFrameSink.Mark() => [];

    void IFrameSink.Rewind(FileLengths? mark)
    {
    }
}
