using MecActors.Settings;

namespace MecActors.Queues;

/// <summary>A queue's three virtual queues, in the weight unit: Q^(Q), Q^(X) and Q^(Y).</summary>
internal record struct VirtualQueues(double Violation, double Excess, double SquaredExcess);

/// <summary>All that a queue's weight depends on, but for what may arrive in the slot.</summary>
/// <param name="BacklogBits">The queue's length Q.</param>
/// <param name="BoundBits">Its bound d.</param>
/// <param name="Violation">Q^(Q).</param>
/// <param name="Tail">Q^(X) + 2·Q^(Y)·Q, in which form alone the two enter the weight.</param>
internal readonly record struct QueueState(double BacklogBits, double BoundBits, double Violation, double Tail);

/// <summary>Turns one queue's three constraints into virtual queues, and those into the queue's weight β.</summary>
internal sealed class QueueConstraints(QueueConstraint constraint, double unitBits)
{
    private readonly double perUnit = 1 / unitBits;
    private readonly double toleratedViolation = constraint.Violation;
    private readonly double toleratedExcess = constraint.MeanExcessBits / unitBits;
    private readonly double toleratedSquaredExcess = constraint.MeanSquaredExcess / (unitBits * unitBits);

    /// <summary>The bound, as a multiple of a mean that the owner of the queue keeps.</summary>
    public double BoundFactor { get; } = constraint.Bound;

    public void Update(ref VirtualQueues queues, long backlogBits, double boundBits)
    {
        if (backlogBits <= boundBits)
        {
            queues.Violation = queues.Violation > toleratedViolation ? queues.Violation - toleratedViolation : 0;
            return;
        }

        var excess = (backlogBits - boundBits) * perUnit;
        queues.Violation = Math.Max(queues.Violation + 1 - toleratedViolation, 0);
        queues.Excess = Math.Max(queues.Excess + excess - toleratedExcess, 0);
        queues.SquaredExcess = Math.Max(queues.SquaredExcess + (excess * excess) - toleratedSquaredExcess, 0);
    }

    public QueueState StateOf(in VirtualQueues queues, long backlogBits, double boundBits) =>
        new(
            backlogBits,
            boundBits,
            queues.Violation,
            queues.Excess + (2 * queues.SquaredExcess * backlogBits * perUnit));

    /// <summary>β. Its tail terms count only if the slot's arrivals could take the queue over its bound.</summary>
    public double Weight(in QueueState state, bool mayExceed)
    {
        var backlog = state.BacklogBits * perUnit;
        var weight = state.Violation + backlog;
        return mayExceed ? weight + state.Tail + (2 * backlog * backlog * backlog) + backlog : weight;
    }
}
