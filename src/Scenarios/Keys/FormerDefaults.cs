namespace MecActors.Scenarios.Keys;

/// <summary>
/// The defaults of release 1.0.0 that have changed since. A sweep takes its scenario from the command each time, so one
/// that began with them needs them to go on.
/// </summary>
internal static class FormerDefaults
{
    private const double InterferenceBinDb = 6;

    public static string InWords { get; } = Invariant(
        $"{ScenarioKeys.InterferenceBin.Name} at {InterferenceBinDb} dB, the default of release 1.0.0 ")
        + $"(now {ScenarioKeys.InterferenceBin.DefaultText})";

    /// <summary>Gives them to the keys that have no value.</summary>
    public static void Fill(KeyValues values)
    {
        values.HasFormerDefaults = true;
        if (!values.Has(ScenarioKeys.InterferenceBin))
            values.Set(ScenarioKeys.InterferenceBin, InterferenceBinDb, origin: null);
    }
}
