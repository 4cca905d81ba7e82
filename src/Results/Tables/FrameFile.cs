using System.IO.Hashing;
using MecActors.Emulator.Checkpoints;
using MecActors.Results.Folders;

namespace MecActors.Results.Tables;

/// <summary>A <see cref="FrameTable"/> that is open, with a writer that keeps to the columns of its header.</summary>
internal sealed class FrameFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly XxHash3 hash = new();
    private long hashedBytes;

    /// <summary>Opens a file at a position, and changes nothing yet.</summary>
    public FrameFile(string path, long position, int columns)
    {
        Stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read, BufferBytes)
        {
            Position = position,
        };
        Csv = new CsvWriter(Stream, columns);
    }

    public FileStream Stream { get; }

    public CsvWriter Csv { get; }

    /// <summary>Whether its path still leads to all that was written, and to no more.</summary>
    public bool IsInPlace => new FileInfo(Stream.Name) is { Exists: true } file && file.Length == Stream.Position;

    /// <summary>Of the bytes before the position, just as they are. It reads those that it has not seen yet.</summary>
    public Fingerprint TakeFingerprint()
    {
        Stream.Flush();
        var buffer = new byte[BufferBytes];
        while (RandomAccess.Read(Stream.SafeFileHandle, Unseen(), hashedBytes) is > 0 and var read)
        {
            hash.Append(buffer.AsSpan(0, read));
            hashedBytes += read;
        }

        return new Fingerprint(hashedBytes, hash.GetCurrentHashAsUInt64());

        Span<byte> Unseen() => buffer.AsSpan(0, (int)Math.Min(BufferBytes, Stream.Position - hashedBytes));
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
        {
            // Every frame is flushed, so only a write that has already failed the run leaves anything to fail here.
        }
    }
}
