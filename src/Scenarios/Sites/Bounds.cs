using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>The smallest rectangle around some points.</summary>
internal readonly record struct Bounds(Point Min, Point Max)
{
    public static Bounds Empty { get; } = new(
        new(double.PositiveInfinity, double.PositiveInfinity), new(double.NegativeInfinity, double.NegativeInfinity));

    public double Width => Max.X - Min.X;

    public double Height => Max.Y - Min.Y;

    public double Diagonal => Min.DistanceTo(Max);

    public Point Centre => new((Min.X + Max.X) / 2, (Min.Y + Max.Y) / 2);

    /// <summary>Whether these could be the longitudes and latitudes of a town, rather than metres.</summary>
    public bool LooksLikeDegrees =>
        Math.Max(Width, Height) is > 0 and < 1 && Math.Abs(Centre.X) <= 180 && Math.Abs(Centre.Y) <= 180
        && Centre.DistanceTo(default) > 2;

    public static Bounds Of(IEnumerable<Point> points) =>
        points.Aggregate(Empty, (bounds, point) => bounds.With(point));

    public Bounds With(Point point) => With(new Bounds(point, point));

    public Bounds With(Bounds other) => new(
        new(Math.Min(Min.X, other.Min.X), Math.Min(Min.Y, other.Min.Y)),
        new(Math.Max(Max.X, other.Max.X), Math.Max(Max.Y, other.Max.Y)));

    /// <summary>The corners and the middles of the sides.</summary>
    public IEnumerable<Point> Outline()
    {
        double[] xs = [Min.X, Centre.X, Max.X];
        double[] ys = [Min.Y, Centre.Y, Max.Y];
        return xs.SelectMany(x => ys.Select(y => new Point(x, y)));
    }
}
