using MecActors.Policies;

namespace MecActors.Servers.Centralized;

/// <summary>One UE's terms in problem P1-2. The link's weight is β^O − β_ji.</summary>
internal readonly record struct Demand(UeParameters Ue, double LocalWeight, double LinkWeight, double SnrPerWatt);

/// <summary>
/// Problem P1-2: a cell's CPU speeds and transmit powers, chosen together. It is not convex, and its local optima
/// differ in who sends. The best has few transmitters unless signals are weak, so the ascent starts from every set of
/// the UEs that gain most when alone on the air, and from all UEs sending. In a cell of three, that is every set.
/// </summary>
internal static class CellAllocation
{
    private const int MaxEnumerated = 3;

    public static (double CpuHz, double TransmitWatts)[] Solve(IReadOnlyList<Demand> demands)
    {
        // A UE that gains nothing by sending alone gains nothing among others, and only harms them.
        var transmitters = new List<Transmitter>(demands.Count);
        var allocation = new (double CpuHz, double TransmitWatts)[demands.Count];
        for (var index = 0; index < demands.Count; index++)
        {
            var demand = demands[index];
            allocation[index].CpuHz = PowerAllocation.CpuAlone(demand.Ue, demand.LocalWeight);
            if (demand is { LinkWeight: > 0, SnrPerWatt: > 0 }
                && new Transmitter(index, demand) is { AloneWatts: > 0 } transmitter)
            {
                transmitters.Add(transmitter);
            }
        }

        transmitters.Sort((first, second) =>
            (second.AloneGain, first.Index).CompareTo((first.AloneGain, second.Index)));
        var watts = BestWatts([.. transmitters]);
        foreach (var (rank, transmitter) in transmitters.Index())
            allocation[transmitter.Index] = (transmitter.CpuHzBeside(watts[rank]), watts[rank]);
        return allocation;
    }

    private static double[] BestWatts(Transmitter[] ranked)
    {
        var ascent = new CoordinateAscent(ranked);
        var best = new double[ranked.Length];
        var bestGain = 0.0;
        var sets = (1 << Math.Min(MaxEnumerated, ranked.Length)) - 1;
        var starts = ranked.Length > MaxEnumerated ? sets + 1 : sets;
        for (var set = 1; set <= starts; set++)
        {
            for (var rank = 0; rank < ranked.Length; rank++)
            {
                ascent.Watts[rank] = set > sets || (rank < MaxEnumerated && (set & (1 << rank)) != 0)
                    ? ranked[rank].AloneWatts
                    : 0;
            }

            var gain = ascent.Maximise();
            if (gain > bestGain)
            {
                bestGain = gain;
                ascent.Watts.CopyTo(best);
            }
        }

        return best;
    }
}
