using MecActors.Scenarios.Movement;
using MecActors.Scenarios.Sites;
using MecActors.Settings;

namespace MecActors.Scenarios.Building;

/// <summary>The positions in a scenario's files. Those of a trace are read anew each time.</summary>
internal sealed record FilePlaces(PositionFile? Servers, PositionFile? Ues, NodePaths? Movement, RunSpan Run)
{
    public IEnumerable<Place> All => Of(Servers).Concat(Of(Ues)).Concat(Traced);

    /// <summary>Those at which a server or a UE is at some time of the run.</summary>
    public IEnumerable<Place> TakingPart => Of(Servers).Concat(Of(PlacedUes)).Concat(TracedInRun);

    /// <summary>The UEs' file, unless the trace places every one of them.</summary>
    public PositionFile? PlacedUes => Ues?.Points.Count == Movement?.FirstPositions.Length ? null : Ues;

    public IEnumerable<Place> Traced
    {
        get
        {
            foreach (var leg in Movement?.Legs.Read() ?? [])
            {
                yield return new Place(leg.From, Movement!.File, leg.Line);
                if (leg.To != leg.From)
                    yield return new Place(leg.To, Movement.File, Line: 0);
            }
        }
    }

    public IEnumerable<Place> TracedInRun
    {
        get
        {
            foreach (var leg in Movement?.Legs.Read().TakeWhile(leg => leg.StartSeconds <= Run.EndSeconds) ?? [])
            {
                if (leg.EndSeconds < Run.StartSeconds - Leg.SlackSeconds && leg.After == AfterLeg.Leaves)
                    continue;
                yield return On(leg, leg.At(Run.StartSeconds));
                yield return On(leg, leg.At(Run.EndSeconds));
            }
        }
    }

    public static IEnumerable<Place> Of(PositionFile? positions) =>
        positions?.Points.Select((point, row) => new Place(point, positions.File, positions.LineOf(row))) ?? [];

    /// <summary>Where several are as far, one whose line is known. With none, the distance is 0.</summary>
    public static (Place Place, double Metres) Farthest(IEnumerable<Place> places, Func<Point, double> metresTo) =>
        places.Select(place => (Place: place, Metres: metresTo(place.Point)))
            .DefaultIfEmpty()
            .MaxBy(found => (Math.Round(found.Metres), found.Place is { Line: > 0, IsOnTheWay: false }));

    private Place On(Leg leg, Point point) => new(point, Movement!.File, leg.Line, IsOnTheWay: point != leg.From);
}
