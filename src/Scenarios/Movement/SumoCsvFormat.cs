using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>SUMO's floating car data as CSV, whose rows may have been sorted in any way.</summary>
internal sealed class SumoCsvFormat(DataSource source, SumoColumns columns, CsvRows rows, SumoSteps steps)
{
    private const int NoNode = -1;

    private readonly TraceNumbers numbers = new(source.File, rows.ExpectsDecimalCommas);
    private bool? hasLanes;
    private bool hasEmptySteps;

    public static NodePaths Read(DataSource source, SumoColumns columns, TraceOptions options)
    {
        using var rows = new CsvRows(source, columns.Layout);
        using var steps = new SumoSteps(source, options);
        var format = new SumoCsvFormat(source, columns, rows, steps);
        using (var listings = new SpoolSorter<Listing>())
        {
            long count = 0;
            for (; rows.Read(); count++)
                format.ReadRow(listings);
            format.numbers.Finish();
            source.Reading.Rows = count;

            // Some releases of SUMO write no row for an empty timestep. Its own files have the id after the time.
            var mayLackSteps = !format.hasEmptySteps && options.MaxGapSeconds is null
                && columns.Elements is [var only] && only.Id == columns.Time + 1;
            format.List(listings.Sorted(), mayLackSteps ? RegularStep(listings.Sorted()) : null);
        }

        var inDegrees = columns.InDegrees ?? steps.InDegrees;
        source.Reading.Format = $"SUMO FCD as {rows.Format}";
        source.Reading.Columns["id"] = format.Describe(element => element.Id);
        source.Reading.Columns["time"] = $"{format.Describe(_ => columns.Time)}, in s";
        steps.ReportPosition(inDegrees, format.Describe(element => element.X), format.Describe(element => element.Y));
        return steps.Finish(inDegrees);
    }

    /// <summary>The time between most timesteps, if that between the others is a multiple of it.</summary>
    private static double? RegularStep(IEnumerable<Listing> listings)
    {
        var (step, lead) = (double.PositiveInfinity, 0L);
        foreach (var interval in Intervals())
            step = Math.Min(step, interval);
        foreach (var multiple in Intervals().Select(interval => interval / step))
        {
            if (Math.Abs(multiple - Math.Round(multiple)) > 0.01)
                return null;
            lead += multiple < 1.5 ? 1 : -1;
        }

        return lead > 0 ? step : null;

        IEnumerable<double> Intervals()
        {
            double? last = null;
            foreach (var listing in listings)
            {
                if (listing.Seconds > last)
                    yield return listing.Seconds - last.Value;
                last = listing.Seconds;
            }
        }
    }

    private void ReadRow(SpoolSorter<Listing> listings)
    {
        var line = rows.Line;
        var seconds = numbers.TimeOrClock(rows[columns.Time], line);
        var isEmpty = true;
        foreach (var element in columns.Elements)
        {
            if (Cell(element.Id).IsEmpty && Cell(element.X).IsEmpty && Cell(element.Y).IsEmpty)
                continue;

            isEmpty = false;
            var name = NameOf(element);
            if (name == "container")
            {
                steps.LeaveOut(name, line);
                listings.Add(new Listing(seconds, default, double.NaN, line, NoNode));
                continue;
            }

            var position = new Point(
                numbers.Coordinate(Cell(element.X), line), numbers.Coordinate(Cell(element.Y), line));
            var node = Cell(element.Id).IsEmpty
                ? throw source.File.Error(line, $"this {name} has no id.")
                : steps.NodeOf(Cell(element.Id), isPerson: name == "person", seconds, line);
            var speed = TraceNumbers.TryParse(Cell(element.Speed), out var stated) ? stated : double.NaN;
            listings.Add(new Listing(seconds, position, speed, line, node));
        }

        hasEmptySteps |= isEmpty;
        if (isEmpty)
            listings.Add(new Listing(seconds, default, double.NaN, line, NoNode));
    }

    /// <summary>
    /// SUMO itself puts all elements in the columns of the first. A container shows by its type, and a person by being
    /// on an edge where vehicles are on lanes.
    /// </summary>
    private string NameOf(SumoElement element)
    {
        if (columns.Elements.Length > 1)
            return element.Name;
        if (Cell(element.Type) is "DEFAULT_CONTAINERTYPE")
            return "container";
        if (!Cell(element.Lane).IsEmpty)
            return "vehicle";
        var isPerson = Cell(element.Type) is "DEFAULT_PEDTYPE"
            || (element.Lane >= 0 && !Cell(element.Edge).IsEmpty && (hasLanes ??= HasLanes(element.Lane)));
        return isPerson ? "person" : element.Name;
    }

    private bool HasLanes(int column) => columns.AnyRow(source, row => !row[column].IsEmpty);

    private ReadOnlySpan<char> Cell(int column) => column < 0 ? [] : rows[column];

    private void List(IEnumerable<Listing> listings, double? stepSeconds)
    {
        double? beforeGap = null;
        var hasWarned = false;
        foreach (var (seconds, position, speed, line, node) in listings)
        {
            if (seconds != steps.Seconds)
            {
                beforeGap = seconds - steps.Seconds > 1.5 * stepSeconds ? steps.Seconds : null;
                if (beforeGap + stepSeconds is { } missing)
                    steps.Start(missing);
                steps.Start(seconds);
            }

            if (node == NoNode)
                continue;
            if (!hasWarned && beforeGap is not null && steps.LastSeen(node) == beforeGap)
            {
                source.Warn(
                    line,
                    Invariant($"no row has a time between {beforeGap} and {seconds} s. SUMO may leave empty timesteps ")
                    + "out, so this UE is absent there. "
                    + $"To keep it moving, set {source.KeyOf("maxGap")} above the gap.");
                hasWarned = true;
            }

            steps.Add(node, position, speed, line);
        }
    }

    private string Describe(Func<SumoElement, int> columnOf) => string.Join(
        " and ",
        columns.Elements.Where(element => element is { IsWhole: true, Name: not "container" })
            .Select(columnOf)
            .Distinct()
            .Select(column => Invariant($"column {column + 1}")
                + (rows.Headings[column] is { Length: > 0 } heading ? $", {Spelling.Quote(heading)}" : "")));

    private readonly record struct Listing(double Seconds, Point Position, double Speed, long Line, int Node)
        : IComparable<Listing>
    {
        public int CompareTo(Listing other) => (Seconds, Line, Node).CompareTo((other.Seconds, other.Line, other.Node));
    }
}
