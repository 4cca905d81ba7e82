using MecActors.Coordination;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>What had been measured up to a slot, for following how estimates converge and vary.</summary>
/// <param name="Slot">The first slot that it does not cover.</param>
/// <param name="Distributions">From the warm-up's end.</param>
/// <param name="Activity">From the run's start; null if it comes from a checkpoint that did not keep it.</param>
internal sealed record Milestone(int Slot, Distributions Distributions, Activity? Activity);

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
        Milestones.Add(new Milestone(frame.FirstSlot + frame.Slots, Distributions, frame.SoFar));
    }
}
