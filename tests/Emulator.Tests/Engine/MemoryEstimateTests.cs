using MecActors.Emulator.Hosting;

namespace MecActors.Emulator.Tests.Engine;

public sealed class MemoryEstimateTests
{
    private static readonly MemoryEstimate City = MemoryEstimate.Of(
        TestScenarios.With("ues.count=100000", "servers.count=6400", "area={width: 4 km, height: 4 km}"));

    [Fact]
    public void A_run_that_cannot_fit_is_refused_with_the_fewest_nodes_that_hold_it()
    {
        const long Machine = 300_000_000;
        var nodes = City.NodesNeeded(Machine);
        var room = Machine - MemoryEstimate.ProcessBytes;

        var refusal = Assert.Throws<InputException>(() => City.RequireRoom(Machine));

        Assert.Contains($"on {nodes} or more worker nodes", refusal.Message, StringComparison.Ordinal);
        Assert.InRange(City.ActorBytes, ((nodes - 1) * room) + 1, nodes * room);
    }

    [Fact]
    public void A_run_is_refused_only_when_it_needs_more_than_there_is()
    {
        Assert.Null(Record.Exception(() => City.RequireRoom(City.TotalBytes)));
        Assert.Throws<InputException>(() => City.RequireRoom(City.TotalBytes - 1));
    }

    [Fact]
    public void A_coordinator_that_cannot_fit_is_not_told_to_add_nodes()
    {
        var coordinator = new MemoryEstimate(CoordinatorBytes: 1_300_000_000, ActorBytes: 0);

        var refusal = Assert.Throws<InputException>(() => coordinator.RequireRoom(1_200_000_000));

        Assert.Equal(
            "The coordinator of this scenario needs about 1.5 GB of memory, and this machine allows 1.2 GB.",
            refusal.Message);
    }

    [Theory]
    [InlineData("ues.mobility.model=waypoint")]
    [InlineData("signalling.delay=50")]
    [InlineData("policy.interferenceBin=0.5 dB")]
    public void Histories_and_messages_on_their_way_add_to_the_estimate(string setting) =>
        Assert.True(ActorBytesWith(setting) > ActorBytesWith());

    // Measured with 4,000 such UEs and V = 1, varied sizes add 69 kB for each.
    [Fact]
    public void Many_small_tasks_add_to_the_estimate_only_if_their_sizes_vary()
    {
        var equal = ActorBytesWith("ues.count=10", "ues.taskSize=50");

        Assert.Equal(ActorBytesWith("ues.count=10"), equal);
        Assert.InRange(
            ActorBytesWith("ues.count=10", "ues.taskSize=50", "ues.sizes=exponential") - equal, 690_000, 1_000_000);
    }

    private static long ActorBytesWith(params string[] settings) =>
        MemoryEstimate.Of(TestScenarios.With(settings)).ActorBytes;
}
