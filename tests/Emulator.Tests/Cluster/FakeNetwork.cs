using Akka.Actor;
using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>
/// A network in memory. One thread delivers all packets, and ticks only when none can be delivered. So time passes
/// fast, and yet a slow machine makes no node look unreachable.
/// </summary>
internal sealed class FakeNetwork : IDisposable
{
    private readonly object gate = new();
    private readonly List<Transit> underWay = [];
    private readonly Dictionary<Address, FakeNode> nodes = [];
    private readonly List<Outage> outages = [];
    private readonly Thread pump;
    private long ticks;
    private bool isDisposed;

    public FakeNetwork()
    {
        pump = new Thread(Pump) { IsBackground = true };
        pump.Start();
    }

    /// <summary>Sees every fragment of a message as it is sent, and returns what goes in its place.</summary>
    public Func<Transit, Transit[]> Tamper { get; set; } = transit => [transit];

    public long DeliveredBytes { get; private set; }

    public void Attach(FakeNode node) => Change(() => nodes[node.Self.Address] = node);

    /// <summary>The process is gone. Its peers hear of it if its machine lives on to close the connections.</summary>
    public void Crash(Address address, bool closesConnections) => Change(() =>
    {
        if (!nodes.Remove(address, out var crashed))
            return;

        underWay.RemoveAll(transit => transit.From == address);
        underWay.AddRange(closesConnections ? nodes.Keys.Select(other => new Transit(address, other, null)) : []);
        crashed.LoseEveryone();
    });

    /// <summary>For some ticks, what matches is held back and comes late, or is lost.</summary>
    public void Disturb(Func<Transit, bool> matches, int forTicks, bool loses) =>
        Change(() => outages.Add(new Outage(matches, ticks + forTicks, loses)));

    /// <summary>As SIGSTOP does: the process neither ticks nor sends nor receives.</summary>
    public void Pause(Address address, int forTicks) => Change(() =>
    {
        Disturb(transit => transit.From == address || transit.To == address, forTicks, loses: false);
        if (nodes.TryGetValue(address, out var node))
            node.PausedUntil = ticks + forTicks;
    });

    public void AwaitTicks(int count)
    {
        var end = Interlocked.Read(ref ticks) + count;
        Assert.True(SpinWait.SpinUntil(() => Interlocked.Read(ref ticks) >= end, FakeCluster.HangLimit));
    }

    public void Send(FakeNode from, Address to, byte[] packet)
    {
        lock (gate)
        {
            var transit = new Transit(from.Self.Address, to, packet);
            var isFragment = Packet.Unpack(packet)!.Value.Kind is PacketKind.Fragment or PacketKind.LastFragment;
            var sent = isFragment && IsAttached(from) ? Tamper(transit) : [transit];
            underWay.AddRange(IsAttached(from) ? sent : []);
            Monitor.Pulse(gate);
        }
    }

    /// <summary>The process at that address, if packets pass both ways now.</summary>
    public FakeNode? Reach(FakeNode from, Address to)
    {
        lock (gate)
        {
            Transit[] ways = [new(from.Self.Address, to, null), new(to, from.Self.Address, null)];
            var isCut = !IsAttached(from) || outages.Exists(outage => ways.Any(outage.Matches));
            return isCut ? null : nodes.GetValueOrDefault(to);
        }
    }

    /// <summary>Changes the network or a node's view of the cluster, and lets the nodes gossip about it.</summary>
    public void Change(Action change)
    {
        lock (gate)
        {
            change();
            foreach (var node in nodes.Values)
                node.Gossip();
            Monitor.Pulse(gate);
        }
    }

    public void Dispose()
    {
        Change(() => isDisposed = true);
        pump.Join();
    }

    private bool IsAttached(FakeNode node) => nodes.GetValueOrDefault(node.Self.Address) == node;

    private void Pump()
    {
        lock (gate)
        {
            while (!isDisposed)
            {
                var next = underWay.FindIndex(
                    transit => !outages.Exists(outage => !outage.Loses && outage.Matches(transit)));
                if (next >= 0)
                    Deliver(next);
                else if (!Monitor.Wait(gate, millisecondsTimeout: 2) && nodes.Values.All(node => node.IsIdle))
                    Change(Tick);
            }
        }
    }

    private void Deliver(int index)
    {
        var transit = underWay[index];
        underWay.RemoveAt(index);
        if (!nodes.TryGetValue(transit.To, out var node) || outages.Exists(outage => outage.Matches(transit)))
            return;

        DeliveredBytes += transit.Bytes?.Length ?? 0;
        node.Receive(transit.From, transit.Bytes);
    }

    private void Tick()
    {
        ticks++;
        outages.RemoveAll(outage => outage.EndTick <= ticks);
        foreach (var node in nodes.Values.Where(node => node.PausedUntil <= ticks))
            node.Tick();
    }

    /// <summary>Without bytes, it is the news that the connection was closed.</summary>
    internal sealed record Transit(Address From, Address To, byte[]? Bytes);

    private sealed record Outage(Func<Transit, bool> Matches, long EndTick, bool Loses);
}
