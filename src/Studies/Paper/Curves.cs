namespace MecActors.Studies.Paper;

/// <summary>
/// The settings along each curve of the paper's figures. The paper gives the ranges; the steps are ours.
/// </summary>
internal static class Curves
{
    private static readonly double[] RatesKbps = [10, 25, 50, 75, 100, 125, 150];
    private static readonly double[] Densities = [1000, 2500, 5000, 8250, 15_000, 25_000, 40_000];
    private static readonly int[] UeCounts = [30, 40, 50, 60, 70, 80];

    // Closer together where ζ passes 10, since the CPU's power turns sharply there.
    private static readonly double[] Prices = [1e-6, 1e-5, 1e-4, 3e-4, 1e-3, 2e-3, 5e-3, 1e-2, 0.1, 1];

    public static Setting Sparse => Setting.Default;

    public static Setting Dense { get; } = new() { Ues = 80 };

    public static Setting Tail { get; } = new() { StudiesTail = true };

    public static Setting[] SplitNetworks { get; } =
    [
        .. from kbps in new[] { 50, 100, 150 }
           from network in new[] { Sparse, Dense }
           select network with { Kbps = kbps },
    ];

    /// <summary>
    /// Each density at the rate that a UE could just compute alone, where that is within the paper's range.
    /// </summary>
    public static Setting[] SustainableRates { get; } =
    [
        .. OverDensity(Sparse)
            .Select(setting => setting with { Kbps = Setting.SustainableKbps(setting.CyclesPerBit) })
            .Where(setting => setting.Kbps <= RatesKbps[^1]),
    ];

    public static Setting[] PricedRates { get; } = [Sparse with { Kbps = 50 }, Sparse, Sparse with { Kbps = 150 }];

    public static Setting[] PricedDensities { get; } =
    [
        Sparse with { Kbps = 50, CyclesPerBit = 25_000 },
        Dense with { Kbps = 50, CyclesPerBit = 25_000 },
        Dense with { Kbps = 50 },
    ];

    public static string[] Schemes { get; } = [Setting.Partial, Setting.LocalOnly, Setting.OffloadOnly];

    public static string[] Associations { get; } = [Setting.Matching, Setting.Rss];

    /// <summary>The settings of Fig. 7 under the second reading.</summary>
    public static IEnumerable<Setting> OfSecondReading =>
        from network in new[] { Sparse, Dense }
        from scheme in Schemes
        from setting in OverRate(Reading.Second.Of(network, scheme))
        select setting;

    /// <summary>Stored runs go by their place in this list, so new settings come last.</summary>
    public static IEnumerable<Setting> All =>
        new IEnumerable<Setting>[]
        {
            [Tail],
            SplitNetworks.SelectMany(OverDensity),
            SustainableRates,
            PricedRates.Concat(PricedDensities).SelectMany(OverPrice),
            from network in new[] { Sparse, Dense }
            from scheme in Schemes
            let start = network with { Offloading = scheme }
            from setting in OverRate(start).Concat(OverDensity(start))
            select setting,
            Associations.SelectMany(association =>
                OverUes(Crowded(true, association)).Concat(OverUes(Crowded(false, association)))),
            OfSecondReading,
        }.SelectMany(settings => settings).Distinct();

    /// <summary>The network of Fig. 10.</summary>
    public static Setting Crowded(bool hasUnequalCores, string association) =>
        Dense with { Kbps = 150, HasUnequalCores = hasUnequalCores, Association = association };

    public static Setting[] OverRate(Setting start) => [.. RatesKbps.Select(kbps => start with { Kbps = kbps })];

    public static Setting[] OverDensity(Setting start) =>
        [.. Densities.Select(density => start with { CyclesPerBit = density })];

    public static Setting[] OverPrice(Setting start) => [.. Prices.Select(v => start with { V = v })];

    public static Setting[] OverUes(Setting start) => [.. UeCounts.Select(ues => start with { Ues = ues })];
}
