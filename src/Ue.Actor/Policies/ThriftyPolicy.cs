using MecActors.Policies;

namespace MecActors.Ues.Policies;

/// <summary>
/// Serves tasks in the slot in which they arrive, with no more power than empties the queues. A task takes the way that
/// costs less energy, until that way's backlog outweighs the saving.
/// </summary>
/// <param name="patience">How many more tasks a task will queue behind to save all of its energy.</param>
[Policy("thrifty")]
internal sealed class ThriftyPolicy(double patience = 2) : IOffloadingPolicy
{
    /// <summary>
    /// The interference estimate knows a level only to this factor, and the least shortfall costs a task a whole slot.
    /// </summary>
    public const double NoiseMargin = 1.4142135623730951;

    private readonly double patience = patience >= 0
        ? patience
        : throw new ArgumentException("patience must not be negative.");

    private CoreEstimate core = new();

    /// <summary>
    /// The power that sends a bit more than these, against the noise level that a fraction of the slots stays under.
    /// </summary>
    public static double WattsToSend(in UeView ue, double bits, double fraction = 0.5) =>
        (double.Exp2((bits + 1) / (ue.Parameters.SlotSeconds * ue.Parameters.BandwidthHz)) - 1) * NoiseMargin
        * ue.Interference.NoiseLevel(fraction) / ue.SnrPerWatt;

    public UeDecision Decide(in UeView ue)
    {
        var localTasks = LocalTasks(ue);
        var parameters = ue.Parameters;
        var offloadedTasks = ue.ArrivedTasks - localTasks;
        var newLocalBits = (double)ue.BitsOfFirst(localTasks);
        var newOffloadBits = ue.ArrivedBits - newLocalBits;
        var localBits = ue.LocalBits + newLocalBits;
        var offloadBits = ue.OffloadBits + newOffloadBits;

        core.Observe(ue);
        core.Expect(offloadBits + ue.ServerBits);
        var sentBits = BitsToSend(ue, offloadBits);

        // Lemma 1 divides the budget, by weights that count the new tasks. What does not help to empty a queue is then
        // left unspent.
        var localWeight = localBits > 0 ? ue.LocalWeight + (newLocalBits / parameters.WeightUnitBits) : 0;
        var linkWeight = sentBits > 0 ? ue.OffloadWeight + (newOffloadBits / parameters.WeightUnitBits) : 0;
        var (_, allowedWatts) = PowerAllocation.Solve(
            parameters, localWeight, linkWeight, ue.SnrPerWatt, ue.Interference);

        var watts = allowedWatts > 0 ? Math.Min(allowedWatts, WattsToSend(ue, sentBits)) : 0;
        var cpuHz = Math.Min(PowerAllocation.CpuAlone(parameters, localWeight), HzToCompute(parameters, localBits));
        return new UeDecision(
            offloadedTasks, cpuHz > 0 ? Math.Min(cpuHz, parameters.CpuHzAt(parameters.MaxWatts - watts)) : 0, watts);
    }

    public void Save(BinaryWriter writer) => core.Save(writer);

    public void Load(BinaryReader reader) => core.Load(reader);

    // A server that is behind gets enough to keep a core busy, or half of the old backlog if that is more. The half
    // that stays can follow the UE to another server, and its weight is the only sign by which the matching knows an
    // overloaded cell.
    private double BitsToSend(in UeView ue, double offloadBits) => ue.ServerBits > 0
        ? Math.Min(offloadBits, Math.Max(core.BitsPerSlot, (ue.OffloadBits + ue.ServerBits) / 2) - ue.ServerBits)
        : offloadBits;

    // Service is rounded down to whole bits, so this too aims at one more.
    private static double HzToCompute(UeParameters ue, double bits) =>
        Math.Min(ue.MaxCpuHz, (bits + 1) * ue.CyclesPerBit / ue.SlotSeconds);

    // Only what is left from earlier slots counts as the remote backlog. A server with room clears all that one slot
    // brings.
    private int LocalTasks(in UeView ue)
    {
        if (ue.ArrivedTasks == 0)
            return 0;

        var remoteTasks = (ue.OffloadBits + ue.ServerBits) / ue.Parameters.TaskBits;

        // The tasks of a slot are split at one place, so each is priced at their mean size. It then costs more than the
        // one ahead of it, and bisection finds the first that is better offloaded.
        var taskBits = (double)(ue.ArrivedBits / ue.ArrivedTasks);
        var isDown = ue.SnrPerWatt == 0;
        var sendingJoules = isDown ? double.PositiveInfinity : WattsToSend(ue, taskBits) * ue.Parameters.SlotSeconds;

        // While the server is down, all that the CPU can end in this slot stays.
        var fewest = isDown ? QueuePlanning.TasksWithin(ue, QueuePlanning.MaxCpuBits(ue.Parameters) - ue.LocalBits) : 0;
        var most = ue.ArrivedTasks;
        while (fewest < most)
        {
            var ahead = fewest + ((most - fewest) / 2);
            if (LocalCost(ue, ue.LocalBits + ue.BitsOfFirst(ahead), taskBits, sendingJoules) < remoteTasks)
                fewest = ahead + 1;
            else
                most = ahead;
        }

        return fewest;
    }

    /// <summary>What it costs to compute a task here and not at the server, counted in tasks to queue behind.</summary>
    private double LocalCost(in UeView ue, double bitsAhead, double taskBits, double sendingJoules)
    {
        var parameters = ue.Parameters;
        var bits = bitsAhead + taskBits;
        var cpuHz = HzToCompute(parameters, bits);
        var computingJoules = parameters.CpuWattsAt(cpuHz) * taskBits * parameters.CyclesPerBit / cpuHz;

        // From 1, where sending is all but free beside computing, to −1 for the reverse.
        var saving = (2 * computingJoules / (computingJoules + sendingJoules)) - 1;

        // A queue that is seldom used has a bound of less than one task. Its weight holds the violations not yet made
        // up for. That is no reason to wait for a server that is down.
        var breaksBound = ue.SnrPerWatt > 0
            && bits - (cpuHz * parameters.SlotSeconds / parameters.CyclesPerBit) > ue.LocalBoundBits;
        return (bitsAhead / parameters.TaskBits) + (patience * saving) + (breaksBound ? ue.LocalWeight : 0);
    }
}
