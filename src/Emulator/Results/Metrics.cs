using MecActors.Coordination;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>
/// A run's headline statistics, over all UEs and without the warm-up. A metric without any sample is null.
/// </summary>
internal sealed class Metrics
{
    public Metrics(
        Scenario scenario,
        UeOutcome[] ues,
        CoordinatorState coordinator,
        Distributions distributions,
        Distribution unfinishedSlots,
        IReadOnlyList<Milestone> milestones)
    {
        var local = default(QueueTotals);
        var offload = default(QueueTotals);
        var server = default(QueueTotals);
        var delay = default(DelayTotals);
        var localDelay = default(DelayTotals);
        var offloadedDelay = default(DelayTotals);
        var localBits = 0L;
        var offloadBits = 0L;
        var cpuWattSum = 0.0;
        var transmitWattSum = 0.0;
        for (var id = 0; id < ues.Length; id++)
        {
            var ue = ues[id];
            var totals = ues[id].Own.Totals;
            local.Add(totals.Local);
            offload.Add(totals.Offload);
            server.Add(ue.AtServers.Queue);
            delay.Add(ue.Delay);
            localDelay.Add(totals.Delay);
            offloadedDelay.Add(ue.AtServers.Delay);
            localBits += totals.ArrivedLocalBits;
            offloadBits += totals.ArrivedOffloadBits;
            cpuWattSum += totals.CpuWattSum;
            transmitWattSum += totals.TransmitWattSum;
            Handovers += ue.Handovers;
        }

        SplitRatio = Ratio(offloadBits, localBits);
        CpuWatts = Ratio(cpuWattSum, local.Samples);
        TransmitWatts = Ratio(transmitWattSum, local.Samples);
        Delay = new DelayMetrics(delay, distributions.DelaySlots, unfinishedSlots, scenario.SlotSeconds)
        {
            Parts = coordinator.CountsDelayParts
                ? DelayParts.Of(localDelay, offloadedDelay, scenario.SlotSeconds)
                : null,
        };
        LittleSeconds =
            Ratio(local.BitSum + offload.BitSum + server.BitSum, localBits + offloadBits) * scenario.SlotSeconds;
        Growth = new Growth(scenario, ues, milestones);
        GrowingUes = Growth.UesWith(UeQueues.All);
        Local = new QueueMetrics(
            local, distributions.Local, scenario.Constraints.Local, Ratio(localBits, local.Samples));
        Offload = new QueueMetrics(
            offload, distributions.Offload, scenario.Constraints.Offload, Ratio(offloadBits, offload.Samples));
        Server = new QueueMetrics(server, distributions.Server, scenario.Constraints.Server, ArrivalBitsPerSlot: null);
        SwapsPerFrame = Ratio(coordinator.Swaps, coordinator.MeasuredFrames);
        Snr = coordinator.Snr;
    }

    /// <summary>ζ: the bits that joined offload queues over those that joined local queues.</summary>
    public double? SplitRatio { get; }

    /// <summary>The mean over the slots in which a UE was present, as is <see cref="TransmitWatts"/>.</summary>
    public double? CpuWatts { get; }

    public double? TransmitWatts { get; }

    public double? TotalWatts => CpuWatts + TransmitWatts;

    public DelayMetrics Delay { get; }

    /// <summary>
    /// The delay by Little's law: the mean bits in all queues over the bits that arrive in a second. That is how long a
    /// bit stays until it is computed or dropped.
    /// </summary>
    public double? LittleSeconds { get; }

    public QueueMetrics Local { get; }

    public QueueMetrics Offload { get; }

    public QueueMetrics Server { get; }

    public SnrDistribution Snr { get; }

    public double? SwapsPerFrame { get; }

    public long Handovers { get; }

    public Growth Growth { get; }

    /// <summary>The UEs with a queue that keeps growing. With any, the network counts as overloaded.</summary>
    public int GrowingUes { get; }

    public static double? Ratio(double sum, double count) => count > 0 ? sum / count : null;
}

/// <summary>One kind of queue, over the slot ends of all UEs.</summary>
internal sealed record QueueMetrics(
    QueueTotals Totals, QueueDistributions Distributions, QueueConstraint Constraint, double? ArrivalBitsPerSlot)
{
    public double? MeanBits => Metrics.Ratio(Totals.BitSum, Totals.Samples);

    public double? P99Bits => Distributions.LengthBits.Quantile(0.99);

    public double? Violation => Metrics.Ratio(Totals.Violations, Totals.Samples);

    /// <summary>The bound differs by UE and by slot; this is its mean.</summary>
    public double? MeanBoundBits => Metrics.Ratio(Totals.BoundSum, Totals.Samples);
}
