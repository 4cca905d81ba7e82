using Akka.Actor;

namespace MecActors.Emulator.Hosting;

/// <summary>
/// The parent of a process's UEs and servers. It makes them, puts questions to many of them at once, and turns the
/// first exception in any of them into the failure of all: an actor that restarted would go on with a wrong state.
/// </summary>
internal sealed class HostActor(TaskCompletionSource<Exception> failure) : UntypedActor
{
    private Gather? gathering;
    private List<object> answers = [];

    public static Props Props(TaskCompletionSource<Exception> failure) =>
        Akka.Actor.Props.Create<HostActor>(failure).WithDispatcher(ActorSystems.CellDispatcher);

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(
        maxNrOfRetries: 0,
        withinTimeMilliseconds: -1,
        cause =>
        {
            failure.TrySetResult(cause);
            return Directive.Stop;
        },
        loggingEnabled: false);

    protected override void PreRestart(Exception reason, object message) => failure.TrySetResult(reason);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Spawn spawn:
                var children = new IActorRef[spawn.Count];
                using (CellExecutor.Share())
                {
                    for (var index = 0; index < children.Length; index++)
                        children[index] = Context.ActorOf(spawn.Props);
                }

                spawn.Done.SetResult(children);
                break;
            case Gather gather:
                gathering = gather;
                answers = new List<object>(gather.Questions.Length);
                using (CellExecutor.Share())
                {
                    foreach (var (actor, question) in gather.Questions)
                        actor.Tell(question, Self);
                }

                break;
            default:
                answers.Add(message);
                break;
        }

        if (gathering is not null && answers.Count == gathering.Questions.Length)
        {
            gathering.Done.SetResult(answers);
            gathering = null;
            answers = [];
        }
    }

    internal sealed record Spawn(Props Props, int Count, TaskCompletionSource<IActorRef[]> Done);

    /// <summary>
    /// Sends each actor its question and collects one answer from each, in any order. One runs at a time.
    /// </summary>
    internal sealed record Gather(
        (IActorRef Actor, object Question)[] Questions, TaskCompletionSource<List<object>> Done);
}
