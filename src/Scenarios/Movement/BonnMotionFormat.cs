using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>
/// BonnMotion's own format: a line per node, of <c>time x y</c> waypoints. Its nodes are there for the whole run.
/// </summary>
internal sealed class BonnMotionFormat(InputFile file, LineReader lines, Spool<Leg> legs)
{
    private const string Advice = "If each line is one position, put a header such as 'time id x y' above them.";

    private readonly NodeNames nodes = new(file) { AreMadeUp = true };
    private readonly TraceNumbers numbers = new(file);
    private bool hasHeights;
    private long? firstLateLine;

    public static NodePaths Read(DataSource source)
    {
        var file = source.File;
        using var lines = new LineReader(file);
        using var legs = new Spool<Leg>();
        var format = new BonnMotionFormat(file, lines, legs);
        while (lines.Read())
        {
            format.hasHeights |= lines.Line.Trim().Equals("#3D", StringComparison.OrdinalIgnoreCase);
            if (Words.WithoutComment(lines.Line) is { IsEmpty: false } path)
                format.ReadPath(path);
        }

        format.numbers.Finish();

        // A table of three columns without a header would pass for as many nodes as it has rows.
        if (legs.Count == format.nodes.Count && format.firstLateLine is { } late)
        {
            throw file.Error(
                late, $"as BonnMotion, this would be a node with a single waypoint, after time 0. {Advice}");
        }

        return new NodePaths(source, format.nodes, legs.Read());
    }

    private void ReadPath(ReadOnlySpan<char> path)
    {
        CheckLength(path);
        var line = lines.Number;
        var node = nodes.Add(Invariant($"{nodes.Count}"), seconds: 0, lines.Number);
        var words = new Words(path);
        (double Seconds, Point Position)? previous = null;
        while (words.Next() is { IsEmpty: false } time)
        {
            var seconds = numbers.Time(time, line);
            var position = new Point(numbers.Coordinate(words.Next(), line), numbers.Coordinate(words.Next(), line));
            if (hasHeights)
                numbers.Coordinate(words.Next(), line);
            if (seconds < previous?.Seconds)
            {
                throw lines.Error(
                    Invariant($"the time {Spelling.Quote(time)} comes after {previous.Value.Seconds}, ")
                    + "but a node's times must not decrease.");
            }

            if (previous is null && seconds > 0)
                firstLateLine ??= line;
            legs.Add(previous is var (start, from)
                ? new Leg(start, seconds, from, position, node, AfterLeg.Stays)
                : Leg.Standing(node, 0, position, AfterLeg.Stays));
            previous = (seconds, position);
        }
    }

    private void CheckLength(ReadOnlySpan<char> path)
    {
        var count = Words.Count(path);
        var each = hasHeights ? 4 : 3;
        if (count % each != 0 || count == 0)
        {
            throw lines.Error(
                Invariant($"the line has {count} values, but BonnMotion has {each} for each waypoint ")
                + $"(time x y{(hasHeights ? " z" : "")}). {Advice}");
        }
    }
}
