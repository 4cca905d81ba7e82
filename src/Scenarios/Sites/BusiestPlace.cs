using System.Numerics;
using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>Finds where distances matter most, among positions in degrees of which any may lie far astray.</summary>
internal static class BusiestPlace
{
    private const float NearMetres = 100_000;

    /// <summary>
    /// The position with the most pairs of a server and a UE near it; failing that the most servers, then the most UEs
    /// of the file, then of the trace. Null if there is no position but 0,0, which stands for "unknown".
    /// </summary>
    public static Point? Of(IReadOnlyList<Point> servers, IEnumerable<Point> ues, IEnumerable<Point> traced)
    {
        // A sample of a country's servers could miss those of the town that the UEs are in.
        var allServers = InSpace(Known(servers).Distinct());
        var someUes = PointSample.Of(Known(ues));
        var someTraced = PointSample.Of(Known(traced));
        var (uesInSpace, tracedInSpace) = (InSpace(someUes), InSpace(someTraced));
        Point[] candidates = [.. PointSample.Of(Known(servers)), .. someUes, .. someTraced];
        return candidates.Length == 0 ? null : candidates.MaxBy(candidate =>
        {
            var place = Globe.InSpace(candidate);
            var near = (Servers: Near(place, allServers), Ues: Near(place, uesInSpace));
            var tracedNear = Near(place, tracedInSpace);
            return (near.Servers * (near.Ues + tracedNear), near.Servers, near.Ues, tracedNear);
        });
    }

    private static IEnumerable<Point> Known(IEnumerable<Point> points) =>
        points.Where(point => point.Y != 0 || point.X % 360 != 0);

    private static Vector3[] InSpace(IEnumerable<Point> points) => [.. points.Select(Globe.InSpace)];

    private static long Near(Vector3 place, Vector3[] others)
    {
        var count = 0L;
        foreach (var other in others)
            count += Vector3.DistanceSquared(place, other) <= NearMetres * NearMetres ? 1 : 0;
        return count;
    }
}
