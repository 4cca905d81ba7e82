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

    private void EndCell()
    {
        if (separator != ' ' || !cellIsBlank)
            ends.Add(length);
        cellIsBlank = true;
    }
}
