using MathNet.Numerics.Distributions;
using MecActors.Events;
using MecActors.Settings;

namespace MecActors.Emulator.Results;

[Flags]
internal enum UeQueues : byte
{
    None = 0,
    Local = 1,
    Offload = 2,
    Server = 4,
    All = Local | Offload | Server,
}

/// <summary>
/// Finds the queues that keep growing. Such a queue has risen over the run, and ends longer than chance would leave a
/// stable one: by itself, or together with those of its group or of the whole network. What an event has left
/// behind is no growth while the network works it off.
/// </summary>
internal sealed class Growth
{
    /// <summary>The chance that a test raises an alarm for queues that are served just as fast as they fill.</summary>
    private const double Significance = 0.05;

    /// <summary>
    /// A backlog needs no test if it is this many tasks, bursts and slots' arrivals, and this share of all arrivals.
    /// </summary>
    private const double LargeSteps = 50;
    private const double LargeShare = 0.01;

    /// <summary>By so many standard deviations the network's backlog must fall to count as being worked off.</summary>
    private const double FallDeviations = 3;

    // The mean and the standard deviation of the absolute value of a standard normal variable.
    private static readonly double WalkMean = Math.Sqrt(2 / Math.PI);
    private static readonly double WalkDeviation = Math.Sqrt(1 - (2 / Math.PI));

    private static readonly UeQueues[] Kinds = [UeQueues.Local, UeQueues.Offload, UeQueues.Server];

    private readonly Scenario scenario;
    private readonly EventSchedule schedule;
    private readonly UeOutcome[] ues;
    private readonly UeQueues[] growing;

    /// <summary>By profile: the variance of the bits that arrive in a long time, over their mean.</summary>
    private readonly double[] burstBits;

    public Growth(Scenario scenario, UeOutcome[] ues, IReadOnlyList<Milestone> milestones)
    {
        this.scenario = scenario;
        this.ues = ues;
        schedule = new EventSchedule(scenario);
        growing = new UeQueues[ues.Length];
        burstBits = Array.ConvertAll(
            scenario.Profiles,
            profile => (DispersionOf(profile) + profile.RelativeSizeVariance) * profile.MeanTaskBits);
        if (scenario.Events.Length > 0 && IsFalling(milestones))
            return;

        foreach (var queues in Kinds.Append(UeQueues.All))
        {
            foreach (var ue in Find(queues))
                growing[ue] |= queues == UeQueues.All ? Kinds.MaxBy(kind => RiseOf(ue, kind)) : queues;
        }
    }

    /// <summary>Whether an event began or ended so late that its backlog alone may pass for steady growth.</summary>
    public bool MayComeFromEvent => EventSlots.Measured(scenario) is [.., var last] && last > scenario.Slots / 2;

    public bool IsGrowing(int ue) => growing[ue] != UeQueues.None;

    /// <summary>The UEs at which any of these queues keeps growing.</summary>
    public int UesWith(UeQueues queues) => growing.Count(own => (own & queues) != UeQueues.None);

    /// <summary>Whether the sum of all queues fell between the last two milestones, by more than chance.</summary>
    private bool IsFalling(IReadOnlyList<Milestone> milestones)
    {
        if (milestones is not [.., { Activity: { } before, Slot: var slot }, { Activity: { } after }])
            return false;

        var variance = Enumerable.Range(0, ues.Length).Sum(VarianceOf) * (scenario.Slots - slot) / scenario.Slots;
        return before.QueuedBits - after.QueuedBits > FallDeviations * Math.Sqrt(variance);
    }

