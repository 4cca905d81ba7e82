using MecActors.Coordination;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>What had been measured up to a slot, for following how estimates converge and vary.</summary>
/// <param name="Slot">The first slot that it does not cover.</param>
/// <param name="Distributions">From the warm-up's end.</param>
/// <param name="Activity">From the run's start; null if it comes from a checkpoint that did not keep it.</param>
internal sealed record Milestone(int Slot, Distributions Distributions, Activity? Activity)
{
    /// <summary>As <see cref="RunTotals.Deadlines"/> stood.</summary>
    public DeadlineCount[] Deadlines { get; init; } = [];
}

/// <summary>The measurements that the nodes have handed in so far.</summary>
internal sealed class RunTotals
{
    private const int MaxMilestones = 20;

    public Ledger Ledger = new();
    public Distributions Distributions = Distributions.Empty;
    public List<Milestone> Milestones = [];
    public long LateSlots;
    public double WorstLagSeconds;

    /// <summary>
    /// By group, of the tasks that arrived after the warm-up and whose deadline has passed. Empty in a run without
    /// deadlines.
    /// </summary>
    public DeadlineCount[] Deadlines = [];

    /// <summary>Of the deadlines in later frames.</summary>
    public DeadlineTally ComingDeadlines = new();

    /// <summary>
    /// Milestones are evenly spaced over the frames that reach beyond the warm-up, and the last frame ends on one.
    /// </summary>
    public static bool IsMilestone(Scenario scenario, int frame)
    {
        var skipped = scenario.WarmupSlots / scenario.FrameSlots;
        long index = frame - skipped;
        var frames = scenario.Frames - skipped;
        return index >= 0 && (index + 1) * MaxMilestones / frames > index * MaxMilestones / frames;
    }

    public void Add(Ledger frame, double[] lagSeconds)
    {
        Ledger.Add(frame);
        LateSlots += lagSeconds.Count(lag => lag > 0);
        WorstLagSeconds = lagSeconds.Append(WorstLagSeconds).Max();
    }

    public void Add(Distributions drained) => Distributions = Distributions.Plus(drained);

    public void Add(FrameRecord frame) =>
        Distributions = Distributions with { DelaySlots = Distributions.DelaySlots.Plus(frame.CutDelaySlots) };

    public void AddMilestone(FrameRecord frame, Distributions drained)
    {
        Add(drained);
        Milestones.Add(new Milestone(frame.FirstSlot + frame.Slots, Distributions, frame.SoFar)
        {
            Deadlines = [.. Deadlines],
        });
    }
}
