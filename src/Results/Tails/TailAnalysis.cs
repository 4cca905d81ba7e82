using MecActors.Emulator.Results;
using MecActors.Results.Deadlines;
using MecActors.Results.Estimates;

namespace MecActors.Results.Tails;

/// <summary>
/// What is estimated from a finished run: the tails of its three queues, the verdicts on their nine constraints,
/// whether it has settled, and its misses.
/// </summary>
internal sealed class TailAnalysis(RunResult result)
{
    public IReadOnlyList<QueueTail> Tails { get; } = [.. QueueKinds.All.Select(queue => new QueueTail(result, queue))];

    /// <summary>By queue, and then by kind.</summary>
    public IReadOnlyList<ConstraintVerdict> Verdicts { get; } =
        [.. QueueKinds.All.SelectMany(queue => new QueueVerdicts(result, queue).Judge())];

    public Settling Settling { get; } = Settling.Of(result);

    /// <summary>Null if no UE has a deadline.</summary>
    public MissAnalysis? Misses { get; } = MissAnalysis.Of(result);

    public QueueTail this[QueueKind queue] => Tails[(int)queue];

    public ConstraintVerdict this[QueueKind queue, ConstraintKind kind] =>
        Verdicts.Single(verdict => verdict.Queue == queue && verdict.Kind == kind);
}
