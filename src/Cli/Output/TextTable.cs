namespace MecActors.Cli.Output;

/// <summary>
/// Plain text in aligned columns, which reads the same on a screen and in a file. A row's last cell wraps.
/// </summary>
internal sealed class TextTable
{
    private const string Gap = "  ";
    private const int NarrowestWrap = 24;

    private readonly List<string[]> rows = [];

    /// <summary>Without cells, an empty line.</summary>
    public TextTable Row(params IEnumerable<string> cells)
    {
        rows.Add([.. cells.Select(cell => Terminal.Printable(cell.ReplaceLineEndings(" ").Replace('\t', ' ')))]);
        return this;
    }

    public TextTable RowIf(bool isWanted, params IEnumerable<string> cells) => isWanted ? Row(cells) : this;

    public void WriteTo(TextWriter output, string margin = "")
    {
        foreach (var row in rows)
        {
            var start = string.Concat(row.SkipLast(1).Select((cell, column) => cell.PadRight(WidthOf(column)) + Gap));
            foreach (var line in Wrap(
                row.LastOrDefault(""), Math.Max(NarrowestWrap, Terminal.Columns - margin.Length - start.Length)))
            {
                output.WriteLine((margin + start + line).TrimEnd());
                start = new string(' ', start.Length);
            }
        }
    }

    private static IEnumerable<string> Wrap(string text, int columns)
    {
        while (text.Length > columns)
        {
            // After a comma if there is one, so that a metric keeps its unit.
            var cut = text.LastIndexOf(", ", columns, StringComparison.Ordinal) + 1;
            cut = cut > columns / 2 ? cut : text.LastIndexOf(' ', columns);
            if (cut <= 0)
                break;
            yield return text[..cut];
            text = text[(cut + 1)..];
        }

        yield return text;
    }

    private int WidthOf(int column) => rows.Where(row => column < row.Length - 1).Max(row => row[column].Length);
}
