using Akka.Actor;
using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Cluster.Working;

/// <summary>
/// Gathers the letters for one node. The first one wakes the clerk, who gets its turn on that thread only after the actors that are
/// already awake there, and then sends all that they have written. So batches need no timer, and no letter waits for one.
/// </summary>
internal sealed class Outbox(Line line, int epoch, IActorRef clerk, int ues)
{
    private const int SmallestFullBatch = 256;
    private const int LargestFullBatch = 1024;

    private readonly Lock gate = new();

    // A full batch leaves at once. At half the UEs, the other node works on one half while this one fills the other.
    private readonly Letter[] letters = new Letter[Math.Clamp((ues + 1) / 2, SmallestFullBatch, LargestFullBatch)];
    private int count;
    private bool isClerkCalled;

    public void Post(Letter letter)
    {
        lock (gate)
        {
            letters[count++] = letter;
            if (count == letters.Length)
            {
                Send();
            }
            else if (!isClerkCalled)
            {
                isClerkCalled = true;
                clerk.Tell(this, ActorRefs.NoSender);
            }
        }
    }

    public void Flush()
    {
        lock (gate)
        {
            isClerkCalled = false;
            if (count > 0)
                Send();
        }
    }

    private void Send()
    {
        line.Send(epoch, new Mail(new ArraySegment<Letter>(letters, 0, count)));
        count = 0;
    }
}
