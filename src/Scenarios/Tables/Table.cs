using System.Globalization;
using MecActors.Scenarios.Formats;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Tables;

/// <summary>The rows of a file in any format: finds the column of each role, and reads its cells as numbers.</summary>
internal sealed class Table : IDisposable
{
    private readonly HeaderNeed need;
    private readonly IRows rows;
    private readonly DecimalMarks marks;
    private long rowsRead;

    /// <summary>Opens the file in whichever format its content shows.</summary>
    public Table(DataSource source, HeaderNeed need)
    {
        Source = source;
        this.need = need;
        rows = RowFormats.Open(source, need);
        Header = new Header(rows.Headings, source.Columns.Over(rows.Given));
        if (Header.Unmet is not null || !need.IsMet(Header))
        {
            rows.Dispose();
            throw HeaderFaults.Of(source, Header, need, rows.HeaderLine, firstRow: null);
        }

        marks = new DecimalMarks(source.File, rows.ExpectsDecimalCommas);
        source.Reading.Format = rows.Format;
        source.Reading.Columns.Clear();
        source.Reading.Unused = null;
    }

    public DataSource Source { get; }

    public Header Header { get; }

    public string[] Headings => Header.Headings;

    /// <summary>The line on which the current row starts; before the first, that of the header.</summary>
    public long Line => rowsRead == 0 ? rows.HeaderLine : rows.Line;

    public ReadOnlySpan<char> this[Column column] => rows[column.Index];

    /// <summary>
    /// The same file from its start, for a look at the rows before they are read. It gives no warnings.
    /// </summary>
    public Table Preview() => new(Source.Quiet(), need);

    public InputException Error(string problem) => Source.File.Error(Line, problem);

    public InputException Error(Column column, string problem) => Error($"column {column.Label}: {problem}");

    public void Warn(string problem) => Source.Warn(Line, problem);

    /// <summary>The words that give a role to a column, as in <c>ues.columns: { id: user }</c>.</summary>
    public string KeyFor(string role, Column column, string form = "") => KeyFor(column.Entry(role, form));

    public string KeyFor(string entries) => Source.KeyFor(entries);

    /// <summary>Notes for <c>mec check</c> that a column has a role, and how it is read.</summary>
    public void Report(string role, Column column, string how = "")
    {
        var reading = Source.Reading;
        reading.Columns[role] =
            Invariant($"column {column.Index + 1}{(column.Heading.Length > 0 ? $", {column.Label}" : "")}")
            + (how.Length > 0 ? $", {how}" : "");
        reading.Unused ??= new(Header.Free.ToDictionary(free => free.Index, free => free.Label));
        reading.Unused.Remove(column.Index);
    }

    /// <summary>The column that is named for a role, or else the one whose heading fits it best.</summary>
    public Column? Find(ColumnName name) => Candidates(name) is [var column, ..] ? WithUnit(column, name) : null;

    /// <summary>All that could have a role, the likeliest first. Two that are equally likely are refused.</summary>
    public Column[] Candidates(ColumnName name)
    {
        var found = Header.Candidates(name);
        return found is [var first, var second, ..] && first.Rank == second.Rank
            ? throw Tie(name.Role, first.Column, second.Column)
            : [.. found.Select(candidate => candidate.Column)];
    }

    public InputException Tie(string role, Column first, Column second) => Source.File.Error(
        rows.HeaderLine,
        $"the columns {first.Label} and {second.Label} both give {role}. "
        + $"Name the right one, as in {KeyFor(Invariant($"{role}: {first.Index + 1}"))}.");

    /// <summary>Looks up the unit that stands with a column. One that is unknown must not be overlooked.</summary>
    public Column WithUnit(Column column, ColumnName name) => column.Form.Length == 0 || name.IsForm(column.Form)
        ? column
        : column with
        {
            Unit = name.FindUnit(column.Form) ?? throw Source.File.Error(
                rows.HeaderLine,
                $"the column {column.Label} {name.Dimension.WrongUnit(column.Form)}"
                + (name.Dimension.BaseUnit is { Length: > 0 } unit
                    ? $" A key can give another, as in {KeyFor(name.Role, column, unit)}."
                    : "")),
        };

    public bool Read()
    {
        if (rows.Read())
        {
            rowsRead++;
            return true;
        }

        marks.Finish();
        if (marks.Doubt() is { } doubt)
            Source.Warnings.Add(doubt);
        Source.Reading.Rows = rowsRead;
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

    public void Dispose() => rows.Dispose();
}
