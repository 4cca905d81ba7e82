using MecActors.Scenarios.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>Tells whether numbers that are called x and y look like longitudes and latitudes.</summary>
internal sealed class DegreeSigns
{
    private const int CountedPoints = 1000;

    /// <summary>How many coordinates have each number of decimals.</summary>
    private readonly int[] withDecimals = new int[Digits.MostDecimals + 1];
    private Bounds bounds = Bounds.Empty;
    private int counted;

    /// <summary>
    /// They must lie in the range of degrees. Metres in that range fill a room or a yard from its corner or centre,
    /// and are written to a millimetre at best or else in full. Degrees lie anywhere, and need more decimals.
    /// </summary>
    public bool LookLikeDegrees
    {
        get
        {
            var spread = Math.Max(bounds.Width, bounds.Height);
            var distance = bounds.Centre.DistanceTo(default);
            var (reachX, reachY) = (Math.Max(-bounds.Min.X, bounds.Max.X), Math.Max(-bounds.Min.Y, bounds.Max.Y));
            if (counted == 0 || reachX > (bounds.Min.X >= 0 ? 360 : 180) || reachY > 180)
                return false;
            if (bounds.LooksLikeDegrees)
                return true;
            if (reachY > 90 && reachX > 90)
                return false;

            var startsAtCorner = bounds.Min is { X: >= 0, Y: >= 0 } && distance < spread;
            var surroundsCentre = bounds is { Min: { X: < 0, Y: < 0 }, Max: { X: > 0, Y: > 0 } } && reachX <= 90;
            return ShareWith(4, Digits.MostDecimals - 1) > 0.5
                || (ShareWith(2, Digits.MostDecimals) > 0.5 && !startsAtCorner && !surroundsCentre && reachY <= 90)
                || (ShareWith(1, Digits.MostDecimals) > 0.5 && spread > 0 && spread < distance / 5);
        }
    }

    /// <summary>No easting of UTM is this far from 0.</summary>
    public bool CouldBeWebMercator => counted > 0 && Math.Abs(bounds.Centre.X) is > 1e6 and < 2.004e7
        && Math.Abs(bounds.Centre.Y) is > 5e5 and < 1.5e7;

    public void Add(Point point)
    {
        bounds = bounds.With(point);
        if (counted == CountedPoints)
            return;
        counted++;
        withDecimals[Digits.Decimals(point.X)]++;
        withDecimals[Digits.Decimals(point.Y)]++;
    }

    private double ShareWith(int least, int most) => withDecimals[least..(most + 1)].Sum() / (2.0 * counted);
}
