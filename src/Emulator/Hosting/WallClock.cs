using Akka.Actor;
using MecActors.Servers;

namespace MecActors.Emulator.Hosting;

/// <summary>
/// Paces a process's servers by the wall clock, and notes by how much each slot ended after its time was up.
/// </summary>
internal sealed class WallClock(double slotSeconds, TimeProvider time) : ISlotClock
{
    private readonly Lock gate = new();
    private readonly Dictionary<int, List<IActorRef>> waiting = [];
    private int firstSlot;
    private long setAt;
    private TimeSpan startsIn;
    private double[] lagSeconds = [];

    /// <summary>Sets the clock for a frame. <paramref name="untilStart"/> is negative if the run is behind.</summary>
    public void StartFrame(int first, int slots, TimeSpan untilStart)
    {
        lock (gate)
        {
            firstSlot = first;
            setAt = time.GetTimestamp();
            startsIn = untilStart;
            lagSeconds = new double[slots];
        }
    }

    /// <summary>For each slot of the frame, how late its last cell ended; zero if all were in time.</summary>
    public double[] LagSeconds()
    {
        lock (gate)
            return [.. lagSeconds];
    }

    public bool MayStart(int slot, IActorRef server)
    {
        lock (gate)
        {
            var seconds = SecondsUntil(slot);
            if (seconds <= 0)
                return true;

            if (!waiting.TryGetValue(slot, out var servers))
            {
                waiting[slot] = servers = [];
                _ = WakeAsync(slot, TimeSpan.FromMilliseconds(Math.Ceiling(1000 * seconds)));
            }

            servers.Add(server);
            return false;
        }
    }

    public void Ended(int slot)
    {
        lock (gate)
            lagSeconds[slot - firstSlot] = Math.Max(lagSeconds[slot - firstSlot], -SecondsUntil(slot + 1));
    }

    private double SecondsUntil(int slot) =>
        (startsIn - time.GetElapsedTime(setAt)).TotalSeconds + ((slot - firstSlot) * slotSeconds);

    // A timer may fire a little early. The servers then ask again, and wait for the rest.
    private async Task WakeAsync(int slot, TimeSpan delay)
    {
        await Task.Delay(delay, time).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        List<IActorRef>? servers;
        lock (gate)
            waiting.Remove(slot, out servers);
        foreach (var server in servers ?? [])
            server.Tell(SlotDue.Instance, ActorRefs.NoSender);
    }
}
