using System.Runtime.InteropServices;
using MecActors.Queues;
using MecActors.Traces;

namespace MecActors.Policies;

/// <summary>Decides, at a UE and in every slot, where new tasks go and how the power budget is spent.</summary>
public interface IOffloadingPolicy : IPolicy
{
    /// <summary>The CPU and the radio together may draw <see cref="UeParameters.MaxWatts"/> at most.</summary>
    UeDecision Decide(in UeView ue);
}

/// <summary>What a UE does in a slot.</summary>
/// <param name="OffloadedTasks">
/// How many of the arrived tasks join the offload queue: the last ones. Those before them join the local queue.
/// </param>
/// <param name="CpuHz">The CPU speed f.</param>
/// <param name="TransmitWatts">The transmit power P.</param>
public readonly record struct UeDecision(int OffloadedTasks, double CpuHz, double TransmitWatts);

/// <summary>What a UE knows when it decides. Queue lengths and weights are those before the slot's arrivals.</summary>
public readonly struct UeView
{
    /// <summary>The UE's constants.</summary>
    public UeParameters Parameters { get; internal init; }

    /// <summary>The UE's id.</summary>
    public int Id { get; internal init; }

    /// <summary>The slot's number, from 0.</summary>
    public int Slot { get; internal init; }

    /// <summary>The id of the UE's server.</summary>
    public int Server { get; internal init; }

    /// <summary>The tasks that arrive in this slot. They can be served in it.</summary>
    public int ArrivedTasks { get; internal init; }

    /// <summary>The bits of all of them.</summary>
    public long ArrivedBits => BitsOfFirst(ArrivedTasks);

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

    /// <summary>
    /// The signal-to-noise ratio that one watt gives in this slot: h / N₀W. It is 0 while the server is down.
    /// </summary>
    public double SnrPerWatt { get; internal init; }

    /// <summary>The interference that the UE has learnt of at its server.</summary>
    public InterferenceEstimate Interference { get; internal init; }

    /// <summary>The tasks in the local queue.</summary>
    public TaskQueueView LocalTasks => new(LocalQueue, LocalBits, Slot, Parameters.DeadlineSlots);

    /// <summary>The tasks in the offload queue.</summary>
    public TaskQueueView OffloadTasks => new(OffloadQueue, OffloadBits, Slot, Parameters.DeadlineSlots);

    /// <summary>
    /// The tasks of whose end the UE has learnt since its last decision. Those that end at a server take a message,
    /// which may be late or lost.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The policy does not set <see cref="PolicyAttribute.UsesTaskOutcomes"/>.
    /// </exception>
    public ReadOnlySpan<TaskOutcome> Outcomes => CollectionsMarshal.AsSpan(
        KnownOutcomes ?? throw PolicyNeeds.Undeclared(nameof(Outcomes), nameof(PolicyAttribute.UsesTaskOutcomes)));

    /// <summary>For each number of arrived tasks from 1, the bits of so many; null if tasks do not differ.</summary>
    internal long[]? SummedSizes { get; init; }

    /// <summary>Of each arrived task, as its batch will have it; null if deadlines do not vary.</summary>
    internal int[]? Deadlines { get; init; }

    internal TaskQueue LocalQueue { get; init; }

    internal TaskQueue OffloadQueue { get; init; }

    internal List<TaskOutcome>? KnownOutcomes { get; init; }

    /// <summary>The size of an arrived task, by its place in the slot from 0.</summary>
    public int BitsOfTask(int index) => (int)(BitsOfFirst(index + 1) - BitsOfFirst(index));

    /// <summary>The longest delay that is in time for an arrived task; null if it has no deadline.</summary>
    public int? DeadlineOfTask(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)ArrivedTasks, nameof(index));
        return Arrival.DeadlineOf(Deadlines?[index] ?? 0, Parameters.DeadlineSlots);
    }

    /// <summary>The bits of the first so many arrived tasks, which stay local if the others are offloaded.</summary>
    public long BitsOfFirst(int tasks)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)tasks, (uint)ArrivedTasks, nameof(tasks));
        return SummedSizes is null || tasks == 0 ? (long)tasks * Parameters.TaskBits : SummedSizes[tasks - 1];
    }
}
