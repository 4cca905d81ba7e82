using System.Text.RegularExpressions;
using System.Xml;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>SUMO's floating car data. A vehicle or person is absent while the timesteps do not list it.</summary>
internal sealed partial class SumoFormat(InputFile file, XmlReader xml, Samples samples, List<string> warnings)
{
    private const int MaxDepth = 8;

    private readonly TraceNumbers numbers = new(file);
    private readonly List<(double Seconds, Point Position, long Step)> lastSeen = [];
    private Bounds bounds = Bounds.Empty;
    private double? stepSeconds;
    private long step;
    private bool inStep;
    private bool warnedOfElement;
    private bool saysDegrees;
    private double reportPeriodSeconds;
    private double metresBySpeed;
    private double unitsMoved;

    private long Line => ((IXmlLineInfo)xml).LineNumber;

    /// <summary>
    /// Degrees come in the same x and y as metres. The speeds tell them apart, as they are in m/s either way; failing
    /// that, the options that SUMO repeats in its opening comment do.
    /// </summary>
    private bool InDegrees =>
        bounds is { Min: { X: >= -180, Y: >= -90 }, Max: { X: <= 180, Y: <= 90 } }
        && (metresBySpeed > 1 && unitsMoved > 0 ? metresBySpeed > 1000 * unitsMoved : saysDegrees);

    public static NodePaths Read(DataSource source, TraceOptions options)
    {
        var file = source.File;
        using var text = new XmlText(file);
        using var samples = new Samples(source, options);
        try
        {
            var settings = new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                LineNumberOffset = text.SkipBlankLines(),
            };
            using var xml = XmlReader.Create(text, settings);
            var format = new SumoFormat(file, xml, samples, source.Warnings);
            for (; xml.Read(); text.StartNode(format.Line))
                format.ReadNode();
            format.numbers.Finish();
            return samples.Finish(format.InDegrees);
        }
        catch (XmlException problem)
        {
            var reason = Spelling.Printable(
                problem.Message.Length > 200 ? $"{problem.Message[..200]}..." : problem.Message);
            throw file.Error(
                Math.Max(1, problem.LineNumber),
                $"the XML is damaged, cut short or uses entities, which are never resolved: {reason}");
        }
    }

    private bool Is(string name) => xml.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    private void ReadNode()
    {
        if (xml.NodeType == XmlNodeType.Comment && step == 0)
            ReadOptions(xml.Value);
        if (xml.NodeType != XmlNodeType.Element)
            return;

        if (xml.Depth == 0 && !Is("fcd-export"))
        {
            throw file.Error(
                Line,
                $"the XML starts with {Spelling.Quote(xml.Name)}, but SUMO's --fcd-output starts with 'fcd-export'.");
        }

        if (xml.Depth > MaxDepth)
            throw file.Error(Line, Invariant($"the XML is nested deeper than the limit of {MaxDepth} levels."));

        inStep = xml.Depth == 1 ? Is("timestep") : inStep;
        if (xml.Depth == 1 && inStep)
        {
            StartStep();
        }
        else if (Is("vehicle") || Is("person"))
        {
            ReadSample();
        }
        else if (xml.Depth > 0 && !Is("param") && !warnedOfElement)
        {
            warnings.Add(file.Error(
                Line, $"{Spelling.Quote(xml.Name)} is left out, like all else that is no vehicle or person.").Message);
            warnedOfElement = true;
        }
    }

    private void ReadOptions(string comment)
    {
        saysDegrees |= GeoOption().IsMatch(comment);
        foreach (var period in PeriodOption().Matches(comment).Select(match => match.Groups[1].Value))
        {
            reportPeriodSeconds = Math.Max(
                reportPeriodSeconds,
                TraceNumbers.TryParse(period, out var seconds) ? seconds : ClockText.Parse(period) ?? 0);
        }
    }

    private void StartStep()
    {
        var time = Needed("time");
        var seconds = (time.Contains(':') ? ClockText.Parse(time) : null) ?? numbers.Time(time, Line);
        if (seconds < stepSeconds)
        {
            throw file.Error(
                Line,
                Invariant(
                    $"the timestep {Spelling.Quote(time)} comes after {stepSeconds}, but times must not decrease."));
        }

        step += seconds == stepSeconds ? 0 : 1;
        stepSeconds = seconds;
    }

    private void ReadSample()
    {
        var line = Line;
        var seconds = inStep
            ? stepSeconds!.Value
            : throw file.Error(line, $"this {xml.LocalName} stands outside any timestep.");
        var position = new Point(numbers.Coordinate(Needed("x"), line), numbers.Coordinate(Needed("y"), line));

        // A person may have the same id as a vehicle.
        var node = samples.Nodes.Add(Is("person") ? $"person {Needed("id")}" : Needed("id"), seconds, line);
        if (node == lastSeen.Count)
            lastSeen.Add((seconds, position, step));

        var last = lastSeen[node];
        var reappears = step - last.Step > 1 && seconds - last.Seconds > reportPeriodSeconds + Leg.SlackSeconds;
        if (!reappears && TraceNumbers.TryParse(Attribute("speed"), out var speed))
        {
            metresBySpeed += speed * (seconds - last.Seconds);
            unitsMoved += last.Position.DistanceTo(position);
        }
        lastSeen[node] = (seconds, position, step);
        bounds = bounds.With(position);
        samples.Add(new Sample(seconds, position, line, node, reappears));
    }

    private string Needed(string name) =>
        Attribute(name)?.Trim() ?? throw file.Error(Line, $"this {xml.LocalName} has no '{name}'.");

    private string? Attribute(string name)
    {
        var value = xml.GetAttribute(name);
        while (value is null && xml.MoveToNextAttribute())
            value = Is(name) ? xml.Value : null;
        xml.MoveToElement();
        return value;
    }

    [GeneratedRegex("""fcd-output\.geo\s+value="true""")]
    private static partial Regex GeoOption();

    [GeneratedRegex("""device\.fcd\.period\s+value="([0-9.:]{1,20})""")]
    private static partial Regex PeriodOption();
}
