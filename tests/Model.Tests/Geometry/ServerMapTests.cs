using MecActors.Radio;
using MecActors.Settings;

namespace MecActors.Model.Tests.Geometry;

public sealed class ServerMapTests
{
    /// <summary>Few distinct coordinates put servers on one line or one spot, and make many distances tie.</summary>
    [Theory]
    [InlineData(1, 1000, 1000)]
    [InlineData(9, 1000, 1000)]
    [InlineData(400, 100_000, 100_000)]
    [InlineData(400, 6, 6)]
    [InlineData(100, 1, 50)]
    [InlineData(40, 1, 1)]
    public void The_nearest_servers_are_those_of_a_full_sort(int count, int columns, int rows)
    {
        var random = new Random(1);
        ServerSite[] servers = [.. Enumerable.Range(0, count)
            .Select(_ => new ServerSite(new Point(random.Next(columns), random.Next(rows)), 1, 1))];
        var map = new ServerMap(servers);
        for (var trial = 0; trial < 300; trial++)
        {
            var point = new Point(random.Next(-columns, 4 * columns) / 2.0, random.Next(-rows, 4 * rows) / 2.0);
            var nearest = new int[trial % 20 == 0 ? count : random.Next(1, Math.Min(count, 12) + 1)];

            map.FindNearest(point, nearest);

            Assert.Equal(
                Enumerable.Range(0, count)
                    .OrderBy(id => point.SquaredDistanceTo(servers[id].Position))
                    .Take(nearest.Length),
                nearest);
        }
    }
}
