using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Values;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>A missing sign, a swapped pair or a 0,0 for "unknown" leaves a row far from all the others.</summary>
internal static class Strays
{
    /// <summary>A position is far at this many times the distance within which most lie, and at this length.</summary>
    private const double FarFactor = 50;
    private const double FarMetres = 10_000;

    /// <summary>The same for one that stretches the area, which does harm sooner.</summary>
    private const double StretchingFactor = 20;
    private const double StretchingMetres = 1_000;

    public static void WarnOf(PositionFile positions, Func<Point, Point> toMetres)
    {
        var points = positions.Points;
        var stride = 1 + (points.Count / 1000);
        var (middle, radius) = Bulk([.. points.Where((_, row) => row % stride == 0).Select(toMetres)]);
        var far = Math.Max(FarFactor * radius, FarMetres);
        if (points.FindIndex(IsFar) is >= 0 and var first)
        {
            var more = points.Count(IsFar) - 1;
            var others = more == 0 ? "" : Invariant($", as do {more:N0} more");
            positions.Source.Warn(
                positions.LineOf(first),
                $"this position lies far from the rest{others}. Look for swapped coordinates or a missing sign.");
        }

        bool IsFar(Point point) => toMetres(point).DistanceTo(middle) > far;
    }

    /// <summary>Of a trace that draws the area far beyond most of its positions, or beyond those of the run.</summary>
    public static string? AreaWarning(Scenario scenario, KeyValues values, ScenarioFiles files)
    {
        if (files.Movement is null || files.MetresOfAll.Diagonal <= StretchingMetres
            || (values.Has(AreaWidth) && values.Has(AreaHeight)) || Spread(scenario, files) is not { } spread)
        {
            return null;
        }

        var (area, places) = (scenario.Area, files.Places);
        (IEnumerable<Place> Places, string Words, double Factor, double Metres)[] bulks =
        [
            (places.TracedInRun, "where the UEs are during the run", FarFactor, FarMetres),
            (places.Traced, "most of the trace", StretchingFactor, StretchingMetres),
        ];
        foreach (var bulk in bulks)
        {
            var sample = Array.ConvertAll(PointSample.Of(bulk.Places.Select(place => place.Point)), files.ToMetres);
            if (sample.Length == 0)
                continue;

            var (middle, radius) = Bulk(sample);
            var sites = FilePlaces.Farthest(FilePlaces.Of(places.Servers).Concat(FilePlaces.Of(places.Ues)), MetresTo);
            var far = Math.Max(Math.Max(bulk.Factor * radius, bulk.Metres), 2 * sites.Metres);
            if (files.MetresOfAll.Diagonal > far
                && FilePlaces.Farthest(places.Traced, MetresTo) is var (stray, metres) && metres > far)
            {
                var near = Bounds.Of(places.TakingPart.Where(place => MetresTo(place.Point) <= far)
                    .Select(place => files.ToMetres(place.Point))
                    .DefaultIfEmpty(middle));
                return stray.Describe(
                    $"lies {Amounts.Length(metres)} from {bulk.Words}. The area follows from all positions, so "
                    + $"{spread} over {Amounts.Size(area.Width, area.Height)}. "
                    + $"Remove the far positions, or set {AreaAround(near)}.");
            }

            double MetresTo(Point point) => files.ToMetres(point).DistanceTo(middle);
        }

        return null;
    }

    private static string? Spread(Scenario scenario, ScenarioFiles files) => (
        files.Servers is null,
        Array.Exists(scenario.Profiles, profile => profile.Mobility.Model == MobilityModel.Waypoint
            || (files.Ues is null && profile.Mobility.Model != MobilityModel.Trace))) switch
    {
        (true, true) => "the servers and the other UEs are spread",
        (true, false) => "the servers are spread",
        (false, true) => "the other UEs are spread",
        _ => null,
    };

    private static string AreaAround(Bounds bounds)
    {
        var width = Math.Max(AreaWidth.Default, Math.Ceiling(bounds.Width));
        var height = Math.Max(AreaHeight.Default, Math.Ceiling(bounds.Height));
        var x = (long)Math.Round(bounds.Centre.X - (width / 2));
        var y = (long)Math.Round(bounds.Centre.Y - (height / 2));
        return Invariant($"area: {{ x: {x}, y: {y}, width: {width}, height: {height} }}");
    }

    /// <summary>The middle of points, and how near it most of them lie. Of two, neither is a stray.</summary>
    private static (Point Middle, double Radius) Bulk(Point[] sample)
    {
        var middle = new Point(
            Quantile(sample.Select(point => point.X), 0.5), Quantile(sample.Select(point => point.Y), 0.5));
        return (middle, Quantile(sample.Select(middle.DistanceTo), sample.Length > 2 ? 0.8 : 1));
    }

    private static double Quantile(IEnumerable<double> numbers, double share)
    {
        double[] sorted = [.. numbers.Order()];
        return sorted[(int)(share * (sorted.Length - 1))];
    }
}
