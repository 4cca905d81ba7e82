using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace MecActors.Studies.Sweeps;

/// <summary>The values that a metric can take, which its interval must not leave.</summary>
/// <param name="Min">The least.</param>
/// <param name="Max">The greatest.</param>
/// <param name="IsFlag">Whether it takes only these two, so that its mean is a share of the runs.</param>
internal sealed record MetricRange(double Min, double Max, bool IsFlag = false)
{
    private static readonly MetricRange Signed = new(double.NegativeInfinity, double.PositiveInfinity);
    private static readonly MetricRange Probability = new(0, 1);
    private static readonly MetricRange Flag = new(0, 1, IsFlag: true);

    private static readonly ConcurrentDictionary<(int Count, int Runs), double> LeastShares = [];

    public static MetricRange NonNegative { get; } = new(0, double.PositiveInfinity);

    public static MetricRange Of(string metric) => metric.Split('.') switch
    {
        ["deadline", .., "missedShare" or "missedShareUpper"] => Probability,
        ["deadline", ..] => NonNegative,
        [.., "growing" or "overBound" or "settled"] or [.., "lowerBound", _] => Flag,
        [.., "violation" or "distance"] => Probability,
        [.., "violation", "value" or "limit" or "worst" or "upper" or "worstUpper"] => Probability,
        [.., "shape" or "momentShape"] => Signed,
        _ => metric.EndsWith("Db", StringComparison.Ordinal) ? Signed : NonNegative,
    };

    /// <summary>
    /// The mean of some runs, with limits within the range. Runs that all lie on one end of it, as when none saw a
    /// violation, say nothing of how far from that end the true value is, so there is no limit on the other side.
    /// </summary>
    public Interval? Estimate(double?[] samples)
    {
        var student = Interval.Of(samples);
        if (student is not { Low: { } low, High: { } high } found || samples.Any(each => each < Min || each > Max))
            return student;

        var isAtEnd = found.HalfWidth == 0 && (found.Mean == Min || found.Mean == Max);
        var uneven = found with { IsUneven = true, HalfWidth = isAtEnd ? null : found.HalfWidth };
        if (IsFlag)
        {
            var count = samples.Count(sample => sample == Max);
            return uneven with
            {
                Low = LeastShare(count, samples.Length),
                High = 1 - LeastShare(samples.Length - count, samples.Length),
            };
        }

        if (isAtEnd)
            return found.Mean == Min ? uneven with { High = null } : uneven with { Low = null };
        return low < Min || high > Max ? uneven with { Low = Math.Max(low, Min), High = Math.Min(high, Max) } : found;
    }

    /// <summary>The lower limit of Clopper and Pearson's interval.</summary>
    private static double LeastShare(int count, int runs) => count == 0
        ? 0
        : LeastShares.GetOrAdd((count, runs), _ => Beta.InvCDF(count, runs - count + 1, 1 - Interval.UpperQuantile));
}
