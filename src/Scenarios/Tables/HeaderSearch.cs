using System.Globalization;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Tables;

/// <summary>Where a CSV file's rows begin, what separates their cells, and what their columns are called.</summary>
/// <param name="Separator">A space stands for any run of blanks.</param>
/// <param name="Headings">All are empty if the file has no header.</param>
/// <param name="Line">That of the header, or else of the first row.</param>
/// <param name="HasHeader">Whether that line is a header.</param>
internal sealed record CsvLayout(char Separator, string[] Headings, long Line, bool HasHeader);

/// <summary>Finds a CSV file's header and separator among its first lines, or says what is missing.</summary>
internal sealed class HeaderSearch
{
    public const int MaxTitleLines = 100;

    private const int MaxHeaderCharacters = 1 << 16;
    private const string FieldsDirective = "#Fields:";
    private const string Separators = "\t;,| ";

    private readonly DataSource source;
    private readonly HeaderNeed need;

    /// <summary>Those that are not empty, up to the first that is plainly a row.</summary>
    private readonly List<(long Number, string Text)> opening = [];

    private HeaderSearch(DataSource source, HeaderNeed need)
    {
        this.source = source;
        this.need = need;
    }

    /// <exception cref="InputException">No line has the columns that are needed.</exception>
    public static CsvLayout Find(DataSource source, HeaderNeed need)
    {
        var search = new HeaderSearch(source, need);
        return search.FindUsual() ?? search.FindByNumbers() ?? search.FindAny() ?? throw search.Refusal();
    }

    /// <summary>The line split into headings, if some separator makes it a header with one of the sets.</summary>
    public static CellSplitter? AsHeader(ReadOnlySpan<char> line, ColumnName[][] sets) =>
        line.Length > MaxHeaderCharacters
            ? null
            : AsHeadings(line.ToString()).FirstOrDefault(cells => cells.ToArray() is var row
                && sets.Any(names => names.All(name => row.Any(heading => name.Match(heading) is not null))));

    public static string[] CellsOf(string row) => Likeliest(row).ToArray();

    /// <summary>A header may stand behind the mark of a comment, or the directive of a W3C log.</summary>
    private static string WithoutMark(string line) =>
        (line.StartsWith(FieldsDirective, StringComparison.Ordinal) ? line[FieldsDirective.Length..] : line)
        .TrimStart('#', '%', ' ');

    private static IEnumerable<CellSplitter> SplitEveryWay(string line) =>
        Separators.Select(separator => Split(line, separator));

    private static CellSplitter Split(string line, char separator)
    {
        var cells = new CellSplitter(separator);
        cells.Split(line);
        return cells;
    }

    private static IEnumerable<CellSplitter> AsHeadings(string line) =>
        SplitEveryWay(WithoutMark(line)).Where(cells => !cells.IsOpen && !IsTitle(cells));

    /// <summary>
    /// A sentence such as "Sites by latitude and longitude" splits at its blanks into what looks like a header.
    /// </summary>
    private static bool IsTitle(CellSplitter cells) => cells.Separator == ' '
        && cells.ToArray().Any(word => word.AsSpan().ContainsAny(",;")
            || word.ToLowerInvariant() is "and" or "in" or "of" or "by" or "with" or "&" or "/");

