using MecActors.Policies;
using MecActors.Settings;

namespace MecActors.Ues.Policies;

/// <summary>
/// The UE's part of centralized allocation. It splits its tasks as in the paper. A grant replaces the rest of this
/// decision; without one the UE stays silent, since the server planned the cell without it, and computes what it can.
/// </summary>
[Policy(PolicySettings.Centralized)]
internal sealed class UngrantedPolicy : IOffloadingPolicy
{
    public UeDecision Decide(in UeView ue) =>
        new(
            LyapunovPolicy.OffloadedTasks(ue),
            PowerAllocation.CpuAlone(ue.Parameters, ue.LocalWeight),
            TransmitWatts: 0);
}
