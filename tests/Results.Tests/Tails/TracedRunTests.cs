using MecActors.Results.Tails;
using MecActors.Studies.Results;

namespace MecActors.Results.Tests.Tails;

public sealed class TracedRunTests
{
    // Bounds and limits so tight that every queue exceeds them.
    private static readonly TracedRun Tight = new(
        "slots=2100",
        "warmup=100",
        "ues.count=20",
        "servers.cores=2",
        "constraints.local.bound=7",
        "constraints.offload.bound=7",
        "constraints.server.bound=3 ms",
        "constraints.local.scale=7 kbit", "constraints.offload.violation=0.02");

    private static readonly TracedRun Loose = new("slots=2000", "ues.count=20");

    public static TheoryData<int> Queues => [0, 1, 2];

    [Theory]
    [InlineData(false, "slots=2100", "warmup=100", "servers.cores=2")]
    [InlineData(false, "slots=60", "ues.arrivalRate=200 kbps")]
    [InlineData(true, "slots=500", "warmup=30", "ues.arrivalRate=200 kbps", "policy.offloading=local-only")]
    public void Delays_are_those_of_the_traced_tasks(bool isMedianOpen, params string[] overrides)
    {
        var run = new TracedRun(["ues.count=20", .. overrides]);
        var tasks = run.DelaysSeconds().ToList();
        double[] least = [.. tasks.Select(task => task.Seconds).Order()];
        double[] most = [.. tasks.Select(task => task.IsDone ? task.Seconds : double.PositiveInfinity).Order()];
        int[] perMille = [500, 990, 999, 1000];

        var delay = Summary.From(run.Result).Delay;

        var isOpen = delay.LowerBound!;
        Assert.Equal(tasks.Where(task => task.IsDone).Average(task => task.Seconds), delay.MeanS!.Value, 1e-9);
        Assert.Equal(
            perMille.Select(each => (double?)Percentile(least, each)),
            [delay.P50S, delay.P99S, delay.P999S, delay.MaxS]);
        Assert.Equal(
            perMille.Select(each => Percentile(most, each) > Percentile(least, each)),
            [isOpen.P50, isOpen.P99, isOpen.P999, isOpen.Max]);
        Assert.Equal(isMedianOpen, isOpen.P50);
    }

