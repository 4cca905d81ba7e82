using System.Globalization;
using MecActors.Reports.Charts;
using MecActors.Settings;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Events;

/// <summary>How the page and the terminal name events.</summary>
internal static class EventText
{
    private const int MaxNamedServers = 4;
    private const int MaxNamedEvents = 3;

    /// <summary>By their starts. An event's number is its place here, from 1.</summary>
    public static NetworkEvent[] InOrder(Scenario scenario) => [.. scenario.Events.OrderBy(change => change.FirstSlot)];

    /// <summary>In seconds.</summary>
    public static AxisSpan[] SpansOf(Scenario scenario) =>
    [
        .. InOrder(scenario).Select((change, index) => new AxisSpan(
            $"{Id(index + 1)}.",
            Of(change),
            change.FirstSlot * scenario.SlotSeconds,
            change.EndSlot * scenario.SlotSeconds)),
    ];

    /// <summary>"server 0 down", "cameras at 2 Mbit/s".</summary>
    public static string Of(NetworkEvent change) => Join(
        "; ",
        change.Servers.Length > 0 ? $"{NameOf(change.Servers)} {StateOf(change)}" : null,
        change.ArrivalBitsPerSecond is { } rate
            ? $"{change.Group ?? "all UEs"} at {NumberText.Of(rate, "bit/s")}"
            : null,
        change.SignallingLoss is { } loss ? $"signalling loss {Percent(loss)}" : null);

    /// <summary>"server 0 down, 60 s to 80 s". The events are those of <see cref="InOrder"/>.</summary>
    public static string Of(Episode episode, NetworkEvent[] events, double slotSeconds)
    {
        var what = episode.Events.Length > MaxNamedEvents
            ? Count(episode.Events.Length, "event")
            : string.Join(" and ", episode.Events.Select(number => Of(events[number - 1])));
        var start = Time(episode.FirstSlot * slotSeconds);
        return episode.EndSlot is { } end
            ? $"{what}, {start} to {Time(end * slotSeconds)}"
            : $"{what}, from {start} on";
    }

    /// <summary>"3", "3–5".</summary>
    public static string NumbersOf(Episode episode) =>
        episode.Events is [var only] ? Id(only) : $"{Id(episode.Events[0])}–{Id(episode.Events[^1])}";

    public static string Id(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string NameOf(int[] servers) => servers.Length switch
    {
        1 => $"server {Id(servers[0])}",
        <= MaxNamedServers => $"servers {string.Join(", ", servers.Select(Id))}",
        _ => Count(servers.Length, "server"),
    };

    private static string StateOf(NetworkEvent change) => Join(
        " ",
        change.Down switch { true => "down", false => "up", null => null },
        change.Cores is { } cores ? $"with {Count(cores, "core")}" : null,
        change.CoreHz is { } speed ? $"at {NumberText.Of(speed, "Hz")}" : null);

    private static string Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.OfType<string>());
}
