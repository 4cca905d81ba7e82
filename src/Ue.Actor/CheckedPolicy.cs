using MecActors.Policies;

namespace MecActors.Ues;

/// <summary>Holds an offloading policy to its rules, and names it, the UE and the slot when it fails.</summary>
internal static class CheckedPolicy
{
    /// <summary>Lets a policy that splits the budget exactly get away with its rounding.</summary>
    private const double BudgetSlack = 1 + 1e-9;

    public static UeDecision Decide(this PolicyMaker<IOffloadingPolicy> maker, IOffloadingPolicy policy, in UeView ue)
    {
        try
        {
            return policy.Decide(ue);
        }
        catch (Exception cause)
        {
            throw maker.Threw($"at UE {ue.Id} in slot {ue.Slot}", cause);
        }
    }

    public static void Check(
        this PolicyMaker<IOffloadingPolicy> maker, in UeView ue, in UeDecision decision, double cpuWatts)
    {
        if ((uint)decision.OffloadedTasks > ue.ArrivedTasks
            || !(decision.CpuHz >= 0 && decision.TransmitWatts >= 0
                && cpuWatts + decision.TransmitWatts <= ue.Parameters.MaxWatts * BudgetSlack))
        {
            throw Refusal(maker, ue, decision, cpuWatts);
        }
    }

    private static RunFailedException Refusal(
        PolicyMaker<IOffloadingPolicy> maker, in UeView ue, in UeDecision decision, double cpuWatts) =>
        (uint)decision.OffloadedTasks > ue.ArrivedTasks
            ? maker.Broke(
                $"offloaded {decision.OffloadedTasks} of {ue.ArrivedTasks} tasks at UE {ue.Id} in slot {ue.Slot}")
            : maker.Broke(
                $"broke the power budget of {ue.Parameters.MaxWatts:G6} W at UE {ue.Id} in slot {ue.Slot}:",
                $"it chose {decision.CpuHz:G6} Hz ({cpuWatts:G6} W) for the CPU and",
                $"{decision.TransmitWatts:G6} W for the radio");
}
