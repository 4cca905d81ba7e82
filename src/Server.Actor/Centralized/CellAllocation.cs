using MecActors.Policies;

namespace MecActors.Servers.Centralized;

/// <summary>One UE's terms in problem P1-2. The link's weight is β^O − β_ji.</summary>
internal readonly record struct Demand(UeParameters Ue, double LocalWeight, double LinkWeight, double SnrPerWatt);

/// <summary>Allocates a cell's CPU speeds and transmit powers: each UE by Lemma 1, as if it were alone on the air.</summary>
internal static class CellAllocation
{
    private static readonly InterferenceEstimate Silence = new(server: 0);

    public static (double CpuHz, double TransmitWatts)[] Solve(IReadOnlyList<Demand> demands) =>
        [.. demands.Select(demand => PowerAllocation.Solve(demand.Ue, demand.LocalWeight, demand.LinkWeight, demand.SnrPerWatt, Silence))];
}
