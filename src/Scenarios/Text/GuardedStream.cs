namespace MecActors.Scenarios.Text;

/// <summary>
/// Shows a stream's first bytes ahead of reading, bounds its length, and reports its failures as bad input.
/// </summary>
internal sealed class GuardedStream : Stream
{
    private const int HeadBytes = 1024;

    private readonly Stream source;
    private readonly InputFile file;
    private readonly long limitBytes;
    private readonly string tooLarge;
    private readonly uint? statedLength;
    private readonly byte[] head;
    private int headBytesRead;
    private long sourceBytesRead;

    public GuardedStream(Stream source, InputFile file, long limitBytes, string tooLarge, uint? statedLength = null)
    {
        this.source = source;
        this.file = file;
        this.limitBytes = limitBytes;
        this.tooLarge = tooLarge;
        this.statedLength = statedLength;
        var first = new byte[HeadBytes];
        var filled = 0;
        while (filled < first.Length && ReadSource(first.AsSpan(filled)) is > 0 and var count)
            filled += count;
        head = first[..filled];
    }

    public ReadOnlySpan<byte> Head => head;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (headBytesRead == head.Length)
            return buffer.IsEmpty ? 0 : ReadSource(buffer);

        var count = Math.Min(buffer.Length, head.Length - headBytesRead);
        Head.Slice(headBytesRead, count).CopyTo(buffer);
        headBytesRead += count;
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            source.Dispose();
        base.Dispose(disposing);
    }

    private int ReadSource(Span<byte> buffer)
    {
        try
        {
            var count = source.Read(buffer);
            sourceBytesRead += count;
            if (sourceBytesRead > limitBytes)
                throw file.Error(tooLarge);
            if (count == 0 && statedLength is { } stated && stated != unchecked((uint)sourceBytesRead))
                throw file.Error("the gzip file is cut short, or is several files joined. Unpack it first.");
            return count;
        }
        catch (InvalidDataException problem)
        {
            throw file.Error("the gzip file is damaged.", problem);
        }
        catch (IOException problem)
        {
            throw file.Error($"the file cannot be read: {problem.Message}", problem);
        }
    }
}
