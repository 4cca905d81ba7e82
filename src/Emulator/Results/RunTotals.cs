using MecActors.Coordination;
using MecActors.Recording;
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

    public static RunTotals AtStartOf(Scenario scenario) => new()
    {
        Deadlines = scenario.HasDeadlines ? new DeadlineCount[new Groups(scenario).Names.Count] : [],
    };

    /// <summary>Takes in a frame, and returns it with its deadlines, and its log with the cut tasks.</summary>
    public (FrameRecord Record, FrameLog Log) Add(FrameRecord frame, FrameLog log, double[] lagSeconds)
    {
        Ledger.Add(log.Ledger);
        LateSlots += lagSeconds.Count(lag => lag > 0);
        WorstLagSeconds = lagSeconds.Append(WorstLagSeconds).Max();
        ComingDeadlines.Add(log.Deadlines);
        if (frame.CutTasks is var (delaySlots, cut))
        {
            Distributions = Distributions with { DelaySlots = Distributions.DelaySlots.Plus(delaySlots) };
            ComingDeadlines.Add(cut.Deadlines);
            log = cut.Tasks.Length > 0 ? log with { Tasks = TaskRow.Sorted([.. log.Tasks, .. cut.Tasks]) } : log;
        }

        return (Deadlines.Length > 0 ? frame with { Deadlines = PassDeadlines(frame.Frame) } : frame, log);
    }

    public void Add(Distributions drained) => Distributions = Distributions.Plus(drained);

    public void AddMilestone(FrameRecord frame, Distributions drained)
    {
        Add(drained);
        Milestones.Add(new Milestone(frame.FirstSlot + frame.Slots, Distributions, frame.SoFar)
        {
            Deadlines = [.. Deadlines],
        });
    }

    private DeadlineCount[] PassDeadlines(int frame)
    {
        var passed = new DeadlineCount[Deadlines.Length];
        for (var group = 0; group < passed.Length; group++)
        {
            var measured = ComingDeadlines.Take(new(frame, group, IsMeasured: true));
            passed[group] = measured.Plus(ComingDeadlines.Take(new(frame, group, IsMeasured: false)));
            Deadlines[group] = Deadlines[group].Plus(measured);
        }

        return passed;
    }
}
