using MecActors.Queues;

namespace MecActors.Signalling;

/// <summary>
/// The values of a per-slot protocol message, in the order of its format's fields. Those it lacks are zero.
/// </summary>
internal readonly record struct Payload(double First, double Second = 0, double Third = 0, double Fourth = 0)
{
    /// <summary>Stands for the last message before there is one: every value differs from it.</summary>
    public static Payload Unsent => new(double.NaN);

    public static Payload Of(in QueueState state) =>
        new(state.BacklogBits, state.BoundBits, state.Violation, state.Tail);

    public QueueState AsQueueState() => new(First, Second, Third, Fourth);

    public double[] ToArray(MessageType type) =>
        new[] { First, Second, Third, Fourth }[..MessageFormat.Of(type).Head.Length];
}
