using System.Buffers;
using MemoryPack;

namespace MecActors.Emulator.Wire;

/// <summary>
/// Messages of any size to and from one peer: all of them, in order, or the line breaks. Parts are numbered and every beat sends the
/// next number, so a loss shows within a beat however long the peer computes. Nothing is sent again; the run goes back instead.
/// </summary>
internal sealed class Line(ITransport transport, long ownId, Peer peer, int patienceBeats)
{
    /// <summary>Larger buffers serve a scenario or a chunk of states, and are let go afterwards.</summary>
    private const int MaxKeptBytes = 1 << 22;

    private readonly Lock sending = new();
    private ArrayBufferWriter<byte> outgoing = new();
    private ArrayBufferWriter<byte> incoming = new();
    private long sentParts;
    private long receivedParts;
    private int silentBeats;

    public Peer Peer => peer;

    /// <summary>Whether silence counts, which it should not before the peer has had its chance to open its end.</summary>
    public bool IsWatched { get; set; }

    /// <summary>Any thread may call. The message is not used after the call.</summary>
    public void Send(int epoch, INodeMessage message)
    {
        lock (sending)
        {
            outgoing.ResetWrittenCount();
            MemoryPackSerializer.Serialize(outgoing, new Stamped(epoch, message));
            var rest = outgoing.WrittenMemory;
            for (; rest.Length > Parcel.MaxBodyBytes; rest = rest[Parcel.MaxBodyBytes..])
                Send(ParcelKind.Part, sentParts++, rest[..Parcel.MaxBodyBytes]);
            Send(ParcelKind.LastPart, sentParts++, rest);
            outgoing = Emptied(outgoing);
        }
    }

    /// <summary>
    /// Returns false when the peer has been silent for too long. Silence is counted in this process's own beats, so
    /// a pause of this process is not held against the peer.
    /// </summary>
    public bool Beat()
    {
        lock (sending)
            Send(ParcelKind.Probe, sentParts, default);
        return !IsWatched || ++silentBeats <= patienceBeats;
    }

    /// <summary>Returns the message that this parcel completes, if any.</summary>
    /// <exception cref="InvalidDataException">The line is broken.</exception>
    public Stamped? Receive(Parcel parcel)
    {
        silentBeats = 0;
        if (parcel.Number != receivedParts)
            throw new InvalidDataException("a message was lost");
        if (parcel.Kind == ParcelKind.Probe)
            return null;

        receivedParts++;
        if (parcel.Kind == ParcelKind.LastPart && incoming.WrittenCount == 0)
            return Open(parcel.Body.Span);

        incoming.Write(parcel.Body.Span);
        if (parcel.Kind == ParcelKind.Part)
            return null;

        var stamped = Open(incoming.WrittenSpan);
        incoming = Emptied(incoming);
        return stamped;
    }

    private static Stamped Open(ReadOnlySpan<byte> bytes) =>
        Packing.Unpack<Stamped>(bytes) is { Message: not null } stamped ? stamped : throw new InvalidDataException("a message was empty");

    private static ArrayBufferWriter<byte> Emptied(ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        return buffer.Capacity <= MaxKeptBytes ? buffer : new();
    }

    private void Send(ParcelKind kind, long number, ReadOnlyMemory<byte> body) =>
        transport.Send(peer.Address, new Parcel(kind, ownId, peer.Id, number, body).Pack());
}
