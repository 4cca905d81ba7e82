using System.Runtime.InteropServices;
using MecActors.Statistics;
using MemoryPack;

namespace MecActors.Coordination;

/// <summary>
/// The SNR of UEs at their servers, at full power and mean gain, counted over frames to a hundredth of a dB.
/// </summary>
[MemoryPackable]
internal sealed partial class SnrDistribution
{
    private const double StepsPerDb = 100;

    [MemoryPackInclude]
    private Dictionary<int, long> counts = [];

    public void Add(double snr) =>
        CollectionsMarshal.GetValueRefOrAddDefault(counts, (int)Math.Round(StepsPerDb * 10 * Math.Log10(snr)), out _)++;

    /// <summary>Lowest first.</summary>
    public IEnumerable<(double Db, long Count)> Steps() =>
        counts.OrderBy(step => step.Key).Select(step => (step.Key / StepsPerDb, step.Value));

    public double? QuantileDb(double fraction)
    {
        var remaining = Rank.Of(fraction, counts.Values.Sum());
        foreach (var (db, count) in Steps())
        {
            if ((remaining -= count) <= 0)
                return db;
        }

        return null;
    }
}
