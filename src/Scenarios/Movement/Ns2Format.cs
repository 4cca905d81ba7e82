using System.Globalization;
using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>The Tcl commands that ns-2 and ns-3 take as movement. Their nodes are there for the whole run.</summary>
internal sealed class Ns2Format(InputFile file, LineReader lines, SpoolSorter<Ns2Format.Command> commands)
{
    private const double BeforeTheStart = -1;

    private readonly NodeNames nodes = new(file);
    private readonly TraceNumbers numbers = new(file);
    private long commandsRead;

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
        return new NodePaths(source, format.nodes, Legs(commands.Sorted()));
    }

    private static IEnumerable<Leg> Legs(IEnumerable<Command> commands)
    {
        var leg = Leg.Standing(node: -1, 0, default, AfterLeg.Stays);
        foreach (var (when, target, speed, _, node, verb) in commands)
        {
            if (node != leg.Node)
                yield return leg = Leg.Standing(node, 0, default, AfterLeg.Stays);
            if (verb == Verb.SetZ)
                continue;

            var seconds = Math.Max(0, when);
            var here = leg.At(seconds);
            var end = seconds + (here.DistanceTo(target) / speed);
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
            return new Command(
                Math.Max(0, seconds),
                target,
                numbers.Speed(words.Next(), line),
                commandsRead++,
                node,
                Verb.SetDestination);
        }

        word = Is(word, "set") ? words.Next() : throw Unknown();
        var verb = Is(word, "X") ? Verb.SetX : Is(word, "Y") ? Verb.SetY : Is(word, "Z") ? Verb.SetZ : throw Unknown();
        var value = numbers.Coordinate(words.Next(), line);
        return new Command(seconds, new Point(value, value), Speed: 0, commandsRead++, node, verb);
    }

    private InputException Unknown() => lines.Error(
        $"{Spelling.Quote(lines.Line.Trim())} is not an ns-2 movement command, "
        + "such as $node_(0) set X_ 5 or $ns_ at 2 \"$node_(0) setdest 10 20 1.5\".");

    /// <summary>Commands for one node and time act in the order of the file.</summary>
    internal readonly record struct Command(double Seconds, Point Target, double Speed, long Order, int Node, Verb Verb)
        : IComparable<Command>
    {
        public int CompareTo(Command other) =>
            Node != other.Node ? Node.CompareTo(other.Node) : (Seconds, Order).CompareTo((other.Seconds, other.Order));
    }
}
