using MecActors.Messages;
using MecActors.Statistics;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Roles;

/// <summary>
/// Server 1 has one core. In slot 0 it gets 40,000 bits of UE 0 and 24,000 of UE 1, and both leave after slot 2. Their
/// queues then end the slots with 6,667 and 24,000 bits (slot 1), 6,667 and 12,462, 0 and 12,462, 0 and 924, and empty.
/// </summary>
public sealed class ServerTotalsTests
{
    private readonly ScriptedCell cell = new(With("warmup=2"), id: 1);
    private readonly CellReport first;
    private readonly CellReport second;

    public ServerTotalsTests()
    {
        cell.StartFrame(0, 1);
        cell.Transmit((50, 40_000), (50, 24_000));
        first = cell.EndFrame();
        cell.StartFrame(2);
        second = cell.EndFrame();
    }

    [Fact]
    public void Its_totals_begin_after_the_warm_up() => Assert.Equal(
        new ServerTotals
        {
            Slots = 4,
            MemberSum = 2 + 1 + 1 + 1,
            ScheduledCoreSum = 4,
            Cycles = (6667 * 900) + (24_000 * 2600),
            BitSum = 6667 + 12_462 + 12_462 + 924,
        },
        cell.Server.Finish(new()).Totals with { BusyCoreSum = 0 });

    [Fact]
    public void Its_busy_cores_are_its_cycles_over_those_of_a_core_in_a_slot() => AssertClose(
        ((6667 * 900) + (24_000 * 2600)) / (0.05 * 6e8), cell.Server.Finish(new()).Totals.BusyCoreSum);

    [Fact]
    public void Its_frames_count_the_warm_up_too()
    {
        Assert.Equal(
            (33_333 + 11_538, 64_000 + 30_667 + 19_129),
            (first.Activity.ComputedServerBits, first.Activity.ServerBitSum));
        Assert.Equal((19_129, 12_462 + 924), (second.Activity.ComputedServerBits, second.Activity.ServerBitSum));
    }

    [Fact]
    public void Its_histogram_has_every_sample_of_a_queue() => Assert.Equal(
        [(0, 5), (924, 1), (6667, 1), (12_462, 2)],
        cell.Recorder.DrainDistributions().Server.LengthBits.Bins.Select(bin => (bin.Mean, bin.Count)));

    [Fact]
    public void A_queue_is_sampled_while_its_UE_is_a_member_or_has_bits_in_it()
    {
        Assert.Equal([(0, 2), (1, 4)], second.Closed.Select(link => (link.Ue, link.Totals.Queue.Samples)));
        Assert.Equal(
            [(2, 3)], cell.Server.Finish(new()).Links.Select(link => (link.Ue, link.Totals.Queue.Samples)));
    }

    [Fact]
    public void Its_mean_weight_is_that_of_its_members_over_all_slots()
    {
        var weightSum = (64_000 + 30_667) / 2.0 / 200_000;

        AssertClose(weightSum / 3, first.MeanWeight);
        AssertClose(weightSum / 6, second.MeanWeight);

        cell.StartFrame();
        AssertClose(weightSum / 9, cell.Server.Finish(new()).MeanWeight);
    }

    /// <summary>
    /// Beside the assignment and the report, each member has a start, two messages a slot and two at the end.
    /// </summary>
    [Fact]
    public void It_counts_the_messages_of_its_actor() =>
        Assert.Equal((2 + (2 * 9), 2 + 9), (first.ActorMessages, second.ActorMessages));
}
