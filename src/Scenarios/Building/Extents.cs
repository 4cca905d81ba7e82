using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Building;

/// <summary>Says how far a file reaches in space, for its <see cref="FileReading"/>.</summary>
internal static class Extents
{
    /// <param name="metres">Its bounds in the scenario's plane.</param>
    /// <param name="degrees">Its bounds in longitude and latitude, if it has those.</param>
    public static string InSpace(Bounds metres, Bounds? degrees)
    {
        var plane = $"{Amounts.Size(metres.Width, metres.Height)}: "
            + $"x {Range(metres.Min.X, metres.Max.X, 1)} m, y {Range(metres.Min.Y, metres.Max.Y, 1)} m";
        return degrees is var (min, max)
            ? $"latitude {Range(min.Y, max.Y, 6)}, "
                + $"longitude {Range(Projection.Unwrap(min.X, 0), Projection.Unwrap(max.X, 0), 6)}\n{plane}"
            : plane;
    }

    private static string Range(double from, double to, int decimals)
    {
        (from, to) = (Math.Round(from, decimals) + 0.0, Math.Round(to, decimals) + 0.0);
        return from == to ? Invariant($"{from:#,0.######}") : Invariant($"{from:#,0.######} to {to:#,0.######}");
    }
}
