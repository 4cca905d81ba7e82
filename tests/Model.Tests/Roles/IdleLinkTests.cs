using MecActors.Settings;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Roles;

public sealed class IdleLinkTests
{
    /// <summary>
    /// All UEs send to server 0 for a slot, and leave. It keeps as many links as a UE remembers servers, 8 or the
    /// candidates, times the UEs per server rounded up.
    /// </summary>
    [Theory]
    [InlineData(20, 10, 3, 8 * 2)]
    [InlineData(31, 10, 3, 31)]
    [InlineData(25, 12, 3, 8 * 3)]
    [InlineData(24, 12, 9, 9 * 2)]
    public void A_server_keeps_the_mean_rates_of_the_latest_links_for_their_UEs_return(
        int ues, int servers, int candidates, int kept)
    {
        var small = With();
        var scenario = small with
        {
            Ues = [.. Enumerable.Range(0, ues).Select(ue => new UeSite(default, ue % 3))],
            Servers = [.. Enumerable.Repeat(small.Servers[0], servers)],
            Policy = small.Policy with { Candidates = candidates },
        };
        int[] all = [.. Enumerable.Range(0, ues)];
        var cell = new ScriptedCell(scenario, id: 0);
        cell.StartFrame(all);
        var outcomes = cell.Transmit([.. all.Select(ue => (1.0 + ue, 0L))]);
        cell.EndFrame();
        cell.StartFrame();
        Assert.Equal(ues, cell.EndFrame().Closed.Length);

        // One UE comes back before the others, whose links must outlast that.
        cell.StartFrame(ues - 1);
        Assert.Equal(outcomes[^1].Rate, cell.Starts[0].Joins!.Value.RateSum);
        cell.EndFrame();
        cell.StartFrame(all);

        Assert.Equal(
            [.. all[..^1].Select(ue => ue < ues - kept ? 0 : outcomes[ue].Rate), null],
            cell.Starts.Select(start => start.Joins?.RateSum));
    }
}
