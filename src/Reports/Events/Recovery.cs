namespace MecActors.Reports.Events;

/// <summary>First those that leave the effect unknown, and then the others from the mildest to the gravest.</summary>
internal enum RecoveryOutcome
{
    /// <summary>Too few undisturbed frames came before.</summary>
    NoBaseline,

    /// <summary>The share was already rising or falling.</summary>
    Unsteady,

    /// <summary>Even a frame in which every task missed would be within the limit.</summary>
    TooNoisy,

    /// <summary>Too few frames came after the event, or after the last raised one.</summary>
    TooFewFrames,

    NoRise,

    /// <summary>The share was higher over the whole event, but single frames do not show until when.</summary>
    SlightRise,

    Recovered,

    /// <summary>Frames came back within their limit, but together stayed above the baseline.</summary>
    StayedHigher,

    NotRecovered,
}

/// <summary>What an episode did to the miss share. A share that was not measured is null.</summary>
internal sealed record Recovery(Episode Episode, RecoveryOutcome Outcome)
{
    /// <summary>The baseline's share.</summary>
    public double? Before { get; init; }

    /// <summary>Whether that is from before an earlier episode, which lasts or has left the share higher.</summary>
    public bool HasEarlierBaseline { get; init; }

    /// <summary>The limit of a frame with the baseline's mean number of tasks.</summary>
    public double? Limit { get; init; }

    /// <summary>The highest share of a frame.</summary>
    public double? Worst { get; init; }

    /// <summary>The share while it held, and until the deadlines of the tasks that it met.</summary>
    public double? During { get; init; }

    /// <summary>The share since the last rise.</summary>
    public double? After { get; init; }

    /// <summary>The slot from which the share was back; null unless it has recovered.</summary>
    public int? Slot { get; init; }

    /// <summary>The slot from which it was back for a while, if it rose again after that.</summary>
    public int? FirstSlot { get; init; }

    /// <summary>Frames over the limit that are too few, and too far from a change, to be put down to it.</summary>
    public int StrayFrames { get; init; }

    /// <summary>The episode that ended the watch; null if the run did.</summary>
    public Episode? Next { get; init; }
}
