using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>
/// A network in memory. One thread delivers all parcels, and beats only when none can be delivered. So beats come fast, and
/// yet a slow machine makes no node look silent.
/// </summary>
internal sealed class FakeNetwork : IDisposable
{
    private readonly object gate = new();
    private readonly List<Transit> underWay = [];
    private readonly Dictionary<string, Port> ports = [];
    private readonly List<Outage> outages = [];
    private readonly Queue<Action> errands = new();
    private readonly Thread pump;
    private long beats;
    private bool isDisposed;

    public FakeNetwork() => (pump = new Thread(Pump) { IsBackground = true }).Start();

    /// <summary>Sees every part of a message as it is sent, and returns what goes in its place.</summary>
    public Func<Transit, Transit[]> Tamper { get; set; } = transit => [transit];

    public long DeliveredBytes { get; private set; }

    public ITransport Attach(string address) => new Port(this, address);

    /// <summary>The process is gone. Its peers hear of it if its machine lives on to close the connections.</summary>
    public void Crash(string address, bool closesConnections) => Locked(() =>
    {
        if (!ports.Remove(address, out var crashed))
            return;
        underWay.RemoveAll(transit => transit.From == address);
        foreach (var (other, port) in ports)
        {
            errands.Enqueue(() => crashed.Listener!.Disconnected(other));
            if (closesConnections)
                underWay.Add(new Transit(address, other, Bytes: null));
        }
    });

    /// <summary>For some beats, what matches is held back and comes late, or is lost.</summary>
    public void Disturb(Func<Transit, bool> matches, int forBeats, bool loses) => Locked(() => outages.Add(new Outage(matches, beats + forBeats, loses)));

    /// <summary>As SIGSTOP does: the process neither beats nor sends nor receives.</summary>
    public void Pause(string address, int forBeats) => Locked(() =>
    {
        Disturb(transit => transit.From == address || transit.To == address, forBeats, loses: false);
        if (ports.TryGetValue(address, out var port))
            port.PausedUntil = beats + forBeats;
    });

    public void Dispose()
    {
        Locked(() => isDisposed = true);
        pump.Join();
    }

    private void Locked(Action action)
    {
        lock (gate)
        {
            action();
            Monitor.Pulse(gate);
        }
    }

    private void Pump()
    {
        while (NextErrand() is { } errand)
            errand();
    }

    private Action? NextErrand()
    {
        lock (gate)
        {
            for (var hasWaited = false; errands.Count == 0 && !isDisposed; hasWaited = true)
            {
                var next = underWay.FindIndex(transit => !outages.Exists(outage => !outage.Loses && outage.Matches(transit)));
                if (next >= 0)
                    Deliver(next);
                else if (hasWaited)
                    Beat();
                else
                    Monitor.Wait(gate, millisecondsTimeout: 2);
            }

            return errands.TryDequeue(out var errand) ? errand : null;
        }
    }

    private void Deliver(int index)
    {
        var transit = underWay[index];
        underWay.RemoveAt(index);
        if (!ports.TryGetValue(transit.To, out var port) || outages.Exists(outage => outage.Matches(transit)))
            return;
        DeliveredBytes += transit.Bytes?.Length ?? 0;
        errands.Enqueue(transit.Bytes is { } bytes ? () => port.Listener!.Receive(transit.From, bytes) : () => port.Listener!.Disconnected(transit.From));
    }

    private void Beat()
    {
        beats++;
        outages.RemoveAll(outage => outage.EndBeat <= beats);
        errands.Enqueue(() => { });
        foreach (var port in ports.Values.Where(port => port.PausedUntil <= beats))
            errands.Enqueue(port.Listener!.Beat);
    }

    /// <summary>Without bytes, it is the news that the connection was closed.</summary>
    internal sealed record Transit(string From, string To, byte[]? Bytes);

    private sealed record Outage(Func<Transit, bool> Matches, long EndBeat, bool Loses);

    private sealed class Port(FakeNetwork network, string own) : ITransport
    {
        public ITransportListener? Listener { get; private set; }

        public long PausedUntil { get; set; }

        public void Listen(ITransportListener listener) => network.Locked(() => (Listener, network.ports[own]) = (listener, this));

        public void Send(string address, byte[] parcel) => network.Locked(() =>
        {
            var transit = new Transit(own, address, parcel);
            var isPart = Parcel.Unpack(parcel)!.Value.Kind is ParcelKind.Part or ParcelKind.LastPart;
            var sent = isPart && IsAttached ? network.Tamper(transit) : [transit];
            network.underWay.AddRange(IsAttached ? sent : []);
        });

        public void Expel(string address)
        {
        }

        private bool IsAttached => network.ports.GetValueOrDefault(own) == this;
    }
}
