namespace MecActors.Scenarios.Text;

/// <summary>Reads a file line by line without a string for each, counts the lines and bounds their length.</summary>
internal sealed class LineReader(InputFile file) : IDisposable
{
    private readonly TextReader text = file.OpenData();
    private char[] buffer = new char[1 << 14];
    private int start;
    private int length;
    private int next;
    private int filled;
    private bool afterReturn;

    public long Number { get; private set; }

    /// <summary>Valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<char> Line => buffer.AsSpan(start, length);

    public InputException Error(string problem) => file.Error(Number, problem);

    public bool Read()
    {
        if (afterReturn && (next < filled || Fill()) && buffer[next] == '\n')
            next++;

        Number++;
        length = 0;
        int end;
        while ((end = buffer.AsSpan(next + length, filled - next - length).IndexOfAny('\r', '\n')) < 0)
        {
            length = filled - next;
            if (length > Limits.LineCharacters || !Fill())
                break;
        }

        length += Math.Max(end, 0);
        if (length > Limits.LineCharacters)
            throw Error(Invariant($"the line is longer than the limit of {Limits.LineCharacters:N0} characters."));

        start = next;
        next += end < 0 ? length : length + 1;
        afterReturn = end >= 0 && buffer[next - 1] == '\r';
        var found = end >= 0 || length > 0;

        // Joined files have a byte-order mark in their middle, and old DOS tools end a file with Ctrl+Z.
        if (Line is ['\uFEFF' or '\u001A', ..])
        {
            start++;
            length--;
        }
        return found;
    }

    public void Dispose() => text.Dispose();

    private bool Fill()
    {
        if (next > 0)
            Array.Copy(buffer, next, buffer, 0, filled - next);
        filled -= next;
        next = 0;
        if (filled == buffer.Length)
            Array.Resize(ref buffer, 2 * buffer.Length);

        var count = text.Read(buffer.AsSpan(filled));
        filled += count;
        return count > 0;
    }
}
