using MecActors.Settings;

namespace MecActors.Scenarios.Movement;

/// <summary>What a node does once a leg has ended and no other has begun.</summary>
internal enum AfterLeg
{
    Stays,
    Leaves,
}

/// <summary>
/// A straight move at constant speed. Every format is turned into these. A node's next leg takes over when it starts.
/// </summary>
internal readonly record struct Leg(
    double StartSeconds, double EndSeconds, Point From, Point To, int Node, AfterLeg After)
    : IComparable<Leg>
{
    /// <summary>
    /// Times this close are the same: 70 slots of 0.1 s must meet a sample at 7 s, whatever the rounding.
    /// </summary>
    public const double SlackSeconds = 5e-7;

    /// <summary>The line that gives <see cref="From"/>; 0 in a format that has no samples.</summary>
    public long Line { get; init; }

    public static Leg Standing(int node, double seconds, Point position, AfterLeg after) =>
        new(seconds, seconds, position, position, node, after);

    public Point At(double seconds)
    {
        if (seconds >= EndSeconds || EndSeconds == StartSeconds)
            return To;
        var share = Math.Max(0, seconds - StartSeconds) / (EndSeconds - StartSeconds);
        return new Point(From.X + (share * (To.X - From.X)), From.Y + (share * (To.Y - From.Y)));
    }

    public int CompareTo(Leg other) => (StartSeconds, Node).CompareTo((other.StartSeconds, other.Node));
}
