using MecActors.Messages;
using MecActors.Policies;
using MecActors.Settings;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Roles;

/// <summary>What the coordinator shows its policy, and what it makes of the answer.</summary>
public sealed class AssociationTests
{
    [Fact]
    public void A_server_is_told_each_members_gain_to_it_whatever_the_budget_and_the_strongest_server()
    {
        using var coordinator = ScriptedAssociation.For(With(), _ => [1, 0, 0]);
        var cells = coordinator.PlanFrame().Cells;
        Member[] members = [.. cells.SelectMany(cell => cell.Members)];

        Assert.Equal([2, 1, 0], cells.Select(cell => cell.Members.Length));
        Assert.Equal(
            [(1, new Point(45, 0)), (2, new Point(0, 70)), (0, new Point(10, 0))],
            members.Select(member => (member.Ue, member.Position)));
        AssertClose(SnrPerWattAt(45), members[0].SnrPerWatt);
        AssertClose(SnrPerWattAt(70), members[1].SnrPerWatt);
        AssertClose(SnrPerWattAt(50), members[2].SnrPerWatt);
    }

    [Fact]
    public void The_measured_SNR_is_that_at_the_serving_server_and_full_power_in_the_frames_after_the_warm_up()
    {
        using var coordinator = ScriptedAssociation.For(
            With("slots=9", "warmup=3"), network => network.Frame == 0 ? [0, 1, 2] : [1, 0, 0]);
        for (var frame = 0; frame < 3; frame++)
            coordinator.CloseFrame(ScriptedAssociation.EmptyReports(coordinator.PlanFrame()));
        double[] snrs = [0.2 * SnrPerWattAt(50), 2.5 * SnrPerWattAt(45), 0.54 * SnrPerWattAt(70)];

        Assert.Equal(
            snrs.Order().Select(snr => (Math.Round(10 * Math.Log10(snr), 2), 2L)),
            coordinator.Finish().State.Snr.Steps());
    }

    [Fact]
    public void The_policy_sees_each_servers_cores_and_each_UEs_strongest_servers_at_its_own_full_power()
    {
        int[] cores = [];
        Candidate[] candidates = [];
        using var coordinator = ScriptedAssociation.For(With("policy.candidates=2"), network =>
        {
            cores = [.. Enumerable.Range(0, network.ServerCount).Select(network.CoresOf)];
            candidates = [.. network.CandidatesOf(1), .. network.CandidatesOf(2)];
            return [0, 1, 2];
        });
        coordinator.PlanFrame();
        double[] snrs =
            [2.5 * SnrPerWattAt(15), 2.5 * SnrPerWattAt(45), 0.54 * SnrPerWattAt(20), 0.54 * SnrPerWattAt(70)];

        Assert.Equal([3, 1, 2], cores);
        Assert.Equal([1, 0, 2, 0], candidates.Select(candidate => candidate.Server));
        Assert.All(snrs.Zip(candidates), pair => AssertClose(pair.First, pair.Second.Snr));
    }

    [Fact]
    public void The_policy_sees_where_each_UE_was_in_the_last_frame()
    {
        int[][] chosen = [[1, 2, 0], [2, 0, 0], [0, 1, 2]];
        var seen = new List<int[]>();
        using var coordinator = ScriptedAssociation.For(With(), network =>
        {
            seen.Add([.. Enumerable.Range(0, network.UeCount).Select(network.LastServerOf)]);
            return chosen[network.Frame];
        });
        int[] handovers = [.. chosen.Select(_ =>
            coordinator.CloseFrame(ScriptedAssociation.EmptyReports(coordinator.PlanFrame())).Handovers)];

        Assert.Equal([[-1, -1, -1], chosen[0], chosen[1]], seen);
        Assert.Equal([0, 2, 3], handovers);
    }

    [Fact]
    public void The_policy_sees_the_weights_that_were_reported_for_each_UE_and_server()
    {
        double[] weights = [];
        using var coordinator = ScriptedAssociation.For(With(), network =>
        {
            int[] ids = [0, 1, 2];
            weights = [.. ids.Select(network.WeightOfUe), .. ids.Select(network.WeightOfServer)];
            return [2, 0, 2];
        });
        var empty = ScriptedAssociation.EmptyReports(coordinator.PlanFrame());
        coordinator.CloseFrame(
        [
            empty[0] with { MeanWeight = 4, MemberWeights = [0.2] },
            empty[1] with { MeanWeight = 5 },
            empty[2] with { MeanWeight = 6, MemberWeights = [0.1, 0.3] },
        ]);
        coordinator.PlanFrame();

        Assert.Equal([0.1, 0.2, 0.3, 4, 5, 6], weights);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(-1)]
    public void A_server_that_is_none_of_the_candidates_stops_the_run(int server)
    {
        using var coordinator = ScriptedAssociation.For(With("policy.candidates=2"), _ => [0, server, 2]);

        Assert.Contains(
            $"'tested' gave UE 1 the server {server} in frame 0",
            Assert.Throws<RunFailedException>(coordinator.PlanFrame).Message);
    }
}
