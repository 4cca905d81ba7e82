using MathNet.Numerics.Distributions;
using MecActors.Randomness;
using MecActors.Ues;

namespace MecActors.Model.Tests.Randomness;

public sealed class SizeTests
{
    private const double Mean = 12_000;

    [Theory]
    [InlineData("uniform, spread: 0.75", 0.1875)]
    [InlineData("exponential", 1)]
    [InlineData("lognormal, spread: 0.6", 0.36)]
    public void Sizes_follow_their_distribution_around_the_task_size(string model, double relativeVariance)
    {
        var sizes = Draw($"ues.sizes={{model: {model}}}");
        Func<double, double> distribution = model[0] switch
        {
            'u' => new ContinuousUniform(0.25 * Mean, 1.75 * Mean).CumulativeDistribution,
            'e' => new Exponential(1 / Mean).CumulativeDistribution,
            _ => LogNormal.WithMeanVariance(Mean, 0.36 * Mean * Mean).CumulativeDistribution,
        };

        Fit.AssertFollows(sizes, bits => distribution(bits + 0.5));
        Fit.AssertMean(sizes, Mean, relativeVariance * Mean * Mean);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(1000)]
    public void The_next_task_slot_or_UE_has_a_size_of_its_own(int step)
    {
        var sizes = Draw("ues.sizes.model=exponential");

        Fit.AssertUncorrelated(sizes[step..], sizes[..^step]);
    }

    [Fact]
    public void A_size_is_the_nearest_whole_number_of_bits_and_one_at_least()
    {
        var profile = ModelScenarios.With("ues.sizes={model: uniform, spread: 1}").Profiles[0] with { TaskBits = 4 };
        var sizes = new TaskSizes(profile, new CounterRng(1));

        Fit.AssertFollows(
            Enumerable.Range(0, 20_000).Select(slot => (double)sizes.Draw(ue: 0, slot, task: 0)),
            bits => bits < 1 ? 0 : Math.Min(1, (bits + 0.5) / 8));
    }

    private static double[] Draw(string sizes)
    {
        var drawn = new TaskSizes(ModelScenarios.With(sizes).Profiles[0], new CounterRng(1));
        return
        [
            .. Enumerable.Range(0, 100_000)
                .Select(index => (double)drawn.Draw(ue: index / 1000, slot: index / 10 % 100, task: index % 10)),
        ];
    }
}
