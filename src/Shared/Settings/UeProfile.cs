using MemoryPack;

namespace MecActors.Settings;

/// <summary>The parameters that a set of UEs has in common.</summary>
/// <param name="Group">The name of the group; empty for UEs in none.</param>
/// <param name="ArrivalBitsPerSecond">λ, the long-run mean of every workload but a replayed one.</param>
/// <param name="TaskBits">A_unit.</param>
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
    WorkloadSettings Workload);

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
