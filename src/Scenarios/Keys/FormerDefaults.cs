namespace MecActors.Scenarios.Keys;

/// <summary>
/// The defaults of release 1.0.0 that have changed since. What is resumed may take its scenario from the command again,
/// and needs them if it began with them.
/// </summary>
internal static class FormerDefaults
{
    private const double InterferenceBinDb = 6;

    private static readonly string BinInWords = Invariant(
        $"{ScenarioKeys.InterferenceBin.Name} at {InterferenceBinDb} dB, the default of release 1.0.0 ")
        + $"(now {ScenarioKeys.InterferenceBin.DefaultText})";

    /// <summary>Gives them to the keys that have no value.</summary>
    public static void Fill(KeyValues values)
    {
        values.HasFormerDefaults = true;
        if (!values.Has(ScenarioKeys.InterferenceBin))
            values.Set(ScenarioKeys.InterferenceBin, InterferenceBinDb, origin: null);
    }

    /// <summary>Those that make a difference to a scenario, each as the end of "It began with".</summary>
    public static IEnumerable<string> InUse(KeyValues values)
    {
        if (values.HasFormerDefaults && values.OriginOf(ScenarioKeys.InterferenceBin) is null)
            yield return BinInWords;
        if (values.HasFormerDefaults && values.SkipsRowDeadlines)
            yield return "the deadline column of its UE or arrival file unused, as in release 1.0.0";
        if (values.HasFormerReading && values.Readings.Count > 0)
            yield return "its data files read as release 1.0.0 read them";
    }
}
