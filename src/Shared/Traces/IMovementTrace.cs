using MecActors.Settings;

namespace MecActors.Traces;

/// <summary>Recorded movement, which can be read from its start any number of times.</summary>
internal interface IMovementTrace
{
    IMovementReader Open();
}

internal interface IMovementReader : IDisposable
{
    /// <summary>
    /// Writes where each traced UE is at a time, and whether it is there at all. Both spans are indexed by UE id.
    /// Times never decrease, and the answer for a time does not depend on which times were asked before.
    /// </summary>
    void MoveTo(double seconds, Span<Point> positions, Span<bool> present);
}
