using MecActors.Coordination;
using MecActors.Messages;
using MecActors.Policies;
using MecActors.Settings;

namespace MecActors.Model.Tests.Roles;

/// <summary>An association policy that a test writes as a function.</summary>
internal sealed class ScriptedAssociation(Func<NetworkView, int[]> associate) : IAssociationPolicy
{
    public static Coordinator For(Scenario scenario, Func<NetworkView, int[]> associate) =>
        new(scenario, new PolicyMaker<IAssociationPolicy>("tested", () => new ScriptedAssociation(associate)));

    /// <summary>The reports of a frame in which nothing happened.</summary>
    public static CellReport[] EmptyReports(FramePlan plan) => Array.ConvertAll(plan.Cells, cell =>
        new CellReport(cell.Server, cell.Frame, 0, new double[cell.Members.Length], default, [], 0));

    public int Associate(NetworkView network, Span<int> servers)
    {
        associate(network).CopyTo(servers);
        return 0;
    }
}
