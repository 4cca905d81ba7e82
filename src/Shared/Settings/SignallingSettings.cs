using MemoryPack;

namespace MecActors.Settings;

/// <summary>How the per-slot control messages are thinned, coarsened, lost and delayed.</summary>
/// <param name="Feedback">Whether servers send feedback at all.</param>
/// <param name="PeriodSlots">Messages are due in every slot whose number is a multiple of this.</param>
/// <param name="Threshold">
/// A due message is sent only if a value changed by more than this fraction; 0 sends all.
/// </param>
/// <param name="ValueBits">Bits per reported value, from 1 to 64; 64 is exact.</param>
/// <param name="Loss">The long-run fraction of messages lost.</param>
/// <param name="BurstSlots">
/// The mean length of an outage, at least 1 and at least loss / (1 − loss) unless all is lost; 0 for independent
/// losses.
/// </param>
/// <param name="DelaySlots">How much later than its sending a message arrives.</param>
/// <param name="HeaderBytes">The header of every protocol message.</param>
[MemoryPackable]
internal sealed partial record SignallingSettings(
    FeedbackMode Feedback,
    int PeriodSlots,
    double Threshold,
    int ValueBits,
    double Loss,
    double BurstSlots,
    int DelaySlots,
    int HeaderBytes);

internal enum FeedbackMode
{
    Explicit,
    Implicit,
}
