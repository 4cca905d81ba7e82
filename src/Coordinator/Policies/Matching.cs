using MecActors.Policies;

namespace MecActors.Coordination.Policies;

/// <summary>
/// One frame's swap matching. The UEs take turns in id order, until a whole pass changes nothing. In its turn a UE
/// tries the open spots in order of server id, then partners in order of UE id, and each swap that blocks the matching
/// is made at once.
/// </summary>
internal sealed class Matching
{
    /// <summary>The relative gain that counts as better.</summary>
    private const double MinGain = 1e-12;

    /// <summary>
    /// Quick tests only rule swaps out, and this margin keeps their rounding from ruling out one that the exact test
    /// allows.
    /// </summary>
    private const double Margin = 1e-6;

    /// <summary>
    /// A swap never lowers a server's utility, so passes end. This guards against a cycle of exact ties.
    /// </summary>
    private const int MaxPasses = 10_000;

    private readonly NetworkView network;
    private readonly MatchedCell[] cells;
    private readonly int[] servers;
    private readonly double[] utilities;
    private readonly int[] triedAt;
    private MatchedUe[] homeBuffer = [];
    private MatchedUe[] awayBuffer = [];
    private int swaps;

    public Matching(NetworkView network, ReadOnlySpan<int> start)
    {
        this.network = network;
        servers = start.ToArray();
        utilities = new double[servers.Length];
        triedAt = new int[servers.Length];
        Array.Fill(triedAt, -1);
        var sizes = new int[network.ServerCount];
        foreach (var server in servers)
        {
            if (server >= 0)
                sizes[server]++;
        }

        cells = Array.ConvertAll(sizes, size => new MatchedCell(size));
        for (var ue = 0; ue < servers.Length; ue++)
        {
            if (servers[ue] >= 0)
                cells[servers[ue]].Append(MemberAt(ue, servers[ue]));
        }

        foreach (var cell in cells)
            cell.Measure(utilities);
    }

    /// <summary>Returns the number of swaps.</summary>
    public int Stabilise()
    {
        for (var pass = 0; pass < MaxPasses; pass++)
        {
            var before = swaps;
            for (var ue = 0; ue < servers.Length; ue++)
                TakeTurn(ue);
            if (swaps == before)
                return swaps;
        }

        throw Invariant.Broken($"the matching is not stable after {MaxPasses} passes");
    }

    public void CopyTo(Span<int> result) => servers.CopyTo(result);

    private static bool IsBetter(double after, double before) => after - before > MinGain * Math.Abs(before);

    // The noise levels, without its own signal, at which a UE might do as well as it does now: x / (1 + x) ≤ ln(1 + x)
    // ≤ x.
    private static (double Min, double Max) BearableLevels(in MatchedUe member, double utility)
    {
        if (member.Weight >= 0 && utility <= 0)
            return (0, double.PositiveInfinity);
        if (member.Weight <= 0 && utility >= 0)
            return (double.PositiveInfinity, 0);

        var level = member.Snr * member.Weight / utility;
        return member.Weight > 0
            ? (0, level * (1 + Margin))
            : ((level * (1 - Margin)) - member.Snr, double.PositiveInfinity);
    }

    private static bool MayAccept(in MatchedUe member, double utility, double level)
    {
        var (min, max) = BearableLevels(member, utility);
        return level >= min && level <= max;
    }

    private void TakeTurn(int ue)
    {
        var since = triedAt[ue];
        triedAt[ue] = swaps;
        for (var server = -1; (server = FirstOpenSpot(ue, server, since)) >= 0;)
            Swap(ue, server, partner: -1);
        for (var partner = -1; (partner = FirstPartner(ue, partner, since)) >= 0;)
            Swap(ue, servers[partner], partner);
    }

    // A pair of cells that has not changed since the UE's last turn has nothing new to offer it.
    private bool IsWorthTrying(int ue, int server, int since) =>
        server != servers[ue] && (cells[server].ChangedAt > since || cells[servers[ue]].ChangedAt > since);

    private int FirstOpenSpot(int ue, int after, int since)
    {
        var first = int.MaxValue;
        foreach (var (server, snr) in network.CandidatesOf(ue))
        {
            if (server <= after || server > first || !IsWorthTrying(ue, server, since))
                continue;
            var moved = UeAt(ue, server, snr);
            if (MayAccept(moved, utilities[ue], cells[server].Level) && Blocks(moved, server, MatchedUe.Nobody))
                first = server;
        }

        return first == int.MaxValue ? -1 : first;
    }

