using MecActors.Queues;

namespace MecActors.Model.Tests.Queues;

public sealed class QueueMemoryTests
{
    [Theory]
    [InlineData(32, 0)]
    [InlineData(33, 64)]
    [InlineData(200, 256)]
    public void A_queue_tells_its_room_once_that_is_over_32_entries(int batches, int capacity) =>
        Assert.Equal(capacity, Filled(batches).LongCapacity);

    [Theory]
    [InlineData(4, 0)]
    [InlineData(5, 64)]
    public void A_queue_gives_back_the_room_of_a_burst_once_four_entries_are_left(int left, int capacity)
    {
        var queue = Filled(40);
        queue.HandOn(10 * (40 - left));
        queue.Trim();

        Assert.Equal(capacity, queue.LongCapacity);
        Assert.Equal(Enumerable.Range(40 - left, left), queue.ToArray().Select(batch => batch.Slot));
    }

    private static TaskQueue Filled(int batches) =>
        new(Enumerable.Range(0, batches).Select(slot => new TaskBatch(slot, taskBits: 10, bits: 10)));
}
