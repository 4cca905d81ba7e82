using System.Numerics;
using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>The earth as a sphere, with points given as longitude (X) and latitude (Y).</summary>
internal static class Globe
{
    public const double RadiusMetres = 6_371_008.8;

    /// <summary>Along the great circle.</summary>
    public static double Metres(Point a, Point b)
    {
        var haversine = Math.Pow(double.SinPi((a.Y - b.Y) / 360), 2)
            + (double.CosPi(a.Y / 180) * double.CosPi(b.Y / 180) * Math.Pow(double.SinPi((a.X - b.X) / 360), 2));
        return 2 * RadiusMetres * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }

    /// <summary>The bounds of points, with their longitudes within half a turn of another point's.</summary>
    public static Bounds Around(IEnumerable<Point> points, Point near) =>
        Bounds.Of(points.Select(point => point with { X = Projection.Unwrap(point.X, near.X) }));

    /// <summary>The place in metres from the earth's centre, exact to about one.</summary>
    public static Vector3 InSpace(Point point)
    {
        var (sinLatitude, cosLatitude) = double.SinCosPi(point.Y / 180);
        var (sinLongitude, cosLongitude) = double.SinCosPi(point.X / 180);
        return (float)RadiusMetres
            * new Vector3((float)(cosLatitude * cosLongitude), (float)(cosLatitude * sinLongitude), (float)sinLatitude);
    }
}
