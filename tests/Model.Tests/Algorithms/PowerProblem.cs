using MecActors.Policies;

namespace MecActors.Model.Tests.Algorithms;

/// <summary>Problem P1-2′ as the paper states it, and a search for its optimum that knows nothing of Lemma 1.</summary>
/// <param name="Ue">The constants.</param>
/// <param name="LocalWeight">β^L.</param>
/// <param name="LinkWeight">β^O − β_ji.</param>
/// <param name="SnrPerWatt">h / N₀W.</param>
/// <param name="Levels">The samples of (N₀W + I) / N₀W, beside the first one of no interference.</param>
internal sealed record PowerProblem(
    UeParameters Ue, double LocalWeight, double LinkWeight, double SnrPerWatt, double[] Levels)
{
    private const int SearchSteps = 70;

    public (double CpuHz, double TransmitWatts) SolveByLemma1()
    {
        var estimate = new InterferenceEstimate(server: 0);
        foreach (var level in Levels)
            estimate.Add(level, binsPerOctave: 2);
        return PowerAllocation.Solve(Ue, LocalWeight, LinkWeight, SnrPerWatt, estimate);
    }

    public double Objective(double cpuHz, double watts) => CpuCost(cpuHz) + RadioCost(watts);

    /// <summary>The size of the objective's terms, which its rounding goes by.</summary>
    public double Scale(double cpuHz, double watts) =>
        Math.Abs(Objective(cpuHz, watts)) + (2 * Ue.V * (Watts(cpuHz) + watts));

    public double Watts(double cpuHz) => Ue.Kappa * Math.Pow(cpuHz, 3);

    /// <summary>
    /// The problem is convex, so a golden-section search over the CPU speed inside one over the power finds its
    /// optimum.
    /// </summary>
    public (double CpuHz, double TransmitWatts) Search()
    {
        var unboundedHz = Minimise(CpuCost, Math.Cbrt(Ue.MaxWatts / Ue.Kappa));
        double BestHz(double watts) => Math.Min(unboundedHz, Math.Cbrt((Ue.MaxWatts - watts) / Ue.Kappa));
        var best = Minimise(watts => Objective(BestHz(watts), watts), Ue.MaxWatts);
        return (BestHz(best), best);
    }

    private static double Minimise(Func<double, double> cost, double max)
    {
        var low = 0.0;
        var high = max;
        for (var step = 0; step < SearchSteps; step++)
        {
            var left = low + (0.382 * (high - low));
            var right = low + (0.618 * (high - low));
            (low, high) = cost(left) <= cost(right) ? (low, right) : (left, high);
        }
        return new[] { 0, low, max }.MinBy(cost);
    }

    // 1 + x rounds away most of a small x.
    private static double Log2OfOnePlus(double x) => x < 1e-5 ? x * (1 - (x / 2)) / Math.Log(2) : Math.Log2(1 + x);

    private double CpuCost(double cpuHz) =>
        (Ue.V * Watts(cpuHz)) - (LocalWeight * Ue.SlotSeconds * cpuHz / Ue.CyclesPerBit / Ue.WeightUnitBits);

    private double RadioCost(double watts)
    {
        var efficiency = Log2OfOnePlus(watts * SnrPerWatt);
        foreach (var level in Levels)
            efficiency += Log2OfOnePlus(watts * SnrPerWatt / level);
        return (Ue.V * watts)
            - (LinkWeight * Ue.SlotSeconds * Ue.BandwidthHz * efficiency / (Levels.Length + 1) / Ue.WeightUnitBits);
    }
}
