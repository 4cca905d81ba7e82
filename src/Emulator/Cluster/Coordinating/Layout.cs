using MecActors.Coordination;
using MecActors.Emulator.Running;
using MecActors.Settings;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>Which node, by its index in the <see cref="WorkerGroup"/>, hosts which server and which UE.</summary>
internal sealed class Layout
{
    /// <summary>Rebalancing starts all actors anew, so it must promise a clear gain.</summary>
    private const double WorthwhileSpeedUp = 1.25;

    private readonly Point[] sites;
    private readonly int[] serverHosts;
    private readonly int[] capacities;
    private readonly int[] serverNodes;
    private readonly int[] ueNodes;
    private int[] loads;

    public Layout(Scenario scenario, Placement placement, (NodeRole Role, int Threads)[] nodes, FramePlan first)
    {
        (serverHosts, UeHosts) = placement == Placement.Split
            ? DivideRoles([.. nodes.Select(node => node.Role)])
            : ([.. Enumerable.Range(0, nodes.Length)], []);
        sites = Array.ConvertAll(scenario.Servers, server => server.Position);
        capacities = Array.ConvertAll(serverHosts, node => nodes[node].Threads);
        loads = LoadsOf(first);
        serverNodes = Balance();
        var dealtTo = placement == Placement.Split ? UeHosts : serverHosts;
        ueNodes = [.. Enumerable.Range(0, scenario.Ues.Length).Select(ue => dealtTo[ue % dealtTo.Length])];
        Follow(first);
    }

    /// <summary>The nodes that the UEs are dealt out to, in turn. Empty when UEs follow their servers.</summary>
    public int[] UeHosts { get; }

    /// <summary>Whether the busiest node would be much less busy if the latest frame's load were spread anew.</summary>
    public bool IsUnbalanced => Bottleneck(serverNodes) > WorthwhileSpeedUp * Bottleneck(Balance());

    public int NodeOf(ActorKind kind, int id) => kind == ActorKind.Ue ? ueNodes[id] : serverNodes[id];

    /// <summary>Returns the UEs that must move for a frame's association, each with the node it leaves.</summary>
    public List<(int Ue, int From)> Follow(FramePlan plan)
    {
        loads = LoadsOf(plan);
        List<(int, int)> moves = [];
        foreach (var cell in UeHosts.Length == 0 ? plan.Cells : [])
        {
            var node = serverNodes[cell.Server];
            foreach (var ue in cell.Ues())
            {
                if (ueNodes[ue] != node)
                    moves.Add((ue, ueNodes[ue]));
                ueNodes[ue] = node;
            }
        }

        return moves;
    }

    private static int[] LoadsOf(FramePlan plan) => Array.ConvertAll(plan.Cells, cell => cell.Members.Length + 1);

    // Nodes of role cell go to the smaller side. When a whole side has been lost, the other does its work too.
    private static (int[] Servers, int[] Ues) DivideRoles(NodeRole[] roles)
    {
        List<int> With(NodeRole role) => [.. Enumerable.Range(0, roles.Length).Where(node => roles[node] == role)];
        var servers = With(NodeRole.Server);
        var ues = With(NodeRole.Ue);
        foreach (var node in With(NodeRole.Cell))
            (ues.Count <= servers.Count ? ues : servers).Add(node);
        return ([.. servers.Count > 0 ? servers : ues], [.. ues.Count > 0 ? ues : servers]);
    }

    private int[] Balance() =>
        Array.ConvertAll(Bisection.Assign(sites, loads, capacities), index => serverHosts[index]);

    private double Bottleneck(int[] assignment) => assignment
        .Select((node, server) => (Node: node, Load: loads[server]))
        .AggregateBy(cell => cell.Node, 0.0, (sum, cell) => sum + cell.Load)
        .Max(node => node.Value / capacities[Array.IndexOf(serverHosts, node.Key)]);
}
