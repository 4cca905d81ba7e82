using MecActors.Emulator.Results;
using MecActors.Reports.Charts;
using MecActors.Studies.Results;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

internal static class SignallingSection
{
    public static Section Describe(RunResult result)
    {
        var signalling = SignallingSummary.From(result);
        var kinds = signalling.ByKind.Where(kind => kind.Value.Messages > 0)
            .OrderByDescending(kind => kind.Value.Bytes)
            .ToList();
        var ueSeconds = result.Activity.UeSlots * result.Scenario.SlotSeconds;
        var table = new PageTable(
            ["Kind", "Messages", "Size", "Per UE", "Lost"],
            [
                .. kinds.Select(kind => Row(kind.Key, kind.Value.Messages, kind.Value.Bytes, kind.Value.Lost)),
                Row("All", signalling.Messages, signalling.Bytes, signalling.Lost),
            ]);
        var chart = new Chart(
            "signalling",
            "Signalling by kind",
            "With headers, on all links, per second that a UE was present.",
            new Axis("Control traffic per UE", "bit/s"),
            new Axis("Kind", Categories: kinds.ConvertAll(kind => kind.Key)),
            [
                new(
                    "Control traffic",
                    Mark.Bars,
                    [.. kinds.Select((kind, place) => new Datum(8.0 * kind.Value.Bytes / ueSeconds, place))]),
            ]);
        var share = signalling.BitsPerPayloadBit is { } ratio
            ? $" They come to {Percent(ratio)} of the task bits that reached a server."
            : "";
        return new Section(
            "Signalling",
            $"The control messages that a real network would carry, over the whole run.{share}",
            [table],
            [chart]);

        TableCell[] Row(string kind, long messages, long bytes, long lost) =>
            [kind, Count(messages), Of(bytes, "B"), Of(Metrics.Ratio(8.0 * bytes, ueSeconds), "bit/s"), Count(lost)];
    }
}
