using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.EventKeys;

namespace MecActors.Scenarios.Building;

/// <summary>
/// Refuses two events that give one thing different values, if they begin in the same slot or one begins before the
/// other's <c>for</c> is over. An event without a <c>for</c> is simply replaced by a later one.
/// </summary>
internal static class EventConflicts
{
    /// <param name="events">With their ends as written, even beyond the run.</param>
    /// <param name="groups">The groups that have UEs, with "" for the UEs in none.</param>
    public static void Check(IEnumerable<WrittenEvent> events, string[] groups)
    {
        // The timed events that still hold agree with each other, so the one that ends last stands for them all.
        Dictionary<Setting, (WrittenEvent Latest, WrittenEvent EndingLast)> before = [];
        foreach (var next in events.OrderBy(written => written.Event.FirstSlot))
        {
            foreach (var setting in SettingsOf(next.Event, groups))
            {
                var (latest, endingLast) = before.GetValueOrDefault(setting, (next, next));
                if (latest.Event.FirstSlot == next.Event.FirstSlot && Differ(setting.Key, latest, next))
                    throw Conflict(setting, latest, next, "in the same slot");
                if (endingLast.Event.EndSlot > next.Event.FirstSlot && Differ(setting.Key, endingLast, next))
                {
                    var endSeconds = endingLast.Keys.Get(At) + endingLast.Keys.Get(For);
                    throw Conflict(setting, endingLast, next, Invariant($"until {endSeconds:G10} s"));
                }

                before[setting] = (next, next.Event.EndSlot > (endingLast.Event.EndSlot ?? 0) ? next : endingLast);
            }
        }
    }

    private static IEnumerable<Setting> SettingsOf(NetworkEvent change, string[] groups)
    {
        foreach (var key in OfServers.Where(key => ValueOf(key, change) is not null))
        {
            foreach (var server in change.Servers)
                yield return new Setting(key, Server: server);
        }

        if (change.ArrivalBitsPerSecond is not null)
        {
            foreach (var group in change.Group is { } named ? [named] : groups)
                yield return new Setting(ArrivalRate, Group: group);
        }

        if (change.SignallingLoss is not null)
            yield return new Setting(SignallingLoss);
    }

    private static double? ValueOf(Key key, NetworkEvent change) =>
        key == Down ? change.Down switch { true => 1, false => 0, null => null }
        : key == Cores ? change.Cores
        : key == CoreSpeed ? change.CoreHz
        : key == ArrivalRate ? change.ArrivalBitsPerSecond
        : change.SignallingLoss;

    private static bool Differ(Key key, WrittenEvent one, WrittenEvent other) =>
        ValueOf(key, one.Event) != ValueOf(key, other.Event);

    private static InputException Conflict(Setting setting, WrittenEvent earlier, WrittenEvent next, string when)
    {
        var key = setting.Key;
        var whose = setting.Server is { } server ? Invariant($" for server {server}")
            : (earlier.Event.Group ?? next.Event.Group) is { } group && key == ArrivalRate
                ? $" for the group {Spelling.Quote(group)}"
            : "";
        return next.Keys.Error(
            $"{key.Format(next.Keys)} at {At.Format(next.Keys)} contradicts {earlier.Keys.Name} "
            + $"({earlier.Keys.Start}), which sets {key.Name} to {key.Format(earlier.Keys)}{whose} {when}.",
            key);
    }

    /// <summary>One thing that events can set.</summary>
    private readonly record struct Setting(Key Key, int? Server = null, string? Group = null);
}
