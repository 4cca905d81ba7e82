using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>The smallest rectangle around some points.</summary>
internal readonly record struct Bounds(Point Least, Point Most)
{
    public static Bounds Empty { get; } = new(new(double.PositiveInfinity, double.PositiveInfinity), new(double.NegativeInfinity, double.NegativeInfinity));

    public bool IsEmpty => Least.X > Most.X;

    public double Width => Most.X - Least.X;

    public double Height => Most.Y - Least.Y;

    public Point Centre => new((Least.X + Most.X) / 2, (Least.Y + Most.Y) / 2);

    /// <summary>Whether these could be the longitudes and latitudes of a town, rather than metres.</summary>
    public bool LooksLikeDegrees =>
        Math.Max(Width, Height) is > 0 and < 1 && Math.Abs(Centre.X) <= 180 && Math.Abs(Centre.Y) <= 180 && Centre.DistanceTo(default) > 2;

    public static Bounds Of(IEnumerable<Point> points) => points.Aggregate(Empty, (bounds, point) => bounds.With(point));

    public Bounds With(Point point) => With(new Bounds(point, point));

    public Bounds With(Bounds other) => new(
        new(Math.Min(Least.X, other.Least.X), Math.Min(Least.Y, other.Least.Y)),
        new(Math.Max(Most.X, other.Most.X), Math.Max(Most.Y, other.Most.Y)));

    /// <summary>The corners and the middles of the sides.</summary>
    public IEnumerable<Point> Outline()
    {
        double[] xs = [Least.X, Centre.X, Most.X];
        double[] ys = [Least.Y, Centre.Y, Most.Y];
        return xs.SelectMany(x => ys.Select(y => new Point(x, y)));
    }
}
