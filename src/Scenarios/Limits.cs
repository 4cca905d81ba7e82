using MecActors.Settings;

namespace MecActors.Scenarios;

/// <summary>The largest input that is accepted. The range of each single value stands with its key.</summary>
internal static class Limits
{
    public const int Ues = 10_000_000;
    public const int Servers = 1_000_000;
    public const int Slots = 1_000_000_000;
    public const int Groups = 1_000;
    public const int Events = 10_000;
    public const int TaskBits = 2_000_000_000;

    /// <summary>The mean of one UE, also during a burst.</summary>
    public const int EqualTasksPerSlot = 1_000_000;

    /// <summary>The same for tasks whose sizes vary, each of which is drawn and queued by itself.</summary>
    public const int VariedTasksPerSlot = 100_000;

    /// <summary>Twice the largest mean, so that whatever a run exports can be replayed.</summary>
    public const int ReplayedTasksPerSlot = 2 * EqualTasksPerSlot;

    /// <summary>The mean arrivals of a whole run: about a hundredth of what a 64-bit count holds.</summary>
    public const double TotalBits = 1e17;

    /// <summary>
    /// At full power and 1 m. Beyond it, the noise vanishes in the rounding of a sum of received powers.
    /// </summary>
    public const double SnrDb = 150;

    public const int SignallingDelaySlots = 10_000;
    public const double CoordinateMetres = 1e8;
    public const double TraceSeconds = 1e11;

    public const int SweepRuns = 100_000;

    public const long YamlBytes = 4L << 20;
    public const int YamlDepth = 32;

    /// <summary>An alias counts as all the values that it stands for.</summary>
    public const int YamlValues = 1_100_000;

    /// <summary>Of a position, movement or arrival file, on disk and unpacked.</summary>
    public const long FileBytes = 64L << 30;

    /// <summary>
    /// Real traces pack to about a tenth; only endless repetition packs to less than one part in this many.
    /// </summary>
    public const int PackingRatio = 200;

    /// <summary>BonnMotion writes a node's whole path on one line.</summary>
    public const int LineCharacters = 16 << 20;

    /// <summary>A larger trace is not copied into the result folder.</summary>
    public const long CopiedTraceBytes = 100L << 20;

    public static int TasksPerSlot(UeProfile profile) =>
        profile.Sizes.Model == SizeModel.Fixed ? EqualTasksPerSlot : VariedTasksPerSlot;
}
