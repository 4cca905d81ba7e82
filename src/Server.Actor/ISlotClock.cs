using Akka.Actor;

namespace MecActors.Servers;

/// <summary>Paces a server's slots. It decides when they are run, and nothing of how.</summary>
internal interface ISlotClock
{
    /// <summary>
    /// Whether a slot may start. If not, <paramref name="server"/> is sent <see cref="SlotDue"/> when it may.
    /// </summary>
    bool MayStart(int slot, IActorRef server);

    void Ended(int slot);
}

internal sealed record SlotDue
{
    public static SlotDue Instance { get; } = new();
}
