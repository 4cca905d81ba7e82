using MecActors.Policies;
using MecActors.Servers.Centralized;
using Xunit.Abstractions;

namespace MecActors.Emulator.Tests.Policies;

/// <summary>
/// Problem P1-2. The objective is written out here from the paper, and shares no code with the solver.
/// </summary>
public sealed class CellAllocationTests(ITestOutputHelper output)
{
    private static readonly UeParameters[][] Kinds =
        [
            .. new[] { "0", "1e-4", "1e-2", "1" }.Select(v =>
                new[] { Kind(v, "8250", "1 W"), Kind(v, "1000", "0.2 W"), Kind(v, "40000", "2 W") }),
        ];

    [Theory]
    [InlineData(1, 300, 2000)]
    [InlineData(2, 1000, 100)]
    [InlineData(3, 500, 24)]
    public void Small_cells_do_as_well_as_brute_force(int ues, int cells, int gridSteps)
    {
        var random = new Random(ues);
        var worst = 0.0;
        var shared = 0;
        for (var trial = 0; trial < cells; trial++)
        {
            var cell = RandomCell(random, ues);
            var allocation = CellAllocation.Solve(cell);
            var silent = Objective(cell, new double[ues]);
            var best = BruteForce(cell, gridSteps);
            var shortfall = best - Objective(cell, allocation);

            // Measured against what sending gains, since the CPUs' part would hide a poor answer.
            Assert.True(
                shortfall <= (1e-4 * (best - silent)) + (1e-12 * best),
                $"cell {trial} falls short by {shortfall} of {best - silent}");
            worst = best > silent ? Math.Max(worst, shortfall / (best - silent)) : worst;
            shared += allocation.Count(grant => grant.TransmitWatts > 0) > 1 ? 1 : 0;
        }

        output.WriteLine($"worst shortfall {worst:G2}; several UEs send in {shared} of {cells} cells");
        Assert.True(ues == 1 || shared >= 30, "too few of the cells are shared to test anything");
    }

    [Fact]
    public void No_step_lowers_the_objective()
    {
        var random = new Random(4);
        for (var trial = 0; trial < 200; trial++)
        {
            Demand[] cell = [.. RandomCell(random, 12).Where(demand => demand.LinkWeight > 0)];
            var ascent = new CoordinateAscent([.. cell.Select((demand, index) => new Transmitter(index, demand))]);
            for (var ue = 0; ue < cell.Length; ue++)
                ascent.Watts[ue] = random.NextDouble() * cell[ue].Ue.MaxWatts;
            ascent.Assess();

            for (var step = 0; step < 5 * cell.Length; step++)
            {
                var before = Objective(cell, ascent.Watts);
                ascent.Step(step % cell.Length);
                Assert.True(
                    Objective(cell, ascent.Watts) >= before - (1e-9 * Math.Abs(before)), $"cell {trial}, step {step}");
            }
        }
    }

    [Theory]
    [InlineData(20)]
    [InlineData(400)]
    public void Large_cells_keep_the_budget_and_beat_every_lone_transmitter(int ues)
    {
        var random = new Random(ues);
        for (var trial = 0; trial < 2000 / ues; trial++)
        {
            var cell = RandomCell(random, ues);
            var allocation = CellAllocation.Solve(cell);
            var reached = Objective(cell, allocation);
            for (var ue = 0; ue < ues; ue++)
            {
                var kind = cell[ue].Ue;
                var (cpuHz, watts) = allocation[ue];
                Assert.True(cpuHz >= 0 && watts >= 0 && kind.CpuWattsAt(cpuHz) + watts <= kind.MaxWatts * (1 + 1e-12));

                var alone = new double[ues];
                alone[ue] = CellAllocation.Solve([cell[ue]])[0].TransmitWatts;
                Assert.True(reached >= Objective(cell, alone) * (1 - 1e-9));
            }
        }
    }

    [Fact]
    public void An_empty_cell_gets_nothing() => Assert.Empty(CellAllocation.Solve([]));

    private static UeParameters Kind(string v, string density, string maxPower)
    {
        var scenario = TestScenarios.With($"policy.v={v}", $"ues.density={density}", $"ues.maxPower={maxPower}");
        return new UeParameters(scenario, scenario.Profiles[0]);
    }

    // The UEs of a cell lie within two decades of each other, since with wider gaps the strongest simply wins.
    internal static Demand[] RandomCell(Random random, int ues)
    {
        double Decades(double from, double to) => Math.Pow(10, from + ((to - from) * random.NextDouble()));
        var kinds = Kinds[random.Next(Kinds.Length)];
        var snr = random.Next(3) == 0 ? Decades(1, 5) : Decades(-1, 1);
        var weight = Decades(-1, 2);
        return [.. Enumerable.Range(0, ues).Select(_ => new Demand(
            kinds[random.Next(kinds.Length)],
            LocalWeight: random.Next(4) == 0 ? 0 : weight * Decades(-1, 2.5),
            LinkWeight: (random.Next(10) == 0 ? -weight : weight) * Decades(-0.5, 0.5),
            SnrPerWatt: snr * Decades(-1, 1)))];
    }

    // The grid is cubic, so that it is fine at low powers.
    private static double BruteForce(Demand[] cell, int steps)
    {
        var grid = Array.ConvertAll(cell, demand => Enumerable.Range(0, steps + 1)
            .Select(step => demand.Ue.MaxWatts * Math.Pow((double)step / steps, 3))
            .Select(watts => (BestCpuHz(demand, watts), watts))
            .ToArray());
        var allocation = new (double, double)[cell.Length];
        return Search(0);

        double Search(int ue)
        {
            if (ue == cell.Length)
                return Objective(cell, allocation);

            var best = double.NegativeInfinity;
            foreach (var point in grid[ue])
            {
                allocation[ue] = point;
                best = Math.Max(best, Search(ue + 1));
            }

            return best;
        }
    }

    private static double BestCpuHz(Demand demand, double watts)
    {
        var ue = demand.Ue;
        var worthPerHz = demand.LocalWeight * ue.SlotSeconds / (ue.CyclesPerBit * ue.WeightUnitBits);
        return worthPerHz == 0
            ? 0
            : Math.Min(Math.Sqrt(worthPerHz / (3 * ue.V * ue.Kappa)), ue.CpuHzAt(ue.MaxWatts - watts));
    }

    internal static double Objective(Demand[] cell, double[] watts) =>
        Objective(cell, [.. cell.Select((demand, ue) => (BestCpuHz(demand, watts[ue]), watts[ue]))]);

    private static double Objective(Demand[] cell, (double CpuHz, double Watts)[] allocation)
    {
        var received = 1.0;
        var sum = 0.0;
        for (var index = 0; index < cell.Length; index++)
            received += allocation[index].Watts * cell[index].SnrPerWatt;
        for (var index = 0; index < cell.Length; index++)
        {
            var (ue, localWeight, linkWeight, snrPerWatt) = cell[index];
            var (cpuHz, watts) = allocation[index];
            var sentBits = ue.SlotSeconds * ue.BandwidthHz * Math.Log2(received / (received - (watts * snrPerWatt)));
            var computedBits = ue.SlotSeconds * cpuHz / ue.CyclesPerBit;
            sum += (((linkWeight * sentBits) + (localWeight * computedBits)) / ue.WeightUnitBits)
                - (ue.V * (ue.CpuWattsAt(cpuHz) + watts));
        }

        return sum;
    }
}
