using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>
/// Turns longitude (X) and latitude (Y) into metres east and north of the data's south-west corner. It is
/// stereographic, so it keeps angles, and lengths within 0.01 % up to 127 km from its centre and 0.1 % up to 400 km.
/// </summary>
internal sealed class Projection
{
    private readonly double sinCentre;
    private readonly double cosCentre;
    private readonly Point corner;

    /// <param name="centre">Where lengths are exact.</param>
    /// <param name="degrees">The points whose south-west corner becomes the origin.</param>
    public Projection(Point centre, IEnumerable<Point> degrees)
        : this(centre, degrees, isOfBounds: false)
    {
    }

    private Projection(Point centre, IEnumerable<Point> degrees, bool isOfBounds)
    {
        Centre = centre;
        IsOfBounds = isOfBounds;
        (sinCentre, cosCentre) = double.SinCosPi(centre.Y / 180);
        corner = Bounds.Of(degrees.Select(ToMetres)).Min;
    }

    public Point Centre { get; }

    /// <summary>Whether it was made by <see cref="OfBounds"/>, so that its origin is the corner of bounds.</summary>
    public bool IsOfBounds { get; }

    /// <summary>
    /// About the middle of the files' bounds, as in release 1.0.0. A single far row moves that, and the far side of the
    /// earth is folded back onto the near one.
    /// </summary>
    public static Projection OfBounds(IReadOnlyList<Bounds> degrees)
    {
        Point[] outline = [.. degrees.SelectMany(bounds => bounds.Outline())];
        return new Projection(Globe.Around(outline, degrees[0].Centre).Centre, outline, isOfBounds: true);
    }

    /// <summary>The same meridian within half a turn of another, so that data may lie across the 180th.</summary>
    public static double Unwrap(double longitude, double near) =>
        longitude - (360 * Math.Round((longitude - near) / 360));

    /// <summary>The share by which lengths are too long, at a distance from the centre.</summary>
    public static double StretchAt(double metres) => Math.Pow(Math.Tan(metres / (2 * Globe.RadiusMetres)), 2);

    public Point ToMetres(Point degrees)
    {
        var (sinLatitude, cosLatitude) = double.SinCosPi(degrees.Y / 180);
        var (sinEast, cosEast) = double.SinCosPi((degrees.X - Centre.X) / 180);
        var north = (cosCentre * sinLatitude) - (sinCentre * cosLatitude * cosEast);
        var divisor = 1 + (sinCentre * sinLatitude) + (cosCentre * cosLatitude * cosEast);
        if (divisor < 1 && !IsOfBounds)
            return OnFarSide(cosLatitude * sinEast, north, up: divisor - 1);

        var scale = 2 * Globe.RadiusMetres / Math.Max(0.2, divisor);
        return new Point((scale * cosLatitude * sinEast) - corner.X, (scale * north) - corner.Y);
    }

    /// <summary>
    /// Beyond a quarter turn, the distance from the centre grows evenly, so that the antipode is far but finite.
    /// </summary>
    private Point OnFarSide(double east, double north, double up)
    {
        var metres = Globe.RadiusMetres * (2 + Math.Atan2(-up, double.Hypot(east, north)));
        var (sin, cos) = Math.SinCos(Math.Atan2(north, east));
        return new Point((metres * cos) - corner.X, (metres * sin) - corner.Y);
    }
}
