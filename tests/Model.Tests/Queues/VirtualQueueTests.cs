using MecActors.Queues;
using MecActors.Settings;
using MecActors.Statistics;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Queues;

/// <summary>
/// A queue's virtual queues and weight, worked by hand. In the unit of 1,000 bits, ε is 1/8, the limit on the mean
/// excess is 2, and that on its square 12.
/// </summary>
public sealed class VirtualQueueTests
{
    private static readonly QueueConstraints Constraints = new(
        new QueueConstraint(Bound: 7, Violation: 0.125, ScaleBits: 1500, Shape: 0.25), unitBits: 1000);

    [Theory]
    [InlineData(9000, 3.875, 1 + 5 - 2, 6 + 25 - 12)]
    [InlineData(4500, 3.875, 0, 0)]
    [InlineData(4000, 2.875, 1, 6)]
    public void Only_a_length_over_the_bound_is_a_violation_and_moves_the_tails_virtual_queues(
        long bits, double violation, double excess, double squaredExcess)
    {
        var queues = new VirtualQueues(Violation: 3, Excess: 1, SquaredExcess: 6);
        Constraints.Update(ref queues, bits, boundBits: 4000);

        Assert.Equal(new VirtualQueues(violation, excess, squaredExcess), queues);
    }

    [Theory]
    [InlineData(false, 7 + 3)]
    [InlineData(true, 7 + 3 + 11 + (2 * 5 * 3) + (2 * 27) + 3)]
    public void The_weight_has_its_tail_terms_only_if_the_queue_may_exceed_its_bound(bool mayExceed, double weight) =>
        AssertClose(weight, Constraints.Weight(Constraints.StateOf(new(7, 11, 5), 3000, boundBits: 4000), mayExceed));

    /// <summary>The link carries 100 kbit times log₂(1 + SNR), and half a unit of weight is as much.</summary>
    [Theory]
    [InlineData(100_000, 400_000, 7, 2.5)]
    [InlineData(100_000, 400_000, 7.01, 2.5 + 9 + 0.25 + 0.5)]
    [InlineData(100_000, 450_000, 10, 2.5)]
    [InlineData(100_000, 450_000, 11, 2.5 + 9 + 0.25 + 0.5)]
    [InlineData(0, 50_000, 0.5, 2 + 9)]
    [InlineData(0, 50_000, 0, 2)]
    public void At_a_server_it_may_exceed_by_what_the_UE_could_send_at_full_power(
        double bits, double boundBits, double fullPowerSnr, double weight) =>
        AssertClose(
            weight,
            new ServerConstraints(With()).Weight(new QueueState(bits, boundBits, Violation: 2, Tail: 9), fullPowerSnr));

    [Fact]
    public void A_length_at_the_bound_is_no_violation_in_the_statistics_either()
    {
        var totals = default(QueueTotals);
        var histograms = new QueueHistograms();
        totals.Record(40, boundBits: 40, histograms);
        totals.Record(50, boundBits: 47.5, histograms);

        Assert.Equal(
            new QueueTotals
            {
                Samples = 2,
                Violations = 1,
                BitSum = 90,
                BoundSum = 87.5,
                ExcessSum = 2.5,
                SquaredExcessSum = 6.25,
            },
            totals);
        Assert.Equal([new Bin(Index: 3, Count: 1, OffsetSum: 0)], histograms.Drain().ExcessBits.Bins);
    }
}
