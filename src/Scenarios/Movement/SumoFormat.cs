using System.Text.RegularExpressions;
using MecActors.Scenarios.Formats;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>SUMO's floating car data as XML.</summary>
internal sealed partial class SumoFormat(InputFile file, XmlNodes xml, SumoSteps steps)
{
    public const string Root = "fcd-export";

    private readonly TraceNumbers numbers = new(file);
    private bool inStep;

    public static NodePaths Read(DataSource source, TraceOptions options)
    {
        using var xml = new XmlNodes(source.File);
        using var steps = new SumoSteps(source, options);
        var format = new SumoFormat(source.File, xml, steps);
        while (xml.Read())
            format.ReadNode();
        format.numbers.Finish();

        source.Reading.Format = "SUMO FCD as XML";
        source.Reading.Columns["id"] = "'id' of each vehicle and person";
        source.Reading.Columns["time"] = "'time' of each timestep, in s";
        steps.ReportPosition(steps.InDegrees, "'x'", "'y'");
        return steps.Finish(steps.InDegrees);
    }

    private void ReadNode()
    {
        if (xml.IsComment && steps.Seconds is null)
            ReadOptions(xml.ReadValue());
        if (!xml.IsElement)
            return;

        inStep = xml.Depth == 1 ? xml.Is("timestep") : inStep;
        if (xml.Depth == 1 && inStep)
            StartStep();
        else if (xml.Is("vehicle") || xml.Is("person"))
            ReadSample();
        else if (xml.Depth > 0 && !xml.Is("param"))
            steps.LeaveOut(xml.Name, xml.Line);
    }

    private void ReadOptions(string comment)
    {
        steps.SaysDegrees |= GeoOption().IsMatch(comment);
        foreach (var period in PeriodOption().Matches(comment).Select(match => match.Groups[1].Value))
        {
            steps.ReportPeriodSeconds = Math.Max(
                steps.ReportPeriodSeconds,
                TraceNumbers.TryParse(period, out var seconds) ? seconds : ClockText.Parse(period) ?? 0);
        }
    }

    private void StartStep()
    {
        var time = xml.Needed("time");
        var seconds = numbers.TimeOrClock(time, xml.Line);
        if (seconds < steps.Seconds)
        {
            throw xml.Error(Invariant(
                $"the timestep {Spelling.Quote(time)} comes after {steps.Seconds}, but times must not decrease."));
        }

        steps.Start(seconds);
    }

    private void ReadSample()
    {
        var line = xml.Line;
        var seconds = inStep ? steps.Seconds!.Value : throw xml.Error($"this {xml.Name} stands outside any timestep.");
        var position = new Point(numbers.Coordinate(xml.Needed("x"), line), numbers.Coordinate(xml.Needed("y"), line));
        var node = steps.NodeOf(xml.Needed("id"), xml.Is("person"), seconds, line);
        var speed = TraceNumbers.TryParse(xml.Attribute("speed"), out var stated) ? stated : double.NaN;
        steps.Add(node, position, speed, line);
    }

    [GeneratedRegex("""fcd-output\.geo\s+value="true""")]
    private static partial Regex GeoOption();

    [GeneratedRegex("""device\.fcd\.period\s+value="([0-9.:]{1,20})""")]
    private static partial Regex PeriodOption();
}
