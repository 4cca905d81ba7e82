using System.Diagnostics;
using MecActors.Emulator.Results;

namespace MecActors.Emulator.Running;

/// <summary>Gathers the <see cref="RunFacts"/>. They are those of this process's part of the run, with any frames that it played twice.</summary>
internal sealed class RunMeter
{
    private readonly long startedAt = Stopwatch.GetTimestamp();
    private TimeSpan planning;
    private TimeSpan playing;
    private long ueSlots;

    public static long PeakMemoryBytes
    {
        get
        {
            using var process = Process.GetCurrentProcess();
            return process.PeakWorkingSet64;
        }
    }

    public int Recoveries { get; set; }

    public int ResumedFromSlot { get; set; }

    public void AddPlanning(TimeSpan time) => planning += time;

    public void AddPlaying(TimeSpan time, long playedUeSlots) => (playing, ueSlots) = (playing + time, ueSlots + playedUeSlots);

    public RunFacts Read(FleetUsage fleet, RunTotals totals) => new()
    {
        WallSeconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds,
        UeSlotsPerSecond = ueSlots / (playing + planning).TotalSeconds,
        PlanningShare = planning / (playing + planning),
        PeakMemoryBytes = PeakMemoryBytes + fleet.PeakMemoryBytes,
        Nodes = fleet.Nodes,
        WireBytes = fleet.WireBytes,
        Recoveries = Recoveries,
        ResumedFromSlot = ResumedFromSlot,
        LateSlots = totals.LateSlots,
        WorstLagSeconds = totals.WorstLagSeconds,
    };
}
