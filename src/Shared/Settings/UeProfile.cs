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

    public LogSummary Log { get; init; }

    /// <summary>
    /// D, the whole slots in the deadline. The margin keeps 120 ms from being two slots of 40 ms and a rounding error.
    /// </summary>
    public int? DeadlineSlots(double slotSeconds) =>
        DeadlineSeconds is { } seconds ? (int)Math.Min(int.MaxValue, seconds / slotSeconds * (1 + 1e-12)) : null;
}

/// <summary>What a replayed log gives the tasks of a profile, in place of its settings.</summary>
/// <param name="MeanTaskBits">Over all of them; 0 if it gives no sizes.</param>
/// <param name="GivesDeadlines">Whether it gives any of them a deadline, or takes one away.</param>
/// <param name="LongestDeadlineSlots">If so, over all of them; 0 if none has one.</param>
internal readonly record struct LogSummary(int MeanTaskBits, bool GivesDeadlines, int LongestDeadlineSlots);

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
