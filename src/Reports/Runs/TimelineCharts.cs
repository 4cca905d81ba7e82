using MecActors.Reports.Charts;
using MecActors.Reports.Events;
using MecActors.Settings;
using static MecActors.Emulator.Results.Metrics;

namespace MecActors.Reports.Runs;

/// <summary>A run frame by frame, with the warm-up.</summary>
internal sealed class TimelineCharts(Timeline timeline, Scenario scenario)
{
    /// <summary>How many times a period's miss share its worst frame must have to be shown.</summary>
    private const double HiddenPeak = 3;

    private readonly AxisSpan[] events = EventText.SpansOf(scenario);

    private bool HasDrops => timeline.Periods.Any(period => period.DroppedBits > 0);

    public Chart Misses(MissHistory history)
    {
        List<Series> curves = [];
        foreach (var (index, series) in (history.Groups.Count > 0 ? history.Groups : [history.All]).Index())
        {
            var name = series.Group is { } group ? GroupTable.NameOf(group) : "All tasks";
            var points = timeline.Periods.Zip(series.Shares, series.WorstShares).ToList();
            curves.Add(new Series(
                name,
                Mark.Line,
                points.ConvertAll(point => new Datum(EndOf(point.First), 100 * point.Second)),
                index,
                index,
                IsUnlisted: series.Group is null));
            Datum[] peaks =
            [
                .. points.Where(point => point.Third > HiddenPeak * point.Second)
                    .Select(point => new Datum(EndOf(point.First), 100 * point.Third)),
            ];
            if (peaks.Length > 0)
                curves.Add(new Series($"{name}, worst frame", Mark.Dots, peaks, index, index, IsUnlisted: true));
        }

        var hasPeaks = curves.Exists(curve => curve.Mark == Mark.Dots);
        return Describe(
            "misses-by-frame",
            "Misses over time",
            "Of the tasks whose deadline fell in each frame."
            + (hasPeaks ? " A marker is a single frame that was far worse than the point that pools it." : ""),
            MissCharts.ShareAxis("Tasks that missed", curves.SelectMany(curve => curve.Points).Select(each => each.Y)),
            [.. curves]);
    }

    public Chart Delay() => Describe(
        "delay-by-frame",
        "Delay over time",
        $"Of the tasks that finished in each frame.{(HasDrops ? " Dropped tasks have no delay." : "")}",
        new Axis("Delay", "s", Minimum: 0),
        Curve("Mean", period => Ratio(period.DelaySecondSum, period.Tasks)),
        Curve("Longest", period => period.Tasks > 0 ? period.LongestDelaySeconds : null));

    public Chart Queues() => Describe(
        "queues-by-frame",
        "Queues over time",
        "Means over the UEs and slots of each frame.",
        new Axis("Mean queue length", "bit", Minimum: 0),
        Curve("Local", period => Ratio(period.LocalBitSum, period.UeSlots)),
        Curve("Offload", period => Ratio(period.OffloadBitSum, period.UeSlots)),
        Curve("Server", period => Ratio(period.ServerBitSum, period.UeSlots)));

    public Chart Power() => Describe(
        "power-by-frame",
        "Power over time",
        "Means over the UEs and slots of each frame.",
        new Axis("Power per UE", "W", Minimum: 0),
        Curve("CPU", period => Ratio(period.CpuWattSum, period.UeSlots)) with { Cue = 1 },
        Curve("Radio", period => Ratio(period.TransmitWattSum, period.UeSlots)) with { Cue = 2 },
        Curve("Total", period => Ratio(period.CpuWattSum + period.TransmitWattSum, period.UeSlots)) with
        {
            Colour = Palette.Black,
            Cue = 0,
        });

    public Chart Work() => Describe(
        "work-by-frame",
        "Work over time",
        $"In the whole network. What arrives and is not computed{(HasDrops ? " or dropped" : "")} "
        + "piles up in the queues.",
        new Axis("Task bits", "bit/s", Minimum: 0),
        [
            Rate("Computed by UEs", period => period.ComputedLocalBits, colour: 0, cue: 1),
            Rate("By servers", period => period.ComputedServerBits, colour: 2, cue: 2),
            .. HasDrops ? [Rate("Dropped", period => period.DroppedBits, colour: 1, cue: 3)] : Array.Empty<Series>(),
            Rate("Arrived", period => period.ArrivedBits, Palette.Black, cue: 0),
        ]);

    public Chart Handovers() => Describe(
        "handovers-by-frame",
        "Association over time",
        "A handover is a UE at another server than in the frame before. Swaps are the steps that matching took.",
        new Axis("Count", "per frame", Minimum: 0),
        Curve("Handovers", period => period.Handovers / period.Frames),
        Curve("Swaps", period => period.Swaps / period.Frames));

    private double SecondsOf(Period period) => period.Slots * scenario.SlotSeconds;

    private double EndOf(Period period) => period.EndSlot * scenario.SlotSeconds;

    private Series Rate(string label, Func<Period, double> bits, int colour, int cue) =>
        Curve(label, period => bits(period) / SecondsOf(period)) with { Colour = colour, Cue = cue };

    private Series Curve(string label, Func<Period, double?> value) =>
        new(label, Mark.Line, [.. timeline.Periods.Select(period => new Datum(EndOf(period), value(period)))]);

    private Chart Describe(string name, string title, string caption, Axis vertical, params Series[] curves) => new(
        name,
        title,
        timeline.FramesPerPeriod > 1
            ? $"{caption} Each point pools {NumberText.Count(timeline.FramesPerPeriod)} frames."
            : caption,
        new Axis("Time", "s", Minimum: 0),
        vertical,
        curves,
        scenario.WarmupSlots > 0
            ? [new("End of warm-up", scenario.WarmupSlots * scenario.SlotSeconds, IsVertical: true)]
            : null,
        Spans: events.Length > 0 ? events : null);
}
