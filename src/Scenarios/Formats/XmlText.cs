using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Formats;

/// <summary>
/// Feeds an XML reader, which holds each tag or comment in memory as a whole, and so bounds their length.
/// </summary>
internal sealed class XmlText(InputFile file) : TextReader
{
    private const int MaxNodeCharacters = 1 << 20;

    private readonly TextReader text = file.OpenData();
    private long line = 1;
    private int nodeCharacters;

    /// <summary>XML allows nothing before its declaration, but a pasted file often has blanks there.</summary>
    public int SkipBlankLines()
    {
        var lines = 0;
        while (text.Peek() is >= 0 and var next && char.IsWhiteSpace((char)next))
            lines += text.Read() == '\n' ? 1 : 0;
        return lines;
    }

    public void StartNode(long afterLine)
    {
        line = afterLine;
        nodeCharacters = 0;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = text.Read(buffer);
        nodeCharacters += count;
        return nodeCharacters <= MaxNodeCharacters
            ? count
            : throw file.Error(
                line, Invariant($"a tag or comment is longer than the limit of {MaxNodeCharacters:N0} characters."));
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            text.Dispose();
        base.Dispose(disposing);
    }
}
