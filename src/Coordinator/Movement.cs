using MecActors.Randomness;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Coordination;

/// <summary>
/// Where the UEs are. That is a function of the scenario and the time alone, so a checkpoint need not hold it.
/// </summary>
internal sealed class Movement : IDisposable
{
    private readonly Scenario scenario;
    private readonly IMovementReader? trace;
    private readonly WaypointLeg[] walks;

    public Movement(Scenario scenario)
    {
        this.scenario = scenario;
        Positions = Array.ConvertAll(scenario.Ues, ue => ue.Position);
        Present = Array.ConvertAll(scenario.Ues, _ => true);
        trace = scenario.Movement?.Open();
        walks = [.. Enumerable.Range(0, Positions.Length)
            .Where(ue => scenario.ProfileOf(ue).Mobility is { Model: MobilityModel.Waypoint, MetresPerSecond: > 0 })
            .Select(ue => Plan(ue, number: 0, Positions[ue], startSeconds: 0))];
    }

    public Point[] Positions { get; }

    public bool[] Present { get; }

    /// <summary>Times never decrease.</summary>
    public void MoveTo(double seconds)
    {
        trace?.MoveTo(seconds, Positions, Present);
        foreach (ref var leg in walks.AsSpan())
        {
            while (leg.EndSeconds <= seconds)
                leg = Plan(leg.Ue, leg.Number + 1, leg.To, leg.EndSeconds);

            var done = seconds - leg.StartSeconds < leg.WalkSeconds
                ? (seconds - leg.StartSeconds) / leg.WalkSeconds
                : 1;
            Positions[leg.Ue] = new Point(
                leg.From.X + (done * (leg.To.X - leg.From.X)), leg.From.Y + (done * (leg.To.Y - leg.From.Y)));
        }
    }

    public void Dispose() => trace?.Dispose();

    // Random waypoint. A leg lasts a slot at least, or a UE in a tiny area could take legs without end.
    private WaypointLeg Plan(int ue, int number, Point from, double startSeconds)
    {
        var mobility = scenario.ProfileOf(ue).Mobility;
        var (across, up) = new CounterRng(scenario.Seed).Draw(Purpose.Waypoint, ue, number);
        var to = scenario.Area.At(across, up);
        var walkSeconds = from.DistanceTo(to) / mobility.MetresPerSecond;
        var endSeconds = startSeconds + Math.Max(walkSeconds + mobility.PauseSeconds, scenario.SlotSeconds);
        return new WaypointLeg(ue, number, from, to, startSeconds, walkSeconds, endSeconds);
    }

    private readonly record struct WaypointLeg(
        int Ue, int Number, Point From, Point To, double StartSeconds, double WalkSeconds, double EndSeconds);
}
