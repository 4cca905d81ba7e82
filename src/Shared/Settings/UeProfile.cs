using MemoryPack;

namespace MecActors.Settings;

/// <summary>The parameters that a set of UEs has in common.</summary>
/// <param name="Group">The name of the group; empty for UEs in none.</param>
/// <param name="ArrivalBitsPerSecond">λ, the long-run mean of every workload but a replayed one.</param>
/// <param name="TaskBits">A_unit, the mean size of a task.</param>
/// <param name="CyclesPerBit">L.</param>
/// <param name="MaxWatts">P^max, for the CPU and the radio together.</param>
/// <param name="Kappa">κ: the CPU draws κf³ watts.</param>
/// <param name="Mobility">How the UEs move.</param>
/// <param name="Workload">How their tasks arrive.</param>
[MemoryPackable]
internal sealed partial record UeProfile(
    string Group,
    double ArrivalBitsPerSecond,
    int TaskBits,
    double CyclesPerBit,
    double MaxWatts,
    double Kappa,
    MobilitySettings Mobility,
    WorkloadSettings Workload)
{
    /// <summary>How the sizes of their tasks vary around <see cref="TaskBits"/>.</summary>
    public SizeSettings Sizes { get; init; }

    /// <summary>A slot or more; null for tasks without a deadline.</summary>
    public double? DeadlineSeconds { get; init; }

    public LateTasks Late { get; init; }

    /// <summary>If given, <see cref="TaskBits"/> and <see cref="Sizes"/> hold only for rows without a size.</summary>
    public LoggedSizes LoggedSizes { get; init; }

    /// <summary>If given, <see cref="DeadlineSeconds"/> holds only for rows without a deadline.</summary>
    public LoggedDeadlines LoggedDeadlines { get; init; }

    [MemoryPackIgnore]
    public bool IsLogged => LoggedSizes.AreGiven || LoggedDeadlines.AreGiven;

    [MemoryPackIgnore]
    public int MeanTaskBits => LoggedSizes.AreGiven ? LoggedSizes.MeanBits : TaskBits;

    /// <summary>The variance of the sizes over their squared mean.</summary>
    [MemoryPackIgnore]
    public double RelativeSizeVariance => LoggedSizes.AreGiven ? LoggedSizes.RelativeVariance : Sizes.RelativeVariance;

    [MemoryPackIgnore]
    public bool SizesVary => LoggedSizes.AreGiven ? LoggedSizes.Vary : Sizes.Model != SizeModel.Fixed;

    /// <summary>In size or deadline, so that each is queued by itself.</summary>
    [MemoryPackIgnore]
    public bool TasksDiffer => SizesVary || LoggedDeadlines.Vary;

    /// <summary>Whether any task has one.</summary>
    [MemoryPackIgnore]
    public bool HasDeadline =>
        LoggedDeadlines.AreGiven ? LoggedDeadlines.LongestSlots > 0 : DeadlineSeconds is not null;

    /// <summary>D, the whole slots in <see cref="DeadlineSeconds"/>.</summary>
    public int? OwnDeadlineSlots(double slotSeconds) =>
        DeadlineSeconds is { } seconds ? SlotCounts.In(seconds, slotSeconds) : null;

    /// <summary>The shortest and the longest deadline of any task; null if none has one.</summary>
    public (int Min, int Max)? DeadlineSlots(double slotSeconds) =>
        !HasDeadline ? null
        : LoggedDeadlines.AreGiven ? (LoggedDeadlines.ShortestSlots, LoggedDeadlines.LongestSlots)
        : OwnDeadlineSlots(slotSeconds) is { } slots ? (slots, slots)
        : null;
}

internal enum LateTasks
{
    Keep,
    Drop,
}

internal enum SizeModel
{
    Fixed,
    Uniform,
    Exponential,
    Lognormal,
}

/// <summary>The distribution of a task's size.</summary>
/// <param name="Model">Its family.</param>
/// <param name="Spread">
/// Over the mean: half the width of a uniform distribution, or the deviation of a log-normal one. Otherwise 0.
/// </param>
internal readonly record struct SizeSettings(SizeModel Model, double Spread)
{
    /// <summary>The variance over the squared mean.</summary>
    public double RelativeVariance => Model switch
    {
        SizeModel.Uniform => Spread * Spread / 3,
        SizeModel.Exponential => 1,
        SizeModel.Lognormal => Spread * Spread,
        _ => 0,
    };
}

internal enum MobilityModel
{
    Static,
    Waypoint,
    Trace,
}

/// <summary>The speed and the pause belong to <see cref="MobilityModel.Waypoint"/>.</summary>
[MemoryPackable]
internal sealed partial record MobilitySettings(MobilityModel Model, double MetresPerSecond, double PauseSeconds);

internal enum WorkloadModel
{
    Poisson,
    Periodic,
    Bursty,
    Replay,
}

/// <summary>
/// The mean lengths of the on and off periods, a slot or more each, belong to <see cref="WorkloadModel.Bursty"/>.
/// </summary>
[MemoryPackable]
internal sealed partial record WorkloadSettings(WorkloadModel Model, double OnSeconds, double OffSeconds);
