using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>
/// BonnMotion's own format: a line per node, of <c>time x y</c> or <c>time x y z</c> waypoints. Its nodes are there for
/// the whole run.
/// </summary>
internal sealed class BonnMotionFormat(DataSource source, LineReader lines, Spool<Leg> legs)
{
    private readonly NodeNames nodes = new(source.File) { AreMadeUp = true };
    private readonly TraceNumbers numbers = new(source.File);
    private int each;

    private bool HasHeights => each == 4;

    public static NodePaths Read(DataSource source)
    {
        using var lines = new LineReader(source.File);
        using var legs = new Spool<Leg>();
        var format = new BonnMotionFormat(source, lines, legs)
        {
            each = BonnMotionSurvey.Stated(source.File) ?? BonnMotionSurvey.Guess(source),
        };
        while (lines.Read())
        {
            format.each = BonnMotionSurvey.StatedBy(lines.Line) ?? format.each;
            if (Words.WithoutComment(lines.Line) is { IsEmpty: false } path)
                format.ReadPath(path);
        }

        format.numbers.Finish();
        format.Report();
        return new NodePaths(source, format.nodes, legs.Read());
    }

    private void Report()
    {
        var reading = source.Reading;
        reading.Format = HasHeights ? "BonnMotion in 3D, without its heights" : "BonnMotion";
        reading.Columns["id"] = "a node to a line";
        reading.Columns["time"] = Invariant($"value 1 of each {each}, in s");
        reading.Columns["x"] = Invariant($"value 2 of each {each}, in m");
        reading.Columns["y"] = Invariant($"value 3 of each {each}, in m");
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
            if (HasHeights)
                numbers.Coordinate(words.Next(), line);
            if (seconds < previous?.Seconds)
            {
                throw lines.Error(
                    Invariant($"the time {Spelling.Quote(time)} comes after {previous.Value.Seconds}, ")
                    + $"but in BonnMotion a node's times must not decrease. {BonnMotionSurvey.AsTable(source)}");
            }

            legs.Add(previous is var (start, from)
                ? new Leg(start, seconds, from, position, node, AfterLeg.Stays)
                : Leg.Standing(node, 0, position, AfterLeg.Stays));
            previous = (seconds, position);
        }
    }

    private void CheckLength(ReadOnlySpan<char> path)
    {
        var count = Words.Count(path);
        if (count % each != 0 || count == 0)
        {
            throw lines.Error(
                Invariant($"the line has {count} values, but BonnMotion has {each} for each waypoint ")
                + $"(time x y{(HasHeights ? " z" : "")}). {BonnMotionSurvey.AsTable(source)}");
        }
    }
}
