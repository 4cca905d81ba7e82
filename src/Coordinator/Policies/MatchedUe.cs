namespace MecActors.Coordination.Policies;

/// <summary>A UE as one server would see it: its SNR there, and its weight β̃^O − β̃_j.</summary>
internal readonly record struct MatchedUe(int Ue, double Snr, double Weight)
{
    /// <summary>The open spot, which adds no power and has no utility.</summary>
    public static MatchedUe Nobody => new(-1, 0, 0);

    /// <summary>
    /// For a member: the largest product of weight and SNR at its other candidates, which bounds its utility there.
    /// </summary>
    public double Elsewhere { get; init; }

    /// <summary>For a member: Ψ_i.</summary>
    public double Utility { get; init; }

    /// <summary>
    /// Ψ_i in a cell whose noise and signals, its own included, add up to <paramref name="level"/>. In nats, which
    /// changes no comparison.
    /// </summary>
    public double UtilityAt(double level) => Weight == 0 ? 0 : Weight * Math.Log(1 + (Snr / Math.Max(1, level - Snr)));
}
