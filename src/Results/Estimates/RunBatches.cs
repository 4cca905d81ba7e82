using MecActors.Emulator.Results;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Results.Estimates;

/// <summary>Cuts what a run has measured after its warm-up into batches, which end at its milestones.</summary>
internal sealed class RunBatches(RunResult result)
{
    /// <summary>An advised length may be more, and then cannot be run.</summary>
    public const int MaxSlots = Scenarios.Limits.Slots;

    /// <summary>No length is advised beyond it, so that each fits a long.</summary>
    private const double MaxAdvisedSlots = 1e18;

    /// <summary>What an advised length rests on is an estimate, and may come out worse then.</summary>
    private const double AdviceFactor = 2;

    /// <summary>What a run that is too short for its batches is advised to have.</summary>
    private const int AdvisedFrames = 10;

    private readonly Milestone[] milestones = [.. result.Milestones];

    public int Count => milestones.Length;

    /// <summary>False for a run that began in a release which did not keep the activity.</summary>
    public bool HaveActivity => Array.TrueForAll(milestones, milestone => milestone.Activity is not null);

    /// <summary>The length of a run with enough batches.</summary>
    public static double SlotsForEnough(Scenario scenario) =>
        scenario.WarmupSlots + ((double)AdvisedFrames * scenario.FrameSlots);

    /// <summary>The length to advise, if a run must measure so many slots after skipping its first ones.</summary>
    public static long? SlotsToAdvise(Scenario scenario, double skippedSlots, double neededSlots)
    {
        var slots = skippedSlots + (AdviceFactor * neededSlots);
        return slots <= MaxAdvisedSlots ? RoundUp(Math.Max(slots, SlotsForEnough(scenario))) : null;
    }

    /// <summary>Up to two significant digits, since an advised length is only an estimate.</summary>
    public static long RoundUp(double slots)
    {
        var unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(slots)) - 1));
        return (long)(Math.Ceiling(slots / unit) * unit);
    }

    /// <summary>The sum of a power of the samples, and their number.</summary>
    public static Batch SumOf(Distribution samples, int power = 1) =>
        new(samples.Bins.Sum(bin => bin.Count * Math.Pow(bin.Mean, power)), samples.Count);

    /// <summary>
    /// The variance of some samples around the mean of each one's UE, since UEs that differ would otherwise hide how
    /// the samples correlate.
    /// </summary>
    public static double VarianceWithin(Distribution samples, IEnumerable<Batch> byUe) =>
        (SumOf(samples, power: 2).Sum - byUe.Sum(own => own.Count == 0 ? 0 : own.Sum * own.Sum / own.Count))
        / samples.Count;

    /// <summary>The first slot after a batch.</summary>
    public int EndOf(int batch) => milestones[batch].Slot;

    public Batch[] Of(Func<Distributions, Batch> measure) =>
        Batch.Between(Array.ConvertAll(milestones, milestone => measure(milestone.Distributions)));

    /// <summary>Over the tasks whose deadline falls in each batch.</summary>
    public Batch[] OfDeadlines(Func<DeadlineCount[], DeadlineCount> select, Func<DeadlineCount, double> sum) =>
        Batch.Between(
            [.. milestones.Select(each => select(each.Deadlines)).Select(count => new Batch(sum(count), count.Tasks))]);

    /// <summary>
    /// The longest series of batches in which no event begins or ends, without its first one after such a change. All
    /// batches if that leaves too few.
    /// </summary>
    public Range LongestSteady()
    {
        var changes = EventSlots.Measured(result.Scenario);
        int BatchOf(int slot) => milestones.Count(milestone => milestone.Slot <= slot);
        var firsts = changes.Select(slot => BatchOf(slot) + 2).Prepend(0);
        var ends = changes.Select(BatchOf).Append(Count);
        var (first, end) = firsts.Zip(ends).MaxBy(series => series.Second - series.First);
        return end - first >= BatchMeans.MinBatches ? first..end : ..;
    }

    /// <summary>
    /// Activity includes the warm-up, which may end within a frame. So the first batch is what the later ones leave of
    /// the measured total.
    /// </summary>
    public Batch[] Of(Func<Activity, Batch> measure, Batch measuredTotal)
    {
        var batches = Batch.Between(Array.ConvertAll(milestones, milestone => measure(milestone.Activity!.Value)));
        var later = Batch.Total(batches.Skip(1));
        batches[0] = new Batch(measuredTotal.Sum - later.Sum, measuredTotal.Count - later.Count);
        return batches;
    }
}