    [Fact]
    public void The_delay_by_Littles_law_is_the_traced_backlog_over_the_arrival_rate()
    {
        var bitSeconds = QueueKinds.All.SelectMany(Tight.Samples).Sum(sample => sample.Bits) * 0.04;
        var arrivedBits = Tight.DelaysSeconds().Count() * 12_000.0;

        Assert.Equal(bitSeconds / arrivedBits, Summary.From(Tight.Result).Delay.LittleS!.Value, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Queues))]
    public void Lengths_and_their_excess_over_the_percentile_are_those_of_the_traced_slots(int queue)
    {
        double[] lengths = [.. Loose.Samples((QueueKind)queue).Select(sample => sample.Bits).Order()];
        var summary = SummaryOf(Loose, queue);
        var p99 = Percentile(lengths, 990);
        double[] excesses =
            [.. lengths.Select(bits => bits - summary.Tail.ThresholdBits!.Value).Where(excess => excess > 0)];

        Assert.Equal(lengths.Average(), summary.MeanBits!.Value, 1e-6);
        Assert.Equal(p99, summary.P99Bits!.Value, 0.002 * p99);
        Assert.False(summary.Tail.OverBound);
        Assert.InRange(summary.Tail.ThresholdBits!.Value, p99, 1.002 * p99);
        Assert.Equal((excesses.Length, excesses.Length), (summary.OverP99.Count, summary.Tail.Count));
        Assert.Equal(excesses.Average(), summary.OverP99.MeanBits!.Value, 1e-6);
        Assert.Equal(
            Math.Sqrt(excesses.Average(excess => excess * excess) - Math.Pow(excesses.Average(), 2)),
            summary.OverP99.DeviationBits!.Value,
            0.001 * p99);
    }

    [Theory]
    [MemberData(nameof(Queues))]
    public void The_fit_over_the_bound_is_that_of_the_traced_slots(int queue)
    {
        var samples = Tight.Samples((QueueKind)queue).ToList();
        var exceedances = RawExceedances.Over(0, samples.Select(sample => sample.Bits - sample.BoundBits));
        var exact = TailFit.Of(exceedances)!;
        var tail = SummaryOf(Tight, queue).Tail;

        Assert.True(tail.OverBound);
        Assert.Equal(exceedances.Count, tail.Count);
        Assert.Equal(samples.Average(sample => sample.BoundBits), tail.ThresholdBits!.Value, 1e-3);
        Assert.Equal(exact.Likelihood.Shape, tail.Shape!.Value, 0.002);
        Assert.Equal(exact.Likelihood.Scale, tail.ScaleBits!.Value, 0.002 * exact.Likelihood.Scale);
        Assert.Equal(exact.Distance, tail.Distance!.Value, 0.01);
    }

    [Fact]
    public void Verdicts_are_those_of_the_traced_slots()
    {
        var verdicts = new TailAnalysis(Tight.Result).Verdicts;
        foreach (var verdict in verdicts)
        {
            var samples = Tight.Samples(verdict.Queue).ToList();
            var pooled = Measure(verdict.Kind, samples);
            var own = samples.GroupBy(sample => sample.Ue).Select(ue => Measure(verdict.Kind, [.. ue])).ToList();
            var over = own.Count(value => value > verdict.Limit);

            Assert.Equal(pooled, verdict.Value!.Value, 1e-9 * pooled);
            Assert.Equal(own.Max(), verdict.WorstValue!.Value, 1e-9 * own.Max());
            Assert.Equal((over, own.IndexOf(own.Max())), (verdict.UesOver, verdict.WorstUe));
            Assert.True(verdict.Upper > pooled && verdict.WorstUpper > own.Max());
            Assert.Equal(
                pooled > verdict.Limit ? ConstraintOutcome.Broken
                    : verdict.Upper > verdict.Limit ? ConstraintOutcome.NotEnoughData
                    : verdict.WorstUpper > verdict.Limit ? ConstraintOutcome.MetOnAverage
                    : ConstraintOutcome.Met,
                verdict.Outcome);
        }

        Assert.Equal(
            [0.01, 7e3 / 0.7, 2 * 7e3 * 7e3 / (0.7 * 0.4), 0.02],
            verdicts.Take(4).Select(verdict => verdict.Limit),
            (left, right) => Math.Abs((left / right) - 1) < 1e-12);
        Assert.InRange(verdicts.DistinctBy(verdict => verdict.Outcome).Count(), 3, 4);
    }

    [Fact]
    public void A_queue_that_never_exceeds_its_bound_holds_its_excess_constraints_trivially()
    {
        var constraints = SummaryOf(Loose, (int)QueueKind.Server).Constraints;

        Assert.Equal(("held", 0), (constraints.Violation.Verdict, constraints.Violation.Value));
        Assert.Equal(("held trivially", null), (constraints.MeanExcess.Verdict, constraints.MeanExcess.Value));
        Assert.Equal(
            ("held trivially", null), (constraints.MeanSquaredExcess.Verdict, constraints.MeanSquaredExcess.Value));
    }

    [Fact]
    public void A_few_exceedances_give_neither_a_fit_nor_a_verdict_on_the_excess()
    {
        var queue = SummaryOf(
            new TracedRun("slots=60", "ues.count=1", "constraints.local.bound=1"), (int)QueueKind.Local);

        Assert.True(queue.Violation > 0);
        Assert.Equal(
            ("not enough data", null, null),
            (
                queue.Constraints.MeanExcess.Verdict,
                queue.Constraints.MeanExcess.Value,
                queue.Constraints.MeanExcess.UesOver));
        Assert.Equal("not enough data", queue.Tail.Fit);
        Assert.All(
            [
                queue.Tail.ScaleBits, queue.Tail.Shape, queue.Tail.MomentShape, queue.Tail.MeanBits,
                queue.Tail.Distance, queue.OverP99.MeanBits,
            ],
            Assert.Null);
    }

    [Fact]
    public void Convergence_passes_through_the_fit_of_a_shorter_run_and_ends_on_the_final_one()
    {
        var whole = new QueueTail(new TracedRun("slots=1000", "constraints.local.bound=5").Result, QueueKind.Local);
        var half = new QueueTail(new TracedRun("slots=500", "constraints.local.bound=5").Result, QueueKind.Local);

        Assert.NotNull(half.Fit);
        Assert.Contains(new TailEstimate(500, half.Fit), whole.Convergence());
        Assert.Equal(new TailEstimate(1000, whole.Fit), whole.Convergence()[^1]);
    }

    private static QueueSummary SummaryOf(TracedRun run, int queue)
    {
        var queues = Summary.From(run.Result).Queues;
        return ((QueueKind)queue).Among(queues.Local, queues.Offload, queues.Server);
    }

    private static double Percentile(double[] ascending, long perMille) =>
        ascending[(((ascending.Length * perMille) + 999) / 1000) - 1];

    private static double Measure(ConstraintKind kind, List<(int Ue, double Bits, double BoundBits)> samples)
    {
        var excesses = samples.Select(sample => sample.Bits - sample.BoundBits).Where(excess => excess > 0).ToList();
        return kind == ConstraintKind.Violation
            ? (double)excesses.Count / samples.Count
            : excesses.DefaultIfEmpty().Average(excess => kind == ConstraintKind.MeanExcess ? excess : excess * excess);
    }
}
