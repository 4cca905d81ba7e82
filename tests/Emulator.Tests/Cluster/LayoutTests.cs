using MecActors.Coordination;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Running;
using MecActors.Messages;
using MecActors.Settings;

namespace MecActors.Emulator.Tests.Cluster;

public sealed class LayoutTests
{
    private static readonly Point[] Grid =
        [.. Enumerable.Range(0, 400).Select(site => new Point(site % 20, site / 20))];

    [Fact]
    public void Four_equal_nodes_get_the_four_quarters_of_an_even_grid()
    {
        var nodes = Bisection.Assign(Grid, Array.ConvertAll(Grid, _ => 1), [1, 1, 1, 1]);

        Assert.Equal(Grid.Select(site => (site.X < 10 ? 0 : 2) + (site.Y < 10 ? 0 : 1)), nodes);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(4, 1, 2, 8, 1)]
    [InlineData(2, 2, 2, 2, 2, 2, 2)]
    public void Each_node_gets_its_share_of_an_uneven_load_to_within_a_cell(params int[] capacities)
    {
        var loads = Array.ConvertAll(Grid, site => 1 + (int)(site.X * site.Y / 10));

        var nodes = Bisection.Assign(Grid, loads, capacities);

        Assert.All(capacities, (capacity, node) => Assert.Equal(
            (double)loads.Sum() * capacity / capacities.Sum(),
            loads.Where((_, site) => nodes[site] == node).Sum(),
            tolerance: loads.Max()));
    }

    [Fact]
    public void A_UE_moves_only_when_its_new_cell_is_on_another_node_and_a_crowd_calls_for_rebalancing()
    {
        var layout = Lay(Placement.Cell, NodeRole.Cell, NodeRole.Cell);
        Assert.False(layout.IsUnbalanced);

        // Servers 0 and 2 are the western ones.
        Assert.Empty(layout.Follow(Plan(ue => (ue + 2) % 4)));
        var moves = layout.Follow(Plan(ue => ue < 20 ? 0 : 2));

        Assert.Equal(Enumerable.Range(0, 40).Where(ue => ue % 2 == 1).Select(ue => (ue, 1)), moves);
        Assert.True(layout.IsUnbalanced);
    }

    [Fact]
    public void Split_keeps_UEs_and_servers_apart_and_follows_the_roles()
    {
        var layout = Lay(Placement.Split, NodeRole.Ue, NodeRole.Cell, NodeRole.Ue);

        Assert.Equal([1], Enumerable.Range(0, 4).Select(server => layout.NodeOf(ActorKind.Server, server)).Distinct());
        Assert.Equal([0, 2], Enumerable.Range(0, 40).Select(ue => layout.NodeOf(ActorKind.Ue, ue)).Distinct());
        Assert.Empty(layout.Follow(Plan(_ => 0)));
    }

    private static Layout Lay(Placement placement, params NodeRole[] roles) =>
        new(TestScenarios.With("ues.count=40"), placement, [.. roles.Select(role => (role, 1))], Plan(ue => ue % 4));

    private static FramePlan Plan(Func<int, int> serverOf) => new(
        0,
        [.. Enumerable.Range(0, 4).Select(server => new CellAssignment(
            server,
            0,
            [.. Enumerable.Range(0, 40).Where(ue => serverOf(ue) == server).Select(ue => new Member(ue, default, 1))],
            []))]);
}
