using MathNet.Numerics.Distributions;
using MecActors.Coordination;
using MecActors.Radio;
using MecActors.Randomness;
using MecActors.Settings;
using MecActors.Ues;

namespace MecActors.Model.Tests.Randomness;

public sealed class ChannelTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.5, 1)]
    [InlineData(1, 1)]
    [InlineData(35, 35)]
    [InlineData(2000, 2000)]
    public void The_path_loss_is_the_papers_from_one_metre_on(double metres, double countedMetres)
    {
        var gain = new PathLoss(ModelScenarios.Paper.Radio)
            .Gain(new Point(3, 4), new Point(3 + (0.6 * metres), 4 - (0.8 * metres)));

        Assert.Equal(
            (24 * Math.Log10(countedMetres)) + (20 * Math.Log10(5.8)) + 60, -10 * Math.Log10(gain), precision: 9);
    }

    [Fact]
    public void Rayleigh_fading_has_exponential_power_with_mean_one() =>
        Fit.AssertFollows(Fade(), power => 1 - Math.Exp(-power));

    [Theory]
    [InlineData("0", 0)]
    [InlineData("1", 1)]
    [InlineData("6 dB", 3.981)]
    [InlineData("20", 20)]
    public void Rician_fading_has_a_noncentral_chi_squared_power_with_mean_one(string factor, double k)
    {
        var powers = Fade("radio.fading=rician", $"radio.ricianFactor={factor}");

        // That distribution is a mixture of gamma distributions with Poisson weights.
        Fit.AssertFollows(
            powers.Select(power => Math.Ceiling(100 * power) / 100),
            power => Enumerable.Range(0, 60).Sum(n =>
                Math.Exp(-k) * Math.Pow(k, n) / MathNet.Numerics.SpecialFunctions.Factorial(n)
                * Gamma.CDF(n + 1, k + 1, power)));
        Fit.AssertMean(powers, 1, ((2 * k) + 1) / ((k + 1) * (k + 1)));
    }

    [Fact]
    public void Without_fading_the_gain_is_the_mean() => Assert.Equal([1], Fade("radio.fading=none").Distinct());

    [Fact]
    public void Shadowing_is_normal_in_dB_and_independent_between_servers()
    {
        var scenario = ModelScenarios.With("ues.count=10000", "radio.shadowing.deviation=8 dB");
        var shadows = ShadowsDb(scenario, ue => ue.Position);

        Fit.AssertFollows(shadows.SelectMany(byServer => byServer), db => Normal.CDF(0, 8, db));
        Fit.AssertUncorrelated([.. shadows.Select(byServer => byServer[0])], shadows.Select(byServer => byServer[1]));
    }

    [Fact]
    public void Shadowing_stays_the_same_within_a_square_and_is_drawn_anew_in_the_next()
    {
        var scenario = ModelScenarios.With("ues.count=3000", "radio.shadowing={deviation: 8 dB, distance: 20 m}");
        double[] At(double x, double y) =>
            [.. ShadowsDb(scenario, _ => new Point(x, y)).Select(byServer => byServer[0])];

        Assert.Equal(At(1, 1), At(19, 12), (first, second) => Math.Abs(first - second) < 1e-9);
        Fit.AssertUncorrelated(At(1, 1), At(21, 1));
        Fit.AssertUncorrelated(At(1, 1), At(1, -1));
    }

    [Fact]
    public void Candidates_come_strongest_first_also_under_shadowing()
    {
        var scenario = ModelScenarios.With("ues.count=200", "servers.count=25", "radio.shadowing.deviation=8 dB");
        var withAllCandidates = scenario with { Policy = scenario.Policy with { Candidates = 25 } };
        var all = Cover(withAllCandidates, ue => ue.Position).Candidates.Chunk(25);

        Assert.Equal(
            all.SelectMany(own => own.OrderByDescending(candidate => candidate.Snr).Take(8)),
            Cover(scenario, ue => ue.Position).Candidates);
    }

    private static double[] Fade(params string[] overrides)
    {
        var rng = new CounterRng(1);
        var fading = new Fading(ModelScenarios.With(overrides).Radio, rng);
        return [.. Enumerable.Range(0, 50_000)
            .Select(slot => fading.Draw(ue: 2, slot, rng.Draw(Purpose.Slot, ue: 2, slot).Second))];
    }

    private static Coverage Cover(Scenario scenario, Func<UeSite, Point> place)
    {
        var coverage = new Coverage(scenario, threads: 2);
        coverage.Update([.. scenario.Ues.Select(place)]);
        return coverage;
    }

    private static double[][] ShadowsDb(Scenario scenario, Func<UeSite, Point> place)
    {
        IEnumerable<double[]> SnrsDb(Scenario variant) => Cover(variant, place).Candidates.Chunk(variant.Servers.Length)
            .Select(own => own.OrderBy(candidate => candidate.Server)
                .Select(candidate => 10 * Math.Log10(candidate.Snr))
                .ToArray());
        var plain = scenario with { Radio = scenario.Radio with { ShadowingDb = 0 } };
        return [.. SnrsDb(scenario)
            .Zip(SnrsDb(plain), (shadowed, clear) => shadowed.Zip(clear, (with, without) => with - without).ToArray())];
    }
}
