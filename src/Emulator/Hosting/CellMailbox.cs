using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;
using AkkaSettings = Akka.Actor.Settings;

namespace MecActors.Emulator.Hosting;

/// <summary>What Akka's configuration names to give an actor a <see cref="CellMessageQueue"/>.</summary>
internal sealed class CellMailbox(AkkaSettings settings, Config config)
    : MailboxType(settings, config), IProducesMessageQueue<CellMessageQueue>
{
    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new CellMessageQueue();
}

/// <summary>
/// An unbounded mailbox that starts with room for two messages, which is all that a UE ever has waiting; Akka's own
/// takes a kilobyte. Senders take a spin lock, which is nearly always free. The one reader, the actor, takes none.
/// </summary>
internal sealed class CellMessageQueue : IMessageQueue, IUnboundedMessageQueueSemantics
{
    // Message n stands at n modulo the length, a power of two. So the reader finds it in the old ring and the grown one
    // alike.
    private volatile Envelope[] ring = new Envelope[2];
    private volatile int taken;
    private volatile int added;
    private int isLocked;

    /// <summary>
    /// A message that is being added counts. A sender checks whether the actor is idle with no fence but that of taking
    /// the lock, so an actor that goes idle meanwhile must notice the lock, or the message would be left waiting.
    /// </summary>
    public bool HasMessages => Volatile.Read(ref isLocked) != 0 || added != taken;

    public int Count => added - taken;

    public void Enqueue(IActorRef receiver, Envelope envelope)
    {
        if (Interlocked.Exchange(ref isLocked, 1) != 0)
            WaitForLock();

        var slots = ring;
        var next = added;
        if (next - taken == slots.Length)
            ring = slots = Grow(slots, next);
        slots[next & (slots.Length - 1)] = envelope;
        added = next + 1;
        Volatile.Write(ref isLocked, 0);
    }

    public bool TryDequeue(out Envelope envelope)
    {
        var next = taken;
        if (next == added)
        {
            envelope = default;
            return false;
        }

        var slots = ring;
        ref var slot = ref slots[next & (slots.Length - 1)];
        envelope = slot;
        slot = default;
        taken = next + 1;
        return true;
    }

    public void CleanUp(IActorRef owner, IMessageQueue deadletters)
    {
        while (TryDequeue(out var envelope))
            deadletters.Enqueue(owner, envelope);
    }

    private static Envelope[] Grow(Envelope[] full, int end)
    {
        var grown = new Envelope[2 * full.Length];
        for (var message = end - full.Length; message != end; message++)
            grown[message & (grown.Length - 1)] = full[message & (full.Length - 1)];
        return grown;
    }

    private void WaitForLock()
    {
        var spinner = default(SpinWait);
        while (Interlocked.Exchange(ref isLocked, 1) != 0)
            spinner.SpinOnce(sleep1Threshold: -1);
    }
}
