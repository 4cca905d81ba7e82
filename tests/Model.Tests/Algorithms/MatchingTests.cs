using MecActors.Coordination.Policies;
using MecActors.Settings;

namespace MecActors.Model.Tests.Algorithms;

public sealed class MatchingTests
{
    private const int CasesPerKind = 60;

    public enum Network
    {
        PositiveWeights,
        MixedWeights,
        NegativeWeights,
        SomeZeroWeights,
        CoLocatedUes,
        MoreServersThanCandidates,
        AbsentUes,
        FarApart,
        UnrelatedGains,
        Crowded,
    }

    public static TheoryData<Network> Networks => [.. Enum.GetValues<Network>()];

    [Theory]
    [MemberData(nameof(Networks))]
    public void Algorithm_1_makes_the_swaps_of_its_naive_twin(Network kind)
    {
        var allSwaps = 0;
        foreach (var (seed, network) in Cases(kind))
        {
            var (expected, expectedSwaps) = new NaiveMatching(network).Run();
            var (servers, swaps) = network.Associate();
            Assert.True(
                expected.SequenceEqual(servers) && swaps == expectedSwaps,
                $"seed {seed}: {swaps} swaps against {expectedSwaps}");
            allSwaps += swaps;
        }
        Assert.True(allSwaps >= 10, $"{allSwaps} swaps put too little to the test");
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void Definition_4_no_swap_blocking_pair_remains_and_the_objective_has_not_fallen(Network kind)
    {
        foreach (var (seed, network) in Cases(kind))
        {
            var naive = new NaiveMatching(network);
            var (servers, _) = network.Associate();
            Assert.False(naive.BlockingPairs(servers, minGain: 1e-9).Any(), $"seed {seed} is not stable");
            Assert.True(naive.Welfare(servers) >= naive.Welfare(naive.Start()), $"seed {seed} is worse than its start");
            Assert.All(
                servers.Index(), ue => Assert.Contains(ue.Item, network.Candidates[ue.Index].DefaultIfEmpty(-1)));
        }
    }

    /// <summary>With so few values, many swaps leave some of the UEs and servers exactly where they were.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(1.0 / (1L << 40))]
    [InlineData(1L << 40)]
    public void Algorithm_1_follows_its_twin_through_ties_at_any_scale_of_the_weights(double scale)
    {
        for (var seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            var ues = random.Next(2, 5);
            var servers = random.Next(2, 4);
            var network = MatchingCase.Of(
                [.. Enumerable.Range(0, ues).Select(_ => random.GetItems([0.25, 2, 9], servers))],
                random.GetItems([0, scale, 3 * scale], ues),
                random.GetItems([0, scale, 3 * scale], servers));
            var (expected, expectedSwaps) = new NaiveMatching(network).Run();
            var (matched, swaps) = network.Associate();

            Assert.True(expected.SequenceEqual(matched) && swaps == expectedSwaps, $"seed {seed}");
        }
    }

    [Fact]
    public void The_quick_test_of_a_cell_passes_every_exchange_that_keeps_its_utility_and_none_that_clearly_loses()
    {
        var random = new Random(1);
        MatchedUe Ue(int id) => new(id, random.Between(0.5, 50), random.Between(0.01, 1) - 0.05);
        static double Utility(MatchedUe[] cell) => cell.Sum(ue =>
            ue.Weight * Math.Log(1 + (ue.Snr / (1 + cell.Sum(other => other.Snr) - ue.Snr))));
        for (var trial = 0; trial < 500; trial++)
        {
            MatchedUe[] members = [.. Enumerable.Range(0, 8).Select(Ue)];
            var entering = Ue(8);
            var cell = new MatchedCell(expectedMembers: 0);
            cell.Replace(members);
            cell.Measure(new double[8]);
            var gain = Utility([.. members[1..], entering]) - Utility(members);

            // The bound adds 0.42 r³ of a weight at most, for shares r up to 1/5.
            if (gain >= 0 || gain < -0.0034 * members.Sum(ue => Math.Abs(ue.Weight)))
                Assert.Equal(gain >= 0, cell.MayKeepUtility(leaving: 0, entering, margin: 1e-6));
        }
    }

    [Fact]
    public void Without_history_every_UE_stays_at_its_strongest_server()
    {
        var (servers, swaps) = MatchingCase.Of([[9, 8], [9, 8], [1, 2]], [0, 0, 0], [0, 0]).Associate();

        Assert.Equal([0, 0, 1], servers);
        Assert.Equal(0, swaps);
    }

    [Fact]
    public void A_UE_takes_an_open_spot_when_both_servers_gain()
    {
        // Together each gets log2(1 + 100 / 101) = 0.99. Apart they get log2(51) and log2(101).
        var (servers, swaps) = MatchingCase.Of([[100, 50], [100, 50]], [1, 1], [0, 0]).Associate();

        Assert.Equal([1, 0], servers);
        Assert.Equal(1, swaps);
    }

    [Fact]
    public void A_server_that_would_lose_keeps_its_UE()
    {
        // The UE would rise from 0.1 log2(101) to log2(51), but its server would fall to zero.
        Assert.Equal([0], MatchingCase.Of([[100, 50]], [1], [0.9, 0]).Associate().Servers);
    }

    [Fact]
    public void Two_UEs_exchange_servers_when_neither_could_move_alone()
    {
        // With negative weights a weaker link is the better one. Moving alone, a UE would leave the other server worse
        // off.
        var network = MatchingCase.Of([[0.2, 0.1], [0.1, 0.2]], [0, 0], [1, 1]);
        var (servers, swaps) = network.Associate();

        Assert.Equal([1, 0], servers);
        Assert.Equal(1, swaps);
    }

    /// <summary>At such weak signals the bounds of the quick tests are all but reached.</summary>
    [Theory]
    [InlineData(1, 0, 1 + 3e-7)]
    [InlineData(0, 1, 1 - 3e-7)]
    public void Two_UEs_exchange_servers_for_a_gain_of_less_than_a_millionth(
        double ueWeight, double serverWeight, double ratio)
    {
        double[][] snr = [[1e-7, ratio * 1e-7], [ratio * 1e-7, 1e-7]];
        var network = new MatchingCase(snr, [ueWeight, ueWeight], [serverWeight, serverWeight], [[0, 1], [1, 0]]);

        Assert.Equal([1, 0], network.Associate().Servers);
    }

    [Fact]
    public void A_cell_keeps_its_UEs_in_order_of_id_so_that_its_sums_do_not_depend_on_its_past()
    {
        var cell = new MatchedCell(expectedMembers: 3);
        cell.Replace([new(2, 1, 1), new(5, 1, 1), new(9, 1, 1)]);

        Assert.Equal(
            [5, 7, 9], cell.After(leaving: 2, new(7, 1, 1), new MatchedUe[4]).ToArray().Select(member => member.Ue));
    }

    private static IEnumerable<(int Seed, MatchingCase Network)> Cases(Network kind) =>
        Enumerable.Range(0, kind == Network.Crowded ? CasesPerKind / 10 : CasesPerKind)
            .Select(seed => (seed, Draw(kind, new Random(seed))));

    private static MatchingCase Draw(Network kind, Random random)
    {
        var ues = kind == Network.Crowded ? random.Next(60, 100) : random.Next(1, 30);
        var servers = kind == Network.MoreServersThanCandidates ? random.Next(9, 20) : random.Next(1, 9);
        var candidates = kind == Network.MoreServersThanCandidates ? random.Next(2, 9) : 8;
        var (minServerWeight, maxServerWeight) = kind switch
        {
            Network.PositiveWeights => (1e-5, 1e-3),
            Network.NegativeWeights => (1, 10),
            _ => (1e-4, 0.3),
        };
        double Weight(double min, double max) =>
            kind == Network.SomeZeroWeights && random.Next(2) == 0 ? 0 : random.Between(min, max);

        var network = MatchingCase.Of(
            DrawSnr(kind, random, ues, servers),
            [.. Enumerable.Range(0, ues).Select(_ => Weight(1e-3, 1))],
            [.. Enumerable.Range(0, servers).Select(_ => Weight(minServerWeight, maxServerWeight))],
            candidates);
        return kind == Network.AbsentUes
            ? network with { Candidates = [.. network.Candidates.Select(own => random.Next(3) == 0 ? [] : own)] }
            : network;
    }

    // The paper's path loss and noise give an SNR of 7.5e5 at 1 m.
    private static double[][] DrawSnr(Network kind, Random random, int ues, int servers)
    {
        var sideMetres = kind == Network.FarApart ? 3000 : 100;
        Point[] Scatter(int count) => [.. Enumerable.Range(0, count)
            .Select(_ => new Point(sideMetres * random.NextDouble(), sideMetres * random.NextDouble()))];
        var sites = Scatter(servers);
        var positions = kind == Network.CoLocatedUes ? random.GetItems(Scatter(4), ues) : Scatter(ues);
        return [.. positions.Select(position => Array.ConvertAll(sites, site =>
            kind == Network.UnrelatedGains
                ? random.Between(1e-3, 1e6)
                : 7.5e5 * Math.Pow(Math.Max(1, position.DistanceTo(site)), -2.4)))];
    }
}
