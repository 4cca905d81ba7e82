using MecActors.Emulator.Results;
using MecActors.Results.Estimates;

namespace MecActors.Results.Tails;

/// <summary>
/// Upper confidence bounds on the mean, or the mean square, of one kind of queue's excess. Both are decided by a few
/// long excursions. A run that lacks one has a low mean and little scatter too, so Student's margin would be too small.
/// The bounds are those on the scale of an exponential excess instead.
/// </summary>
internal sealed class ExcessBounds(RunResult result, QueueKind queue, ConstraintKind kind)
{
    /// <summary>
    /// By how much an excess is more correlated than a violation. It is the least whole number with which the bounds
    /// kept their confidence on a simulated queue with Poisson arrivals, at loads from 62 to 92 %.
    /// </summary>
    private const double CorrelationFactor = 3;

    public ConstraintVerdict AddTo(ConstraintVerdict verdict)
    {
        var power = kind == ConstraintKind.MeanExcess ? 1 : 2;
        var batches = new RunBatches(result);
        var excess = new BatchMeans(batches.Of(all => RunBatches.SumOf(queue.In(all).ExcessBits, power)));
        var violations = queue.In(result.Metrics).Totals.Violations;
        if (verdict.Value is not { } value || excess.Batches < BatchMeans.MinBatches)
        {
            var shortfall = Math.Max(
                (double)Exceedances.MinCount / violations, (double)BatchMeans.MinBatches / excess.Batches);
            return verdict with { SlotsNeeded = SlotsFor(shortfall) };
        }

        // The scatter of the batches counts where it shows that the excess varies more than an exponential one.
        var samples = Math.Min(
            violations / (CorrelationFactor * new ViolationBounds(result, queue).SamplesPerIndependentOne()),
            Math.Pow(power * ScaleBound.Deviations * value / excess.Margin, 2));

        // A UE's own mean rests on its share of the violations.
        var ues = result.Ues.Select(ue => queue.In(ue)).Where(own => own.Violations > 0)
            .Select(own => (Value: kind.Of(own), Samples: samples * own.Violations / violations));
        return verdict with
        {
            Upper = Upper(value, samples),
            WorstUpper = ues.Max(ue => Upper(ue.Value, ue.Samples)),
            SlotsNeeded = SlotsFor(
                verdict.UesOver > 0 ? Shortfall(value, samples) : ues.Max(ue => Shortfall(ue.Value, ue.Samples))),
        };

        double Upper(double mean, double count) => mean * Math.Pow(ScaleBound.Factor(count), power);

        double Shortfall(double mean, double count) =>
            ScaleBound.SamplesFor(Math.Pow(verdict.Limit / mean, 1.0 / power)) / count;
    }

    /// <summary>The length of a run that measures so many times as long.</summary>
    private long? SlotsFor(double factor)
    {
        var scenario = result.Scenario;
        var measuredSlots = scenario.Slots - scenario.WarmupSlots;
        return RunBatches.SlotsToAdvise(scenario, scenario.WarmupSlots, factor * measuredSlots);
    }
}
