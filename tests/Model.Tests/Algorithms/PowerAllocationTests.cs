using MecActors.Policies;

namespace MecActors.Model.Tests.Algorithms;

public sealed class PowerAllocationTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Lemma_1_reaches_the_optimum_that_a_search_finds(bool pricesPower, bool isExtreme)
    {
        var shared = 0;
        for (var seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            var problem = Draw(random, pricesPower, isExtreme, OnePerBin(random, isExtreme));
            var (cpuHz, watts) = AssertNearOptimum(problem, tolerance: 1e-6, seed);
            shared += watts > 0.01 * problem.Ue.MaxWatts && problem.Watts(cpuHz) > 0.01 * problem.Ue.MaxWatts ? 1 : 0;
        }
        Assert.True(shared >= 10, $"only {shared} problems share the budget between the CPU and the radio");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Bins_of_half_an_octave_cost_under_a_thousandth_of_the_objective(bool pricesPower)
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var mean = random.Between(0.1, 1e5);
            double[] levels = [.. Enumerable.Range(0, 200).Select(_ => 1 - (mean * Math.Log(random.NextDouble())))];
            AssertNearOptimum(Draw(random, pricesPower, isExtreme: false, levels), tolerance: 1e-3, seed);
        }
    }

    [Fact]
    public void Lemma_1_converges_within_the_budget_over_all_that_a_scenario_allows()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 100_000; trial++)
        {
            var problem = Draw(
                random, pricesPower: trial % 2 == 0, isExtreme: true, OnePerBin(random, isExtreme: true));
            AssertFeasible(problem, problem.SolveByLemma1(), trial);
        }
    }

    [Fact]
    public void Lemma_1_gives_the_closed_forms_while_the_budget_is_slack()
    {
        // f = √(β^L τ / 3LκV), and without interference P = (β^O − β_ji) τW / (V ln 2) − N₀W / h. Bits are Mbit.
        var (cpuHz, watts) = new PowerProblem(PaperUe(v: 0.5), 2, 0.1, 50, []).SolveByLemma1();

        Assert.Equal(Math.Sqrt(2 * 0.04 / 1e6 / (3 * 8250 * 1e-27 * 0.5)), cpuHz, tolerance: 1);
        Assert.Equal((0.1 * 0.04 * 10 / (0.5 * Math.Log(2))) - (1.0 / 50), watts, tolerance: 1e-7);
    }

    [Theory]
    [InlineData(0, 0, 0, 0)]
    [InlineData(0, -1, 0, 0)]
    [InlineData(1, 0, 1e9, 0)]
    [InlineData(1, -1, 1e9, 0)]
    [InlineData(0, 1, 0, 1)]
    public void With_V_zero_a_lone_positive_weight_takes_the_whole_budget(
        double localWeight, double linkWeight, double cpuHz, double watts)
    {
        var allocation = new PowerProblem(PaperUe(v: 0), localWeight, linkWeight, 100, [30]).SolveByLemma1();

        Assert.Equal(cpuHz, allocation.CpuHz, tolerance: 1e-3);
        Assert.Equal(watts, allocation.TransmitWatts);
    }

    private static (double CpuHz, double Watts) AssertNearOptimum(PowerProblem problem, double tolerance, int seed)
    {
        var found = problem.SolveByLemma1();
        var best = problem.Search();
        AssertFeasible(problem, found, seed);
        var shortfall =
            problem.Objective(found.CpuHz, found.TransmitWatts) - problem.Objective(best.CpuHz, best.TransmitWatts);
        var scale = Math.Max(
            problem.Scale(best.CpuHz, best.TransmitWatts), problem.Scale(found.CpuHz, found.TransmitWatts));
        Assert.True(
            shortfall <= tolerance * scale,
            $"seed {seed}: {found} is {shortfall / scale} worse than {best} in {problem}");
        return found;
    }

    private static void AssertFeasible(PowerProblem problem, (double CpuHz, double Watts) found, int seed)
    {
        var spent = (problem.Watts(found.CpuHz) + found.Watts) / problem.Ue.MaxWatts;
        var mustSpendAll = problem.Ue.V == 0 && (problem.LocalWeight > 0 || problem.LinkWeight > 0);
        if (!(found is { CpuHz: >= 0, Watts: >= 0 } && spent <= 1 + 1e-12 && (!mustSpendAll || spent >= 1 - 1e-12)))
            Assert.Fail($"seed {seed}: {found} spends {spent} of the budget in {problem}");
    }

    // Levels that are a factor of two or more apart, so the estimate holds them exactly.
    private static double[] OnePerBin(Random random, bool isExtreme) =>
        [.. Enumerable.Range(0, random.Next(6)).Select(_ => random.Next(1, isExtreme ? 58 : 20)).Distinct()
            .SelectMany(octave => Enumerable.Repeat(Math.ScaleB(1.25, octave), random.Next(1, 5)))];

    private static UeParameters PaperUe(double v)
    {
        var paper = ModelScenarios.Paper;
        return new UeParameters(paper with { Policy = paper.Policy with { V = v } }, paper.Profiles[0]);
    }

    private static PowerProblem Draw(Random random, bool pricesPower, bool isExtreme, double[] levels)
    {
        double Weight() =>
            random.Next(12) == 0 ? 0 : isExtreme ? random.Between(1e-17, 1e30) : random.Between(1e-4, 1e3);
        var sign = random.Next(12) == 0 ? -1 : 1;
        var ue = isExtreme ? ExtremeUe(random, pricesPower) : PaperUe(pricesPower ? random.Between(1e-5, 10) : 0);

        // A scenario's mean SNR stays under 150 dB, and fading adds 16 dB at most.
        var fullPowerSnr = isExtreme ? random.Between(1e-40, 1e17) : random.Between(1e-3, 1e7);
        return new PowerProblem(ue, Weight(), sign * Weight(), fullPowerSnr / ue.MaxWatts, levels);
    }

    // The ranges are those of the scenario keys.
    private static UeParameters ExtremeUe(Random random, bool pricesPower)
    {
        var paper = ModelScenarios.Paper;
        var scenario = paper with
        {
            SlotSeconds = random.Between(1e-6, 60),
            Radio = paper.Radio with { BandwidthHz = random.Between(1e3, 1e12) },
            Policy = paper.Policy with
            {
                V = pricesPower ? random.Between(1e-12, 1e18) : 0,
                WeightUnitBits = random.Between(1, 1e12),
            },
        };
        return new UeParameters(scenario, paper.Profiles[0] with
        {
            CyclesPerBit = random.Between(0.01, 1e9),
            MaxWatts = random.Between(1e-9, 1e3),
            Kappa = random.Between(1e-36, 1e-15),
        });
    }
}
