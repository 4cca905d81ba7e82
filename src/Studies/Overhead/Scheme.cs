using MecActors.Settings;
using static System.FormattableString;

namespace MecActors.Studies.Overhead;

/// <summary>The schemes that lie on one curve.</summary>
internal enum Family
{
    Full,
    Period,
    Threshold,
    Bits,
    Combined,
    Implicit,
    Centralized,
    Loss,
    Delay,
}

/// <summary>One way of signalling. What it leaves at the defaults is as in full feedback.</summary>
internal sealed record Scheme(Family Family)
{
    private const int ExactBits = 64;

    /// <summary>The scenario keys that <see cref="Values"/> sets.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    [
        "policy.offloading", "signalling.feedback", "signalling.period", "signalling.threshold", "signalling.bits",
        "signalling.loss", "signalling.delay",
    ];

    public static Scheme Full { get; } = new(Family.Full);

    public static Scheme Centralized { get; } = new(Family.Centralized);

    public static Scheme[] Thorough { get; } =
    [
        Full,
        .. new[] { 2, 5, 10, 20, 50, 100 }.Select(period => new Scheme(Family.Period) { Period = period }),
        .. new[] { 0.1, 0.5, 0.9 }.Select(threshold => new Scheme(Family.Threshold) { Threshold = threshold }),
        .. new[] { 16, 8, 4, 2 }.Select(bits => new Scheme(Family.Bits) { Bits = bits }),
        .. new[] { 2, 5, 10, 20, 50 }.Select(period => new Scheme(Family.Combined) { Period = period, Bits = 8 }),
        new(Family.Combined) { Threshold = 0.5, Bits = 8 },
        new(Family.Combined) { Period = 5, Threshold = 0.5, Bits = 8 },
        new(Family.Implicit),
        Centralized,
        new(Family.Centralized) { Bits = 8 },
        new(Family.Centralized) { Period = 5 },
        new(Family.Centralized) { Loss = 0.1 },
        .. new[] { 0.1, 0.5, 0.9, 1 }.Select(loss => new Scheme(Family.Loss) { Loss = loss }),
        .. new[] { 1, 10, 100 }.Select(delay => new Scheme(Family.Delay) { Delay = delay }),
    ];

    public static Scheme[] Quick { get; } =
    [
        Full,
        .. new[] { 5, 20, 100 }.Select(period => new Scheme(Family.Period) { Period = period }),
        .. new[] { 0.1, 0.5 }.Select(threshold => new Scheme(Family.Threshold) { Threshold = threshold }),
        .. new[] { 8, 4 }.Select(bits => new Scheme(Family.Bits) { Bits = bits }),
        .. new[] { 5, 10 }.Select(period => new Scheme(Family.Combined) { Period = period, Bits = 8 }),
        new(Family.Implicit),
        Centralized,
        .. new[] { 0.5, 1 }.Select(loss => new Scheme(Family.Loss) { Loss = loss }),
        new(Family.Delay) { Delay = 10 },
    ];

    public int Period { get; init; } = 1;

    public double Threshold { get; init; }

    public int Bits { get; init; } = ExactBits;

    public double Loss { get; init; }

    public int Delay { get; init; }

    /// <summary>Loss and delay happen to a network. Nobody chooses them, and a lost message was still sent.</summary>
    public bool IsChoice => Loss == 0 && Delay == 0;

    public bool IsExplicit => Family is not (Family.Implicit or Family.Centralized);

    public string Label => Family == Family.Full ? "full feedback" : string.Join(", ", new[]
    {
        Family switch { Family.Implicit => "implicit", Family.Centralized => "centralized", _ => null },
        Period > 1 ? Invariant($"period {Period}") : null,
        Threshold > 0 ? Invariant($"threshold {Threshold}") : null,
        Bits < ExactBits ? Invariant($"{Bits} bits") : null,
        Loss > 0 ? Invariant($"loss {Loss}") : null,
        Delay > 0 ? Invariant($"delay {Delay}") : null,
    }.OfType<string>());

    /// <param name="offloading">The policy of UEs that decide for themselves.</param>
    public string[] Values(string offloading) =>
    [
        Family == Family.Centralized ? PolicySettings.Centralized : offloading,
        Family == Family.Implicit ? "implicit" : "explicit",
        Invariant($"{Period}"),
        Invariant($"{Threshold}"),
        Invariant($"{Bits}"),
        Invariant($"{Loss}"),
        Invariant($"{Delay}"),
    ];
}
