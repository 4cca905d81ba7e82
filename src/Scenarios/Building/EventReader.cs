using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.EventKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Turns the events that the user wrote into slots, and holds them against the rest of the scenario.</summary>
internal sealed class EventReader(Scenario scenario, KeyValues values, PositionFile? sites, List<string> warnings)
{
    private readonly ILookup<string, UeProfile> profilesOf = scenario.Profiles.ToLookup(profile => profile.Group);

    /// <summary>Those that change something in this run, each with what it was read from.</summary>
    public List<WrittenEvent> Read()
    {
        var events = values.Events.ConvertAll(keys => new WrittenEvent(keys, ReadOne(keys)));
        EventConflicts.Check(events, [.. profilesOf.Select(group => group.Key)]);
        return
        [
            .. events.Where(written => written.Event.Servers.Length > 0
                    || written.Event is not { ArrivalBitsPerSecond: null, SignallingLoss: null })
                .Select(written => written.Event.EndSlot >= scenario.Slots
                    ? written with { Event = written.Event with { EndSlot = null } }
                    : written),
        ];
    }

    private static void CheckShape(KeyValues keys)
    {
        if (!keys.Has(At))
            throw keys.Error("an event needs the time at which it begins, as in 'at: 60 s'.", At);
        if (!keys.Has(Servers) && OfServers.FirstOrDefault(keys.Has) is { } key)
            throw keys.Error("the event must say which servers, as in 'servers: [0]'.", key);
        CheckReach(keys);
        if (keys.Has(Servers) && !OfServers.Any(keys.Has))
            throw keys.Error($"the event sets nothing of these servers. Give {NamesOf(OfServers)}.", Servers);
        if (keys.Has(Group) && !keys.Has(ArrivalRate))
            throw keys.Error($"the event sets nothing of this group. Give {ArrivalRate.Name}.", Group);
        if (!Effects.Any(keys.Has))
            throw keys.Start!.Error($"{keys.Name}: the event sets nothing. Give {NamesOf(Effects)}.");

        static string NamesOf(Key[] keys) => Spelling.List(keys.Select(key => key.Name));
    }

    /// <summary>Refuses what would reach all UEs in an event that seems to be about a few.</summary>
    private static void CheckReach(KeyValues keys)
    {
        if (keys.Has(SignallingLoss) && (keys.Has(Group) || keys.Has(Servers)))
        {
            var few = keys.Has(Group) ? "a group" : "some servers";
            throw keys.Error(
                $"the loss is for all UEs, and cannot be kept to {few}. "
                + $"Use two events, one of them with only its times and {SignallingLoss.Name}.",
                SignallingLoss,
                keys.Has(Group) ? Group : Servers);
        }

        if (keys.Has(ArrivalRate) && keys.Has(Servers) && !keys.Has(Group))
        {
            throw keys.Error(
                "the rate is for all UEs or a group, and cannot be kept to some servers. "
                + $"Use two events, one of them with only its times and {ArrivalRate.Name}.",
                ArrivalRate,
                Servers);
        }
    }

    private NetworkEvent ReadOne(KeyValues keys)
    {
        CheckShape(keys);
        var firstSlot = ReadFirstSlot(keys);
        var group = ReadGroup(keys);
        var setsRate = keys.Has(ArrivalRate) && CheckRate(keys, group);
        return new NetworkEvent
        {
            FirstSlot = firstSlot,
            EndSlot = keys.Has(For) ? ReadEndSlot(keys, firstSlot) : null,
            Servers = keys.Has(Servers) ? ReadServers(keys) : [],
            Down = keys.Has(Down) ? keys.Get(Down) : null,
            Cores = keys.Has(Cores) ? keys.GetInt(Cores) : null,
            CoreHz = keys.Has(CoreSpeed) ? keys.Get(CoreSpeed) : null,
            Group = setsRate ? group : null,
            ArrivalBitsPerSecond = setsRate ? keys.Get(ArrivalRate) : null,
            SignallingLoss = keys.Has(SignallingLoss) ? ReadLoss(keys) : null,
        };
    }

