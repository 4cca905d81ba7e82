using MathNet.Numerics.Distributions;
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
/// stable one: by itself, or together with those of its group or of the whole network.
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

    // The mean and the standard deviation of the absolute value of a standard normal variable.
    private static readonly double WalkMean = Math.Sqrt(2 / Math.PI);
    private static readonly double WalkDeviation = Math.Sqrt(1 - (2 / Math.PI));

    private static readonly UeQueues[] Kinds = [UeQueues.Local, UeQueues.Offload, UeQueues.Server];

    private readonly Scenario scenario;
    private readonly UeOutcome[] ues;
    private readonly UeQueues[] growing;

    public Growth(Scenario scenario, UeOutcome[] ues)
    {
        this.scenario = scenario;
        this.ues = ues;
        growing = new UeQueues[ues.Length];
        foreach (var queues in Kinds.Append(UeQueues.All))
        {
            foreach (var ue in Find(queues))
                growing[ue] |= queues == UeQueues.All ? Kinds.MaxBy(kind => RiseOf(ue, kind)) : queues;
        }
    }

    public bool IsGrowing(int ue) => growing[ue] != UeQueues.None;

    /// <summary>The UEs at which any of these queues keeps growing.</summary>
    public int UesWith(UeQueues queues) => growing.Count(own => (own & queues) != UeQueues.None);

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
        var profile = scenario.ProfileOf(ue);
        double arrivedBits = ues[ue].ArrivedBits;
        var stepBits = Math.Max(DispersionOf(profile) * profile.TaskBits, arrivedBits / scenario.Slots);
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

        // Fading and the scheduler make a slot's service vary by about as much as arrives in a slot.
        var profile = scenario.ProfileOf(id);
        var arrivalVariance = DispersionOf(profile) * profile.TaskBits * ue.ArrivedBits;
        var serviceVariance = (double)ue.ArrivedBits * ue.ArrivedBits / scenario.Slots;
        return new Backlog(finalBits, bitSum / Math.Max(1, ue.Slots), Math.Sqrt(arrivalVariance + serviceVariance));
    }

    /// <summary>
    /// The variance of the number of tasks in a long time, over its mean. A replayed workload is taken for Poisson.
    /// </summary>
    private static double DispersionOf(UeProfile profile)
    {
        var (model, on, off) = profile.Workload;
        var tasksPerSecond = profile.ArrivalBitsPerSecond / profile.TaskBits;
        return model == WorkloadModel.Bursty ? 1 + (2 * tasksPerSecond * off * off / (on + off)) : 1;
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
