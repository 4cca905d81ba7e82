using Akka.Actor;
using MecActors.Messages;

namespace MecActors.Coordination;

/// <summary>
/// Carries messages to and from the <see cref="Coordinator"/>. After a failure it answers with the cause and stops.
/// </summary>
internal sealed class CoordinatorActor(Coordinator coordinator) : UntypedActor
{
    public static Props Props(Coordinator coordinator) => Akka.Actor.Props.Create<CoordinatorActor>(coordinator);

    protected override void OnReceive(object message)
    {
        try
        {
            Sender.Tell(message switch
            {
                PlanFrame => coordinator.PlanFrame(),
                CloseFrame close => coordinator.CloseFrame(close.Reports),
                Save => new SavedState(0, coordinator.Save()),
                Finish => coordinator.Finish(),
                _ => throw Invariant.Broken($"the coordinator's actor did not expect a {message.GetType().Name}"),
            });
        }
        catch (Exception cause)
        {
            Sender.Tell(new Status.Failure(cause));
            Context.Stop(Self);
        }
    }

    protected override void PostStop() => coordinator.Dispose();
}
