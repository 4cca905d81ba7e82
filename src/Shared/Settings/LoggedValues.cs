namespace MecActors.Settings;

/// <summary>The sizes of all tasks of a UE whose replayed log gives sizes; the default for any other UE.</summary>
/// <param name="MeanBits">Where they do not vary, the size of each.</param>
/// <param name="Vary">Whether they may differ.</param>
/// <param name="RelativeVariance">The variance over the squared mean.</param>
internal readonly record struct LoggedSizes(int MeanBits, bool Vary, double RelativeVariance)
{
    public bool AreGiven => MeanBits > 0;
}

/// <summary>The deadlines of all tasks of a UE whose replayed log gives them; the default for any other UE.</summary>
/// <param name="AreGiven">Whether it does.</param>
/// <param name="ShortestSlots">0 if no task has a deadline.</param>
/// <param name="LongestSlots">The same.</param>
/// <param name="AreLacking">Whether any task has none.</param>
internal readonly record struct LoggedDeadlines(bool AreGiven, int ShortestSlots, int LongestSlots, bool AreLacking)
{
    public bool Vary => ShortestSlots < LongestSlots || (LongestSlots > 0 && AreLacking);
}
