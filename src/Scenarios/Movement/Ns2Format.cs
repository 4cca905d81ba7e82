using System.Globalization;
using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>
/// The Tcl commands that ns-2 and ns-3 take as movement. Their nodes are there for the whole run. BonnMotion's export
/// in 3D puts a height before the speed, which then is along the slope.
/// </summary>
internal sealed class Ns2Format(InputFile file, LineReader lines, SpoolSorter<Ns2Format.Command> commands)
{
    private const double BeforeTheStart = -1;

    private readonly NodeNames nodes = new(file);
    private readonly TraceNumbers numbers = new(file);
    private long commandsRead;
    private long? firstLineWithHeight;
    private bool heightsAreCertain;

    internal enum Verb
    {
        SetX,
        SetY,
        SetZ,
        SetDestination,
    }

    public static NodePaths Read(DataSource source)
    {
        var file = source.File;
        using var lines = new LineReader(file);
        using var commands = new SpoolSorter<Command>();
        var format = new Ns2Format(file, lines, commands);
        while (lines.Read())
            format.ReadLine(Words.WithoutComment(lines.Line));
        format.numbers.Finish();
        if (format is { firstLineWithHeight: { } line, heightsAreCertain: false })
        {
            throw file.Error(
                line,
                "setdest has four numbers, but no node has a height. If they are x y z speed, set a Z_ above 0. "
                + "If they are x y speed status, from BonnMotion's DisasterArea, export it with NSFile -d.");
        }

        source.Reading.Format = format.firstLineWithHeight is null ? "ns-2" : "ns-2 in 3D, without its heights";
        source.Reading.Columns["id"] = "the number in $node_()";
        source.Reading.Columns["time"] = "$ns_ at, in s";
        source.Reading.Columns["x"] = "X_ and setdest, in m";
        source.Reading.Columns["y"] = "Y_ and setdest, in m";
        return new NodePaths(source, format.nodes, Legs(commands.Sorted()));
    }

    private static IEnumerable<Leg> Legs(IEnumerable<Command> commands)
    {
        var leg = Leg.Standing(node: -1, 0, default, AfterLeg.Stays);
        (double From, double To) heights = default;
        foreach (var (when, target, targetHeight, speed, _, node, verb) in commands)
        {
            if (node != leg.Node)
            {
                heights = default;
                yield return leg = Leg.Standing(node, 0, default, AfterLeg.Stays);
            }

            if (verb == Verb.SetZ)
            {
                heights = (targetHeight, targetHeight);
                continue;
            }

            var seconds = Math.Max(0, when);
            var here = leg.At(seconds);
            var height = (leg with { From = new Point(heights.From, 0), To = new Point(heights.To, 0) }).At(seconds).X;
            var climb = double.IsNaN(targetHeight) ? 0 : targetHeight - height;
            var metres = climb == 0 ? here.DistanceTo(target) : double.Hypot(here.DistanceTo(target), climb);
            var end = seconds + (metres / speed);
            heights = (height, verb == Verb.SetDestination && double.IsFinite(end) ? height + climb : height);
            yield return leg = verb switch
            {
                Verb.SetX => Leg.Standing(node, seconds, here with { X = target.X }, AfterLeg.Stays),
                Verb.SetY => Leg.Standing(node, seconds, here with { Y = target.Y }, AfterLeg.Stays),
                _ when double.IsFinite(end) => new Leg(seconds, end, here, target, node, AfterLeg.Stays),
                _ => Leg.Standing(node, seconds, here, AfterLeg.Stays),
            };
        }
    }

    private static bool Is(ReadOnlySpan<char> word, string name) =>
        word.TrimEnd('_').Equals(name, StringComparison.OrdinalIgnoreCase);

    private void ReadLine(ReadOnlySpan<char> line)
    {
        if (line.Count('"') % 2 != 0)
            throw lines.Error("a quote is not closed. The file may be cut short.");

        foreach (var statement in line.Split(';'))
        {
            var words = new Words(line[statement]);
            var seconds = BeforeTheStart;
            var word = words.Next();
            if (word.IsEmpty)
                continue;
            if (Is(word, "$ns"))
            {
                seconds = Is(words.Next(), "at") ? numbers.Time(words.Next(), lines.Number) : throw Unknown();
                word = words.Next();
            }

            // The setdest tool also writes hop counts for ns-2's routing oracle, which say nothing about movement.
            if (Is(word, "$god"))
                continue;
            commands.Add(ReadCommand(ref words, ReadNode(word), seconds));
            if (!words.Next().IsEmpty)
                throw Unknown();
        }
    }

    private int ReadNode(ReadOnlySpan<char> word)
    {
        Span<char> digits = stackalloc char[20];
        return word.IndexOf('(') is > 0 and var open && Is(word[..open], "$node") && word[^1] == ')'
            && long.TryParse(word[(open + 1)..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var id)
            && id.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture)
                ? nodes.Add(digits[..length], seconds: 0, lines.Number)
                : throw Unknown();
    }

    private Command ReadCommand(ref Words words, int node, double seconds)
    {
        var line = lines.Number;
        var word = words.Next();
        if (Is(word, "setdest"))
        {
            var target = new Point(numbers.Coordinate(words.Next(), line), numbers.Coordinate(words.Next(), line));
            var third = words.Next();
            var fourth = words.Next();
            var height = fourth.IsEmpty ? double.NaN : numbers.Coordinate(third, line);
            var speed = numbers.Speed(fourth.IsEmpty ? third : fourth, line);
            if (!fourth.IsEmpty)
            {
                // The export of DisasterArea has a status of 0, 1 or 2 in this place.
                firstLineWithHeight ??= line;
                heightsAreCertain |= speed is not (0 or 1 or 2);
            }

            return new Command(Math.Max(0, seconds), target, height, speed, commandsRead++, node, Verb.SetDestination);
        }

        word = Is(word, "set") ? words.Next() : throw Unknown();
        var verb = Is(word, "X") ? Verb.SetX : Is(word, "Y") ? Verb.SetY : Is(word, "Z") ? Verb.SetZ : throw Unknown();
        var value = numbers.Coordinate(words.Next(), line);
        heightsAreCertain |= verb == Verb.SetZ && value != 0;
        var z = verb == Verb.SetZ ? value : double.NaN;
        return new Command(seconds, new Point(value, value), z, Speed: 0, commandsRead++, node, verb);
    }

    private InputException Unknown() => lines.Error(
        $"{Spelling.Quote(lines.Line.Trim())} is not an ns-2 movement command, "
        + "such as $node_(0) set X_ 5 or $ns_ at 2 \"$node_(0) setdest 10 20 1.5\".");

    /// <summary>Commands for one node and time act in the order of the file. No height is NaN.</summary>
    internal readonly record struct Command(
        double Seconds, Point Target, double Height, double Speed, long Order, int Node, Verb Verb)
        : IComparable<Command>
    {
        public int CompareTo(Command other) =>
            Node != other.Node ? Node.CompareTo(other.Node) : (Seconds, Order).CompareTo((other.Seconds, other.Order));
    }
}
