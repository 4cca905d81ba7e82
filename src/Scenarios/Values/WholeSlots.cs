namespace MecActors.Scenarios.Values;

/// <summary>Times in slots, for messages.</summary>
internal static class WholeSlots
{
    /// <summary>The time that they take, without the rounding error of the product.</summary>
    public static string Format(double slots, double slotSeconds) => slots * slotSeconds is > 0 and < 1
        ? Invariant($"{slots * slotSeconds * 1e3:0.######} ms")
        : Invariant($"{slots * slotSeconds:0.#########} s");

    public static string TooShort(double seconds, double slotSeconds) =>
        $"{Dimensions.Time.Format(seconds)} is shorter than the slot of {Dimensions.Time.Format(slotSeconds)}.";
}
