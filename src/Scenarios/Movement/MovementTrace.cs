using MecActors.Scenarios.Sites;
using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Scenarios.Movement;

/// <summary>Gives the paths of a file in a scenario's metres, times and UE ids.</summary>
internal sealed class MovementTrace(NodePaths paths, int[] ueOfNode, double startSeconds, Projection? projection)
    : IMovementTrace
{
    public IMovementReader Open() => new Reader(paths, ueOfNode, startSeconds, projection);

    /// <summary>Holds one leg per node, however long the trace is.</summary>
    private sealed class Reader : IMovementReader
    {
        private readonly int[] ueOfNode;
        private readonly double startSeconds;
        private readonly Projection? projection;
        private readonly Leg[] current;
        private readonly IEnumerator<Leg> coming;
        private bool moreAreComing;

        public Reader(NodePaths paths, int[] ueOfNode, double startSeconds, Projection? projection)
        {
            this.ueOfNode = ueOfNode;
            this.startSeconds = startSeconds;
            this.projection = projection;
            current = [.. paths.FirstPositions.Select((position, node) =>
                Leg.Standing(node, double.NegativeInfinity, position, AfterLeg.Leaves))];
            coming = paths.Legs.Read().GetEnumerator();
            moreAreComing = coming.MoveNext();
        }

        public void MoveTo(double seconds, Span<Point> positions, Span<bool> present)
        {
            seconds += startSeconds;
            for (;
                moreAreComing && coming.Current.StartSeconds <= seconds + Leg.SlackSeconds;
                moreAreComing = coming.MoveNext())
            {
                current[coming.Current.Node] = coming.Current;
            }

            foreach (var leg in current)
            {
                var ue = ueOfNode[leg.Node];
                var position = leg.At(seconds);
                positions[ue] = projection?.ToMetres(position) ?? position;
                present[ue] = leg.After == AfterLeg.Stays || seconds <= leg.EndSeconds + Leg.SlackSeconds;
            }
        }

        public void Dispose() => coming.Dispose();
    }
}
