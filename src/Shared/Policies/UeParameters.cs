using MecActors.Queues;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Policies;

/// <summary>The constants of a UE, and of the scenario that it runs in.</summary>
public sealed class UeParameters
{
    private readonly int frameSlots;

    internal UeParameters(Scenario scenario, UeProfile profile)
    {
        frameSlots = scenario.FrameSlots;
        SlotSeconds = scenario.SlotSeconds;
        BandwidthHz = scenario.Radio.BandwidthHz;
        V = scenario.Policy.V;
        WeightUnitBits = scenario.Policy.WeightUnitBits;
        TaskBits = profile.MeanTaskBits;
        CyclesPerBit = profile.CyclesPerBit;
        MaxWatts = profile.MaxWatts;
        Kappa = profile.Kappa;
        MaxCpuHz = CpuHzAt(MaxWatts);
        DeadlineSlots = profile.DeadlineSlots(SlotSeconds)?.Max;
        DeadlinesVary = profile.LoggedDeadlines.Vary;
        DropsLateTasks = DeadlineSlots is not null && profile.Late == LateTasks.Drop;
        TasksDiffer = profile.TasksDiffer;
    }

    /// <summary>τ.</summary>
    public double SlotSeconds { get; }

    /// <summary>W.</summary>
    public double BandwidthHz { get; }

    /// <summary>The price of power against queue length.</summary>
    public double V { get; }

    /// <summary>The unit of queue lengths inside the weights.</summary>
    public double WeightUnitBits { get; }

    /// <summary>The size of a task; the mean, if sizes vary. With a log, that of the UE's tasks in it.</summary>
    public int TaskBits { get; }

    /// <summary>L.</summary>
    public double CyclesPerBit { get; }

    /// <summary>The power budget of the CPU and the radio together.</summary>
    public double MaxWatts { get; }

    /// <summary>κ.</summary>
    public double Kappa { get; }

    /// <summary>The CPU speed that takes the whole budget.</summary>
    public double MaxCpuHz { get; }

    /// <summary>
    /// The longest delay that is in time, where a task that is finished in the slot of its arrival has 1. Null for
    /// tasks without a deadline. If <see cref="DeadlinesVary"/>, the longest of any of the UE's tasks.
    /// </summary>
    public int? DeadlineSlots { get; }

    /// <summary>Whether a replayed log gives the UE's tasks unequal deadlines, or some of them none.</summary>
    public bool DeadlinesVary { get; }

    /// <summary>Whether a task that is not finished by its deadline leaves every queue.</summary>
    public bool DropsLateTasks { get; }

    /// <inheritdoc cref="UeProfile.TasksDiffer"/>
    internal bool TasksDiffer { get; }

    /// <summary>The UE's number in <see cref="Groups"/>.</summary>
    internal int Group { get; init; }

    /// <summary>κf³.</summary>
    public double CpuWattsAt(double cpuHz) => Kappa * cpuHz * cpuHz * cpuHz;

    /// <summary>The CPU speed that draws a given power; zero for none or less.</summary>
    public double CpuHzAt(double watts) => watts > 0 ? Math.Cbrt(watts / Kappa) : 0;

    internal int? DeadlineOf(in EqualTasks tasks) => Arrival.DeadlineOf(tasks.DeadlineSlots, DeadlineSlots);

    /// <summary>
    /// What a queue holds of the tasks whose deadline is a slot or lies before it, unless <see cref="DeadlinesVary"/>.
    /// </summary>
    internal long BitsDueBy(int slot, TaskQueue queue) => queue.BitsArrivedBy(slot - DeadlineSlots!.Value + 1L);

    /// <summary>
    /// Removes those tasks if <see cref="DeadlinesVary"/>. Every queue is cleared of them once a frame at least, so
    /// what is far older has no deadline.
    /// </summary>
    internal List<RemovedBatch>? RemoveDueBy(int slot, TaskQueue queue) =>
        queue.RemoveDueBy(slot, firstArrivalSlot: (long)slot - frameSlots - DeadlineSlots!.Value);
}
