using MecActors.Emulator.Results;
using MecActors.Studies.Results;

namespace MecActors.Studies.Sweeps;

internal static class RunFigures
{
    public const string GrowingUes = "queues.growingUes";

    /// <summary>The figures of the run's summary. Of those about the machine only the speed is kept, since runs share one process.</summary>
    public static RunRecord Measure(RunResult result) => new(
        result.Digest,
        new(Summary.From(result).Flatten().Where(figure => !IsOfMachine(figure.Key) || figure.Key is "run.wallS" or "run.ueSlotsPerS")));

    public static bool IsOfMachine(string figure) => figure.StartsWith("run.", StringComparison.Ordinal);
}
