namespace MecActors.Scenarios.Values;

/// <summary>Times in slots.</summary>
internal static class WholeSlots
{
    /// <summary>
    /// How many fit into a time, which is also the slot that holds it. The margin keeps 0.3 s from being 299 slots of
    /// 1 ms and a rounding error.
    /// </summary>
    public static int In(double seconds, double slotSeconds) =>
        (int)Math.Min(int.MaxValue, seconds / slotSeconds * (1 + 1e-12));

    public static string TooShort(double seconds, double slotSeconds) =>
        $"{Dimensions.Time.Format(seconds)} is shorter than the slot of {Dimensions.Time.Format(slotSeconds)}.";
}
