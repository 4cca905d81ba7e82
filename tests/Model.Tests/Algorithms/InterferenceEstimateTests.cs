using MecActors.Policies;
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
