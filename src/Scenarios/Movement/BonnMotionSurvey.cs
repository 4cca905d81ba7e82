using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Movement;

/// <summary>
/// Decides how to read lines of bare numbers: as waypoints with or without heights, or not at all, because they are
/// the rows of a table. BonnMotion's models start every node at time 0, and let its times rise strictly.
/// </summary>
internal sealed class BonnMotionSurvey
{
    /// <summary>No table has so many columns that rise from left to right in every row.</summary>
    private const int WaypointsOfNoTable = 8;

    /// <summary>So many show whether lines of another length are the odd ones of a table.</summary>
    private const int RowsOfRaggedTable = 100;

    private readonly DataSource source;
    private readonly Waypoints flat = new(3);
    private readonly Waypoints raised = new(4);
    private readonly List<ColumnTrend> trends = [];
    private readonly List<double> values = [];
    private readonly Dictionary<int, long> rowsOfWidth = [];
    private long rows;
    private long lateRows;
    private long firstLine;
    private long? firstLateLine;
    private int width;
    private bool widthsDiffer;
    private bool lastIsShort;

    private BonnMotionSurvey(DataSource source) => this.source = source;

    private string Choices => $"{AsTable(source)} If each is one node's waypoints, "
        + "put a line '#2D' above them, or '#3D' if they have heights.";

    /// <summary>The values in a waypoint, if a line such as <c>#3D</c> above the first node states them.</summary>
    public static int? Stated(InputFile file)
    {
        using var lines = new LineReader(file);
        while (lines.Read() && Words.WithoutComment(lines.Line).IsEmpty)
        {
            if (StatedBy(lines.Line) is { } stated)
                return stated;
        }

        return null;
    }

    public static int? StatedBy(ReadOnlySpan<char> line) => line.Trim() switch
    {
        ['#', '2', 'D' or 'd'] => 3,
        ['#', '3', 'D' or 'd'] => 4,
        _ => null,
    };

    /// <summary>The values in a waypoint of a file that does not state them.</summary>
    /// <exception cref="InputException">The file looks like a table, or fits both kinds of waypoint.</exception>
    public static int Guess(DataSource source)
    {
        var survey = new BonnMotionSurvey(source);
        using var lines = new LineReader(source.File);
        while (!survey.IsSettled() && lines.Read() && StatedBy(lines.Line) is null)
        {
            if (Words.WithoutComment(lines.Line) is { IsEmpty: false } line)
                survey.Add(line, lines.Number);
        }

        return survey.Decide();
    }

    /// <summary>How to have the file read as a table.</summary>
    public static string AsTable(DataSource source) =>
        "If each line is one position, put a header such as 'time id x y' above them, or name the columns, as in "
        + $"{source.KeyFor("time: N, id: N, x: N, y: N")}, with their numbers from 1.";

    private bool IsSettled() => !raised.Fits && (!flat.Fits || IsTooWideForTable(flat)
        || (widthsDiffer && rows >= RowsOfRaggedTable));

    private bool IsTooWideForTable(Waypoints reading) => reading.Rises && width >= WaypointsOfNoTable * reading.Each;

    private void Add(ReadOnlySpan<char> line, long number)
    {
        values.Clear();
        for (var words = new Words(line); words.Next() is { IsEmpty: false } word;)
            values.Add(TraceNumbers.TryParse(word, out var value) ? value : double.NaN);
        flat.Add(values);
        raised.Add(values);
        if (rows++ == 0)
        {
            (firstLine, width) = (number, values.Count);
            trends.AddRange(values.Take(100).Select(_ => new ColumnTrend()));
        }

        rowsOfWidth[values.Count] = rowsOfWidth.GetValueOrDefault(values.Count) + 1;

        // A table whose last row is cut short is still one.
        widthsDiffer |= lastIsShort || values.Count > width || (values.Count < width && rows < 4);
        lastIsShort = values.Count < width;
        foreach (var (trend, value) in trends.Zip(values))
            trend.Add(value);
        if (values is [not 0, ..])
            (firstLateLine, lateRows) = (firstLateLine ?? number, lateRows + 1);
    }

