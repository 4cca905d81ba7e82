using System.Diagnostics;
using MecActors.Emulator.Results;

namespace MecActors.Emulator.Running;

/// <summary>
/// Gathers the <see cref="RunFacts"/>. They are those of this process's part of the run, with any frames that it ran
/// twice.
/// </summary>
internal sealed class RunMeter
{
    private readonly long startedAt = Stopwatch.GetTimestamp();
    private TimeSpan planning;
    private TimeSpan running;
    private long ueSlots;

    public int Recoveries { get; set; }

    public int ResumedFromSlot { get; set; }

    public void AddPlanning(TimeSpan time) => planning += time;

    public void AddRunning(TimeSpan time, long runUeSlots)
    {
        running += time;
        ueSlots += runUeSlots;
    }

    public RunFacts Read(DeploymentUsage deployment, RunTotals totals) => new()
    {
        WallSeconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds,
        UeSlotsPerSecond = ueSlots / (running + planning).TotalSeconds,
        PlanningShare = planning / (running + planning),
        PeakMemoryBytes = PeakMemory.Bytes + deployment.PeakMemoryBytes,
        Nodes = deployment.Nodes,
        WireBytes = deployment.WireBytes,
        Recoveries = Recoveries,
        ResumedFromSlot = ResumedFromSlot,
        LateSlots = totals.LateSlots,
        WorstLagSeconds = totals.WorstLagSeconds,
    };
}
