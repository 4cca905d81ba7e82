using MecActors.Policies;
using MecActors.Queues;
using MecActors.Servers.Policies;
using MecActors.Traces;

namespace MecActors.Model.Tests.Algorithms;

/// <summary>A core computes 100 bits in a slot.</summary>
public sealed class EdfTests
{
    private const int Now = 50;

    [Fact]
    public void The_earlier_deadline_goes_first_whichever_task_is_older_or_larger() =>
        Assert.Equal([2, 0, 1], Order(Queue(9, (5, 100)), Queue(20, (12, 200)), Queue(3, (0, 100))));

    [Fact]
    public void A_task_is_due_earlier_by_the_slots_that_it_needs() =>
        Assert.Equal([1, 0], Order(Queue(4, (0, 100)), Queue(6, (0, 401))));

    // 300 bits in 4 slots leave one to spare, though the oldest task alone leaves two.
    [Fact]
    public void A_later_task_can_make_its_queue_urgent() =>
        Assert.Equal([1, 0], Order(Queue(4, (0, 200)), Queue(4, (1, 100), (0, 150), (0, 50))));

    // Two spare slots at a quarter of a core count as eight.
    [Fact]
    public void A_queue_that_can_wait_yields_to_one_that_fills_the_core() =>
        Assert.Equal([2, 0, 1], Order(Queue(3, (0, 25)), Queue(10, (0, 100)), Queue(8, (0, 100))));

    [Fact]
    public void Of_queues_that_cannot_wait_the_one_that_saves_a_task_soonest_goes_first() =>
        Assert.Equal([2, 1, 0], Order(Queue(3, (0, 300)), Queue(5, (3, 150)), Queue(2, (1, 1))));

    [Fact]
    public void Late_and_hopeless_tasks_and_those_without_a_deadline_come_last_by_their_weight() =>
        Assert.Equal(
            [3, 1, 2, 0],
            Order(Queue(2, (2, 10)), Queue(null, (40, 900)), Queue(3, (1, 201)), Queue(30, (0, 5))));

    [Theory]
    [InlineData(150, 0, 1)]
    [InlineData(151, 1, 0)]
    public void Late_tasks_are_served_for_one_behind_them_that_can_be_in_time(int lateBits, params int[] order) =>
        Assert.Equal(order, Order(Queue(2, (7, lateBits), (0, 50)), Queue(9, (0, 100))));

    [Fact]
    public void Of_equal_queues_the_lowest_id_goes_first_and_an_empty_one_never() =>
        Assert.Equal([1, 2, 3], Order(Queue(4), Queue(4, (1, 70)), Queue(4, (1, 70)), Queue(4, (1, 70))));

    // The second queue's newest task is due in 3 slots, and needs 2 with the one ahead of it.
    [Theory]
    [InlineData(3, 1, 0)]
    [InlineData(9, 0, 1)]
    [InlineData(Arrival.NoDeadline, 0, 1)]
    public void A_task_with_a_short_deadline_of_its_own_hurries_those_ahead_of_it(int slots, params int[] order) =>
        Assert.Equal(
            order,
            Order(Queue(4, (0, 100)), new(30, new([new(Now - 2, 100, 100, 30), new(Now, 100, 100, slots)]))));

    private static Waiting Queue(int? deadlineSlots, params (int AgeSlots, int Bits)[] tasks) => new(
        deadlineSlots, new TaskQueue(tasks.Select(task => new TaskBatch(Now - task.AgeSlots, task.Bits, task.Bits))));

    /// <summary>The queues in the order in which more and more cores take them.</summary>
    private static int[] Order(params Waiting[] queues)
    {
        List<int> order = [];
        for (var cores = 1; cores <= queues.Length; cores++)
        {
            var scheduled = new bool[queues.Length];
            var view = new ServerView
            {
                Slot = Now,
                SlotSeconds = 0.5,
                CoreHz = 800,
                Cores = cores,
                WeightUnitBits = 1,
                Queues = queues.Select((queue, ue) => new QueueView
                {
                    Ue = ue,
                    CyclesPerBit = 4,
                    QueuedBits = queue.Tasks.Bits,
                    Weight = queue.Tasks.Bits,
                }).ToArray(),
                Tasks = new Held(queues),
            };
            new EdfScheduler().Schedule(view, scheduled);
            order.AddRange([.. Enumerable.Range(0, queues.Length).Where(ue => scheduled[ue]).Except(order)]);
            Assert.Equal(Math.Min(cores, queues.Count(queue => queue.Tasks.Bits > 0)), scheduled.Count(has => has));
        }

        return [.. order];
    }

    private sealed record Waiting(int? DeadlineSlots, TaskQueue Tasks);

    private sealed class Held(Waiting[] queues) : IQueuedTasks
    {
        public TaskQueueView Of(int queue) =>
            new(queues[queue].Tasks, queues[queue].Tasks.Bits, Now, queues[queue].DeadlineSlots);
    }
}
