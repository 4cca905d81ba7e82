using System.Buffers;
using MemoryPack;

namespace MecActors.Emulator.Wire;

/// <summary>
/// Messages of any size to and from one peer. Akka delivers at most once, so fragments are numbered, and a gap breaks
/// the channel. Nothing is sent again; the run goes back to a checkpoint instead.
/// </summary>
internal sealed class PeerChannel(Action<Packet> transmit)
{
    /// <summary>Larger buffers serve a scenario or a chunk of states, and are let go afterwards.</summary>
    private const int MaxKeptBytes = 1 << 22;

    private readonly Lock sending = new();
    private ArrayBufferWriter<byte> outgoing = new();
    private ArrayBufferWriter<byte> incoming = new();
    private long sent;
    private long received;

    /// <summary>Any thread may call. The message is not used after the call.</summary>
    public void Send(EpochMessage message)
    {
        lock (sending)
        {
            outgoing.ResetWrittenCount();
            MemoryPackSerializer.Serialize(outgoing, message);
            var rest = outgoing.WrittenMemory;
            for (; rest.Length > Packet.MaxBodyBytes; rest = rest[Packet.MaxBodyBytes..])
                transmit(new Packet(PacketKind.Fragment, sent++, rest[..Packet.MaxBodyBytes]));
            transmit(new Packet(PacketKind.LastFragment, sent++, rest));
            outgoing = Emptied(outgoing);
        }
    }

    /// <summary>Lets the peer notice the loss of a last message, which no later one would reveal.</summary>
    public void SendNextNumber()
    {
        lock (sending)
            transmit(new Packet(PacketKind.NextNumber, sent, default));
    }

    /// <summary>Returns the message that this packet completes, if any.</summary>
    /// <exception cref="InvalidDataException">The channel is broken.</exception>
    public EpochMessage? Receive(Packet packet)
    {
        if (packet.Number != received)
            throw new InvalidDataException("a message was lost");
        if (packet.Kind == PacketKind.NextNumber)
            return null;

        received++;
        if (packet.Kind == PacketKind.LastFragment && incoming.WrittenCount == 0)
            return Read(packet.Body.Span);

        incoming.Write(packet.Body.Span);
        if (packet.Kind == PacketKind.Fragment)
            return null;

        var message = Read(incoming.WrittenSpan);
        incoming = Emptied(incoming);
        return message;
    }

    private static EpochMessage Read(ReadOnlySpan<byte> bytes) =>
        Packing.Unpack<EpochMessage>(bytes) is { Message: not null } message
            ? message
            : throw new InvalidDataException("a message was empty");

    private static ArrayBufferWriter<byte> Emptied(ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        return buffer.Capacity <= MaxKeptBytes ? buffer : new();
    }
}
