using System.Buffers.Binary;
using System.IO.Hashing;

namespace MecActors.Emulator.Checkpoints;

/// <summary>
/// The blocks of a checkpoint, in the order in which they come. Those of servers and UEs repeat, in any order.
/// </summary>
internal enum BlockKind : byte
{
    Version = 0,
    Origin = 1,
    Progress = 2,
    Coordinator = 3,
    Servers = 4,
    Ues = 5,
    End = 6,
}

/// <summary>
/// The framing of a checkpoint, which every version keeps: a signature, then blocks of a kind (1 byte), a length (4),
/// the content and a checksum (8). Each checksum is seeded with the one before, so a block that is missing or out of
/// place shows too.
/// </summary>
internal sealed class BlockFile(Stream stream)
{
    private const int HeadBytes = 5;
    private const int ChecksumBytes = 8;

    private byte[] buffer = [];
    private long checksum;

    private static ReadOnlySpan<byte> Signature => "MECCKPT\n"u8;

    public void WriteSignature() => stream.Write(Signature);

    public void Write(BlockKind kind, ReadOnlySpan<byte> content)
    {
        Span<byte> head = stackalloc byte[HeadBytes];
        Span<byte> tail = stackalloc byte[ChecksumBytes];
        head[0] = (byte)kind;
        BinaryPrimitives.WriteInt32LittleEndian(head[1..], content.Length);
        BinaryPrimitives.WriteInt64LittleEndian(tail, Chain(head, content));
        stream.Write(head);
        stream.Write(content);
        stream.Write(tail);
    }

    public void ReadSignature()
    {
        if (!Take(Signature.Length).SequenceEqual(Signature))
            throw new InvalidDataException("it does not start like a checkpoint");
    }

    /// <summary>The content is valid until the next call.</summary>
    public ReadOnlySpan<byte> Read(out BlockKind kind)
    {
        Span<byte> head = stackalloc byte[HeadBytes];
        Take(HeadBytes).CopyTo(head);
        kind = (BlockKind)head[0];
        var rest = Take(BinaryPrimitives.ReadUInt32LittleEndian(head[1..]) + (long)ChecksumBytes);
        var content = rest[..^ChecksumBytes];
        return Chain(head, content) == BinaryPrimitives.ReadInt64LittleEndian(rest[^ChecksumBytes..])
            ? content
            : throw new InvalidDataException("a checksum does not match");
    }

    public ReadOnlySpan<byte> Read(BlockKind expected)
    {
        var content = Read(out var kind);
        return kind == expected ? content : throw new InvalidDataException("its blocks are out of order");
    }

    private long Chain(ReadOnlySpan<byte> head, ReadOnlySpan<byte> content) =>
        checksum = (long)XxHash3.HashToUInt64(content, (long)XxHash3.HashToUInt64(head, checksum));

    // The length is checked against the file first, so that a damaged one cannot ask for gigabytes.
    private Span<byte> Take(long bytes)
    {
        if (bytes > Math.Min(stream.Length - stream.Position, Array.MaxLength))
            throw new InvalidDataException("it ends too early");
        if (bytes > buffer.Length)
            buffer = GC.AllocateUninitializedArray<byte>((int)Math.Min(bytes + (bytes / 8), Array.MaxLength));

        var span = buffer.AsSpan(0, (int)bytes);
        stream.ReadExactly(span);
        return span;
    }
}
