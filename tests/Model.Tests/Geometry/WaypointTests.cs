using MecActors.Coordination;
using MecActors.Randomness;
using MecActors.Settings;

namespace MecActors.Model.Tests.Geometry;

public sealed class WaypointTests
{
    /// <summary>In the tiny area a leg would take less than the slot of 40 ms, and is stretched to that.</summary>
    [Theory]
    [InlineData("{x: 500, y: -40, width: 70, height: 30}", 3, 2.5)]
    [InlineData("{width: 1, height: 2}", 1000, 0)]
    public void A_walker_goes_straight_to_each_of_its_numbered_waypoints_and_pauses_there(
        string area, int metresPerSecond, double pauseSeconds)
    {
        var scenario = ModelScenarios.With("ues.count=2", $"area={area}");
        scenario.Profiles[0] = scenario.Profiles[0] with
        {
            Mobility = new(MobilityModel.Waypoint, metresPerSecond, pauseSeconds),
        };
        var (origin, width, height) = scenario.Area;
        using var movement = new Movement(scenario);
        var from = scenario.Ues[1].Position;
        var startSeconds = 0.0;
        for (var leg = 0; leg < 4; leg++)
        {
            var (across, up) = new CounterRng(scenario.Seed).Draw(Purpose.Waypoint, ue: 1, leg);
            var to = new Point(origin.X + (across * width), origin.Y + (up * height));
            var walkSeconds = double.Hypot(to.X - from.X, to.Y - from.Y) / metresPerSecond;

            AssertAt(startSeconds + (walkSeconds / 4), new(((3 * from.X) + to.X) / 4, ((3 * from.Y) + to.Y) / 4));
            startSeconds += Math.Max(walkSeconds + pauseSeconds, 0.04);
            AssertAt(startSeconds - 0.01, to);
            from = to;
        }

        void AssertAt(double seconds, Point expected)
        {
            movement.MoveTo(seconds);
            Assert.Equal(0, expected.DistanceTo(movement.Positions[1]), tolerance: 1e-9);
        }
    }
}
