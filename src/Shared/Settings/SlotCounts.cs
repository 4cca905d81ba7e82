namespace MecActors.Settings;

/// <summary>The one rule by which a time becomes a number of slots.</summary>
internal static class SlotCounts
{
    /// <summary>
    /// How many fit into a time, which is also the slot that holds it. The margin keeps 0.3 s from being 299 slots of
    /// 1 ms and a rounding error.
    /// </summary>
    public static int In(double seconds, double slotSeconds) =>
        (int)Math.Min(int.MaxValue, seconds / slotSeconds * (1 + 1e-12));
}
