using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Tables;

/// <summary>Streams the rows of a CSV file as people save it.</summary>
internal sealed class CsvRows : IRows
{
    private readonly DataSource source;
    private readonly CsvLayout layout;
    private readonly LineReader lines;
    private readonly CellSplitter cells;
    private readonly int namedColumns;
    private readonly HashSet<string> warnedOf = [];

    public CsvRows(DataSource source, CsvLayout layout)
    {
        this.source = source;
        this.layout = layout;
        cells = new CellSplitter(layout.Separator);
        namedColumns = layout.HasHeader
            ? Array.FindLastIndex(Headings, heading => heading.Length > 0) + 1
            : Headings.Length;
        lines = new LineReader(source.File);
        Line = layout.Line;
    }

    public string Format => "CSV " + layout.Separator switch
    {
        '\t' => "with tabs",
        ';' => "with semicolons",
        '|' => "with bars",
        ' ' => "with blanks",
        _ => "with commas",
    } + (layout.HasHeader ? Invariant($", header on line {layout.Line}") : ", no header");

    public string[] Headings => layout.Headings;

    public long HeaderLine => layout.Line;

    public long Line { get; private set; }

    public bool ExpectsDecimalCommas => layout.Separator == ';';

    public ReadOnlySpan<char> this[int column] => cells[column];

    public bool Read()
    {
        while (lines.Read())
        {
            if (lines.Number < layout.Line + (layout.HasHeader ? 1 : 0))
                continue;
            Line = lines.Number;
            cells.Split(lines.Line);

            // A spreadsheet's errors, such as #N/A and #REF!, are bad cells and not comments.
            if (lines.Line.TrimStart() is ['#', ..]
                && cells[0] is not (['#', >= 'A' and <= 'Z', .., '!' or '?'] or "#N/A"))
            {
                SkipComment();
                continue;
            }

            FinishQuotedRow();
            if (cells.Filled > 0)
            {
                CheckWidth();
                if (cells[0] is "Total" or "TOTAL" or "total" or "Sum" or "Mean" or "Average")
                    WarnOnce("this row looks like a summary of the others, but is read like any of them.");
                return true;
            }
        }

        return false;
    }

    public void Dispose() => lines.Dispose();

    private InputException Error(string problem) => source.File.Error(Line, problem);

    private void FinishQuotedRow()
    {
        while (cells.IsOpen)
        {
            if (cells.Characters > Limits.LineCharacters || !lines.Read())
                throw Error("a quote opens here and is never closed.");

            // Two stray quotes would swallow the rows between them.
            if (lines.Line.Count(cells.Separator) >= Headings.Length - 1 && lines.Line.IndexOf('"') is var quote
                && (quote < 0 || lines.Line[..quote].Count(cells.Separator) >= Math.Max(1, cells.Count)))
            {
                throw Error(
                    Invariant($"a quote opens here and is not closed before line {lines.Number}, ")
                    + "which looks like a row of its own.");
            }

            cells.Continue(lines.Line);
        }
    }

    private void CheckWidth()
    {
        var isShort = cells.Count < namedColumns;
        if (cells.Filled > Headings.Length || (isShort && cells.Separator == ' '))
        {
            var hint = cells.Separator == ','
                ? " A decimal comma, or a comma in a name, needs quotes or semicolons between the columns."
                : "";
            var first = Invariant($"{(layout.HasHeader ? "the header" : "the row")} on line {layout.Line}");
            throw Error(Invariant($"the row has {cells.Filled} cells, but {first} has {Headings.Length}.{hint}"));
        }

        if (isShort)
            WarnOnce("the row has fewer cells than the header. The last ones are taken to be empty.");
    }

    private void SkipComment()
    {
        if (cells.Separator != ' ' && cells.Count == Headings.Length && lines.Line.ContainsAnyInRange('0', '9'))
            WarnOnce("this row starts with '#', so it is skipped as a comment, like any other that does.");
    }

    private void WarnOnce(string problem)
    {
        if (warnedOf.Add(problem))
            source.Warn(Line, problem);
    }
}
