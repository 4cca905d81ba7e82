using System.Numerics;
using MecActors.Policies;
using MecActors.Servers.Policies;

namespace MecActors.Model.Tests.Algorithms;

public sealed class SchedulingTests
{
    [Fact]
    public void Algorithm_2_solves_P3_as_well_as_trying_every_choice()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            // Small whole weights over powers of two give many ties, and sums without rounding.
            var queues = Queues(random.Next(10), _ => (random.Next(5), 1 << random.Next(3)));
            var cores = random.Next(1, 8);
            double Worth(IEnumerable<QueueView> chosen) => chosen.Sum(queue => queue.Weight / queue.CyclesPerBit);
            var best = Enumerable.Range(0, 1 << queues.Length)
                .Where(choice => BitOperations.PopCount((uint)choice) <= cores)
                .Max(choice => Worth(queues.Where(queue => ((choice >> queue.Ue) & 1) == 1)));

            var scheduled = Schedule(queues, cores);

            Assert.Equal(best, Worth(scheduled.Select(ue => queues[ue])));
            Assert.InRange(scheduled.Length, 0, cores);
        }
    }

    [Theory]
    [InlineData(12, 3)]
    [InlineData(12, 20)]
    [InlineData(100, 8)]
    [InlineData(3000, 700)]
    public void Algorithm_2_takes_only_positive_weights_and_breaks_ties_by_the_lowest_id(int count, int cores)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var queues = Queues(count, _ => (random.Next(4), random.Next(1, 4)));
            var expected = queues.Where(queue => queue.Weight > 0)
                .OrderByDescending(queue => queue.Weight / queue.CyclesPerBit).ThenBy(queue => queue.Ue)
                .Take(cores).Select(queue => queue.Ue).Order();

            Assert.Equal(expected, Schedule(queues, cores));
        }
    }

    /// <summary>With the bits of the slot, the scores are 0, 0.5, 0.6, 0.45 and 0.1.</summary>
    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1, 2)]
    [InlineData(3, 1, 2, 3)]
    [InlineData(5, 1, 2, 3, 4)]
    public void The_eager_scheduler_counts_the_bits_that_come_in_and_passes_over_empty_queues(
        int cores, params int[] served)
    {
        QueueView[] queues =
        [
            new() { CyclesPerBit = 1, Weight = 9 },
            new() { CyclesPerBit = 4, Weight = 0, ReceivedBits = 400 },
            new() { CyclesPerBit = 2, Weight = 0.7, QueuedBits = 100, ReceivedBits = 100 },
            new() { CyclesPerBit = 8, Weight = 3.6, QueuedBits = 700 },
            new() { CyclesPerBit = 50, Weight = 0, ReceivedBits = 1000 },
        ];
        var scheduled = new bool[queues.Length];
        new EagerScheduler()
            .Schedule(new ServerView { Cores = cores, WeightUnitBits = 200, Queues = queues }, scheduled);

        Assert.Equal(served, Enumerable.Range(0, queues.Length).Where(ue => scheduled[ue]));
    }

    private static QueueView[] Queues(int count, Func<int, (double Weight, double CyclesPerBit)> draw) =>
    [
        .. Enumerable.Range(0, count).Select(draw).Select((queue, ue) =>
            new QueueView { Ue = ue, Weight = queue.Weight, CyclesPerBit = queue.CyclesPerBit }),
    ];

    private static int[] Schedule(QueueView[] queues, int cores)
    {
        var scheduled = new bool[queues.Length];
        new WeightedScheduler()
            .Schedule(new ServerView { Cores = cores, CoreHz = 1e10, SlotSeconds = 0.04, Queues = queues }, scheduled);
        return [.. Enumerable.Range(0, queues.Length).Where(ue => scheduled[ue])];
    }
}
