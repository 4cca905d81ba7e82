using MecActors.Scenarios.Keys;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>Warns where a trace and the run do not fit: a run looks at the trace only at the start of each frame.</summary>
internal static class MovementCoverage
{
    /// <summary>A trace that covers less of the run than this share is called short.</summary>
    private const double EnoughOfTheRun = 0.8;

    private enum Presence
    {
        OutsideTheRun,
        BetweenFrames,
        AtAFrame,
    }

    public static void Check(NodePaths paths, double startSeconds, Scenario scenario, List<string> warnings)
    {
        var runSeconds = scenario.Slots * scenario.SlotSeconds;
        var frameSeconds = scenario.FrameSlots * scenario.SlotSeconds;
        var presence = new Presence[paths.FirstPositions.Length];
        var (nodesStay, anyMoves) = (false, false);
        foreach (var leg in paths.Legs.Read())
        {
            var from = leg.StartSeconds - startSeconds - Leg.SlackSeconds;
            var until = leg.After == AfterLeg.Stays ? double.PositiveInfinity : leg.EndSeconds - startSeconds + Leg.SlackSeconds;
            var frame = Math.Max(0, Math.Ceiling(from / frameSeconds));
            if (frame < scenario.Frames && frame * frameSeconds <= until)
                presence[leg.Node] = Presence.AtAFrame;
            else if (from < runSeconds && until >= 0 && presence[leg.Node] == Presence.OutsideTheRun)
                presence[leg.Node] = Presence.BetweenFrames;
            (nodesStay, anyMoves) = (leg.After == AfterLeg.Stays, anyMoves || leg.From != leg.To);
        }

        var (first, last) = (paths.FirstSeconds - startSeconds, paths.LastSeconds - startSeconds);
        if (presence.Count(Presence.BetweenFrames) is > 0 and var missed)
            Warn(Invariant($"{missed:N0} of {presence.Length:N0} UEs appear only between the starts of frames, which are {frameSeconds:G6} s apart, and so never take part. Shorten the frame."));
        if (presence.Count(Presence.OutsideTheRun) is > 0 and var outside)
            Warn(Invariant($"{outside:N0} of {presence.Length:N0} UEs appear only outside the run's {runSeconds:G6} s. They make no tasks, yet count in the means per UE."));
        if (first > (1 - EnoughOfTheRun) * runSeconds)
            Warn(Invariant($"the trace starts only {first:G6} s into the run of {runSeconds:G6} s. To start with it, set {ScenarioKeys.Start.Name} to {paths.FirstSeconds - paths.CalendarStart.GetValueOrDefault()} s."));
        if (last < EnoughOfTheRun * runSeconds && (anyMoves || !nodesStay))
            Warn(Invariant($"the trace ends {last:G6} s into the run of {runSeconds:G6} s, and after that its UEs {(nodesStay ? "stand still" : "are gone")}.") + Advice(last));

        void Warn(string problem) => warnings.Add($"{paths.File.Name}: {problem}");

        string Advice(double seconds) => seconds < scenario.SlotSeconds ? "" : Invariant($" It lasts {Math.Round(seconds / scenario.SlotSeconds):F0} slots.");
    }
}
