namespace MecActors.Scenarios.Tables;

/// <summary>
/// Splits rows into trimmed cells, without a string for each. A space as the separator stands for any run of blanks.
/// </summary>
internal sealed class CellSplitter(char separator)
{
    private readonly List<int> ends = [];
    private char[] text = new char[256];
    private int length;
    private bool cellIsBlank;

    public char Separator => separator;

    public int Count => ends.Count;

    /// <summary>Whether the row ended inside quotes, so that it goes on in the next line.</summary>
    public bool IsOpen { get; private set; }

    public int Characters => length;

    /// <summary>The number of cells up to the last that holds something.</summary>
    public int Filled
    {
        get
        {
            var count = Count;
            while (count > 0 && this[count - 1].IsEmpty)
                count--;
            return count;
        }
    }

    /// <summary>Empty beyond the end of the row.</summary>
    public ReadOnlySpan<char> this[int cell] =>
        cell < Count ? text.AsSpan((cell == 0 ? 0 : ends[cell - 1])..ends[cell]).Trim() : [];

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(cell => this[cell].ToString())];

    public void Split(ReadOnlySpan<char> line)
    {
        ends.Clear();
        length = 0;
        IsOpen = false;
        cellIsBlank = true;
        Continue(line);
    }

    public void Continue(ReadOnlySpan<char> line)
    {
        if (text.Length <= length + line.Length)
            Array.Resize(ref text, 2 * (length + line.Length));

        for (var index = 0; index < line.Length; index++)
        {
            var letter = line[index];
            if (IsOpen && line[index..] is ['"', '"', ..])
            {
                text[length++] = line[++index];
            }
            else if (letter == '"' && (IsOpen || cellIsBlank))
            {
                IsOpen = !IsOpen;
                cellIsBlank = false;
            }
            else if (separator == ' ' && cellIsBlank && !IsOpen && BracketedDate(line[index..]) is > 0 and var end)
            {
                line.Slice(index + 1, end - 1).CopyTo(text.AsSpan(length));
                length += end - 1;
                index += end;
                cellIsBlank = false;
            }
            else if (!IsOpen && (separator == ' ' ? char.IsWhiteSpace(letter) : letter == separator))
            {
                EndCell();
            }
            else
            {
                text[length++] = letter;
                cellIsBlank = cellIsBlank && char.IsWhiteSpace(letter);
            }
        }

        if (IsOpen)
            text[length++] = ' ';
        else
            EndCell();
    }

    /// <summary>Where a web log's <c>[01/Jul/1995:00:00:01 -0400]</c> ends; else −1.</summary>
    private static int BracketedDate(ReadOnlySpan<char> rest) =>
        rest is ['[', _, _, '/', ..] ? rest[..Math.Min(rest.Length, 40)].IndexOf(']') : -1;

    private void EndCell()
    {
        if (separator != ' ' || !cellIsBlank)
            ends.Add(length);
        cellIsBlank = true;
    }
}
