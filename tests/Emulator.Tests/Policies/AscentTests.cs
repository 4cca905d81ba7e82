using MecActors.Emulator.Tests.Engine;
using MecActors.Servers.Centralized;
using static MecActors.Emulator.Tests.Policies.CellAllocationTests;

namespace MecActors.Emulator.Tests.Policies;

/// <summary>The steps of centralized allocation, against the objective of P1-2 as the paper writes it.</summary>
public sealed class AscentTests
{
    [Fact]
    public void A_UEs_best_power_maximises_its_own_terms_less_the_price_of_its_signal()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 400; trial++)
        {
            var demand = Senders(random, 1)[0];
            var transmitter = new Transmitter(0, demand);
            var noise = 1 + (3 * random.NextDouble());
            var price = transmitter.RateWorth * Math.Pow(10, -3 * random.NextDouble());
            Demand[] alone = [demand with { SnrPerWatt = demand.SnrPerWatt / noise }];
            double Worth(double watts) => Objective(alone, [watts]) - (price * watts * demand.SnrPerWatt);
            var best = transmitter.BestWatts(noise, price);
            var rounding = 1e-12 * Objective(alone, [best]);

            Assert.Equal(
                Objective(alone, [best]) - Objective(alone, [0]), transmitter.GainAt(best, noise), tolerance: rounding);
            Assert.All(Near(best, demand, 1e-5), watts => Assert.True(Worth(watts) <= Worth(best) + rounding));
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void From_any_start_the_ascent_ends_where_no_UE_can_improve_on_its_own(int ues)
    {
        var random = new Random(ues);
        for (var trial = 0; trial < 100; trial++)
        {
            var cell = Senders(random, ues);
            var ascent = AscentOf(cell);
            for (var ue = 0; ue < ues; ue++)
                ascent.Watts[ue] = random.Next(3) * 0.4 * cell[ue].Ue.MaxWatts;
            var gain = ascent.Maximise();
            var reached = Objective(cell, ascent.Watts);

            Assert.Equal(reached - Objective(cell, new double[ues]), gain, tolerance: 1e-9 * reached);
            for (var ue = 0; ue < ues; ue++)
            {
                foreach (var watts in Near(ascent.Watts[ue], cell[ue], 1e-3).Where(_ => ascent.Watts[ue] > 0))
                {
                    double[] moved = [.. ascent.Watts[..ue], watts, .. ascent.Watts[(ue + 1)..]];
                    Assert.True(Objective(cell, moved) <= reached + (1e-6 * gain), $"cell {trial}, UE {ue}");
                }
            }
        }
    }

    [Fact]
    public void A_cell_gets_the_best_ascent_from_each_set_of_its_best_three_UEs_and_from_all_sending()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 150; trial++)
        {
            Demand[] cell = [.. Senders(random, 7).Where(demand => Alone(demand).AloneWatts > 0)
                .OrderByDescending(demand => Alone(demand).AloneGain)];
            double From(int set)
            {
                var ascent = AscentOf(cell);
                for (var ue = 0; ue < cell.Length; ue++)
                    ascent.Watts[ue] = ((set >> ue) & 1) * Alone(cell[ue]).AloneWatts;
                ascent.Maximise();
                return Objective(cell, ascent.Watts);
            }

            var best = Enumerable.Range(1, 7).Append(0b111_1111).Max(From);
            var solved = CellAllocation.Solve([.. Enumerable.Reverse(cell)]).Select(grant => grant.TransmitWatts);

            PaperReplay.AssertClose(best, Objective(cell, [.. solved.Reverse()]));
        }
    }

    private static Demand[] Senders(Random random, int ues) =>
        [.. RandomCell(random, ues).Select(demand => demand with { LinkWeight = Math.Abs(demand.LinkWeight) })];

    private static Transmitter Alone(Demand demand) => new(0, demand);

    private static CoordinateAscent AscentOf(Demand[] cell) =>
        new([.. cell.Select((demand, index) => new Transmitter(index, demand))]);

    private static double[] Near(double watts, Demand demand, double share) =>
    [
        Math.Max(0, watts - (share * demand.Ue.MaxWatts)),
        Math.Min(demand.Ue.MaxWatts, watts + (share * demand.Ue.MaxWatts)),
    ];
}
