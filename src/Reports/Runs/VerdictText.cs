using MecActors.Results.Tails;
using MecActors.Settings;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>How the page and the terminal word a verdict.</summary>
internal static class VerdictText
{
    public static string NameOf(ConstraintKind kind) => kind switch
    {
        ConstraintKind.Violation => "violation",
        ConstraintKind.MeanExcess => "mean excess",
        _ => "RMS excess",
    };

    /// <summary>A mean square becomes its root, which is in bits and can be compared with the other metrics.</summary>
    public static double? Shown(this ConstraintVerdict verdict, double? value) =>
        verdict.Kind == ConstraintKind.MeanSquaredExcess && value is { } square ? Math.Sqrt(square) : value;

    public static string WordsOf(ConstraintVerdict verdict) => verdict switch
    {
        { Outcome: ConstraintOutcome.Growing } => "broken: growing",
        { Outcome: ConstraintOutcome.Overloaded } => "unknown: overload",
        { Outcome: ConstraintOutcome.NotEnoughData, SlotsNeeded: not null } => "too short",
        _ => verdict.Wording,
    };

    /// <summary>
    /// The paper's policy steers a metric to its limit, so many end just over it, where three digits would show both
    /// alike.
    /// </summary>
    public static string MarginOf(ConstraintVerdict verdict) =>
        verdict.Outcome == ConstraintOutcome.Broken
            && verdict.Shown(verdict.Value) / verdict.Shown(verdict.Limit) is < 2 and var ratio
            ? $" by {Percent(ratio - 1)}"
            : "";

    /// <summary>How long a run each verdict needs that a longer one could improve; null if there is none.</summary>
    public static string? Advice(IReadOnlyList<ConstraintVerdict> verdicts, Scenario scenario)
    {
        var needs = verdicts.Where(verdict => verdict.SlotsNeeded is not null)
            .GroupBy(verdict => (verdict.Queue, Slots: verdict.SlotsNeeded!.Value))
            .Select(group => $"{Count(group.Key.Slots)}\u00A0slots for {Name(group.Key.Queue, [.. group])}");
        return verdicts.Max(verdict => verdict.SlotsNeeded) is { } most
            ? $"The run is too short to show that every UE keeps its limits. It needs about {string.Join(", ", needs)}."
                + LongerRun.Obstacle(most, scenario.TraceFingerprint.Length > 0)
            : null;
    }

    private static string Name(QueueKind queue, ConstraintVerdict[] verdicts) =>
        verdicts.Length == Enum.GetValues<ConstraintKind>().Length
            ? $"the {queue.Key()} queue"
            : $"the {queue.Key()} {string.Join(" and ", verdicts.Select(verdict => NameOf(verdict.Kind)))}";
}
