using System.IO.Hashing;
using System.Text;

namespace MecActors.Results.Folders;

/// <summary>
/// The length and hash of a file's text. Carriage returns and a byte order mark do not count, since editors, Git and
/// file transfers add them unasked.
/// </summary>
internal readonly record struct Fingerprint(long Bytes, ulong Hash)
{
    private const int BufferBytes = 1 << 16;

    public static Fingerprint Empty { get; } = Of([]);

    /// <summary>Of the text's first <paramref name="maxBytes"/>, or of all if it is shorter.</summary>
    public static Fingerprint Of(string path, long maxBytes = long.MaxValue) => Of(TextOf(path, maxBytes));

    public static Fingerprint Of(IEnumerable<ReadOnlyMemory<byte>> text)
    {
        var hash = new XxHash3();
        var bytes = 0L;
        foreach (var piece in text)
        {
            hash.Append(piece.Span);
            bytes += piece.Length;
        }

        return new Fingerprint(bytes, hash.GetCurrentHashAsUInt64());
    }

    /// <summary>The bytes that count, in pieces that are each valid until the next.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> TextOf(string path, long maxBytes)
    {
        // A named pipe has no length, and opening it would block.
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            yield break;

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        var buffer = new byte[BufferBytes];
        var mark = Encoding.UTF8.GetPreamble();
        if (!buffer.AsSpan(0, file.ReadAtLeast(buffer.AsSpan(0, mark.Length), mark.Length, false)).SequenceEqual(mark))
            file.Position = 0;
        while (maxBytes > 0 && file.Read(buffer) is > 0 and var read)
        {
            var kept = (int)Math.Min(DropReturns(buffer.AsSpan(0, read)), maxBytes);
            maxBytes -= kept;
            yield return buffer.AsMemory(0, kept);
        }
    }

    private static int DropReturns(Span<byte> bytes)
    {
        var kept = bytes.IndexOf((byte)'\r');
        if (kept < 0)
            return bytes.Length;

        foreach (var next in bytes[kept..])
        {
            if (next != '\r')
                bytes[kept++] = next;
        }

        return kept;
    }
}
