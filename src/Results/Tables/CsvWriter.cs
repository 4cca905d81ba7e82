using System.Buffers;
using System.Globalization;
using System.Text;

namespace MecActors.Results.Tables;

/// <summary>
/// Writes CSV in UTF-8 with line feeds, the same in every locale. Numbers read back exactly, and text stays text
/// in a spreadsheet. It allocates nothing per cell, and leaves buffering and closing to the stream's owner.
/// </summary>
/// <param name="stream">Where the rows go.</param>
/// <param name="maxColumns">The cells of a row beyond this many are left out.</param>
internal sealed class CsvWriter(Stream stream, int maxColumns = int.MaxValue)
{
    private const int LongestNumber = 32;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\";\t\r\n");

    private byte[] row = new byte[1024];
    private int length;
    private int cells;
    private int keptLength;

    /// <summary>Writes a whole row of text.</summary>
    public void Header(params IEnumerable<string> names)
    {
        foreach (var name in names)
            Text(name);
        EndRow();
    }

    public CsvWriter Cell(long number)
    {
        number.TryFormat(NextCell(LongestNumber), out var written, provider: CultureInfo.InvariantCulture);
        length += written;
        return this;
    }

    /// <summary>The cell stays empty for null, and for anything that is not a finite number.</summary>
    public CsvWriter Cell(double? number)
    {
        var cell = NextCell(LongestNumber);
        if (number is { } value && double.IsFinite(value)
            && value.TryFormat(cell, out var written, provider: CultureInfo.InvariantCulture))
        {
            length += written;
        }

        return this;
    }

    /// <summary>Text that a spreadsheet would take for a formula gets an apostrophe in front.</summary>
    public CsvWriter Text(string text)
    {
        if (text is ['\t' or '\r' or '\n', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;

        // Some locales' spreadsheets split at semicolons or tabs, so those are quoted too.
        if (text.AsSpan().ContainsAny(NeedQuotes))
            text = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        return Verbatim(text);
    }

    /// <summary>As <see cref="Text"/>, but a negative whole number is no formula, and stays as it is written.</summary>
    public CsvWriter Label(string text) =>
        text is ['-', _, ..] && !text.AsSpan(1).ContainsAnyExceptInRange('0', '9') ? Verbatim(text) : Text(text);

    public void EndRow()
    {
        if (cells > maxColumns)
            length = keptLength;
        row[length++] = (byte)'\n';
        stream.Write(row, 0, length);
        length = 0;
        cells = 0;
    }

    private CsvWriter Verbatim(string text)
    {
        var written = Encoding.UTF8.GetBytes(text, NextCell(Encoding.UTF8.GetMaxByteCount(text.Length)));
        length += written;
        return this;
    }

    private Span<byte> NextCell(int maxBytes)
    {
        // There is always room for the comma before the cell and a line feed after it.
        if (length + maxBytes + 2 > row.Length)
            Array.Resize(ref row, 2 * (length + maxBytes + 2));
        if (cells == maxColumns)
            keptLength = length;
        if (cells++ > 0)
            row[length++] = (byte)',';
        return row.AsSpan(length);
    }
}
