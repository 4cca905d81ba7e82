using MecActors.Messages;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Coordination;

/// <summary>
/// Asks the coordinator to associate the UEs for the next frame. It answers with a <see cref="FramePlan"/>.
/// </summary>
internal sealed record PlanFrame
{
    public static PlanFrame Instance { get; } = new();
}

/// <summary>An assignment for every server, by id.</summary>
internal sealed record FramePlan(int Frame, CellAssignment[] Cells);

/// <summary>Gives the coordinator every server's report, by id. It answers with a <see cref="FrameRecord"/>.</summary>
internal sealed record CloseFrame(CellReport[] Reports);

/// <summary>A finished frame over the whole network.</summary>
/// <param name="Frame">Its number.</param>
/// <param name="FirstSlot">Its first slot.</param>
/// <param name="Slots">Its length, which only the last frame may fall short of.</param>
/// <param name="Ues">The UEs that were present.</param>
/// <param name="Swaps">The swaps that its association took.</param>
/// <param name="Handovers">The UEs that were at another server in the frame before.</param>
/// <param name="Activity">What happened in it.</param>
/// <param name="QueuedBits">The bits in all queues at its end.</param>
internal sealed record FrameRecord(
    int Frame, int FirstSlot, int Slots, int Ues, int Swaps, int Handovers, Activity Activity, long QueuedBits)
{
    /// <summary>What happened in it and in all frames before.</summary>
    public Activity SoFar { get; init; }

    /// <summary>
    /// By group, of the tasks whose deadline falls in it, warm-up or not. Empty in a run without deadlines.
    /// </summary>
    public DeadlineCount[] Deadlines { get; init; } = [];

    /// <summary>No actor's recorder has the cut tasks that it has ended.</summary>
    public CutTaskLog? CutTasks { get; init; }
}

internal sealed record CutTaskLog(Distribution DelaySlots, FrameLog Log);

/// <summary>The coordinator at the end of the run.</summary>
/// <param name="State">Its state.</param>
/// <param name="Positions">Where the UEs stood in the last frame.</param>
/// <param name="UnfinishedSlots">The least delays of the unfinished tasks whose last bit is in no queue.</param>
/// <param name="Unfinished">The rows of those of them that are listed.</param>
internal sealed record CoordinatorResult(
    CoordinatorState State, Point[] Positions, Distribution UnfinishedSlots, TaskRow[]? Unfinished = null);
