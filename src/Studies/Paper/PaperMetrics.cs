using MecActors.Emulator.Results;
using MecActors.Results.Tails;
using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Paper;

/// <summary>What the paper's panels need of a run beyond its summary.</summary>
internal static class PaperMetrics
{
    /// <summary>Rows of an SNR in dB, and the number of UEs and frames that had it.</summary>
    public const string Snr = "snr";

    /// <summary>
    /// Rows of an excess in bits, the fraction of exceedances that reach it, and the same by the fitted distribution.
    /// </summary>
    public const string Excess = "excess";

    /// <summary>Rows of a slot, and the scale in bits and the shape fitted up to it.</summary>
    public const string Convergence = "convergence";

    private const double SnrStepDb = 0.25;
    private const int MaxExcessRows = 200;

    public static string ExcessMean(QueueKind queue) => $"queues.{queue.Key()}.overP99.meanBits";

    public static string ExcessDeviation(QueueKind queue) => $"queues.{queue.Key()}.overP99.deviationBits";

    public static RunRecord Measure(RunResult result)
    {
        var record = RunMetrics.Measure(result);
        record.Curves[Snr] =
        [
            .. result.Metrics.Snr.Steps()
                .GroupBy(step => Math.Ceiling(step.Db / SnrStepDb) * SnrStepDb, (db, steps) =>
                    new[] { db, steps.Sum(step => step.Count) }),
        ];
        if (result.Scenario.Constraints.Offload.Bound == Setting.TailBound
            && new QueueTail(result, QueueKind.Offload) is { Threshold: TailThreshold.Bound, Fit: { } fit } tail)
        {
            record.Curves[Excess] = [.. Survival(tail.Exceedances, fit.Likelihood)];
            record.Curves[Convergence] =
            [
                .. from estimate in tail.Convergence()
                   let fitted = estimate.Fit?.Likelihood
                   where fitted is not null
                   select new[] { estimate.Slot, fitted.Scale, fitted.Shape },
            ];
        }

        return record;
    }

    private static IEnumerable<double[]> Survival(Exceedances exceedances, GeneralizedPareto fit)
    {
        var reaching = exceedances.Count;
        var next = 0.0;
        foreach (var excess in exceedances.Values)
        {
            if (excess.Value >= next)
            {
                yield return [excess.Value, (double)reaching / exceedances.Count, fit.Survival(excess.Value)];
                next = excess.Value + (exceedances.Values[^1].Value / MaxExcessRows);
            }

            reaching -= excess.Count;
        }
    }
}
