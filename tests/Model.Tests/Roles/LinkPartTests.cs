using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Recording;
using MecActors.Servers;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Model.Tests.Roles;

/// <summary>What a link reports of the tasks of 5,000 bits that its UE's coming and going cut.</summary>
public sealed class LinkPartTests
{
    private static readonly Scenario Network = UnequalNetwork.With();

    private readonly Link link = new() { Parameters = new UeParameters(Network, Network.ProfileOf(0)) };
    private readonly List<PartReport> reports = [];
    private DelayTotals whole;

    [Fact]
    public void Each_stay_may_begin_with_a_tasks_last_part_and_leave_anothers_first()
    {
        Stay(waiting: new TaskBatch(3, 5000, 17_000), receivedBits: 8000, leavingSlot: 6);
        Stay(waiting: new TaskBatch(4, 5000, 11_000), receivedBits: 1500, leavingSlot: 9);
        Compute(slot: 10, 7999);
        Compute(slot: 11, 1501);

        Assert.Equal(
            [
                (3, 1, PartEvent.Left, 6), (4, 1, PartEvent.Left, 9), (3, 3, PartEvent.LastComputed, 10),
                (3, 1, PartEvent.Computed, 11), (4, 2, PartEvent.LastComputed, 11), (4, 1, PartEvent.Computed, 11),
            ],
            reports.Select(part => (part.Task.ArrivalSlot, part.Task.TasksBehind, part.Event, part.Slot)));
        Assert.Equal(new DelayTotals { Tasks = 1, SlotSum = 10 - 3 + 1, MaxSlots = 8, ServerSlotSum = 5 }, whole);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1999, nameof(PartEvent.Left), nameof(PartEvent.Computed))]
    [InlineData(2000, nameof(PartEvent.LastComputed))]
    public void The_rest_of_a_task_is_its_last_part_only_if_all_of_it_was_sent(int receivedBits, params string[] events)
    {
        Stay(waiting: new TaskBatch(3, 5000, 7000), receivedBits, leavingSlot: 6);
        Compute(slot: 7, receivedBits);

        Assert.Equal(events, reports.Select(part => part.Event.ToString()));
        Assert.Null(link.Parts);
    }

    [Theory]
    [InlineData(8, 0)]
    [InlineData(9, 4 * 16)]
    public void Over_eight_parts_count_for_the_memory_as_four_entries_each(int parts, long entries)
    {
        for (var slot = 0; slot < parts; slot++)
            Stay(waiting: new TaskBatch(slot, 5000, 5000), receivedBits: 10, leavingSlot: slot + 1);

        Assert.Equal(entries, link.LongCapacity);
    }

    private void Stay(TaskBatch waiting, long receivedBits, int leavingSlot)
    {
        link.Join();
        link.CopyWaiting([waiting]);
        link.Queue.Bits += receivedBits;
        link.Receipts.Add(new Receipt(leavingSlot - 1, receivedBits));
        link.Leave(leavingSlot, reports);
    }

    private void Compute(int slot, long bits)
    {
        var frame = default(Activity);
        var model = new SystemModel(Network, RecordingOptions.None);
        link.Compute(server: 1, slot, bits, new(0, link.Parameters, model, new(), ref frame, ref whole), reports);
    }
}
