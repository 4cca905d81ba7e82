using System.Runtime.InteropServices;
using MecActors.Statistics;

namespace MecActors.Coordination;

/// <summary>
/// The SNR of UEs at their servers, at full power and mean gain, counted over frames to a hundredth of a dB.
/// </summary>
internal sealed class SnrDistribution
{
    private const double StepsPerDb = 100;

    /// <summary>By the SNR in hundredths of a dB.</summary>
    public Dictionary<int, long> Counts { get; init; } = [];

    public void Add(double snr) =>
        CollectionsMarshal.GetValueRefOrAddDefault(Counts, (int)Math.Round(StepsPerDb * 10 * Math.Log10(snr)), out _)++;

    /// <summary>Lowest first.</summary>
    public IEnumerable<(double Db, long Count)> Steps() =>
        Counts.OrderBy(step => step.Key).Select(step => (step.Key / StepsPerDb, step.Value));

    public double? QuantileDb(double fraction)
    {
        var remaining = Rank.Of(fraction, Counts.Values.Sum());
        foreach (var (db, count) in Steps())
        {
            if ((remaining -= count) <= 0)
                return db;
        }

        return null;
    }
}
