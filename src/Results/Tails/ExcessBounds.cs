using MecActors.Emulator.Results;
using MecActors.Results.Estimates;

namespace MecActors.Results.Tails;

/// <summary>Upper confidence bounds on the mean, or the mean square, of one kind of queue's excess.</summary>
internal sealed class ExcessBounds(RunResult result, QueueKind queue, ConstraintKind kind)
{
    /// <summary>What an advised length rests on is an estimate, and may come out worse then.</summary>
    private const double AdviceFactor = 2;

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

        // A UE's own mean rests on its share of the violations, and its margin is so much wider.
        var margin = excess.Margin;
        var ues = result.Ues.Select(ue => queue.In(ue)).Where(own => own.Violations > 0)
            .Select(own => (Value: kind.Of(own), Margin: margin * Math.Sqrt((double)violations / own.Violations)));
        return verdict with
        {
            Upper = value + margin,
            WorstUpper = ues.Max(ue => ue.Value + ue.Margin),
            SlotsNeeded = SlotsFor(
                verdict.UesOver > 0 ? Shortfall(value, margin) : ues.Max(ue => Shortfall(ue.Value, ue.Margin))),
        };

        double Shortfall(double mean, double ownMargin) => Math.Pow(ownMargin / (verdict.Limit - mean), 2);
    }

    /// <summary>The length of a run that measures so many times as long.</summary>
    private long? SlotsFor(double factor)
    {
        var scenario = result.Scenario;
        var slots = scenario.WarmupSlots + (AdviceFactor * factor * (scenario.Slots - scenario.WarmupSlots));
        return slots < 1e18 ? RunBatches.RoundUp(Math.Max(slots, RunBatches.SlotsForEnough(scenario))) : null;
    }
}
