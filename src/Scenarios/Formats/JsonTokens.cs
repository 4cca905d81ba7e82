using System.Text;
using System.Text.Json;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Formats;

/// <summary>Streams the tokens of one or more JSON values within limits, and counts their lines.</summary>
internal sealed class JsonTokens(InputFile file) : IDisposable
{
    private const int MaxDepth = 32;
    private const int MaxTokenBytes = 1 << 20;
    private const int CharactersPerRead = 1 << 14;
    private const int BytesPerRead = 3 * (CharactersPerRead + 1);

    private readonly TextReader source = file.OpenData();
    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] characters = new char[CharactersPerRead];
    private JsonReaderState state = new(new JsonReaderOptions
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    });
    private byte[] bytes = new byte[2 * BytesPerRead];
    private char[] text = new char[256];
    private int textLength;
    private int next;
    private int filled;
    private bool isAtEnd;
    private bool afterReturn;

    public JsonTokenType Type { get; private set; }

    public long Line { get; private set; } = 1;

    /// <summary>Of a name, string, number or truth value; else empty. Valid until the next token.</summary>
    public ReadOnlySpan<char> Text => text.AsSpan(0, textLength);

    public bool IsScalar => Type is not (JsonTokenType.StartObject or JsonTokenType.StartArray);

    public InputException Error(string problem) => file.Error(Line, problem);

    public bool Read()
    {
        while (true)
        {
            var reader = new Utf8JsonReader(bytes.AsSpan(next..filled), isAtEnd, state);
            var found = Take(ref reader);
            Line += bytes.AsSpan(next, (int)reader.BytesConsumed).Count((byte)'\n');
            next += (int)reader.BytesConsumed;
            state = reader.CurrentState;
            if (found && reader.CurrentDepth >= MaxDepth && !IsScalar)
                throw Error(Invariant($"the JSON is nested deeper than the limit of {MaxDepth} levels."));
            if (found || isAtEnd)
                return found;
            Fill();
        }
    }

    /// <summary>Moves to the value of an object's next member, and gives its name; null at the object's end.</summary>
    public string? ReadMember()
    {
        if (!Read() || Type == JsonTokenType.EndObject)
            return null;
        var name = Text.ToString();
        Read();
        return name;
    }

    /// <summary>Moves to an array's next item, unless the array ends.</summary>
    public bool ReadItem() => Read() && Type != JsonTokenType.EndArray;

    /// <summary>Moves to the last token of the current value.</summary>
    public void Skip()
    {
        for (var open = IsScalar ? 0 : 1; open > 0 && Read();)
            open += !IsScalar ? 1 : Type is JsonTokenType.EndObject or JsonTokenType.EndArray ? -1 : 0;
    }

    public void Dispose() => source.Dispose();

    private bool Take(ref Utf8JsonReader reader)
    {
        try
        {
            if (!reader.Read())
                return false;
            if (reader.ValueSpan.Length > MaxTokenBytes)
                throw TooLong();
            if (text.Length < reader.ValueSpan.Length)
                text = new char[2 * reader.ValueSpan.Length];

            Type = reader.TokenType;
            textLength = Type switch
            {
                JsonTokenType.String or JsonTokenType.PropertyName => reader.CopyString(text),
                JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False =>
                    Encoding.UTF8.GetChars(reader.ValueSpan, text),
                _ => 0,
            };
            return true;
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            var reason = problem.Message.Split(" LineNumber:")[0];
            throw file.Error(
                (problem as JsonException)?.LineNumber + 1 ?? Line,
                "the JSON is damaged or cut short: "
                + Spelling.Printable(reason.Length > 120 ? $"{reason[..120]}..." : reason));
        }
    }

    private InputException TooLong() =>
        Error(Invariant($"a name or value is longer than the limit of {MaxTokenBytes:N0} bytes."));

    private void Fill()
    {
        if (filled - next > MaxTokenBytes + BytesPerRead)
            throw TooLong();
        Array.Copy(bytes, next, bytes, 0, filled - next);
        (next, filled) = (0, filled - next);
        if (bytes.Length < filled + BytesPerRead)
            Array.Resize(ref bytes, 2 * bytes.Length);

        var read = characters.AsSpan(0, source.ReadBlock(characters));
        isAtEnd = read.IsEmpty;

        // Any line end becomes one LF. A sequence of JSON texts has U+001E before each, and a joined file a mark.
        foreach (ref var letter in read)
        {
            var isBlank = letter is '\u001E' or '\u001A' or '\uFEFF' || (letter == '\n' && afterReturn);
            afterReturn = letter == '\r';
            letter = isBlank ? ' ' : afterReturn ? '\n' : letter;
        }

        filled += encoder.GetBytes(read, bytes.AsSpan(filled), flush: isAtEnd);
    }
}
