using MecActors.Signalling;

namespace MecActors.Servers.Centralized;

/// <summary>Turns the latest weight reports of a cell into grants.</summary>
internal static class Grants
{
    /// <summary>A grant for each seat, or null for a UE that the server has not heard from since it joined.</summary>
    public static Payload?[] For(Seat[] seats, Rules rules)
    {
        var demands = new List<Demand>(seats.Length);
        foreach (ref readonly var seat in seats.AsSpan())
        {
            if (seat.Link.WeightReport is not (var localWeight, var offloadWeight, var snrPerWatt, _))
                continue;
            var serverWeight = rules.Server.Weight(seat.Queue, seat.Link.Parameters.MaxWatts * snrPerWatt);
            demands.Add(new Demand(seat.Link.Parameters, localWeight, offloadWeight - serverWeight, snrPerWatt));
        }

        var allocation = CellAllocation.Solve(demands);
        var grants = new Payload?[seats.Length];
        for (int seat = 0, next = 0; seat < seats.Length; seat++)
        {
            if (seats[seat].Link.WeightReport is null)
                continue;
            var (cpuHz, watts) = allocation[next++];
            grants[seat] = rules.Control.Coarsen(Route.Grant, new Payload(cpuHz, watts));
        }

        return grants;
    }
}
