using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>
/// A movement file of any format, checked and turned into legs, in the file's own coordinates and times.
/// </summary>
internal sealed class NodePaths
{
    /// <param name="source">Where the legs come from.</param>
    /// <param name="nodes">Numbers the nodes, once all have been seen.</param>
    /// <param name="legs">Node by node and in time order.</param>
    public NodePaths(DataSource source, NodeNames nodes, IEnumerable<Leg> legs)
    {
        Source = source;
        var numberOf = nodes.Count > 0 ? nodes.Number() : throw File.Error("the trace has no positions.");
        Ids = nodes.InOrder(numberOf);
        FirstPositions = new Point[nodes.Count];
        using var sorter = new SpoolSorter<Leg>();
        var node = -1;
        foreach (var leg in InEffect(legs))
        {
            if (leg.Node != node)
                FirstPositions[numberOf[node = leg.Node]] = leg.From;
            Bounds = Bounds.With(leg.From).With(leg.To);
            FirstSeconds = Math.Min(FirstSeconds, leg.StartSeconds);
            LastSeconds = Math.Max(LastSeconds, leg.EndSeconds);
            sorter.Add(leg with { Node = numberOf[node] });
        }

        foreach (var leg in sorter.Sorted())
            Legs.Add(leg);
    }

    public DataSource Source { get; }

    public InputFile File => Source.File;

    /// <summary>Each node's id as the file has it; null if it has none.</summary>
    public string[]? Ids { get; }

    /// <summary>In the order of their starts.</summary>
    public Spool<Leg> Legs { get; } = new();

    public Point[] FirstPositions { get; }

    public Bounds Bounds { get; } = Bounds.Empty;

    public double FirstSeconds { get; } = double.PositiveInfinity;

    public double LastSeconds { get; } = double.NegativeInfinity;

    public bool InDegrees { get; init; }

    /// <summary>Whether the legs join samples, so that a long one is a gap in the record.</summary>
    public bool IsSampled { get; init; }

    public TraceClock Clock { get; init; } = TraceClock.Elapsed;

    /// <summary>
    /// Drops a leg that the next one replaces at once, and ends one where the next one interrupts it.
    /// </summary>
    private static IEnumerable<Leg> InEffect(IEnumerable<Leg> legs)
    {
        Leg? pending = null;
        foreach (var next in legs)
        {
            if (pending is { } leg && (leg.Node != next.Node || leg.StartSeconds < next.StartSeconds))
            {
                var isInterrupted = leg.Node == next.Node && next.StartSeconds < leg.EndSeconds;
                yield return isInterrupted
                    ? leg with { EndSeconds = next.StartSeconds, To = leg.At(next.StartSeconds) }
                    : leg;
            }

            pending = next;
        }

        if (pending is { } last)
            yield return last;
    }
}