    private int FirstPartner(int ue, int after, int since)
    {
        var first = int.MaxValue;
        var home = servers[ue];
        foreach (var (server, snr) in network.CandidatesOf(ue))
        {
            if (!IsWorthTrying(ue, server, since))
                continue;

            var cell = cells[server];
            var moved = UeAt(ue, server, snr);
            var (min, max) = BearableLevels(moved, utilities[ue]);
            if (cell.Level - cell.StrongestSnr > max || cell.Level < min)
                continue;

            var levelAtHome = cells[home].Level - network.SnrAt(ue, home);
            foreach (ref readonly var partner in cell.Members)
            {
                var level = cell.Level - partner.Snr;
                if (partner.Ue <= after || partner.Ue > first || level < min || level > max)
                    continue;

                // Most partners would lose at any other server, which shows without a look at their candidates.
                if (partner.Utility > 0 && partner.Elsewhere * (1 + Margin) < levelAtHome * partner.Utility)
                    continue;
                var returned = UeAt(partner.Ue, home);
                if (!double.IsNaN(returned.Snr) && MayAccept(returned, utilities[partner.Ue], levelAtHome)
                    && Blocks(moved, server, returned))
                {
                    first = partner.Ue;
                }
            }
        }

        return first == int.MaxValue ? -1 : first;
    }

    /// <summary>Definition 3: none of the two UEs and two servers loses by the swap, and one of them gains.</summary>
    private bool Blocks(in MatchedUe moved, int server, in MatchedUe returned)
    {
        var home = cells[servers[moved.Ue]];
        var away = cells[server];
        if (!away.MayKeepUtility(returned.Ue, moved, Margin) || !home.MayKeepUtility(moved.Ue, returned, Margin))
            return false;

        var awayAfter = away.After(returned.Ue, moved, Reserve(ref awayBuffer, away));
        var awayLevel = MatchedCell.LevelOf(awayAfter);
        var movedUtility = moved.UtilityAt(awayLevel);
        if (movedUtility < utilities[moved.Ue])
            return false;

        var homeAfter = home.After(moved.Ue, returned, Reserve(ref homeBuffer, home));
        var homeLevel = MatchedCell.LevelOf(homeAfter);
        var returnedUtility = returned.UtilityAt(homeLevel);
        var partnerUtility = returned.Ue < 0 ? 0 : utilities[returned.Ue];
        if (returnedUtility < partnerUtility)
            return false;

        var awayUtility = MatchedCell.UtilityOf(awayAfter, awayLevel);
        if (awayUtility < away.Utility)
            return false;

        var homeUtility = MatchedCell.UtilityOf(homeAfter, homeLevel);
        return homeUtility >= home.Utility
            && (IsBetter(movedUtility, utilities[moved.Ue]) || IsBetter(returnedUtility, partnerUtility)
                || IsBetter(awayUtility, away.Utility) || IsBetter(homeUtility, home.Utility));
    }

    private void Swap(int ue, int server, int partner)
    {
        var home = servers[ue];
        swaps++;
        Exchange(home, ue, partner < 0 ? MatchedUe.Nobody : MemberAt(partner, home));
        Exchange(server, partner, MemberAt(ue, server));
    }

    private void Exchange(int server, int leaving, MatchedUe entering)
    {
        var cell = cells[server];
        cell.Replace(cell.After(leaving, entering, Reserve(ref homeBuffer, cell)));
        cell.Measure(utilities);
        cell.ChangedAt = swaps;
        if (entering.Ue >= 0)
            servers[entering.Ue] = server;
    }

    private MatchedUe MemberAt(int ue, int server)
    {
        var elsewhere = 0.0;
        foreach (var (other, snr) in network.CandidatesOf(ue))
        {
            var worth = snr * UeAt(ue, other, snr).Weight;
            elsewhere = other != server && worth > elsewhere ? worth : elsewhere;
        }

        return UeAt(ue, server) with { Elsewhere = elsewhere };
    }

    private MatchedUe UeAt(int ue, int server) => UeAt(ue, server, network.SnrAt(ue, server));

    private MatchedUe UeAt(int ue, int server, double snr) =>
        new(ue, snr, network.WeightOfUe(ue) - network.WeightOfServer(server));

    private static MatchedUe[] Reserve(ref MatchedUe[] buffer, MatchedCell cell) =>
        buffer.Length > cell.Members.Length ? buffer : buffer = new MatchedUe[(2 * cell.Members.Length) + 1];
}
