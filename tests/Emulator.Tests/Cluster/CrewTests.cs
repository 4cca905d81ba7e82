using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Wire;
using MecActors.Statistics;

namespace MecActors.Emulator.Tests.Cluster;

public sealed class CrewTests
{
    [Fact]
    public async Task An_unexpected_answer_does_not_pass_for_the_end_of_a_fetch()
    {
        using var network = new FakeNetwork();
        var node = new Peer(2, "node");
        var line = new Line(network.Attach(FakeCluster.Coordinator), ownId: 1, node, FakeCluster.PatienceBeats);
        var crew = new Crew(epoch: 1, [new Recruit(line, NodeRole.Cell, Threads: 1, MemoryBytes: 0)]);
        var fetching = crew.FetchAllAsync<States>(Wanted.States, _ => Assert.Fail("No states were sent."));

        crew.Answer(node, new Drained(Distributions.Empty));

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => fetching);
        Assert.Contains("a request for States with Drained", failure.Message, StringComparison.Ordinal);
    }
}
