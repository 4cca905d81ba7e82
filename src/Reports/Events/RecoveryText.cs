using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Events;

/// <summary>How the page, the terminal and <c>recovery.csv</c> word a recovery.</summary>
internal static class RecoveryText
{
    public static string KeyOf(RecoveryOutcome outcome) => outcome switch
    {
        RecoveryOutcome.NoBaseline => "no baseline",
        RecoveryOutcome.Unsteady => "unsteady",
        RecoveryOutcome.TooNoisy => "too noisy",
        RecoveryOutcome.TooFewFrames => "too few frames",
        RecoveryOutcome.NoRise => "no rise",
        RecoveryOutcome.SlightRise => "slight rise",
        RecoveryOutcome.Recovered => "recovered",
        RecoveryOutcome.StayedHigher => "stayed higher",
        _ => "not recovered",
    };

    /// <summary>With the shares: "1 % missed before, 40 % in the worst frame; recovered …".</summary>
    public static string Line(Recovery recovery, double slotSeconds) => recovery switch
    {
        { Before: { } before, Worst: { } worst } =>
            $"{Share(before)} missed before, {Share(worst)} in the worst frame; ",
        { Worst: { } worst } => $"{Share(worst)} missed in the worst frame; ",
        _ => "",
    } + Of(recovery, slotSeconds);

    public static string Of(Recovery recovery, double slotSeconds)
    {
        var end = recovery.Next is { } next ? $"event {EventText.Id(next.Events[0])}" : "the run's end";
        var outcome = recovery.Outcome switch
        {
            RecoveryOutcome.NoBaseline => "unknown: too few undisturbed frames before it",
            RecoveryOutcome.Unsteady => "unknown: the share was not steady before it",
            RecoveryOutcome.TooNoisy => "unknown: frames before it were too high or uneven to show a rise",
            RecoveryOutcome.TooFewFrames => $"unknown: too few frames before {end}",
            RecoveryOutcome.NoRise =>
                $"no clear rise, since the usual scatter of frames reaches {Share(recovery.Limit)}",
            RecoveryOutcome.SlightRise => $"rose to {Share(recovery.During)} on average, too little to time",
            RecoveryOutcome.Recovered => Recovered(recovery, slotSeconds),
            RecoveryOutcome.StayedHigher => $"fell back, but {Share(recovery.After)} missed afterwards",
            _ => $"not recovered by {end}",
        };
        return outcome
            + (recovery.StrayFrames > 0
                ? $"; {Count(recovery.StrayFrames, "later frame")} above the usual scatter"
                : "")
            + (recovery.HasEarlierBaseline ? "; held against the share before an earlier event" : "");
    }

    private static string Recovered(Recovery recovery, double slotSeconds)
    {
        var episode = recovery.Episode;
        var slot = recovery.Slot!.Value;
        return $"recovered {Since(episode.FirstSlot, slot)} after it began, "
            + (episode.EndSlot is not { } end || slot < end ? "while it still held"
                : slot == end ? "with its end"
                : $"{Since(end, slot)} after its end")
            + (recovery.FirstSlot is { } first ? $" (first after {Since(episode.FirstSlot, first)})" : "");

        string Since(int from, int to) => Time((to - from) * slotSeconds);
    }
}
