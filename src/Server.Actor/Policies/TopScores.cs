namespace MecActors.Servers.Policies;

internal static class TopScores
{
    public const int MaxOnStack = 1024;

    /// <summary>Marks the <paramref name="count"/> largest positive scores. Of equal ones, the earlier wins.</summary>
    public static void Choose(ReadOnlySpan<double> scores, int count, Span<bool> chosen)
    {
        var positive = 0;
        for (var index = 0; index < scores.Length; index++)
        {
            chosen[index] = scores[index] > 0;
            positive += chosen[index] ? 1 : 0;
        }

        if (positive <= count)
            return;

        Span<double> sorted = scores.Length <= MaxOnStack
            ? stackalloc double[scores.Length]
            : new double[scores.Length];
        scores.CopyTo(sorted);
        sorted.Sort();
        var min = count > 0 ? sorted[^count] : double.PositiveInfinity;
        var ties = sorted[^count..].Count(min);
        for (var index = 0; index < scores.Length; index++)
            chosen[index] = scores[index] > min || (scores[index] == min && ties-- > 0);
    }
}
