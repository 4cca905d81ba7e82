using MecActors.Coordination;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Statistics;

namespace MecActors.Model.Tests.Roles;

/// <summary>
/// The coordinator joins the parts of a task of UE 1. It arrived in slot 10, the first after the warm-up, and left a
/// part at each of servers 0 and 2.
/// </summary>
public sealed class TaskPartTests
{
    private readonly CoordinatorState state = CoordinatorState.Initial(ues: 2, servers: 3);
    private readonly CutTasks tasks;

    public TaskPartTests()
    {
        tasks = new CutTasks(state, new(UnequalNetwork.With("warmup=10", "slots=30"), RecordingOptions.None));
        Report((0, PartEvent.Left, 12));
        Report((2, PartEvent.Left, 15));
    }

    [Fact]
    public void It_is_done_in_the_slot_of_its_slowest_part_and_then_forgotten()
    {
        Assert.Empty(Report((1, PartEvent.LastComputed, 16)).Bins);
        var delays = Report((0, PartEvent.Computed, 20), (2, PartEvent.Computed, 18));

        Assert.Equal((1, 20 - 10 + 1), (delays.Count, delays.Quantile(1)));
        Assert.Equal(
            new DelayTotals { Tasks = 1, SlotSum = 11, MaxSlots = 11, ServerSlotSum = 20 - 14 },
            state.ClosedLinks[1].Delay);
        Assert.Empty(state.CutTasks);
    }

    [Fact]
    public void At_the_runs_end_it_is_unfinished_here_once_its_last_bit_is_in_no_queue()
    {
        Assert.Empty(tasks.Unfinished().Slots.Bins);
        Report((0, PartEvent.Computed, 16), (1, PartEvent.LastComputed, 17));

        Assert.Equal([new Bin(Index: 30 - 10 + 1, Count: 1, OffsetSum: 0)], tasks.Unfinished().Slots.Bins);
    }

    [Theory]
    [InlineData(nameof(PartEvent.Computed), 3)]
    [InlineData(nameof(PartEvent.LastComputed), 2)]
    public void A_part_too_many_stops_the_run(string what, int times)
    {
        var part = (0, Enum.Parse<PartEvent>(what), 16);
        for (var time = 1; time < times; time++)
            Report(part);

        Assert.Contains(
            "a task of UE 1 from slot 10 has a part too many",
            Assert.Throws<RunFailedException>(() => Report(part)).Message);
    }

    private Distribution Report(params (int Server, PartEvent Event, int Slot)[] parts)
    {
        var frame = default(Activity);
        PartReport Part(PartEvent what, int slot) => new(new TaskId(1, 10, 4), what, slot) { ReceivedSlot = 14 };
        var reports = Array.ConvertAll(
            parts, part => new CellReport(part.Server, 0, 0, [], default, [], 0, [Part(part.Event, part.Slot)]));
        return tasks.Join(reports, ref frame)!.DelaySlots;
    }
}
