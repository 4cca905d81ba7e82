using System.Buffers.Binary;
using System.IO.Hashing;

namespace MecActors.Emulator.Wire;

internal enum PacketKind : byte
{
    /// <summary>An <see cref="IHandshake"/>, outside any <see cref="PeerChannel"/>.</summary>
    Handshake,

    /// <summary>Empty. It tells which number the sender's next fragment will have.</summary>
    NextNumber,

    Fragment,
    LastFragment,
}

/// <summary>
/// All that the emulator sends through Akka: a version (1 byte), the kind (1), the uids of the sending and the
/// receiving actor system (8 each), a sequence number (8), the body and a checksum (8). Every release keeps this layout
/// for handshakes, so that it can tell any other why it is refused.
/// </summary>
internal readonly record struct Packet(PacketKind Kind, long Number, ReadOnlyMemory<byte> Body)
{
    /// <summary>Far below Akka's frame limit of 128,000 bytes, and off the large-object heap.</summary>
    public const int MaxBodyBytes = 60_000;

    /// <summary>Stands for whichever actor system has the receiver's address.</summary>
    public const int AnyUid = 0;

    private const byte Version = 1;
    private const int HeadBytes = 26;
    private const int ChecksumBytes = 8;

    public long From { get; init; }

    public long To { get; init; }

    /// <summary>Null unless the bytes are a whole packet.</summary>
    public static Packet? Unpack(byte[] bytes)
    {
        if (bytes is not [Version, <= (byte)PacketKind.LastFragment, ..] || bytes.Length < HeadBytes + ChecksumBytes)
            return null;

        var end = bytes.Length - ChecksumBytes;
        long At(int offset) => BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(offset));
        return At(end) == (long)XxHash3.HashToUInt64(bytes.AsSpan(0, end))
            ? new Packet((PacketKind)bytes[1], At(18), bytes.AsMemory(HeadBytes..end)) { From = At(2), To = At(10) }
            : null;
    }

    public byte[] Pack()
    {
        var end = HeadBytes + Body.Length;
        var bytes = GC.AllocateUninitializedArray<byte>(end + ChecksumBytes);
        void Put(int offset, long value) => BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(offset), value);
        bytes[0] = Version;
        bytes[1] = (byte)Kind;
        Put(2, From);
        Put(10, To);
        Put(18, Number);
        Body.Span.CopyTo(bytes.AsSpan(HeadBytes));
        Put(end, (long)XxHash3.HashToUInt64(bytes.AsSpan(0, end)));
        return bytes;
    }
}