    private static bool IsRow(string line) => line is not ['#', ..] && SplitEveryWay(line).Any(cells =>
        cells.ToArray().Count(cell =>
            double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        >= (cells.Separator == ' ' ? Math.Max(1, cells.Count) : 2));

    /// <summary>A number, a time or a point, and so no heading.</summary>
    private static bool IsValue(string cell) => cell.TrimStart('-', '+', '.', '(', '[') is [>= '0' and <= '9', ..]
        || IsPoint(cell);

    private static bool IsPoint(string cell) => cell.Contains("POINT", StringComparison.OrdinalIgnoreCase)
        && cell.Split('(')[1..].Any(rest => rest.TrimStart('-', '+', ' ') is [>= '0' and <= '9', ..]);

    /// <summary>The first separator that splits the line; blanks, which dates hold too, come last.</summary>
    private static CellSplitter Likeliest(string line, int leastCells = 2) =>
        SplitEveryWay(line).FirstOrDefault(cells => cells.Count >= leastCells && !cells.IsOpen) ?? Split(line, ',');

    private CsvLayout? FindUsual()
    {
        using var lines = new LineReader(source.File);
        while (lines.Number < MaxTitleLines && lines.Read() && lines.Line.Length <= MaxHeaderCharacters)
        {
            if (AsHeader(lines.Line, need.Usual) is { } cells && Fits(cells.ToArray()))
                return new CsvLayout(cells.Separator, cells.ToArray(), lines.Number, HasHeader: true);
            if (lines.Line.Trim(Separators).IsEmpty)
                continue;

            // Rows above a header would be dropped in silence.
            opening.Add((lines.Number, lines.Line.ToString()));
            if (IsRow(opening[^1].Text))
                break;
        }

        return null;
    }

    /// <summary>Numbers alone need no header, so the rows begin with the first line that has a value in one.</summary>
    private CsvLayout? FindByNumbers()
    {
        var chosen = source.Columns.ByRole.Where(entry => entry.Value != ColumnChoices.NoColumn).ToList();
        if (chosen.Count == 0 || !chosen.TrueForAll(entry => Header.NumberIn(entry.Value) is >= 1))
            return null;

        int[] numbers = [.. chosen.Select(entry => Header.NumberIn(entry.Value)!.Value)];
        foreach (var (index, (number, text)) in opening.Index().Where(line => line.Item.Text is not ['#', ..]))
        {
            var cells = Likeliest(text, Math.Max(2, numbers.Max()));
            if (cells.Count < numbers.Max() || !numbers.Any(column => IsValue(cells[column - 1].ToString())))
                continue;

            // pandas numbers the columns that have no names.
            if (cells.Count > 2 && cells.ToArray().Index().All(cell => cell.Item == Invariant($"{cell.Index}")))
                source.Warn(number, "this line may only number the columns, but is read as a row. If so, remove it.");
            var above = index == 0 ? null : Split(WithoutMark(opening[index - 1].Text), cells.Separator);
            var layout = above?.Count >= cells.Filled
                ? new CsvLayout(cells.Separator, above.ToArray(), opening[index - 1].Number, HasHeader: true)
                : new CsvLayout(cells.Separator, [.. Enumerable.Repeat("", cells.Count)], number, HasHeader: false);
            return Fits(layout.Headings) ? layout : null;
        }

        return null;
    }

    /// <summary>A title may have such a heading too, so a line with values below it goes first.</summary>
    private CsvLayout? FindAny() => opening.Index()
        .Where(line => !IsRow(line.Item.Text) && !IsPoint(line.Item.Text))
        .SelectMany(line => AsHeadings(line.Item.Text)
            .Where(cells => cells.Count > 1 || !line.Item.Text.AsSpan().ContainsAny(Separators.AsSpan(..^1)))
            .Where(cells => Fits(cells.ToArray()))
            .Select(cells => (
                Layout: new CsvLayout(cells.Separator, cells.ToArray(), line.Item.Number, HasHeader: true),
                IsAboveRow: RowBelow(line.Index) is { } row && Split(row, cells.Separator) is var below
                    && below.Filled <= cells.Count && below.ToArray().Any(IsValue) && !Fits(below.ToArray()),
                IsComment: line.Item.Text is ['#', ..])))
        .OrderByDescending(found => (found.IsAboveRow, !found.IsComment))
        .Select(found => found.Layout.Headings.Length == 1 ? found.Layout with { Separator = ',' } : found.Layout)
        .FirstOrDefault();

    private string? RowBelow(int index) =>
        opening.Skip(index + 1).Select(line => line.Text).FirstOrDefault(text => text is not ['#', ..]);

    private bool Fits(string[] headings) =>
        new Header(headings, source.Columns) is { Unmet: null } header && need.IsMet(header);

    private InputException Refusal()
    {
        if (opening.Count == 0)
            return source.File.Error("there is no header, and there are no rows.");

        var row = opening.FindIndex(line =>
            line.Text is not ['#', ..] && Likeliest(line.Text).ToArray() is var cells && cells.Any(IsValue)
            && (cells.Count(IsValue) >= Math.Min(2, cells.Length) || line == opening[^1]));
        var above = row < 0 ? opening.Count - 1 : row - 1;
        var hasHeader = above >= 0
            && (row < 0 || Likeliest(opening[above].Text).Count * 2 > Likeliest(opening[row].Text).Count);
        var (number, text) = opening[hasHeader ? above : row];
        var headings = CellsOf(WithoutMark(text));
        var header = new Header(hasHeader ? headings : [.. headings.Select(_ => "")], source.Columns);
        var fault = HeaderFaults.Of(source, header, need, number, firstRow: hasHeader ? null : text);
        return row >= 0 && hasHeader ? fault : new InputException($"{fault.Message} {need.OtherFormats}".TrimEnd());
    }
}
