using MathNet.Numerics.Distributions;
using MecActors.Emulator.Results;
using MecActors.Results.Tails;

namespace MecActors.Results.Estimates;

internal enum SettlingMetric
{
    SplitRatio,
    Power,
    Delay,
    Backlog,
}

/// <summary>A mean that the start of a run distorts: over all measured slots, and over their later half.</summary>
internal sealed record Drift(SettlingMetric Metric, double Whole, double LaterHalf);

/// <summary>
/// Whether a run's means still carry its start from empty queues, and which warm-up would remove it. Events move the
/// means too, so it looks only at the slots before the first of them.
/// </summary>
/// <param name="Drifts">The means that do; null if the run has too few frames to tell.</param>
/// <param name="AdvisedWarmupSlots">Null unless a warm-up would help.</param>
/// <param name="IsStillDrifting">Whether leaving out the first half would not have been enough.</param>
internal sealed record Settling(IReadOnlyList<Drift>? Drifts, long? AdvisedWarmupSlots, bool IsStillDrifting)
{
    public const int MinBatches = 10;

    /// <summary>A mean that the start moves by less than this counts as settled.</summary>
    private const double Tolerance = 0.02;

    /// <summary>Small, since four means are tested at up to ten cuts each.</summary>
    private const double Significance = 0.001;

    /// <summary>Where an event ends the slots that are looked at; null if none does.</summary>
    public int? EventSlot { get; init; }

    public bool? IsSettled => IsStillDrifting ? false : Drifts is null ? null : Drifts.Count == 0;

    public static Settling Of(RunResult result)
    {
        if (result.Metrics.GrowingUes > 0)
            return new Settling([], AdvisedWarmupSlots: null, IsStillDrifting: true);

        int? eventSlot = EventSlots.Measured(result.Scenario) is [var first, ..] ? first : null;
        return Before(eventSlot ?? result.Scenario.Slots, result) with { EventSlot = eventSlot };
    }

    private static Settling Before(int endSlot, RunResult result)
    {
        var batches = new RunBatches(result);
        var count = result.Milestones.Count(milestone => milestone.Slot <= endSlot);
        if (count < MinBatches || !batches.HaveActivity)
            return new Settling(Drifts: null, AdvisedWarmupSlots: null, IsStillDrifting: false);

        var series = Array.ConvertAll(SeriesOf(result, batches), each => each with { Batches = each.Batches[..count] });
        Drift[] drifts = [.. series.Select(each => each.DriftFrom(0)).OfType<Drift>()];
        if (drifts.Length == 0)
            return new Settling(drifts, AdvisedWarmupSlots: null, IsStillDrifting: false);

        // Twice what was seen to be enough, because the end of a start-up drowns in the noise.
        for (var cut = 1; cut <= count / 4; cut++)
        {
            if (Array.TrueForAll(series, each => each.DriftFrom(cut) is null))
                return new Settling(drifts, RunBatches.RoundUp(2.0 * batches.EndOf(cut - 1)), IsStillDrifting: false);
        }

        return new Settling(drifts, RunBatches.RoundUp(2.0 * endSlot), IsStillDrifting: true);
    }

    private static Series[] SeriesOf(RunResult result, RunBatches batches)
    {
        var totals = result.Ues.Select(ue => ue.Own.Totals);
        var offloaded = new Batch(
            totals.Sum(ue => ue.ArrivedOffloadBits), totals.Sum(ue => ue.ArrivedLocalBits + ue.ArrivedOffloadBits));
        var power = new Batch(totals.Sum(ue => ue.CpuWattSum + ue.TransmitWattSum), totals.Sum(ue => ue.Local.Samples));
        return
        [
            new(
                SettlingMetric.SplitRatio,
                batches.Of(sums => new Batch(sums.ArrivedOffloadBits, sums.ArrivedBits), offloaded),
                share => share / (1 - share)),
            new(
                SettlingMetric.Power,
                batches.Of(sums => new Batch(sums.CpuWattSum + sums.TransmitWattSum, sums.UeSlots), power),
                watts => watts),
            new(
                SettlingMetric.Delay,
                batches.Of(all => RunBatches.SumOf(all.DelaySlots)),
                slots => slots * result.Scenario.SlotSeconds),
            new(
                SettlingMetric.Backlog,
                batches.Of(all => new Batch(
                    QueueKinds.All.Sum(queue => RunBatches.SumOf(queue.In(all).LengthBits).Sum),
                    all.Local.LengthBits.Count)),
                bits => bits),
        ];
    }

    /// <summary>One mean by batch, and how it is reported.</summary>
    private sealed record Series(SettlingMetric Metric, Batch[] Batches, Func<double, double> Report)
    {
        /// <summary>
        /// Holds the batches from one on against the run's later half. Null unless they move the mean by more than the
        /// tolerance, and some stretch at their start differs from that half by more than chance allows.
        /// </summary>
        public Drift? DriftFrom(int first)
        {
            var half = Batches.Length / 2;
            var later = Batches[half..];
            var mean = Batch.Total(later).Mean;
            var drift = new Drift(Metric, Report(Batch.Total(Batches[first..]).Mean), Report(mean));
            if (!(Math.Abs(drift.Whole - drift.LaterHalf) > Tolerance * Math.Min(drift.Whole, drift.LaterHalf)))
                return null;

            // From successive differences, so that a trend does not pass for noise.
            var deviation = Math.Sqrt(
                later.Zip(later[1..], (one, next) => Math.Pow(next.ResidualFrom(mean) - one.ResidualFrom(mean), 2))
                    .Average() / 2);
            var allowed = deviation * StudentT.InvCDF(0, 1, later.Length - 1, 1 - (Significance / 2));
            for (var length = 1; first + length <= half; length++)
            {
                var residual = Batch.Total(Batches[first..(first + length)]).ResidualFrom(mean);
                if (Math.Abs(residual) > allowed * Math.Sqrt(length + ((double)length * length / later.Length)))
                    return drift;
            }

            return null;
        }
    }
}
