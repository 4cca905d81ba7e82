using MecActors.Policies;

namespace MecActors.Ues.Policies;

/// <summary>
/// The paper's policy: all new tasks join the queue with the lower weight, and Lemma 1 spends the power.
/// </summary>
[Policy("lyapunov")]
internal sealed class LyapunovPolicy : IOffloadingPolicy
{
    /// <summary>The solution of problem P2.</summary>
    public static int OffloadedTasks(in UeView ue) => ue.LocalWeight <= ue.OffloadWeight ? 0 : ue.ArrivedTasks;

    /// <summary>Lemma 1 with the UE's own weights, whichever way its tasks were split.</summary>
    public static UeDecision Allocate(in UeView ue, int offloadedTasks)
    {
        var (cpuHz, watts) = PowerAllocation.Solve(
            ue.Parameters, ue.LocalWeight, ue.OffloadWeight - ue.ServerWeight, ue.SnrPerWatt, ue.Interference);
        return new UeDecision(offloadedTasks, cpuHz, watts);
    }

    public UeDecision Decide(in UeView ue) => Allocate(ue, OffloadedTasks(ue));
}
