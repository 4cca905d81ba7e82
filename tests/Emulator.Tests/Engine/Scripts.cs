using MecActors.Scenarios;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>Gives a scenario movement or arrivals that a test has written as code.</summary>
internal static class Scripts
{
    /// <summary><paramref name="place"/> takes a UE and a frame, and returns null while the UE is absent.</summary>
    public static Scenario Moving(this Scenario scenario, Func<int, int, Point?> place) =>
        scenario with { Movement = new ScriptedMovement(place, scenario.FrameSlots * scenario.SlotSeconds) };

    /// <summary>Every UE stays where it is, but is away in each third frame.</summary>
    public static Scenario WithAbsences(this Scenario scenario) =>
        scenario.Moving((ue, frame) => (ue + frame) % 3 == 0 ? null : scenario.Ues[ue].Position);

    public static Scenario Replaying(this Scenario scenario, IEnumerable<Arrival> arrivals) => scenario with
    {
        Arrivals = new ScriptedArrivals(arrivals),
        Profiles = [.. scenario.Profiles.Select(profile =>
            profile with { Workload = profile.Workload with { Model = WorkloadModel.Replay } })],
    };

    /// <summary>Replays rows that may have sizes and deadlines. Any movement comes first.</summary>
    public static Scenario Logging(this Scenario scenario, IEnumerable<Arrival> rows, LateTasks late) =>
        new LogSummary(scenario.Replaying(rows)).InProfiles(_ => late);

    private sealed class ScriptedMovement(Func<int, int, Point?> place, double frameSeconds)
        : IMovementTrace, IMovementReader
    {
        public IMovementReader Open() => this;

        public void MoveTo(double seconds, Span<Point> positions, Span<bool> present)
        {
            for (var ue = 0; ue < positions.Length; ue++)
            {
                var position = place(ue, (int)Math.Round(seconds / frameSeconds));
                positions[ue] = position ?? default;
                present[ue] = position.HasValue;
            }
        }

        public void Dispose()
        {
        }
    }

    private sealed class ScriptedArrivals(IEnumerable<Arrival> arrivals) : IArrivalTrace
    {
        public IEnumerable<Arrival> Read() => arrivals;
    }
}
