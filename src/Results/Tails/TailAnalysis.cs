using MecActors.Emulator.Results;

namespace MecActors.Results.Tails;

/// <summary>The tails of a run's three queues, and the verdicts on their nine constraints.</summary>
internal sealed class TailAnalysis(RunResult result)
{
    private static readonly ConstraintKind[] Kinds =
        [ConstraintKind.Violation, ConstraintKind.MeanExcess, ConstraintKind.MeanSquaredExcess];

    public IReadOnlyList<QueueTail> Tails { get; } = [.. QueueKinds.All.Select(queue => new QueueTail(result, queue))];

    /// <summary>By queue, and then by kind.</summary>
    public IReadOnlyList<ConstraintVerdict> Verdicts { get; } =
        [.. QueueKinds.All.SelectMany(queue => Kinds.Select(kind => ConstraintVerdict.On(result, queue, kind)))];

    public QueueTail this[QueueKind queue] => Tails[(int)queue];

    public ConstraintVerdict this[QueueKind queue, ConstraintKind kind] =>
        Verdicts[((int)queue * Kinds.Length) + (int)kind];
}
