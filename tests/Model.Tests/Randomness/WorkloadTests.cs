using MathNet.Numerics.Distributions;
using MecActors.Randomness;
using MecActors.Ues;

namespace MecActors.Model.Tests.Randomness;

public sealed class WorkloadTests
{
    /// <summary>The paper's 100 kbit/s, in tasks of 1,500 bytes and slots of 40 ms.</summary>
    private const double TasksPerSlot = 1.0 / 3;

    [Theory]
    [InlineData(0.001)]
    [InlineData(TasksPerSlot)]
    [InlineData(7)]
    [InlineData(110)]
    [InlineData(5000)]
    [InlineData(1e6)]
    public void Poisson_counts_are_the_quantiles_of_their_distribution(double mean)
    {
        var table = new PoissonTable(mean);
        foreach (var uniform in Enumerable.Range(0, 200)
            .Select(step => (step + 0.5) / 200)
            .Append(1e-6)
            .Append(1 - 1e-6))
        {
            var count = table.Draw(uniform);
            Assert.InRange(
                uniform, count == 0 ? 0 : Poisson.CDF(mean, count - 1) - 1e-8, Poisson.CDF(mean, count) + 1e-8);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-12)]
    [InlineData(1)]
    [InlineData(1e6)]
    public void The_most_extreme_uniform_numbers_give_counts_near_the_mean(double mean)
    {
        var table = new PoissonTable(mean);
        var reach = mean == 0 ? 0 : (9 * Math.Sqrt(mean)) + 12;

        Assert.InRange(table.Draw(Math.ScaleB(1, -53)), Math.Max(0, mean - reach), mean);
        Assert.InRange(table.Draw(1 - Math.ScaleB(1, -53)), mean, mean + reach);
    }

    [Fact]
    public void Poisson_arrivals_have_the_scenarios_rate_and_no_memory()
    {
        var tasks = Draw(ue: 0, slots: 100_000);

        Fit.AssertFollows(tasks, count => Poisson.CDF(TasksPerSlot, count));
        Fit.AssertMean(tasks, TasksPerSlot, TasksPerSlot);
        Fit.AssertUncorrelated(tasks[1..], tasks[..^1]);
    }

    [Theory]
    [InlineData("100 kbps", TasksPerSlot)]
    [InlineData("7 kbps", 0.07 / 3)]
    [InlineData("750 kbps", 2.5)]
    public void Periodic_arrivals_stay_within_one_task_of_their_rate(string rate, double tasksPerSlot)
    {
        var sum = 0.0;
        foreach (var (slot, tasks) in Draw(ue: 4, slots: 5000, "ues.workload.model=periodic", $"ues.arrivalRate={rate}")
            .Index())
        {
            Assert.InRange((sum += tasks) - ((slot + 1) * tasksPerSlot), -1, 1);
        }
    }

    [Fact]
    public void Periodic_UEs_do_not_fire_together()
    {
        var scenario = ModelScenarios.With("ues.workload.model=periodic");
        var workload = new Workload(scenario, scenario.Profiles[0]);
        var burst = OnOff.NotStarted;

        Fit.AssertMean(
            [.. Enumerable.Range(0, 10_000).Select(ue => workload.Draw(ue, slot: 0, uniform: 0.5, ref burst))],
            TasksPerSlot,
            2.0 / 9);
    }

    [Fact]
    public void Bursts_and_silences_are_geometric_and_keep_the_mean_rate()
    {
        // At 50 tasks per slot of a burst, a slot without any is one of silence.
        var tasks = Draw(
            ue: 0, slots: 200_000, "ues.workload={model: bursty, on: 0.2 s, off: 0.8 s}", "ues.arrivalRate=3 Mbps");
        var bursts = new List<double>();
        var silences = new List<double>();
        var length = 1;
        for (var slot = 1; slot < tasks.Length; slot++, length++)
        {
            if ((tasks[slot] > 0) == (tasks[slot - 1] > 0))
                continue;
            (tasks[slot] > 0 ? silences : bursts).Add(length);
            length = 0;
        }

        Fit.AssertFollows(bursts, slots => Geometric.CDF(1.0 / 5, slots));
        Fit.AssertFollows(silences, slots => Geometric.CDF(1.0 / 20, slots));
        Fit.AssertFollows(tasks.Where(count => count > 0), count => Poisson.CDF(50, count));
    }

    [Fact]
    public void Bursty_UEs_have_their_mean_rate_from_the_first_slot()
    {
        var chain = new OnOffChain(onShare: 0.2, meanOnSlots: 25);
        double StartsOn(int ue)
        {
            var state = OnOff.NotStarted;
            return chain.Step(ref state, new CounterRng(1).Draw(Purpose.Workload, ue).First) ? 1 : 0;
        }

        Fit.AssertMean([.. Enumerable.Range(0, 20_000).Select(StartsOn)], 0.2, 0.16);
    }

    private static double[] Draw(int ue, int slots, params string[] overrides)
    {
        var scenario = ModelScenarios.With(overrides);
        var workload = new Workload(scenario, scenario.Profiles[0]);
        var rng = new CounterRng(scenario.Seed);
        var burst = OnOff.NotStarted;
        return [.. Enumerable.Range(0, slots)
            .Select(slot => workload.Draw(ue, slot, rng.Draw(Purpose.Slot, ue, slot).First, ref burst))];
    }
}