    private IEnumerable<int> Find(UeQueues queues)
    {
        var network = new Pool();
        var groups = new Dictionary<string, Pool>();
        var groupByProfile = Array.ConvertAll(
            scenario.Profiles, profile => groups[profile.Group] = groups.GetValueOrDefault(profile.Group) ?? new());
        var risen = new List<int>();

        // Each UE and each group is a chance for a false alarm, so they share the significance.
        var ueDeviations = Normal.InvCDF(0, 1, 1 - (Significance / (2.0 * ues.Length)));
        var poolDeviations = Normal.InvCDF(0, 1, 1 - (Significance / (2.0 * groups.Count)));
        for (var ue = 0; ue < ues.Length; ue++)
        {
            var backlog = BacklogOf(ue, queues);
            network.Add(backlog);
            groupByProfile[scenario.Ues[ue].Profile].Add(backlog);
            if (backlog.HasRisen(scenario)
                || (backlog.MayHideRise(scenario) && backlog.SustainedBits > ueDeviations * backlog.DeviationBits))
            {
                risen.Add(ue);
            }
        }

        return risen.Where(ue =>
        {
            var backlog = BacklogOf(ue, queues);
            var isInGrowingPool = network.Grows(scenario, poolDeviations)
                || groupByProfile[scenario.Ues[ue].Profile].Grows(scenario, poolDeviations);
            return IsLarge(ue, backlog)
                || backlog.SustainedBits > (isInGrowingPool ? WalkMean : ueDeviations) * backlog.DeviationBits;
        });
    }

    private bool IsLarge(int ue, Backlog backlog)
    {
        double arrivedBits = ues[ue].ArrivedBits;
        var stepBits = Math.Max(burstBits[scenario.Ues[ue].Profile], arrivedBits / scenario.Slots);
        return backlog.FinalBits > Math.Max(LargeShare * arrivedBits, LargeSteps * stepBits);
    }

    private double RiseOf(int ue, UeQueues queue)
    {
        var backlog = BacklogOf(ue, queue);
        return backlog.FinalBits - backlog.MeanBits;
    }

    private Backlog BacklogOf(int id, UeQueues queues)
    {
        ref readonly var ue = ref ues[id];
        var (finalBits, bitSum) = queues switch
        {
            UeQueues.Local => (ue.Own.Local.QueuedBits, ue.Own.Totals.Local.BitSum),
            UeQueues.Offload => (ue.Own.Offload.QueuedBits, ue.Own.Totals.Offload.BitSum),
            UeQueues.Server => (ue.ServerBits, ue.AtServers.Queue.BitSum),
            _ => (ue.QueuedBits, ue.BitSum),
        };
        return new Backlog(finalBits, bitSum / Math.Max(1, ue.Slots), Math.Sqrt(VarianceOf(id)));
    }

    /// <summary>Of a UE's arrivals less its service, over the run.</summary>
    private double VarianceOf(int ue)
    {
        // Fading and the scheduler make a slot's service vary by about as much as arrives in a slot.
        double arrivedBits = ues[ue].ArrivedBits;
        return (burstBits[scenario.Ues[ue].Profile] * arrivedBits) + (arrivedBits * arrivedBits / scenario.Slots);
    }

    /// <summary>
    /// The variance of the number of tasks in a long time, over its mean, at the highest rate that any event sets. A
    /// replayed workload is taken for Poisson.
    /// </summary>
    private double DispersionOf(UeProfile profile)
    {
        var (model, on, off) = profile.Workload;
        if (model != WorkloadModel.Bursty)
            return 1;

        var rates = schedule.LoadOf(profile, rate => rate)?.Between(0, scenario.Slots).Select(step => step.Value);
        var tasksPerSecond = (rates?.Max() ?? profile.ArrivalBitsPerSecond) / profile.TaskBits;
        return 1 + (2 * tasksPerSecond * off * off / (on + off));
    }

    private sealed class Pool
    {
        private Backlog sum;
        private double variance;

        public void Add(Backlog backlog)
        {
            sum = new Backlog(
                sum.FinalBits + backlog.FinalBits,
                sum.MeanBits + backlog.MeanBits,
                sum.DeviationBits + backlog.DeviationBits);
            variance += backlog.DeviationBits * backlog.DeviationBits;
        }

        public bool Grows(Scenario scenario, double deviations) => sum.HasRisen(scenario)
            && sum.SustainedBits > (WalkMean * sum.DeviationBits) + (deviations * WalkDeviation * Math.Sqrt(variance));
    }
}
