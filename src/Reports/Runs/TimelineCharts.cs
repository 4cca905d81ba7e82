using MecActors.Reports.Charts;
using MecActors.Settings;
using static MecActors.Emulator.Results.Metrics;

namespace MecActors.Reports.Runs;

/// <summary>A run frame by frame, with the warm-up.</summary>
internal sealed class TimelineCharts(Timeline timeline, Scenario scenario)
{
    public Chart Delay() => Describe(
        "delay-by-frame",
        "Delay over time",
        "Of the tasks that finished in each frame.",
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
        "In the whole network. What arrives and is not computed piles up in the queues.",
        new Axis("Task bits", "bit/s", Minimum: 0),
        Curve("Computed by UEs", period => period.ComputedLocalBits / SecondsOf(period)) with { Cue = 1 },
        Curve("By servers", period => period.ComputedServerBits / SecondsOf(period)) with { Colour = 2, Cue = 2 },
        Curve("Arrived", period => period.ArrivedBits / SecondsOf(period)) with { Colour = Palette.Black, Cue = 0 });

    public Chart Handovers() => Describe(
        "handovers-by-frame",
        "Association over time",
        "A handover is a UE at another server than in the frame before. Swaps are the steps that matching took.",
        new Axis("Count", "per frame", Minimum: 0),
        Curve("Handovers", period => period.Handovers / period.Frames),
        Curve("Swaps", period => period.Swaps / period.Frames));

    private double SecondsOf(Period period) => period.Slots * scenario.SlotSeconds;

    private Series Curve(string label, Func<Period, double?> value) =>
        new(
            label,
            Mark.Line,
            [.. timeline.Periods.Select(period => new Datum(period.EndSlot * scenario.SlotSeconds, value(period)))]);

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
            : null);
}