    private int ReadFirstSlot(KeyValues keys)
    {
        var slot = SlotCounts.In(keys.Get(At), scenario.SlotSeconds);
        if (slot < scenario.Slots)
            return slot;

        Key[] length = [ScenarioKeys.SlotCount, ScenarioKeys.Slot];
        var advice = length.Any(key => values.OriginOf(key)?.Layer > keys.OriginOf(At)!.Layer)
            ? $"Leave out all events with --set '{ScenarioKeys.Events}=[]', or this one with --set {keys.Name}=null."
            : "Raise slots or move the event. A bare number is in s.";
        throw keys.Error(
            Invariant($"{At.Format(keys)} is outside the run, whose {scenario.Slots} slots end at ")
            + $"{WholeSlots.Format(scenario.Slots, scenario.SlotSeconds)}. {advice}",
            At);
    }

    private int ReadEndSlot(KeyValues keys, int firstSlot) => SlotCounts.In(keys.Get(For), scenario.SlotSeconds) > 0
        ? Math.Max(firstSlot + 1, SlotCounts.In(keys.Get(At) + keys.Get(For), scenario.SlotSeconds))
        : throw keys.Error(WholeSlots.TooShort(keys.Get(For), scenario.SlotSeconds), For);

    private int[] ReadServers(KeyValues keys)
    {
        int[] servers = [.. keys.Get(Servers).Select(id => (int)id).Distinct().Order()];
        if (servers[^1] >= scenario.Servers.Length)
        {
            var known = scenario.Servers.Length == 1
                ? "The only server is 0"
                : Invariant($"The servers are 0 to {scenario.Servers.Length - 1}");
            var rows = sites is null ? "" : $", by the rows of {sites.File.Name}";
            throw keys.Error(Invariant($"there is no server {servers[^1]}. {known}{rows}."), Servers);
        }

        foreach (var server in servers.Where(server => sites?.IdOf(server) is { } id && id != server).Take(1))
        {
            warnings.Add(keys.Describe(
                Invariant($"a server is named by its row, from 0, so {server} is the one with the id ")
                + Invariant($"{sites!.IdOf(server)} on line {sites.LineOf(server)} of {sites.File.Name}."),
                Servers));
        }

        return servers;
    }

    private string? ReadGroup(KeyValues keys)
    {
        if (keys.Get(Group) is not { } typed)
            return null;
        if (profilesOf.Contains(typed))
            return typed;

        string[] names =
        [
            .. values.Groups.Select(group => group.Get(ScenarioKeys.GroupName))
                .Union(profilesOf.Select(group => group.Key))
                .Where(name => name.Length > 0),
        ];
        return names.FirstOrDefault(name => name == typed)
            ?? names.FirstOrDefault(name => name.Equals(typed, StringComparison.OrdinalIgnoreCase))
            ?? throw keys.Error(
                $"there is no group {Spelling.Quote(typed)}. "
                + (names.Length == 0 ? "The scenario has none; leave it out for all UEs."
                    : names.Length <= 20 ? Spelling.Suggest(typed, names)
                    : Spelling.Nearest(typed, names) is { } nearest ? $"Did you mean '{nearest}'?"
                    : $"The first is '{names[0]}'."),
                Group);
    }

    /// <summary>Whether the event's arrival rate reaches any UE.</summary>
    private bool CheckRate(KeyValues keys, string? group)
    {
        // The UEs of a group have one workload.
        var replayed = profilesOf
            .Where(profiles => (group ?? profiles.Key) == profiles.Key)
            .Select(profiles => profiles.First().Workload.Model == WorkloadModel.Replay)
            .ToList();
        if (replayed.Contains(true))
        {
            throw keys.Error(
                "a rate cannot change arrivals that are replayed. "
                + (replayed.Contains(false) ? "Name a group that draws its own." : "Put the change into their file."),
                ArrivalRate);
        }

        if (replayed.Count == 0)
            warnings.Add(keys.Describe("this has no effect, because the group has no UEs.", ArrivalRate));
        return replayed.Count > 0;
    }

    private double ReadLoss(KeyValues keys) => scenario.Signalling.Feedback == FeedbackMode.Implicit
        ? throw keys.Error(
            $"{ScenarioKeys.Feedback.Name} is implicit, so there is no feedback to lose. "
            + $"To leave the event out, add --set {keys.Name}=null.",
            SignallingLoss)
        : keys.Get(SignallingLoss);
}

/// <summary>An event, and the keys that know where it was written.</summary>
internal sealed record WrittenEvent(KeyValues Keys, NetworkEvent Event);
