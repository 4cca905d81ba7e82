using MecActors.Queues;
using MecActors.Statistics;

namespace MecActors.Model.Tests.Queues;

public sealed class TaskQueueTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(40)]
    public void It_finishes_the_tasks_that_a_list_of_single_bits_does(int taskBits)
    {
        var random = new Random(taskBits);
        var queue = new TaskQueue();
        var bits = new List<(int Slot, bool EndsTask)>();
        for (var slot = 0; slot < 5000; slot++)
        {
            // Calm and busy spells make the ring grow and shrink. What a handover brings may start with part of a task.
            var added = random.Next((slot / 200 % 2 == 0 ? 1 : 4) * taskBits + 1);
            queue.Add(slot, added);
            bits.AddRange(Enumerable.Range(1, added).Select(bit => (slot, (added - bit) % taskBits == 0)));

            var taken = Math.Min(bits.Count, random.Next(3 * taskBits));
            switch (random.Next(6))
            {
                case 0:
                    queue.CutTail(taken, taskBits);
                    bits.RemoveRange(bits.Count - taken, taken);
                    break;
                case 1:
                    queue.HandOn(taken);
                    bits.RemoveRange(0, taken);
                    break;
                default:
                    var expected =
                        bits.Take(taken).Where(bit => bit.EndsTask).Select(bit => slot - bit.Slot + 1L).ToArray();
                    var finished = Compute(queue, slot, taken, taskBits);
                    Assert.Equal(
                        (expected.Length, expected.Sum(), expected.Append(0).Max()),
                        (finished.Tasks, finished.SlotSum, finished.MaxSlots));
                    bits.RemoveRange(0, taken);
                    break;
            }
            queue.Trim();
            Assert.Equal(bits.Count, queue.Bits);
            Assert.Equal(
                bits.CountBy(bit => bit.Slot).Select(batch => (batch.Key, (long)batch.Value)),
                queue.ToArray().Select(batch => (batch.Slot, batch.Bits)));
        }
    }

    [Fact]
    public void A_task_cut_in_two_ends_where_its_last_bit_is_computed()
    {
        var left = new TaskQueue();
        var joined = new TaskQueue();
        left.Add(slot: 0, bits: 300);
        left.CutTail(bits: 130, taskBits: 100);
        joined.Add(slot: 0, bits: 130);

        Assert.Equal(1, Compute(left, slot: 1, bits: 170, taskBits: 100).Tasks);
        Assert.Equal(0, Compute(joined, slot: 2, bits: 29, taskBits: 100).Tasks);
        Assert.Equal(
            new DelayTotals { Tasks = 1, SlotSum = 4, MaxSlots = 4 }, Compute(joined, slot: 3, bits: 1, taskBits: 100));
        Assert.Equal(1, Compute(joined, slot: 4, bits: 100, taskBits: 100).Tasks);
    }

    private static DelayTotals Compute(TaskQueue queue, int slot, long bits, int taskBits)
    {
        var frame = default(DelayTotals);
        var measured = default(DelayTotals);
        queue.Compute(
            bits, taskBits, new DelayRecorder(slot, warmupSlots: 0, ref frame, ref measured, new Histogram()));
        return measured;
    }
}
