using System.Text.RegularExpressions;
using System.Xml;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Formats;

/// <summary>Streams an XML file within limits, in its declared encoding. It resolves no entity or DTD.</summary>
internal sealed partial class XmlNodes : IDisposable
{
    private const int MaxDepth = 16;

    private readonly InputFile file;
    private readonly XmlText text;
    private readonly XmlReader xml;

    public XmlNodes(InputFile file)
    {
        this.file = file;
        text = new XmlText(file with { Encoding = file.Encoding ?? DeclaredCodePage(file) });
        try
        {
            xml = XmlReader.Create(text, new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                NameTable = new BoundedNames(this),
                LineNumberOffset = text.SkipBlankLines(),
            });
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    public long Line => ((IXmlLineInfo)xml).LineNumber;

    public int Depth => xml.Depth;

    /// <summary>Without its prefix.</summary>
    public string Name => xml.LocalName;

    public bool IsElement => xml.NodeType == XmlNodeType.Element;

    public bool IsComment => xml.NodeType == XmlNodeType.Comment;

    public bool IsText => xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA;

    /// <summary>Whether an element ends here, which an empty one does where it starts.</summary>
    public bool IsEnd => xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement;

    /// <summary>Null for a file that is not XML, or that declares Unicode, an unknown code page or none.</summary>
    public static string? DeclaredCodePage(InputFile file) =>
        Declaration().Match(RowFormats.OpeningOf(file)).Groups[1] is { Success: true, Value: var name }
        && !name.StartsWith("utf", StringComparison.OrdinalIgnoreCase) && TextEncodings.IsKnown(name)
            ? name
            : null;

    /// <summary>The name and the line of the element that holds all others.</summary>
    public static (string Name, long Line) RootOf(InputFile file)
    {
        using var nodes = new XmlNodes(file);
        while (nodes.Read() && !nodes.IsElement)
        {
        }

        return (nodes.Name, nodes.Line);
    }

    public bool Is(string name) => xml.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    public InputException Error(string problem) => file.Error(Line, problem);

    public bool Read()
    {
        try
        {
            text.StartNode(Math.Max(1, Line));
            if (!xml.Read())
                return false;
        }
        catch (XmlException problem)
        {
            throw Damaged(problem);
        }

        return Depth <= MaxDepth || !IsElement
            ? true
            : throw Error(Invariant($"the XML is nested deeper than the limit of {MaxDepth} levels."));
    }

    /// <summary>Of a comment or a text, whose end is only read now.</summary>
    public string ReadValue()
    {
        try
        {
            return xml.Value;
        }
        catch (XmlException problem)
        {
            throw Damaged(problem);
        }
    }

    public string Needed(string attribute) =>
        Attribute(attribute)?.Trim() ?? throw Error($"this {Name} has no '{attribute}'.");

    public string? Attribute(string name)
    {
        var value = xml.GetAttribute(name);
        while (value is null && xml.MoveToNextAttribute())
            value = Is(name) ? xml.Value : null;
        xml.MoveToElement();
        return value;
    }

    public void Dispose()
    {
        xml.Dispose();
        text.Dispose();
    }

    private InputException Damaged(XmlException problem) => file.Error(
        Math.Max(1, problem.LineNumber),
        "the XML is damaged, cut short or uses entities, which are never resolved: "
        + Spelling.Printable(problem.Message.Length > 200 ? $"{problem.Message[..200]}..." : problem.Message));

    [GeneratedRegex("""^<\?xml[^>]{0,100}encoding\s{0,9}=\s{0,9}["']([A-Za-z][A-Za-z0-9._-]{0,40})["']""")]
    private static partial Regex Declaration();

    /// <summary>An XML reader keeps every name that it has met.</summary>
    private sealed class BoundedNames(XmlNodes nodes) : NameTable
    {
        private const int MaxCharacters = 1 << 20;

        private long characters;

        public override string Add(string key) => Get(key) ?? Counted(base.Add(key));

        public override string Add(char[] key, int start, int len) =>
            Get(key, start, len) ?? Counted(base.Add(key, start, len));

        private string Counted(string name) => (characters += name.Length) <= MaxCharacters
            ? name
            : throw nodes.Error(
                Invariant($"the different names in the XML pass the limit of {MaxCharacters:N0} characters."));
    }
}
