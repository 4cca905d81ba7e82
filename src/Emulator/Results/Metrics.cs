using MecActors.Coordination;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>
/// A run's headline statistics, over all UEs and without the warm-up. A metric without any sample is null.
/// </summary>
internal sealed class Metrics
{
    public Metrics(Scenario scenario, UeOutcome[] ues, CoordinatorState coordinator, Distributions distributions)
    {
        var local = default(QueueTotals);
        var offload = default(QueueTotals);
        var server = default(QueueTotals);
        var delay = default(DelayTotals);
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
            localBits += totals.ArrivedLocalBits;
            offloadBits += totals.ArrivedOffloadBits;
            cpuWattSum += totals.CpuWattSum;
            transmitWattSum += totals.TransmitWattSum;
            Handovers += ue.Handovers;
            GrowingUes += ue.IsGrowing(scenario) ? 1 : 0;
        }

        SplitRatio = Ratio(offloadBits, localBits);
        CpuWatts = Ratio(cpuWattSum, local.Samples);
        TransmitWatts = Ratio(transmitWattSum, local.Samples);
        Delay = new DelayMetrics(delay, distributions.DelaySlots, scenario.SlotSeconds);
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

    public QueueMetrics Local { get; }

    public QueueMetrics Offload { get; }

    public QueueMetrics Server { get; }

    public SnrDistribution Snr { get; }

    public double? SwapsPerFrame { get; }

    public long Handovers { get; }

    /// <summary>
    /// The UEs for which <see cref="UeOutcome.IsGrowing"/> holds. Delays then leave out the tasks that are stuck.
    /// </summary>
    public int GrowingUes { get; }

    public static double? Ratio(double sum, double count) => count > 0 ? sum / count : null;
}

/// <summary>Over the tasks that arrived after the warm-up and were finished.</summary>
internal sealed record DelayMetrics(DelayTotals Totals, Distribution Slots, double SlotSeconds)
{
    public double? MeanSeconds => Metrics.Ratio(Totals.SlotSum, Totals.Tasks) * SlotSeconds;

    public double? MaxSeconds => Totals.Tasks > 0 ? Totals.MaxSlots * SlotSeconds : null;

    public double? QuantileSeconds(double fraction) => Slots.Quantile(fraction) * SlotSeconds;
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
