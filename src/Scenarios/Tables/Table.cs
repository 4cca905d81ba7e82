using System.Globalization;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Tables;

/// <summary>
/// Streams the rows of a CSV file as people save it. It finds the header and the separator by itself.
/// </summary>
internal sealed class Table : IDisposable
{
    public const int MaxTitleLines = 100;

    private const int MaxHeaderCharacters = 1 << 16;
    private const string Separators = "\t;,| ";

    private readonly InputFile file;
    private readonly LineReader lines;
    private readonly List<string> warnings;
    private readonly DecimalMarks marks;
    private readonly CellSplitter cells;
    private readonly long headerLine;
    private readonly int namedColumns;
    private readonly HashSet<string> warnedOf = [];

    /// <param name="file">The file.</param>
    /// <param name="needed">Sets of columns, any of which makes a line the header.</param>
    /// <param name="expected">What a message says the header should hold.</param>
    /// <param name="warnings">Takes what is odd but readable.</param>
    public Table(InputFile file, ColumnName[][] needed, string expected, List<string> warnings)
    {
        this.file = file;
        this.warnings = warnings;
        lines = new LineReader(file);
        try
        {
            cells = FindHeader(needed, expected);
        }
        catch
        {
            lines.Dispose();
            throw;
        }

        Headings = cells.ToArray();
        namedColumns = cells.Filled;
        headerLine = Line = lines.Number;
        marks = new DecimalMarks(file, commaIsLikely: cells.Separator == ';');
    }

    public string[] Headings { get; }

    /// <summary>The line on which the current row starts.</summary>
    public long Line { get; private set; }

    public ReadOnlySpan<char> this[Column column] => cells[column.Index];

    /// <summary>The line split into headings, if some separator makes it a header with the needed columns.</summary>
    public static CellSplitter? AsHeader(ReadOnlySpan<char> line, ColumnName[][] needed) =>
        line.Length > MaxHeaderCharacters
            ? null
            : SplitEveryWay(line.TrimStart("#% ").ToString())
                .FirstOrDefault(cells => !cells.IsOpen && cells.ToArray() is var row && !IsTitle(cells, row)
                    && needed.Any(names => names.All(name => row.Any(heading => name.Match(heading) is not null))));

    public InputException Error(string problem) => file.Error(Line, problem);

    public InputException Error(Column column, string problem) =>
        Error($"column {Spelling.Quote(column.Heading)}: {problem}");

    public void Warn(string problem) => warnings.Add(Error(problem).Message);

    public Column? Find(ColumnName name)
    {
        var found = Headings.Select((heading, index) => (Index: index, Heading: heading, Match: name.Match(heading)))
            .Where(column => column.Match is not null)
            .OrderBy(column => column.Match!.Value.Rank)
            .ToList();
        if (found is not [var (index, heading, match), ..])
            return null;
        if (found is [_, var second, ..] && second.Match!.Value.Rank == match!.Value.Rank)
        {
            throw file.Error(
                headerLine,
                $"the columns {Spelling.Quote(heading)} and {Spelling.Quote(second.Heading)} both give {name.Name}. "
                + "Remove one.");
        }

        var symbol = match!.Value.Unit;
        return new Column(index, heading, symbol.Length == 0
            ? null
            : name.Dimension.Find(symbol)
                ?? throw file.Error(
                    headerLine, $"the column {Spelling.Quote(heading)} {name.Dimension.WrongUnit(symbol)}"));
    }

    public bool Read()
    {
        while (lines.Read())
        {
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

        marks.Finish();
        if (marks.Doubt() is { } doubt)
            warnings.Add(doubt);
        return false;
    }

    /// <summary>A finite number in base units.</summary>
    public double Number(Column column, Dimension dimension)
    {
        var text = this[column];
        if (column.Unit is null or { Exponent: 0, Factor: 1, IsDecibels: false }
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain)
            && double.IsFinite(plain))
        {
            marks.Note(text, Line);
            return plain + 0.0;
        }

        var value = Parse(column, (cell, decimalComma) => dimension.Parse(cell, column.Unit, decimalComma));
        return double.IsFinite(value) ? value : throw Error(column, $"{Spelling.Quote(text)} is too large.");
    }

    public long Whole(Column column, WholeNumber kind) =>
        long.TryParse(this[column], NumberStyles.None, CultureInfo.InvariantCulture, out var plain) && kind.Holds(plain)
            ? plain
            : Parse(column, kind.Parse);

    /// <summary>Reads a cell with a parser that is told whether a comma is a decimal mark.</summary>
    public T Parse<T>(Column column, Func<string, bool, T> parse)
    {
        try
        {
            var text = this[column];
            return text.IsEmpty
                ? throw new FormatException("the cell is empty.")
                : parse(text.ToString(), marks.Note(text, Line));
        }
        catch (FormatException problem)
        {
            throw Error(column, problem.Message);
        }
    }

    public void Dispose() => lines.Dispose();

    private static IEnumerable<CellSplitter> SplitEveryWay(string line) => Separators.Select(separator =>
    {
        var cells = new CellSplitter(separator);
        cells.Split(line);
        return cells;
    });

    private static bool IsData(string line) => line is not ['#', ..] && SplitEveryWay(line).Any(cells =>
        cells.ToArray().Count(cell =>
            double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        >= (cells.Separator == ' ' ? Math.Max(1, cells.Count) : 2));

    private CellSplitter FindHeader(ColumnName[][] needed, string expected)
    {
        (long Line, string Text)? likeliest = null;
        while (lines.Number < MaxTitleLines && lines.Read() && lines.Line.Length <= MaxHeaderCharacters)
        {
            if (AsHeader(lines.Line, needed) is { } header)
                return header;

            // Rows above a header would be dropped in silence.
            var line = lines.Line.ToString();
            if (IsData(line))
            {
                likeliest ??= (lines.Number, line);
                break;
            }

            if (!line.AsSpan().Trim(Separators).IsEmpty)
                likeliest = (lines.Number, line);
        }

        throw likeliest is var (number, text)
            ? file.Error(
                number,
                $"a header with {expected} is needed above the first row, but this line is {Spelling.Quote(text)}.")
            : file.Error($"there is no header with {expected}.");
    }

    /// <summary>
    /// A sentence such as "Sites by latitude and longitude" splits at its blanks into what looks like a header.
    /// </summary>
    private static bool IsTitle(CellSplitter splitter, string[] row) => splitter.Separator == ' '
        && row.Any(word => word.AsSpan().ContainsAny(",;")
            || word.ToLowerInvariant() is "and" or "in" or "of" or "by" or "with" or "&" or "/");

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
            throw Error(Invariant(
                $"the row has {cells.Filled} cells, but the header on line {headerLine} has {Headings.Length}.{hint}"));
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
            Warn(problem);
    }
}
