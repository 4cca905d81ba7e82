using MecActors.Signalling;

namespace MecActors.Servers.Centralized;

/// <summary>Turns the latest weight reports of a cell into grants.</summary>
internal static class Grants
{
    /// <summary>A grant for each member, or null for a UE that the server has not heard from since it joined.</summary>
    public static Payload?[] For(MemberState[] members, SystemModel model)
    {
        var demands = new List<Demand>(members.Length);
        foreach (ref readonly var member in members.AsSpan())
        {
            if (member.Link.WeightReport is not (var localWeight, var offloadWeight, var snrPerWatt, _))
                continue;
            var serverWeight = model.Server.Weight(member.Queue, member.Link.Parameters.MaxWatts * snrPerWatt);
            demands.Add(new Demand(member.Link.Parameters, localWeight, offloadWeight - serverWeight, snrPerWatt));
        }

        var allocation = CellAllocation.Solve(demands);
        var grants = new Payload?[members.Length];
        for (int memberIndex = 0, next = 0; memberIndex < members.Length; memberIndex++)
        {
            if (members[memberIndex].Link.WeightReport is null)
                continue;
            var (cpuHz, watts) = allocation[next++];
            grants[memberIndex] = model.Control.Coarsen(MessageType.Grant, new Payload(cpuHz, watts));
        }

        return grants;
    }
}
