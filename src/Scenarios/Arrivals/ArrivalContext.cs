using MecActors.Scenarios.Ids;
using MecActors.Settings;

namespace MecActors.Scenarios.Arrivals;

/// <summary>What becomes of a column of deadlines in a file that release 1.0.0, which ignored it, could read.</summary>
internal enum DeadlineUse
{
    Ignored,
    UnlessFaulty,
    Required,
}

/// <summary>What the rest of a scenario says about its arrival file.</summary>
/// <param name="Scenario">Gives the UEs, their movement and the slot.</param>
/// <param name="Ids">Those that other files give the UEs.</param>
/// <param name="Start">Tells the time in the file at which the run starts.</param>
/// <param name="Deadlines">Whether a column of them counts.</param>
internal sealed record ArrivalContext(
    Scenario Scenario, IReadOnlyList<KnownIds> Ids, ArrivalStart Start, DeadlineUse Deadlines)
{
    /// <summary>The UEs whose workload is replay, in rising order.</summary>
    public int[] Replaying { get; } =
    [
        .. Enumerable.Range(0, Scenario.Ues.Length)
            .Where(ue => Scenario.ProfileOf(ue).Workload.Model == WorkloadModel.Replay),
    ];
}
