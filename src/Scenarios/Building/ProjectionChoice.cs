using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Values;
using MecActors.Settings;

namespace MecActors.Scenarios.Building;

/// <summary>Centres the projection so that a stray position cannot stretch the distances between the others.</summary>
internal static class ProjectionChoice
{
    /// <summary>While no length is too long by more than this, the middle of the files' bounds is the centre.</summary>
    private const double UnnoticedStretch = 0.0002;

    private const double AllowedStretch = 0.001;

    public static Projection Choose(
        FilePlaces places, IReadOnlyList<Bounds> bounds, bool asFirstRelease, List<string> warnings)
    {
        var plain = Projection.OfBounds(bounds);
        if (bounds.SelectMany(each => each.Outline())
            .All(point => Projection.StretchAt(Globe.Metres(plain.Centre, point)) <= UnnoticedStretch))
        {
            return plain;
        }

        var projection = asFirstRelease ? plain : new Projection(CentreOf(places), Points(places.All));
        var (farthest, metres) = Farthest(places, projection.Centre);
        if (Projection.StretchAt(metres) is > AllowedStretch and var stretch)
        {
            var share = stretch > 1 ? "more than 100" : Invariant($"{100 * stretch:G3}");
            var centre = projection.Centre with { X = Projection.Unwrap(projection.Centre.X, 0) };
            warnings.Add(farthest.Describe(
                $"lies {Amounts.Length(metres)} from the centre of the projection, which is at latitude "
                + Invariant($"{centre.Y:0.###} and longitude {centre.X:0.###}, ")
                + $"so distances near it come out {share} % too long. "
                + "They are right to 0.1 % only within 400 km of the centre."));
        }

        return projection;
    }

    private static Point CentreOf(FilePlaces places)
    {
        var busiest =
            BusiestPlace.Of(places.Servers?.Points ?? [], places.PlacedUes?.Points ?? [], Points(places.TracedInRun))
            ?? BusiestPlace.Of([], [], Points(places.Traced))
            ?? default;
        if (HoldsAll(busiest))
            return busiest;

        // A country may fit as a whole, though not around its largest town.
        var middle = Globe.Around(Points(places.TakingPart), busiest).Centre;
        return HoldsAll(middle) ? middle : busiest;

        bool HoldsAll(Point centre) => Projection.StretchAt(Farthest(places, centre).Metres) <= AllowedStretch;
    }

    private static (Place Place, double Metres) Farthest(FilePlaces places, Point centre) =>
        FilePlaces.Farthest(places.TakingPart, point => Globe.Metres(centre, point));

    private static IEnumerable<Point> Points(IEnumerable<Place> places) => places.Select(place => place.Point);
}
