namespace MecActors.Policies;

/// <summary>Decides, at a server and in every slot, which UEs' queues get a core.</summary>
public interface ISchedulingPolicy : IPolicy
{
    /// <summary>
    /// Sets <paramref name="scheduled"/>, which comes in all false and has an entry for each of the server's queues,
    /// for <see cref="ServerView.Cores"/> of them at most. A queue can use one core.
    /// </summary>
    void Schedule(in ServerView server, Span<bool> scheduled);
}

/// <summary>What a server knows when it schedules.</summary>
public readonly ref struct ServerView
{
    /// <summary>The slot's number, from 0.</summary>
    public int Slot { get; internal init; }

    /// <summary>τ.</summary>
    public double SlotSeconds { get; internal init; }

    /// <summary>The unit of queue lengths inside the weights.</summary>
    public double WeightUnitBits { get; internal init; }

    /// <summary>N_j. An event may change it, and <see cref="CoreHz"/>.</summary>
    public int Cores { get; internal init; }

    /// <summary>The speed of one core.</summary>
    public double CoreHz { get; internal init; }

    /// <summary>The queues of its UEs, and of those that left work or weight behind, in order of UE id.</summary>
    public ReadOnlySpan<QueueView> Queues { get; internal init; }

    /// <summary>Null unless the policy has asked for the tasks' ages.</summary>
    internal IQueuedTasks? Tasks { get; init; }

    /// <summary>The tasks in one of the <see cref="Queues"/>, with the bits that come in this slot.</summary>
    /// <exception cref="InvalidOperationException">
    /// The policy does not set <see cref="PolicyAttribute.UsesTaskAges"/>.
    /// </exception>
    public TaskQueueView TasksOf(int queue) =>
        (Tasks ?? throw PolicyNeeds.Undeclared(nameof(TasksOf), nameof(PolicyAttribute.UsesTaskAges))).Of(queue);
}

internal interface IQueuedTasks
{
    TaskQueueView Of(int queue);
}

/// <summary>One UE's queue at a server.</summary>
public readonly struct QueueView
{
    /// <summary>The UE's id.</summary>
    public int Ue { get; internal init; }

    /// <summary>L.</summary>
    public double CyclesPerBit { get; internal init; }

    /// <summary>β_ji, from the queue as it stood at the start of the slot.</summary>
    public double Weight { get; internal init; }

    /// <summary>Z at the start of the slot.</summary>
    public long QueuedBits { get; internal init; }

    /// <summary>What the UE delivers in this slot. A core computes these bits too.</summary>
    public long ReceivedBits { get; internal init; }
}
