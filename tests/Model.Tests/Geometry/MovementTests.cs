using MecActors.Coordination;
using MecActors.Model.Tests.Randomness;
using MecActors.Settings;

namespace MecActors.Model.Tests.Geometry;

public sealed class MovementTests
{
    private const double StepSeconds = 0.05;

    [Fact]
    public void Static_UEs_stay_where_they_were_placed()
    {
        using var movement = new Movement(ModelScenarios.Paper);
        movement.MoveTo(1000);

        Assert.Equal(ModelScenarios.Paper.Ues.Select(ue => ue.Position), movement.Positions);
    }

    [Fact]
    public void A_walker_keeps_its_speed_and_pauses_at_waypoints_that_are_uniform_in_the_area()
    {
        var scenario = ModelScenarios.With(
            "ues.count=1",
            "area={x: 500, y: -40, width: 20, height: 10}",
            "ues.mobility={model: waypoint, speed: 10 m/s, pause: 0.5 s}");
        var path = Walk(scenario, steps: 80_000);
        double[] strides = [.. path.Zip(path.Skip(1), (from, to) => from.DistanceTo(to))];
        var waypoints = path.CountBy(point => point).Where(stay => stay.Value > 1).SkipLast(1).ToArray();

        Assert.Equal(scenario.Ues[0].Position, path[0]);
        Assert.Equal(10 * StepSeconds, strides.Max(), precision: 6);

        // Only the step into a pause and the step out of it fall short.
        Assert.InRange(
            strides.Count(stride => stride is > 0 and < (10 * StepSeconds) - 1e-6),
            waypoints.Length,
            2 * (waypoints.Length + 1));
        Assert.All(waypoints, stay => Assert.Equal(0.5 / StepSeconds, stay.Value));
        Fit.AssertFollows(waypoints.Select(stay => stay.Key.X), x => (x - 500) / 20);
        Fit.AssertFollows(waypoints.Select(stay => stay.Key.Y), y => (y + 40) / 10);
        Assert.DoesNotContain(path, point => point is not { X: >= 500 and <= 520, Y: >= -40 and <= -30 });
    }

    [Fact]
    public void A_position_depends_on_the_time_alone_and_not_on_the_times_asked_before()
    {
        var scenario = ModelScenarios.With("ues.mobility={model: waypoint, speed: 20 m/s}");
        using var movement = new Movement(scenario);
        movement.MoveTo(2000 * StepSeconds);

        Assert.Equal(Walk(scenario, steps: 2000)[^1], movement.Positions[0]);
    }

    private static Point[] Walk(Scenario scenario, int steps)
    {
        using var movement = new Movement(scenario);
        var path = new Point[steps + 1];
        for (var step = 0; step <= steps; step++)
        {
            movement.MoveTo(step * StepSeconds);
            path[step] = movement.Positions[0];
        }
        return path;
    }
}
