using MecActors.Results.Tails;

namespace MecActors.Results.Tests.Tails;

/// <summary>Exceedances from the samples themselves, where a run takes them from a histogram.</summary>
internal static class RawExceedances
{
    /// <summary>Of the samples that lie strictly over the threshold.</summary>
    public static Exceedances Over(double threshold, IEnumerable<double> samples) => new(
    [
        .. samples
            .Where(sample => sample > threshold)
            .CountBy(sample => sample - threshold)
            .Select(pair => new Excess(pair.Key, pair.Value))
            .OrderBy(excess => excess.Value),
    ]);
}
