using System.Buffers.Binary;
using System.IO.Hashing;

namespace MecActors.Emulator.Wire;

internal enum ParcelKind : byte
{
    /// <summary>An <see cref="IGreeting"/>, outside any <see cref="Line"/>.</summary>
    Greeting,

    /// <summary>Empty. It shows that the sender lives, and which number its next part will have.</summary>
    Probe,

    Part,
    LastPart,
}

/// <summary>
/// The one thing that nodes send each other: a version (1 byte), the kind (1), the ids of sender and receiver (8 each), a number
/// (8), the body and a checksum (8). Every release keeps this layout for greetings, so that it can tell any other why it is refused.
/// </summary>
internal readonly record struct Parcel(ParcelKind Kind, long From, long To, long Number, ReadOnlyMemory<byte> Body)
{
    /// <summary>Far below Akka's frame limit of 128,000 bytes, and small enough to stay off the large-object heap.</summary>
    public const int MaxBodyBytes = 60_000;

    /// <summary>The receiver of a node's first greeting, who has not yet told its id.</summary>
    public const long Anyone = 0;

    private const byte Version = 1;
    private const int HeadBytes = 26;
    private const int ChecksumBytes = 8;

    /// <summary>Null unless the bytes are a whole parcel.</summary>
    public static Parcel? Unpack(byte[] bytes)
    {
        if (bytes is not [Version, <= (byte)ParcelKind.LastPart, ..] || bytes.Length < HeadBytes + ChecksumBytes)
            return null;

        var end = bytes.Length - ChecksumBytes;
        long At(int offset) => BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(offset));
        return At(end) == (long)XxHash3.HashToUInt64(bytes.AsSpan(0, end))
            ? new Parcel((ParcelKind)bytes[1], At(2), At(10), At(18), bytes.AsMemory(HeadBytes..end))
            : null;
    }

    public byte[] Pack()
    {
        var end = HeadBytes + Body.Length;
        var bytes = GC.AllocateUninitializedArray<byte>(end + ChecksumBytes);
        (bytes[0], bytes[1]) = (Version, (byte)Kind);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(2), From);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(10), To);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(18), Number);
        Body.Span.CopyTo(bytes.AsSpan(HeadBytes));
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(end), XxHash3.HashToUInt64(bytes.AsSpan(0, end)));
        return bytes;
    }
}
