using System.Runtime.Intrinsics;

namespace MecActors.Policies;

/// <summary>
/// The empirical distribution of a UE's noise level (N₀W + I) / N₀W at one server. It starts as one sample of no
/// interference. The bins are equally wide in dB, and each keeps its count and mean, so its size is bounded.
/// </summary>
public sealed class InterferenceEstimate
{
    private const int Lanes = 8;
    private const double HighestLevel = 1e18;

    // An empty bin has the mean 1, so that dividing by it is harmless.
    private int[] counts;
    private float[] means;
    private long samples;

    internal InterferenceEstimate(int server)
        : this(server, [], []) => Add(1, binsPerOctave: 1);

    internal InterferenceEstimate(int server, int[] counts, float[] means)
    {
        Server = server;
        this.counts = counts;
        this.means = means;
        Widen((counts.Length + Lanes - 1) / Lanes * Lanes);
        foreach (var count in counts)
            samples += count;
    }

    internal int Server { get; }

    internal IReadOnlyList<int> Counts => counts;

    internal IReadOnlyList<float> Means => means;

    /// <summary>The expected rate, in bit/s/Hz, of a transmission with the given signal-to-noise ratio.</summary>
    public double ExpectedSpectralEfficiency(double snr)
    {
        var sum = 0.0;
        for (var bin = 0; bin < counts.Length; bin++)
        {
            if (counts[bin] > 0)
                sum += counts[bin] * Math.Log2(1 + (snr / means[bin]));
        }

        return sum / samples;
    }

    /// <summary>The noise level, 1 or more, that the given fraction of the samples did not exceed.</summary>
    public double NoiseLevel(double fraction)
    {
        var remaining = Math.Clamp(fraction * samples, 1, samples);
        var bin = 0;
        while ((remaining -= counts[bin]) > 0)
            bin++;
        return means[bin];
    }

    internal void Add(double level, float binsPerOctave)
    {
        level = level < 1 ? 1 : level < HighestLevel ? level : HighestLevel;
        var bin = level == 1 ? 0 : (int)(MathF.Log2((float)level) * binsPerOctave);
        if (bin >= counts.Length)
            Widen(((bin / Lanes) + 1) * Lanes);

        samples++;
        means[bin] = ++counts[bin] == 1 ? (float)level : means[bin] + (((float)level - means[bin]) / counts[bin]);
    }

    /// <summary>
    /// H(s) = 1 / E[1 / (level + s)] and its slope. H rises and is concave and nearly straight, which suits Newton's
    /// method. The vectors have a fixed width and the lanes are added in a fixed order, so every processor gives the
    /// same bits.
    /// </summary>
    internal (double Value, double Slope) HarmonicMean(double snr)
    {
        var shift = Vector256.Create((float)snr);
        var first = Vector256<float>.Zero;
        var second = Vector256<float>.Zero;
        for (var bin = 0; bin < counts.Length; bin += Lanes)
        {
            var inverse = Vector256<float>.One / (Vector256.Create(means, bin) + shift);
            var term = Vector256.ConvertToSingle(Vector256.Create(counts, bin)) * inverse;
            first += term;
            second += term * inverse;
        }

        var inverseSum = 1 / SumOfLanes(first);
        var value = samples * inverseSum;
        return (value, value * inverseSum * SumOfLanes(second));
    }

    private static double SumOfLanes(Vector256<float> lanes)
    {
        var half = lanes.GetLower() + lanes.GetUpper();
        return (half[0] + half[1]) + (half[2] + half[3]);
    }

    private void Widen(int length)
    {
        var filled = counts.Length;
        Array.Resize(ref counts, length);
        Array.Resize(ref means, length);
        means.AsSpan(filled).Fill(1);
    }
}
