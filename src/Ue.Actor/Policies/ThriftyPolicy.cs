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
    private const double NoiseMargin = 1.4142135623730951;

    private readonly double patience = patience >= 0
        ? patience
        : throw new ArgumentException("patience must not be negative.");

    private int server = -1;
    private double lastRemoteBits;

    // The most that this server has been seen to compute in a slot: as near as the UE knows, what a core can do.
    private double coreBits;

    public UeDecision Decide(in UeView ue)
    {
        var localTasks = LocalTasks(ue);
        var parameters = ue.Parameters;
        var offloadedTasks = ue.ArrivedTasks - localTasks;
        var newLocalBits = (double)localTasks * parameters.TaskBits;
        var newOffloadBits = (double)offloadedTasks * parameters.TaskBits;
        var localBits = ue.LocalBits + newLocalBits;
        var offloadBits = ue.OffloadBits + newOffloadBits;

        WatchServer(ue, offloadBits);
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

    public void Save(BinaryWriter writer)
    {
        writer.Write(server);
        writer.Write(lastRemoteBits);
        writer.Write(coreBits);
    }

    public void Load(BinaryReader reader)
    {
        server = reader.ReadInt32();
        lastRemoteBits = reader.ReadDouble();
        coreBits = reader.ReadDouble();
    }

    private void WatchServer(in UeView ue, double offloadBits)
    {
        coreBits = ue.Server == server ? Math.Max(coreBits, lastRemoteBits - ue.OffloadBits - ue.ServerBits) : 0;
        server = ue.Server;
        lastRemoteBits = offloadBits + ue.ServerBits;
    }

    // A server that is behind gets enough to keep a core busy, or half of the old backlog if that is more. The half
    // that stays can follow the UE to another server, and its weight is the only sign by which the matching knows an
    // overloaded cell.
    private double BitsToSend(in UeView ue, double offloadBits) => ue.ServerBits > 0
        ? Math.Min(offloadBits, Math.Max(coreBits, (ue.OffloadBits + ue.ServerBits) / 2) - ue.ServerBits)
        : offloadBits;

    // Service is rounded down to whole bits, so both of these aim at one more.
    private static double WattsToSend(in UeView ue, double bits) =>
        (double.Exp2((bits + 1) / (ue.Parameters.SlotSeconds * ue.Parameters.BandwidthHz)) - 1) * NoiseMargin
        * ue.Interference.NoiseLevel(0.5) / ue.SnrPerWatt;

    private static double HzToCompute(UeParameters ue, double bits) =>
        Math.Min(ue.MaxCpuHz, (bits + 1) * ue.CyclesPerBit / ue.SlotSeconds);

    // Only what is left from earlier slots counts as the remote backlog. A server with room clears all that one slot
    // brings.
    private int LocalTasks(in UeView ue)
    {
        if (ue.ArrivedTasks == 0)
            return 0;

        var sendingJoules = WattsToSend(ue, ue.Parameters.TaskBits) * ue.Parameters.SlotSeconds;
        var remoteTasks = (ue.OffloadBits + ue.ServerBits) / ue.Parameters.TaskBits;

        // Each task costs more than the one ahead of it, so bisection finds the first that is better offloaded.
        var fewest = 0;
        var most = ue.ArrivedTasks;
        while (fewest < most)
        {
            var ahead = fewest + ((most - fewest) / 2);
            if (LocalCost(ue, ue.LocalBits + ((double)ahead * ue.Parameters.TaskBits), sendingJoules) < remoteTasks)
                fewest = ahead + 1;
            else
                most = ahead;
        }

        return fewest;
    }

    /// <summary>What it costs to compute a task here and not at the server, counted in tasks to queue behind.</summary>
    private double LocalCost(in UeView ue, double bitsAhead, double sendingJoules)
    {
        var parameters = ue.Parameters;
        var bits = bitsAhead + ue.Parameters.TaskBits;
        var cpuHz = HzToCompute(parameters, bits);
        var computingJoules = parameters.CpuWattsAt(cpuHz) * parameters.TaskBits * parameters.CyclesPerBit / cpuHz;

        // From 1, where sending is all but free beside computing, to −1 for the reverse.
        var saving = (2 * computingJoules / (computingJoules + sendingJoules)) - 1;

        // A queue that is seldom used has a bound of less than one task. Its weight holds the violations not yet made
        // up for.
        var breaksBound = bits - (cpuHz * parameters.SlotSeconds / parameters.CyclesPerBit) > ue.LocalBoundBits;
        return (bitsAhead / parameters.TaskBits) + (patience * saving) + (breaksBound ? ue.LocalWeight : 0);
    }
}
