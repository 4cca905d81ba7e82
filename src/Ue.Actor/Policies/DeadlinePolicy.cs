using MecActors.Policies;

namespace MecActors.Ues.Policies;

/// <summary>
/// Ends tasks by their deadline and no sooner. It offloads them while the server keeps up, and takes more of them on
/// its own CPU as offloaded ones come close to missing. A UE without a deadline follows <see cref="ThriftyPolicy"/>.
/// </summary>
/// <param name="reserve">The share of the deadline that an offloaded task is planned to leave unused.</param>
/// <param name="caution">The share of its top speed that the CPU offers for each task that needed the reserve.</param>
[Policy("deadline", UsesTaskOutcomes = true)]
internal sealed class DeadlinePolicy(double reserve = 0.2, double caution = 0.25) : IOffloadingPolicy
{
    /// <summary>The offer fades with each task that arrives, so that the server is tried again.</summary>
    private const double OfferKept = 0.99;

    private readonly double reserve = reserve is >= 0 and <= 1
        ? reserve
        : throw new ArgumentException("reserve must be from 0 to 1.");

    private readonly double caution = caution is >= 0 and <= 1
        ? caution
        : throw new ArgumentException("caution must be from 0 to 1.");

    private readonly ThriftyPolicy withoutDeadline = new();
    private CoreEstimate core = new();
    private DeadlineRadio radio = new();

    // The share of its top speed up to which the CPU takes tasks that could be offloaded.
    private double offer;

    public UeDecision Decide(in UeView ue)
    {
        var own = ue.Parameters;
        if (own.DeadlineSlots is not { } deadlineSlots)
            return withoutDeadline.Decide(ue);

        var local = new DeadlinePlan(share: 1, deadlineSlots);
        var remote = new DeadlinePlan(1 - reserve, deadlineSlots);
        Observe(ue, remote);

        var localTasks = ue.ArrivedTasks > 0 ? LocalTasks(ue, local, remote) : 0;
        var newOffloadBits = ue.ArrivedBits - ue.BitsOfFirst(localTasks);
        core.Expect(ue.OffloadBits + newOffloadBits + ue.ServerBits);

        // Service is rounded down to whole bits, so the speed aims at half a bit more.
        var maxCpuBits = QueuePlanning.MaxCpuBits(own);
        var cpuBits = Math.Ceiling(QueuePlanning.Pace(ue, ue.LocalTasks, 0, localTasks, local, maxCpuBits));
        var cpuHz = cpuBits > 0 ? Math.Min(own.MaxCpuHz, (cpuBits + 0.5) * own.CyclesPerBit / own.SlotSeconds) : 0;

        // A local task that can be in time is sure to be, so it has the first claim on the budget. A late one has none.
        var isCpuLate = cpuBits > maxCpuBits;
        var maxWatts = isCpuLate ? own.MaxWatts : Math.Max(0, own.MaxWatts - own.CpuWattsAt(cpuHz));
        var watts = radio.Watts(ue, localTasks, remote, core.BitsPerSlot, maxWatts);
        return new UeDecision(
            ue.ArrivedTasks - localTasks, isCpuLate ? own.CpuHzAt(own.MaxWatts - watts) : cpuHz, watts);
    }

    public void Save(BinaryWriter writer)
    {
        withoutDeadline.Save(writer);
        core.Save(writer);
        radio.Save(writer);
        writer.Write(offer);
    }

    public void Load(BinaryReader reader)
    {
        withoutDeadline.Load(reader);
        core.Load(reader);
        radio.Load(reader);
        offer = reader.ReadDouble();
    }

    private void Observe(in UeView ue, DeadlinePlan remote)
    {
        core.Observe(ue);
        radio.Observe(ue);
        foreach (var outcome in ue.Outcomes)
        {
            var isAtRisk = outcome.WasDropped || outcome.DelaySlots > remote.SlotsFor(outcome.DeadlineSlots);
            if (outcome.WasOffloaded && isAtRisk && !(ue.Parameters.DeadlinesVary && outcome.DeadlineSlots is null))
                offer = Math.Min(1, offer + caution);
        }

        if (ue.ArrivedTasks > 0 && offer > 0)
            offer *= Math.Pow(OfferKept, ue.ArrivedTasks);
    }

    private int LocalTasks(in UeView ue, DeadlinePlan local, DeadlinePlan remote)
    {
        var own = ue.Parameters;
        var maxCpuBits = QueuePlanning.MaxCpuBits(own);
        var inTime = QueuePlanning.TasksInTime(ue, local, maxCpuBits, ue.LocalBits);
        if (inTime > 0 && ue.SnrPerWatt == 0)
            return inTime;

        // Bits per slot. Half of the budget stands for what fading and the CPU leave of it.
        var sinrPerWatt = ue.SnrPerWatt > 0 ? radio.UsualSinrPerWatt(ue) : 0;
        var airBits = own.SlotSeconds * own.BandwidthHz * Math.Log2(1 + (0.5 * own.MaxWatts * sinrPerWatt));
        var coreBits = core.BitsPerSlot > 0 ? core.BitsPerSlot : double.PositiveInfinity;
        if (inTime == 0)
        {
            // A task that is late either way, and is kept, may as well use an idle CPU if that is quicker.
            var localSlots = Math.Max(local.SlotsFor(ue.DeadlineOfTask(0)), ue.BitsOfTask(0) / maxCpuBits);
            var isQuicker = RemoteRoom(ue, localSlots, airBits, coreBits) < 0;
            var isKept = !own.DropsLateTasks || ue.DeadlineOfTask(0) is null;
            return isKept && ue.LocalBits == 0 && isQuicker ? 1 : 0;
        }

        // Below this speed a bit takes less energy in the CPU, κLf², than on the air, ln 2 / (W · SINR per watt).
        var cheapHz = Math.Sqrt(Math.Log(2) / (own.BandwidthHz * sinrPerWatt * own.Kappa * own.CyclesPerBit));
        var offeredBits = Math.Max(offer, cheapHz / own.MaxCpuHz) * maxCpuBits;
        var offered = QueuePlanning.TasksInTime(ue, local, offeredBits, ue.LocalBits);
        return Math.Min(inTime, Math.Max(offered, NeededLocally(ue, remote, airBits, coreBits)));
    }

    /// <summary>The fewest of the slot's first tasks that must stay, for all others to end as planned.</summary>
    private static int NeededLocally(in UeView ue, DeadlinePlan remote, double airBits, double coreBits)
    {
        var needed = 0;
        for (var task = QueuePlanning.FirstToPlan(ue, 0, ue.ArrivedTasks); task < ue.ArrivedTasks; task++)
        {
            var room = RemoteRoom(ue, remote.SlotsFor(ue.DeadlineOfTask(task)), airBits, coreBits);
            if (Math.Ceiling(ue.BitsOfFirst(task + 1) - room) is > 0 and var excessBits)
                needed = Math.Max(needed, Math.Min(task, QueuePlanning.TasksWithin(ue, excessBits - 1)) + 1);
        }

        return needed;
    }

    /// <summary>The new bits that both the link and a core would get through in so many slots.</summary>
    private static double RemoteRoom(in UeView ue, double slots, double airBits, double coreBits) =>
        Math.Min(airBits * slots, (coreBits * slots) - ue.ServerBits) - ue.OffloadBits;
}
