using Akka.Actor;
using Akka.TestKit.Xunit2;
using MecActors.Recording;

namespace MecActors.Model.Tests.Actors;

/// <summary>
/// Runs an actor under a parent that hands its exceptions to the test. The waits are long only to outlast a busy
/// machine.
/// </summary>
public abstract class ActorSpec() : TestKit(
    "akka { loglevel = OFF, stdout-loglevel = OFF, test.single-expect-default = 60s, test.default-timeout = 60s }")
{
    private protected Recorders Recorders { get; } = new();

    protected IActorRef Start(Props props) => ChildActorOf(props, new OneForOneStrategy(cause =>
    {
        TestActor.Tell(cause);
        return Directive.Stop;
    }));

    protected override void AfterAll()
    {
        base.AfterAll();
        Recorders.Dispose();
    }
}
