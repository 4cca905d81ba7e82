using System.IO.Hashing;
using MecActors.Coordination;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Settings;
using MemoryPack;

namespace MecActors.Emulator.Tests.Checkpoints;

/// <summary>
/// All that a run puts out but its facts, a line for each frame, to compare a troubled run with a plain one.
/// </summary>
internal sealed class Transcript : IFrameSink
{
    private readonly List<string> frames = [];

    public static RecordingOptions Everything { get; } = new()
    {
        Traced = UeSelection.Everyone,
        Logged = new UeSelection(All: false, [0, 2]),
        ExportsArrivals = true,
        Tasks = UeSelection.Everyone,
    };

    /// <summary>From the state machines alone.</summary>
    public static string[] Expected(Scenario scenario, RunOptions? options = null)
    {
        var transcript = new Transcript();
        return transcript.With(
            scenario.InLoop((options ?? new RunOptions()) with { Sink = transcript, Recording = Everything }));
    }

    public string[] With(RunResult result) =>
        [
            .. frames,
            result.Digest,
            Hash(result.Ledger),
            Hash(result.Distributions),
            .. result.Milestones.Select(each => $"{each.Slot} {Hash(each.Distributions)} {Hash(each.Activity!.Value)}"),
            Hash(result.Milestones.SelectMany(each => each.Deadlines).ToArray()),
            Hash(result.Ues.Select(ue => ue.Delay).ToArray()),
            string.Concat(result.UnfinishedTasks),
            Hash(result.Coordinator.Snr.Steps().ToArray()),
        ];

    // Rows of tasks and keys of deadlines have padding, which a hash of their memory would take in.
    void IFrameSink.Write(FrameRecord frame, FrameLog frameLog) => frames.Add(
        $"{frame} {Hash(frame.Activity)} {Hash(frame.Deadlines)} {Hash(frameLog with { Tasks = [], Deadlines = [] })} "
        + Hash(string.Concat(frameLog.Tasks)));

    FileLengths IFrameSink.Mark() => new() { ["frames"] = frames.Count };

    void IFrameSink.Rewind(FileLengths? mark)
    {
        var kept = (int)(mark?["frames"] ?? 0);
        frames.RemoveRange(kept, frames.Count - kept);
    }

    private static string Hash<T>(T value) => Convert.ToHexString(XxHash64.Hash(MemoryPackSerializer.Serialize(value)));
}
