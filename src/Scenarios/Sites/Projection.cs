using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>
/// Turns longitude (X) and latitude (Y) into metres east and north of the data's south-west corner. It is stereographic
/// about the data's centre, so it keeps angles, and lengths within 0.01 % up to 100 km from there.
/// </summary>
internal sealed class Projection
{
    private const double EarthRadiusMetres = 6_371_008.8;

    private readonly Point centre;
    private readonly double sinCentre;
    private readonly double cosCentre;
    private readonly Point corner;

    public Projection(IReadOnlyList<Bounds> degrees)
    {
        var all = Bounds.Of(degrees.SelectMany(bounds => bounds.Outline())
            .Select(point => point with { X = Unwrap(point.X, degrees[0].Centre.X) }));
        centre = all.Centre;
        (sinCentre, cosCentre) = double.SinCosPi(centre.Y / 180);
        corner = Bounds.Of(degrees.SelectMany(bounds => bounds.Outline()).Select(ToMetres)).Min;
    }

    /// <summary>The same meridian within half a turn of another, so that data may lie across the 180th.</summary>
    public static double Unwrap(double longitude, double near) =>
        longitude - (360 * Math.Round((longitude - near) / 360));

    public Point ToMetres(Point degrees)
    {
        var (sinLatitude, cosLatitude) = double.SinCosPi(degrees.Y / 180);
        var (sinEast, cosEast) = double.SinCosPi((degrees.X - centre.X) / 180);

        // The floor keeps the far side of the earth, where only a faulty row lies, at a finite distance.
        var scale =
            2 * EarthRadiusMetres / Math.Max(0.2, 1 + (sinCentre * sinLatitude) + (cosCentre * cosLatitude * cosEast));
        return new Point(
            (scale * cosLatitude * sinEast) - corner.X,
            (scale * ((cosCentre * sinLatitude) - (sinCentre * cosLatitude * cosEast))) - corner.Y);
    }
}
