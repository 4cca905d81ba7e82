using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using MecActors.Results.Deadlines;

namespace MecActors.Studies.Results;

/// <summary>How many tasks of some UEs missed their deadline.</summary>
public record MissSummary
{
    [JsonConstructor]
    internal MissSummary()
    {
    }

    [SetsRequiredMembers]
    internal MissSummary(Misses misses)
    {
        Tasks = misses.Count.Tasks;
        Missed = misses.Count.Missed;
        MissedShare = misses.Share;
        MissedShareUpper = misses.UpperShare;
        Dropped = misses.Count.Dropped;
        MinSlots = misses.MinSlots;
        MaxSlots = misses.MaxSlots;
    }

    /// <summary>The tasks that arrived after the warm-up and whose deadline falls within the run.</summary>
    public required long Tasks { get; init; }

    /// <summary>Those of them that were not finished in time: late, dropped or still waiting.</summary>
    public required long Missed { get; init; }

    /// <summary>The second over the first; null without a task.</summary>
    public required double? MissedShare { get; init; }

    /// <summary>
    /// Its 95 % upper confidence bound, which allows for misses that come in bursts. It is 1 if the run has too few
    /// frames to tell how long those are.
    /// </summary>
    public required double? MissedShareUpper { get; init; }

    /// <summary>Those of the missed ones that were dropped.</summary>
    public required long Dropped { get; init; }

    /// <summary>The shortest deadline of any task, as it came out in whole slots.</summary>
    public required int MinSlots { get; init; }

    /// <summary>The longest.</summary>
    public required int MaxSlots { get; init; }
}

/// <summary>The misses of all UEs that have a deadline, and of each group.</summary>
public sealed record DeadlineSummary : MissSummary
{
    [JsonConstructor]
    internal DeadlineSummary()
    {
    }

    [SetsRequiredMembers]
    private DeadlineSummary(MissAnalysis misses)
        : base(misses.All) =>
        ByGroup = new OrderedDictionary<string, MissSummary>(
            misses.Named.Select(group => KeyValuePair.Create(group.Group, new MissSummary(group))));

    /// <summary>
    /// The groups that have a deadline, with the UEs in no group under the empty name. Empty if no group has one.
    /// </summary>
    [JsonPropertyOrder(1)]
    public required IReadOnlyDictionary<string, MissSummary> ByGroup { get; init; }

    internal static DeadlineSummary From(MissAnalysis misses) => new(misses);
}
