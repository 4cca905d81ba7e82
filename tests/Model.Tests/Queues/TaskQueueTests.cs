using MecActors.Queues;

namespace MecActors.Model.Tests.Queues;

public sealed class TaskQueueTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 7)]
    [InlineData(3, 40)]
    public void It_ends_the_tasks_that_a_list_of_single_bits_does(int minTaskBits, int maxTaskBits)
    {
        var random = new Random(maxTaskBits);
        var queue = new TaskQueue();
        var bits = new List<(int Slot, int TaskBits, bool EndsTask)>();
        for (var slot = 0; slot < 5000; slot++)
        {
            // Calm and busy spells make the ring grow and shrink. What a handover brings may start with part of a task.
            var taskBits = random.Next(minTaskBits, maxTaskBits + 1);
            var added = random.Next((slot / 200 % 2 == 0 ? 1 : 5) * maxTaskBits + 1);
            queue.Add(slot, taskBits, added);
            bits.AddRange(Enumerable.Range(1, added).Select(bit => (slot, taskBits, (added - bit) % taskBits == 0)));

            var taken = Math.Min(bits.Count, random.Next(3 * maxTaskBits));
            switch (random.Next(6))
            {
                case 0:
                    Assert.Equal(taken, queue.CutTail(taken).Removed.Sum(batch => batch.Bits));
                    bits.RemoveRange(bits.Count - taken, taken);
                    break;
                case 1:
                    queue.HandOn(taken);
                    bits.RemoveRange(0, taken);
                    break;
                default:
                    Assert.Equal(
                        bits.Take(taken).Where(bit => bit.EndsTask).Select(bit => (bit.Slot, bit.TaskBits)),
                        Take(queue, taken));
                    bits.RemoveRange(0, taken);
                    break;
            }

            queue.Trim();
            Assert.Equal(bits.Count, queue.Bits);
            Assert.Equal(bits.Count(bit => bit.Slot <= slot - 3), queue.BitsArrivedBy(slot - 3));
        }
    }

    [Fact]
    public void A_task_cut_in_two_ends_where_its_last_bit_is_computed()
    {
        var left = new TaskQueue();
        left.Add(slot: 4, taskBits: 100, bits: 300);
        var (removed, cutsTask) = left.CutTail(bits: 130);
        var joined = new TaskQueue(removed);

        Assert.True(cutsTask);
        Assert.Equal([(4, 100)], Take(left, 170));
        Assert.Empty(Take(joined, 29));
        Assert.Equal([(4, 100)], Take(joined, 1));
        Assert.Equal([(4, 100)], Take(joined, 100));
    }

    [Theory]
    [InlineData(30, 0)]
    [InlineData(31, 1)]
    [InlineData(130, 1)]
    [InlineData(230, 2)]
    public void A_task_starts_with_its_first_bit(int firstBits, int tasks) =>
        Assert.Equal(new(4, 100, tasks, 0), new TaskBatch(slot: 4, taskBits: 100, bits: 230).StartingWithin(firstBits));

    private static List<(int Slot, int TaskBits)> Take(TaskQueue queue, long bits)
    {
        var ended = new List<(int, int)>();
        while (bits > 0)
        {
            var (slot, taskBits, count, _) = queue.Take(ref bits);
            ended.AddRange(Enumerable.Repeat((slot, taskBits), count));
        }

        return ended;
    }
}
