using System.Collections.Concurrent;
using MemoryPack;

namespace MecActors.Emulator.Wire;

/// <summary>A process's end of all its <see cref="Line"/>s. The transport calls the abstract members, by one thread at a time.</summary>
internal abstract class Exchange(ITransport transport) : ITransportListener
{
    private readonly ConcurrentDictionary<long, Line> lines = new();
    private long receivedBytes;

    protected long Id { get; } = Random.Shared.NextInt64(Parcel.Anyone + 1, long.MaxValue);

    protected IEnumerable<Line> Lines => lines.Values;

    /// <summary>Those since the last call. Every process counts what it receives, so each byte on the wire is counted once.</summary>
    public long TakeReceivedBytes() => Interlocked.Exchange(ref receivedBytes, 0);

    // A parcel that is damaged is as good as lost, which its line will notice.
    void ITransportListener.Receive(string address, byte[] bytes)
    {
        Interlocked.Add(ref receivedBytes, bytes.Length);
        if (Parcel.Unpack(bytes) is not { } parcel || (parcel.To != Id && parcel.To != Parcel.Anyone))
            return;

        var line = parcel.Kind == ParcelKind.Greeting ? null : lines.GetValueOrDefault(parcel.From);
        try
        {
            if (parcel.Kind == ParcelKind.Greeting)
                OnGreeting(new Peer(parcel.From, address), Packing.Unpack<IGreeting>(parcel.Body.Span));
            else if (line is null)
                OnStranger(new Peer(parcel.From, address));
            else if (line.Receive(parcel) is { } stamped)
                OnMessage(line, stamped);
        }
        catch (InvalidDataException) when (line is null)
        {
            // A greeting that cannot be read is left unanswered.
        }
        catch (Exception problem) when (line is not null)
        {
            // Whatever kept a message from having its effect, somebody would wait for that effect for ever.
            Break(line, problem.Message);
        }
    }

    void ITransportListener.Beat()
    {
        foreach (var line in Lines.Where(line => !line.Beat()))
            Break(line, "it has stopped answering");
        OnBeat();
    }

    public virtual void Disconnected(string address)
    {
        foreach (var line in Lines.Where(line => line.Peer.Address == address))
            Break(line, "the connection was closed");
    }

    /// <summary>Returns the line to the peer, which is new unless there is one.</summary>
    protected Line Open(Peer peer, int patienceBeats, bool isWatched = true) =>
        lines.GetOrAdd(peer.Id, _ => new Line(transport, Id, peer, patienceBeats) { IsWatched = isWatched });

    protected bool Close(Line line) => lines.TryRemove(line.Peer.Id, out _);

    protected void Greet(Peer peer, IGreeting greeting) =>
        transport.Send(peer.Address, new Parcel(ParcelKind.Greeting, Id, peer.Id, Number: 0, MemoryPackSerializer.Serialize(greeting)).Pack());

    protected void Expel(Peer peer) => transport.Expel(peer.Address);

    protected abstract void OnGreeting(Peer peer, IGreeting greeting);

    /// <summary>A peer sends as if it had a line to this process.</summary>
    protected virtual void OnStranger(Peer peer)
    {
    }

    protected abstract void OnMessage(Line line, Stamped stamped);

    /// <summary>The line is closed by now.</summary>
    protected abstract void OnBroken(Line line, string reason);

    protected abstract void OnBeat();

    private void Break(Line line, string reason)
    {
        if (Close(line))
            OnBroken(line, reason);
    }
}
