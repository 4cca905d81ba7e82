using MecActors.Coordination;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Settings;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>A run with every UE traced, every protocol message logged and every task listed.</summary>
internal sealed class Recorded : IFrameSink
{
    public Recorded(Scenario scenario, PolicyCatalog? catalog = null) =>
        Result = scenario.InLoop(new RunOptions
        {
            Sink = this,
            Catalog = catalog ?? PolicyCatalog.BuiltIn,
            Recording = new()
            {
                Traced = UeSelection.Everyone,
                Logged = UeSelection.Everyone,
                Tasks = UeSelection.Everyone,
            },
        });

    public RunResult Result { get; }
    public List<FrameRecord> Frames { get; } = [];
    public List<SlotRow> Rows { get; } = [];
    public List<LoggedMessage> Messages { get; } = [];

    /// <summary>By the frame that ended them.</summary>
    public List<TaskRow[]> Tasks { get; } = [];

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
        Tasks.Add(frameLog.Tasks);
    }

    FileLengths IFrameSink.Mark() => [];

    void IFrameSink.Rewind(FileLengths? mark)
    {
    }
}
