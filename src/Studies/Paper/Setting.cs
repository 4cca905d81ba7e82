using static System.FormattableString;

namespace MecActors.Studies.Paper;

/// <summary>
/// One point of the paper's evaluation. Equal settings share their runs, whichever panels and claims ask for them.
/// </summary>
internal sealed record Setting
{
    public const string Partial = "lyapunov";
    public const string LocalOnly = "local-only";
    public const string OffloadOnly = "offload-only";
    public const string Matching = "matching";
    public const string Rss = "rss";

    public const string FullPowerKey = "policy.parameters.fullPower";

    /// <summary>The UEs' bounds in Fig. 3, in slots' arrivals.</summary>
    public const int TailBound = 10;

    private const int UsualBound = 100;

    /// <summary>A tail needs many more slots than a mean.</summary>
    private const int TailSlotFactor = 10;

    /// <summary>The scenario keys that <see cref="Values"/> sets.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    [
        "ues.count", "ues.arrivalRate", "ues.density", "policy.v", "policy.offloading", "policy.association",
        "servers.cores", "constraints.local.bound", "constraints.offload.bound", "slots", FullPowerKey,
    ];

    public static Setting Default { get; } = new();

    public int Ues { get; init; } = 30;

    /// <summary>λ.</summary>
    public double Kbps { get; init; } = 100;

    /// <summary>L.</summary>
    public double CyclesPerBit { get; init; } = 8250;

    public double V { get; init; }

    public string Offloading { get; init; } = Partial;

    public string Association { get; init; } = Matching;

    public bool HasUnequalCores { get; init; }

    /// <summary>Whether a baseline spends its whole budget in every slot.</summary>
    public bool HasFullPower { get; init; }

    /// <summary>Fig. 3 lowers both of a UE's bounds so that they are exceeded often enough for a fit.</summary>
    public bool StudiesTail { get; init; }

    /// <summary>The highest rate that a UE's own CPU sustains: 1 W drives it at 1 GHz.</summary>
    public static double SustainableKbps(double cyclesPerBit) => Math.Round(1e6 / cyclesPerBit, 1);

    public static string NameOf(string policy) => policy switch { Partial => "partial", Rss => "RSS", _ => policy };

    public string[] Values(int slots)
    {
        var bound = Invariant($"{(StudiesTail ? TailBound : UsualBound)}");
        return
        [
            Invariant($"{Ues}"),
            Invariant($"{Kbps}kbps"),
            Invariant($"{CyclesPerBit}"),
            Invariant($"{V}"),
            Offloading,
            Association,
            HasUnequalCores ? "[2,4,8,16]" : "8",
            bound,
            bound,
            Invariant($"{slots * (StudiesTail ? TailSlotFactor : 1)}"),
            HasFullPower ? "1" : "",
        ];
    }
}
