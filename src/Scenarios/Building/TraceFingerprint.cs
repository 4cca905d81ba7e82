using System.IO.Hashing;
using System.Runtime.InteropServices;
using MecActors.Scenarios.Movement;
using MecActors.Traces;

namespace MecActors.Scenarios.Building;

/// <summary>
/// A hash of a scenario's traces. Checkpoints and sweeps store it, so the values and their order here are a stored
/// format: a value that is added later may enter only for a trace that uses it.
/// </summary>
internal sealed class TraceFingerprint
{
    private readonly XxHash128 hash = new();

    public void Add(NodePaths paths, double startSeconds, int[] ueOfNode)
    {
        AddReals(startSeconds, paths.InDegrees ? 1 : 0, paths.Legs.Count);
        foreach (var leg in paths.Legs.Read())
            Add(leg);

        // Where ids join paths to UEs in another order, nothing else shows it if the paths start at one place.
        if (!ueOfNode.SequenceEqual(ueOfNode.Order()))
            AddIntegers(ueOfNode);
    }

    public void Add(IArrivalTrace arrivals)
    {
        foreach (var arrival in arrivals.Read())
            Add(arrival);
    }

    public void Add(in Leg leg)
    {
        AddReals(leg.StartSeconds, leg.EndSeconds, leg.From.X, leg.From.Y, leg.To.X, leg.To.Y);
        AddIntegers(leg.Node, leg.After == AfterLeg.Leaves ? 1 : 0);
    }

    // No slot is negative, so the −1 tells a size and a deadline from the next arrival.
    public void Add(in Arrival arrival)
    {
        AddIntegers(arrival.Slot, arrival.Ue, arrival.Tasks);
        if (arrival is not { TaskBits: 0, DeadlineSlots: 0 })
            AddIntegers(-1, arrival.TaskBits, arrival.DeadlineSlots);
    }

    public override string ToString() => Convert.ToHexStringLower(hash.GetCurrentHash());

    private void AddReals(params ReadOnlySpan<double> values) => hash.Append(MemoryMarshal.AsBytes(values));

    private void AddIntegers(params ReadOnlySpan<int> values) => hash.Append(MemoryMarshal.AsBytes(values));
}
