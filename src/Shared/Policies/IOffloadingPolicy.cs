namespace MecActors.Policies;

/// <summary>Decides, at a UE and in every slot, where new tasks go and how the power budget is spent.</summary>
public interface IOffloadingPolicy : IPolicy
{
    /// <summary>The CPU and the radio together may draw <see cref="UeParameters.MaxWatts"/> at most.</summary>
    UeDecision Decide(in UeView ue);
}

/// <summary>What a UE does in a slot.</summary>
/// <param name="OffloadedTasks">
/// How many of the arrived tasks join the offload queue. The others join the local queue.
/// </param>
/// <param name="CpuHz">The CPU speed f.</param>
/// <param name="TransmitWatts">The transmit power P.</param>
public readonly record struct UeDecision(int OffloadedTasks, double CpuHz, double TransmitWatts);

/// <summary>What a UE knows when it decides. Queue lengths and weights are those before the slot's arrivals.</summary>
public readonly struct UeView
{
    /// <summary>The UE's constants.</summary>
    public UeParameters Parameters { get; internal init; }

    /// <summary>The slot's number, from 0.</summary>
    public int Slot { get; internal init; }

    /// <summary>The id of the UE's server.</summary>
    public int Server { get; internal init; }

    /// <summary>The tasks that arrive in this slot. They can be served in it.</summary>
    public int ArrivedTasks { get; internal init; }

    /// <summary>Q^L.</summary>
    public long LocalBits { get; internal init; }

    /// <summary>
    /// d^L, the length that the local queue should seldom exceed. It follows the mean of the local arrivals so far.
    /// </summary>
    public double LocalBoundBits { get; internal init; }

    /// <summary>Q^O.</summary>
    public long OffloadBits { get; internal init; }

    /// <summary>Z, the UE's backlog at its server, as far as the feedback has told it.</summary>
    public double ServerBits { get; internal init; }

    /// <summary>β^L.</summary>
    public double LocalWeight { get; internal init; }

    /// <summary>β^O.</summary>
    public double OffloadWeight { get; internal init; }

    /// <summary>β_ji, as far as the feedback has told it.</summary>
    public double ServerWeight { get; internal init; }

    /// <summary>The signal-to-noise ratio that one watt gives in this slot: h / N₀W.</summary>
    public double SnrPerWatt { get; internal init; }

    /// <summary>The interference that the UE has learnt of at its server.</summary>
    public InterferenceEstimate Interference { get; internal init; }
}
