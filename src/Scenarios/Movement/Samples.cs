using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Times;
using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>
/// Where a node was seen. It moves straight there from its previous sample, unless it comes back from an absence.
/// </summary>
internal readonly record struct Sample(double Seconds, Point Position, long Line, int Node, bool Reappears = false)
    : IComparable<Sample>
{
    public int CompareTo(Sample other) =>
        Node != other.Node ? Node.CompareTo(other.Node) : (Seconds, Line).CompareTo((other.Seconds, other.Line));
}

/// <summary>Collects timed positions in any order. A node is there from its first sample to its last.</summary>
internal sealed class Samples(DataSource source, TraceOptions options) : IDisposable
{
    private const double MetresPerDegree = 111_000;
    private const double JumpMetres = 10_000;
    private const double JumpMetresPerSecond = 1_000;

    private readonly SpoolSorter<Sample> sorter = new();

    public NodeNames Nodes { get; } = new(source.File);

    public TraceOptions Options => options;

    public void Add(Sample sample) => sorter.Add(sample);

    public NodePaths Finish(bool inDegrees, TraceClock? clock = null) =>
        new(source, Nodes, Legs(inDegrees ? MetresPerDegree : 1))
        {
            InDegrees = inDegrees,
            Clock = clock ?? TraceClock.Elapsed,
        };

    public void Dispose() => sorter.Dispose();

    private IEnumerable<Leg> Legs(double metresPerUnit)
    {
        var warnedOfDuplicate = false;
        var warnedOfJump = false;
        Sample? previous = null;
        foreach (var next in sorter.Sorted())
        {
            if (previous is { } sample && (sample.Node != next.Node || next.Reappears))
            {
                yield return Leg.Standing(sample.Node, sample.Seconds, sample.Position, AfterLeg.Leaves);
            }
            else if (previous is { } from)
            {
                var metres = from.Position.DistanceTo(next.Position) * metresPerUnit;
                var seconds = next.Seconds - from.Seconds;
                if (seconds == 0 && metres > 0)
                {
                    Warn(
                        ref warnedOfDuplicate,
                        next,
                        Invariant($"line {from.Line} puts the same id elsewhere at the same time, ")
                        + "so it jumps from there to here.");
                }
                else if (metres > JumpMetres && metres > seconds * JumpMetresPerSecond)
                {
                    Warn(
                        ref warnedOfJump,
                        next,
                        Invariant($"this lies far from the position on line {from.Line}, {seconds:G4} s earlier. ")
                        + "Look for swapped coordinates or a missing sign.");
                }

                yield return new Leg(
                    from.Seconds, next.Seconds, from.Position, next.Position, from.Node, AfterLeg.Leaves);
            }

            previous = next;
        }

        if (previous is { } last)
            yield return Leg.Standing(last.Node, last.Seconds, last.Position, AfterLeg.Leaves);
    }

    private void Warn(ref bool warned, Sample sample, string problem)
    {
        if (!warned)
            source.Warn(sample.Line, problem);
        warned = true;
    }
}
