using MecActors.Coordination;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>The distributions from the warm-up's end up to a slot, for following how estimates converge.</summary>
internal sealed record Milestone(int Slot, Distributions Distributions);

/// <summary>The measurements that the nodes have handed in so far.</summary>
internal sealed class RunTotals
{
    private const int MaxMilestones = 20;

    public Ledger Ledger = new();
    public Distributions Distributions = Distributions.Empty;
    public List<Milestone> Milestones = [];
    public long LateSlots;
    public double WorstLagSeconds;

    /// <summary>Milestones are evenly spaced over the frames, and the last frame ends on one.</summary>
    public static bool IsMilestone(Scenario scenario, int frame) =>
        (frame + 1L) * MaxMilestones / scenario.Frames > (long)frame * MaxMilestones / scenario.Frames;

    public void Add(Ledger frame, double[] lagSeconds)
    {
        Ledger.Add(frame);
        LateSlots += lagSeconds.Count(lag => lag > 0);
        WorstLagSeconds = lagSeconds.Append(WorstLagSeconds).Max();
    }

    public void Add(Distributions drained) => Distributions = Distributions.Plus(drained);

    public void AddMilestone(FrameRecord frame, Distributions drained)
    {
        Add(drained);
        Milestones.Add(new Milestone(frame.FirstSlot + frame.Slots, Distributions));
    }
}
