using MecActors.Policies;
using MecActors.Recording;
using MecActors.Ues;

namespace MecActors.Model.Tests.Algorithms;

public sealed class InterferenceEstimateTests
{
    [Fact]
    public void It_starts_as_one_sample_of_no_interference_and_weighs_all_samples_alike()
    {
        var estimate = new InterferenceEstimate(server: 0);
        Assert.Equal(4, estimate.ExpectedSpectralEfficiency(15), precision: 12);

        estimate.Add(5, binsPerOctave: 1);
        estimate.Add(15, binsPerOctave: 1);
        estimate.Add(15, binsPerOctave: 1);

        Assert.Equal((4 + 2 + 1 + 1) / 4.0, estimate.ExpectedSpectralEfficiency(15), precision: 12);
        Assert.Equal([1, 1, 5, 15, 15], new[] { 0, 0.25, 0.5, 0.75, 1 }.Select(estimate.NoiseLevel));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(100)]
    [InlineData(1e7)]
    public void With_bins_of_half_an_octave_its_expected_rate_is_within_a_percent_of_the_exact_one(double snr)
    {
        var random = new Random(1);
        var estimate = new InterferenceEstimate(server: 0);
        double[] levels = [.. Enumerable.Range(0, 20_000).Select(_ => 1 + random.Between(0.01, 1e6))];
        Array.ForEach(levels, level => estimate.Add(level, binsPerOctave: 2));

        var exact = levels.Append(1).Average(level => Math.Log2(1 + (snr / level)));
        Assert.InRange(estimate.ExpectedSpectralEfficiency(snr) / exact, 0.99, 1.01);
    }

    [Theory]
    [InlineData("1 dB", 20.2, 20.9, true)]
    [InlineData("1 dB", 20.9, 21.1, false)]
    [InlineData("5 dB", 20.2, 24.9, true)]
    [InlineData("5 dB", 19.9, 20.2, false)]
    public void Levels_in_one_bin_of_the_scenarios_width_read_as_their_mean(
        string width, double lowDb, double highDb, bool shareBin)
    {
        var model = new SystemModel(ModelScenarios.With($"policy.interferenceBin={width}"), RecordingOptions.None);
        var low = Math.Pow(10, lowDb / 10);
        var high = Math.Pow(10, highDb / 10);
        var estimate = new InterferenceEstimate(server: 0);
        foreach (var level in new[] { low, high, high })
            estimate.Add(level, model.InterferenceBinsPerOctave);

        Assert.Equal(shareBin ? (low + (2 * high)) / 3 : low, estimate.NoiseLevel(0.5), tolerance: 1e-4);
        Assert.InRange(estimate.Counts.Count, 1, 8 + (highDb / model.Scenario.Policy.InterferenceBinDb));
    }

    [Fact]
    public void A_level_counts_as_the_noise_at_least_and_as_180_dB_at_most()
    {
        var estimate = new InterferenceEstimate(server: 0);
        estimate.Add(0.6, binsPerOctave: 1);
        estimate.Add(1e60, binsPerOctave: 1);

        Assert.Equal((1, 1e18f), (estimate.NoiseLevel(0.5), estimate.NoiseLevel(1)));
    }

    [Fact]
    public void Stored_bins_of_any_number_give_their_harmonic_mean_and_its_slope()
    {
        // Of the levels plus 3, the inverses have the mean 1/8 and the mean square 11/512.
        var (value, slope) = new InterferenceEstimate(server: 0, [1, 1, 2], [1, 5, 13]).HarmonicMean(snr: 3);

        Assert.Equal(8, value, tolerance: 1e-6);
        Assert.Equal(11.0 / 8, slope, tolerance: 1e-6);
    }

    [Fact]
    public void A_UE_keeps_an_estimate_for_each_server_and_adds_a_late_sample_to_the_right_one()
    {
        var knowledge = new ServerKnowledge([]);
        foreach (var server in new[] { 4, 7, 2, 7 })
            knowledge.Join(server, default, rememberedServers: 8);
        knowledge.Observe(server: 4, interference: 30, binsPerOctave: 1);
        knowledge.Observe(server: 7, interference: 5, binsPerOctave: 1);
        knowledge.Observe(server: 9, interference: 100, binsPerOctave: 1);
        knowledge.Join(server: 7, default, rememberedServers: 8);

        Assert.Equal(
            [(7, 6), (2, 1), (4, 31)], knowledge.Estimates.Select(known => (known.Server, known.NoiseLevel(1))));
    }

    [Theory]
    [InlineData(7, 9)]
    [InlineData(8, 1)]
    public void A_UE_remembers_the_eight_servers_that_it_used_last(int otherServers, double highestLevel)
    {
        var knowledge = new ServerKnowledge([]);
        knowledge.Join(server: 0, default, rememberedServers: 8);
        knowledge.Observe(server: 0, interference: 8, binsPerOctave: 1);
        for (var visit = 0; visit < 3 * otherServers; visit++)
            knowledge.Join(1 + (visit % otherServers), default, rememberedServers: 8);

        knowledge.Join(server: 0, default, rememberedServers: 8);

        Assert.Equal(highestLevel, knowledge.Interference.NoiseLevel(1));
    }
}
