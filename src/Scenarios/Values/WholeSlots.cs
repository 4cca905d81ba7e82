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

    /// <summary>The time that they take, without the rounding error of the product.</summary>
    public static string Format(double slots, double slotSeconds) => slots * slotSeconds is > 0 and < 1
        ? Invariant($"{slots * slotSeconds * 1e3:0.######} ms")
        : Invariant($"{slots * slotSeconds:0.#########} s");

    public static string TooShort(double seconds, double slotSeconds) =>
        $"{Dimensions.Time.Format(seconds)} is shorter than the slot of {Dimensions.Time.Format(slotSeconds)}.";
}
