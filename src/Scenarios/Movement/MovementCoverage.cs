using MecActors.Scenarios.Keys;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>
/// Warns where a trace and the run do not fit: a run looks at the trace only at the start of each frame.
/// </summary>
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

    public static IEnumerable<string> Warnings(NodePaths paths, double startSeconds, Scenario scenario)
    {
        var (nodes, nodesStay, anyMoves) = Survey(paths, startSeconds, scenario);
        var runSeconds = scenario.Slots * scenario.SlotSeconds;
        var run = Invariant($"the run of {runSeconds:G6} s");
        if (nodes.Count(Presence.BetweenFrames) is > 0 and var missed)
        {
            var frames = Invariant($"frames, which are {scenario.FrameSlots * scenario.SlotSeconds:G6} s apart");
            yield return Invariant($"{missed:N0} of {nodes.Length:N0} UEs appear only between the starts of {frames}, ")
                + "and so never take part. Shorten the frame.";
        }

        if (nodes.Count(Presence.OutsideTheRun) is > 0 and var outside)
        {
            yield return Invariant(
                $"{outside:N0} of {nodes.Length:N0} UEs appear only outside {run}, and so never take part.");
        }

        var first = paths.FirstSeconds - startSeconds;
        var last = paths.LastSeconds - startSeconds;
        if (first > (1 - EnoughOfTheRun) * runSeconds)
        {
            var start = paths.FirstSeconds - paths.Clock.Zero;
            yield return Invariant($"the trace starts only {first:G6} s into {run}. ")
                + Invariant($"To start with it, set {ScenarioKeys.Start.Name} to {start} s.");
        }

        if (last < EnoughOfTheRun * runSeconds && (anyMoves || !nodesStay))
        {
            var end = last < 0
                ? "before the run starts"
                : Invariant($"{last:G6} s into {run}, at slot {last / scenario.SlotSeconds:F0}");
            yield return $"the trace ends {end}. After that its UEs {(nodesStay ? "stand still" : "are gone")}.";
        }
    }

    private static (Presence[] Nodes, bool NodesStay, bool AnyMoves) Survey(
        NodePaths paths, double startSeconds, Scenario scenario)
    {
        var runSeconds = scenario.Slots * scenario.SlotSeconds;
        var frameSeconds = scenario.FrameSlots * scenario.SlotSeconds;
        var presence = new Presence[paths.FirstPositions.Length];
        var nodesStay = false;
        var anyMoves = false;
        foreach (var leg in paths.Legs.Read())
        {
            var from = leg.StartSeconds - startSeconds - Leg.SlackSeconds;
            var until = leg.After == AfterLeg.Stays
                ? double.PositiveInfinity
                : leg.EndSeconds - startSeconds + Leg.SlackSeconds;
            var frame = Math.Max(0, Math.Ceiling(from / frameSeconds));
            if (frame < scenario.Frames && frame * frameSeconds <= until)
                presence[leg.Node] = Presence.AtAFrame;
            else if (from < runSeconds && until >= 0 && presence[leg.Node] == Presence.OutsideTheRun)
                presence[leg.Node] = Presence.BetweenFrames;
            nodesStay = leg.After == AfterLeg.Stays;
            anyMoves |= leg.From != leg.To;
        }

        return (presence, nodesStay, anyMoves);
    }
}
