namespace MecActors.Emulator.Checkpoints;

/// <param name="Store">Where checkpoints go.</param>
/// <param name="Interval">
/// The wall time between two; null for the default, and <see cref="TimeSpan.MaxValue"/> for none but those that the run
/// needs.
/// </param>
/// <param name="ResumeFrom">One of the store's, or null to start at the first slot and empty the store.</param>
internal sealed record CheckpointOptions(
    CheckpointStore Store, TimeSpan? Interval = null, Checkpoint? ResumeFrom = null)
{
    /// <summary>
    /// By default a large run or a slow disk lengthens the interval, so that checkpoints take a twentieth of the time
    /// at most.
    /// </summary>
    private const int RunTimePerCost = 19;

    private static readonly TimeSpan MinDefaultInterval = TimeSpan.FromSeconds(30);

    public TimeSpan IntervalAfter(TimeSpan lastCost) =>
        Interval ?? (RunTimePerCost * lastCost > MinDefaultInterval ? RunTimePerCost * lastCost : MinDefaultInterval);
}
