using Akka.Actor;
using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Cluster.Working;

/// <summary>
/// Gathers the messages for one node. The first one wakes the batch actor, which gets its turn on that thread only
/// after the actors that are already awake there, and then sends all that they have written. So batches need no timer.
/// </summary>
internal sealed class BatchBuffer(Action<INodeMessage> send, IActorRef batchActor, int ues)
{
    private const int MinFullBatch = 256;
    private const int MaxFullBatch = 1024;

    private readonly Lock gate = new();

    // A full batch leaves at once. At half the UEs, the other node works on one half while this one fills the other.
    private readonly RoutedMessage[] messages =
        new RoutedMessage[Math.Clamp((ues + 1) / 2, MinFullBatch, MaxFullBatch)];

    private int count;
    private bool isFlushDue;

    public void Add(RoutedMessage message)
    {
        lock (gate)
        {
            messages[count++] = message;
            if (count == messages.Length)
            {
                Send();
            }
            else if (!isFlushDue)
            {
                isFlushDue = true;
                batchActor.Tell(this, ActorRefs.NoSender);
            }
        }
    }

    public void Flush()
    {
        lock (gate)
        {
            isFlushDue = false;
            if (count > 0)
                Send();
        }
    }

    private void Send()
    {
        send(new MessageBatch(new ArraySegment<RoutedMessage>(messages, 0, count)));
        count = 0;
    }
}
