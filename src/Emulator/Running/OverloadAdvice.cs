using MecActors.Settings;
using static System.FormattableString;

namespace MecActors.Emulator.Running;

/// <summary>The last line of a run that was stopped because of its queues.</summary>
internal static class OverloadAdvice
{
    /// <param name="overload">What stopped it.</param>
    /// <param name="scenario">The run's.</param>
    /// <param name="slot">Where the last whole frame ended.</param>
    /// <param name="savedSlot">That of the last checkpoint, or 0.</param>
    public static RunFailedException For(OverloadException overload, Scenario scenario, int slot, int savedSlot)
    {
        var when = slot == 0 ? "in the first frame" : Invariant($"after {slot:N0} slots");
        var load = scenario.Policy.V > 0 ? "the load or policy.v" : "the load";

        // Free memory varies from run to run, and queues grow by doubling, so the next may stop a step earlier.
        var safeSlots = slot / 2;
        var length = safeSlots > scenario.WarmupSlots
            ? Invariant($"set slots to {safeSlots} or fewer")
            : "run fewer slots";
        var kept = savedSlot > 0 ? Invariant($" The checkpoint at slot {savedSlot:N0} is kept.") : "";
        var where = overload.Node is null ? "" : $" on node {overload.Node}";
        return new RunFailedException(
            $"The network is overloaded: {when} its queues{where} were about to outgrow {overload.Message}. "
            + $"Lower {load}, or {length}.{kept}");
    }
}
