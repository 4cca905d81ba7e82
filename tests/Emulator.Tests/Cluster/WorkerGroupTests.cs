using Akka.Actor;
using Akka.Cluster;
using Akka.TestKit.Xunit2;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Wire;
using MecActors.Statistics;

namespace MecActors.Emulator.Tests.Cluster;

public sealed class WorkerGroupTests : TestKit
{
    [Fact]
    public async Task An_unexpected_answer_does_not_pass_for_the_end_of_a_fetch()
    {
        var node = new WorkerInfo(new UniqueAddress(FakeCluster.AddressOf("node"), 1), NodeRole.Cell, 1, 0);
        var group = new WorkerGroup(TestActor, [node], Placement.Cell, Task.CompletedTask);
        var fetching = group.FetchAllAsync<States>(Wanted.States, _ => Assert.Fail("No states were sent."));

        await ExpectMsgAsync<CoordinatorEndpoint.Call>(FakeCluster.HangLimit);
        LastSender.Tell(new Drained(Distributions.Empty));

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => fetching);
        Assert.Contains("with Drained instead of States", failure.Message, StringComparison.Ordinal);
    }
}
