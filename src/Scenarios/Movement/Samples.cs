using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Times;
using MecActors.Scenarios.Values;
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

/// <summary>
/// Collects timed positions in any order. A node is there from its first sample to its last, but for gaps that are
/// longer than the scenario allows.
/// </summary>
internal sealed class Samples(DataSource source, TraceOptions options) : IDisposable
{
    private const double MetresPerDegree = 111_000;
    private const double JumpMetres = 10_000;
    private const double JumpMetresPerSecond = 1_000;

    private readonly SpoolSorter<Sample> sorter = new();
    private readonly WildMoves wild = new();
    private bool warnedOfDuplicate;
    private bool warnedOfJump;

    public NodeNames Nodes { get; } = new(source.File);

    public void Add(Sample sample) => sorter.Add(sample);

    public NodePaths Finish(bool inDegrees, TraceClock? clock = null) =>
        new(source, Nodes, Legs(inDegrees))
        {
            InDegrees = inDegrees,
            IsSampled = true,
            Clock = clock ?? TraceClock.Elapsed,
        };

    public void Dispose() => sorter.Dispose();

    private static Leg Leaving(Sample sample) =>
        Leg.Standing(sample.Node, sample.Seconds, sample.Position, AfterLeg.Leaves) with { Line = sample.Line };

    private IEnumerable<Leg> Legs(bool inDegrees)
    {
        var longestSeconds = (options.MaxGapSeconds ?? double.PositiveInfinity) + Leg.SlackSeconds;
        var (steps, gaps) = (0L, 0L);
        Sample? previous = null;
        foreach (var next in sorter.Sorted())
        {
            if (previous is { } from)
            {
                var goesOn = from.Node == next.Node && !next.Reappears;
                var isGap = goesOn && next.Seconds - from.Seconds > longestSeconds;
                steps += goesOn ? 1 : 0;
                gaps += isGap ? 1 : 0;
                yield return goesOn && !isGap ? Between(from, next, inDegrees) : Leaving(from);
            }

            previous = next;
        }

        if (previous is { } last)
            yield return Leaving(last);
        if (wild.FirstLineOfMany is { } line && !warnedOfJump && !warnedOfDuplicate)
        {
            source.Warn(
                line,
                "here and elsewhere a UE jumps to and fro, as if its id stood for several. "
                + $"If another column tells them apart, name it as {source.KeyOf("columns.id")}.");
        }

        if (2 * gaps > steps)
        {
            source.Warn(
                Invariant($"{gaps:N0} of the trace's {Amounts.Count(steps, "step")} take longer than ")
                + $"{source.KeyOf("maxGap")}, so its UEs are absent between most of their positions.");
        }
    }

    private Leg Between(Sample from, Sample next, bool inDegrees)
    {
        // A move takes the short way round the earth.
        var to = inDegrees && !source.AsFirstRelease && Math.Abs(next.Position.X - from.Position.X) > 180
            ? next.Position with { X = Projection.Unwrap(next.Position.X, from.Position.X) }
            : next.Position;
        var metres = from.Position.DistanceTo(to) * (inDegrees ? MetresPerDegree : 1);
        var seconds = next.Seconds - from.Seconds;
        wild.Add(from, next, inDegrees ? MetresPerDegree : 1);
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

        return new Leg(from.Seconds, next.Seconds, from.Position, to, from.Node, AfterLeg.Leaves) { Line = from.Line };
    }

    private void Warn(ref bool warned, Sample sample, string problem)
    {
        if (!warned)
            source.Warn(sample.Line, problem);
        warned = true;
    }
}
