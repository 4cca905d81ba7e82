using MecActors.Coordination;
using MecActors.Recording;

namespace MecActors.Emulator.Running;

/// <summary>Takes each frame as it ends, so that the run's memory need not grow with its length.</summary>
internal interface IFrameSink
{
    void Write(FrameRecord frame, FrameLog frameLog);

    /// <summary>
    /// Makes all that was written survive a crash, and returns the place reached, for a checkpoint to keep.
    /// </summary>
    FileLengths Mark();

    /// <summary>
    /// Goes back to a mark, which an earlier process may have made, or with null to the start. It is called before
    /// the first <see cref="Write"/>, and again whenever the run goes back.
    /// </summary>
    void Rewind(FileLengths? mark);
}
