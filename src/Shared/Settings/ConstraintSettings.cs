using MemoryPack;

namespace MecActors.Settings;

/// <summary>The reliability constraints on the three queues.</summary>
/// <param name="Local">Its bound is a multiple of the mean local arrivals per slot.</param>
/// <param name="Offload">Its bound is a multiple of the mean offloaded arrivals per slot.</param>
/// <param name="Server">Its bound is in seconds at the link's mean rate.</param>
/// <param name="RateFloor">The least mean rate, in bit/s/Hz, that the server's bound is computed from.</param>
[MemoryPackable]
internal sealed partial record ConstraintSettings(
    QueueConstraint Local,
    QueueConstraint Offload,
    QueueConstraint Server,
    double RateFloor);

/// <summary>
/// One queue's bound d, its tolerated violation ε, and the limits σ and ξ (under ½) on the tail beyond it.
/// </summary>
internal readonly record struct QueueConstraint(double Bound, double Violation, double ScaleBits, double Shape)
{
    /// <summary>
    /// The limit on the mean excess over the bound: the mean of that generalized Pareto distribution.
    /// </summary>
    public double MeanExcessBits => ScaleBits / (1 - Shape);

    /// <summary>The limit on the mean squared excess: the second moment of that distribution.</summary>
    public double MeanSquaredExcess => 2 * ScaleBits * ScaleBits / ((1 - Shape) * (1 - (2 * Shape)));
}