    private int Decide()
    {
        var reading = !flat.Fits && raised is { Fits: true, Rises: true, Moves: true } ? raised : flat;
        if (!reading.Fits)
            return flat.Each;

        if (reading == raised)
        {
            var mayBeTable = rows > 1 && !widthsDiffer && !IsTooWideForTable(raised);
            if (mayBeTable && (firstLateLine is not null || !raised.EndsTogether || ClockColumn() is not null))
                throw source.File.Error(firstLine, $"this may be a table without a header, or BonnMotion. {Choices}");
            source.Warn(firstLine, $"the numbers are read as BonnMotion's waypoints of time x y z. {Choices}");
            return raised.Each;
        }

        var isRaggedTable = rows >= 4 && 4 * rowsOfWidth.Values.Max() >= 3 * rows && 2 * lateRows > rows
            && (trends[0].IsSorted || trends[0].Repeats);
        if ((!widthsDiffer || isRaggedTable) && !IsTooWideForTable(flat))
            RuleOutTable();
        if (raised is { Fits: true, Rises: true }
            && (!flat.Rises || raised.IsLevel || (raised.EndsTogether && !flat.EndsTogether)))
        {
            Refuse(
                firstLine,
                "BonnMotion's waypoints may be time x y here, or time x y z. "
                + "Put a line '#2D' above them for the first, or '#3D' for the second.");
        }

        return flat.Each;
    }

    private void RuleOutTable()
    {
        if (firstLateLine is { } late && (rows > 1 || !flat.Moves))
        {
            var problem = (widthsDiffer ? "most lines are equally long" : Invariant($"all lines have {width} numbers"))
                + ", like a table without a header. "
                + $"As BonnMotion, this one would be a node that has no waypoint at time 0. {Choices}";
            if (!flat.Moves)
                throw source.File.Error(late, problem);

            // A table has times or ids, which are sorted or come again.
            var hasKeys = ClockColumn() is not null || trends.Skip(1).Any(trend => trend.Repeats);
            if (flat.Rises && rows > 2 && 2 * lateRows <= rows && !hasKeys)
                source.Warn(late, $"{problem} They are read as BonnMotion.");
            else
                Refuse(late, problem);
        }
        else if (ClockColumn() is { } column)
        {
            var doubt = Invariant($"all lines have {width} numbers, and column {column + 1} is sorted like the times ")
                + "or ids of a table without a header";
            if (rows >= (trends[column].IsEven ? 4 : 8) && !(flat.EndsTogether && flat.Rises))
                Refuse(firstLine, $"{doubt}. {Choices}");
            else
                source.Warn(firstLine, $"{doubt}, but they are read as BonnMotion. {Choices}");
        }
    }

    /// <summary>A few random coordinates may be sorted by chance, but are not round as well.</summary>
    private int? ClockColumn() =>
        trends.FindIndex(trend => trend.IsSorted && rows >= (trend.IsRound ? 3 : 10)) is >= 0 and var column
            ? column
            : null;

    /// <summary>Release 1.0.0 took such a file as BonnMotion without heights.</summary>
    private void Refuse(long line, string problem)
    {
        if (!source.AsFirstRelease)
            throw source.File.Error(line, problem);
        source.Warn(line, $"{problem} As in release 1.0.0, they are read as waypoints of time x y.");
    }

    /// <summary>How well the lines so far fit waypoints of some number of values.</summary>
    private sealed class Waypoints(int each)
    {
        private double? end;
        private double? lastValue;

        public int Each => each;

        public bool Fits { get; private set; } = true;

        public bool Rises { get; private set; } = true;

        /// <summary>Whether any node has a second waypoint.</summary>
        public bool Moves { get; private set; }

        public bool EndsTogether { get; private set; } = true;

        /// <summary>Whether every waypoint ends in the same value, as it does at a fixed height.</summary>
        public bool IsLevel { get; private set; } = true;

        public void Add(List<double> values)
        {
            Fits = Fits && values.Count > 0 && values.Count % each == 0 && values.TrueForAll(double.IsFinite);
            if (!Fits)
                return;

            for (var start = 0; start < values.Count; start += each)
            {
                Fits &= values[start] >= (start == 0 ? 0 : values[start - each]);
                Rises &= start == 0 || values[start] > values[start - each];
                IsLevel &= values[start + each - 1] == (lastValue ??= values[start + each - 1]);
            }

            Moves |= values.Count > each;
            EndsTogether &= values[^each] == (end ??= values[^each]);
        }
    }
}
