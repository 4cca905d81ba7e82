using System.Runtime.InteropServices;
using MemoryPack;

namespace MecActors.Settings;

/// <summary>A position in metres.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double SquaredDistanceTo(Point other) => ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y));

    public double DistanceTo(Point other) => Math.Sqrt(SquaredDistanceTo(other));
}

/// <summary>The rectangle in which UEs are placed and walk, in metres from its lowest corner.</summary>
internal readonly record struct Area(Point Origin, double Width, double Height)
{
    /// <summary>The point at the given fractions of the width and the height.</summary>
    public Point At(double across, double up) => new(Origin.X + (across * Width), Origin.Y + (up * Height));
}

/// <summary>A server: where it stands, N_j and f_j^max.</summary>
[MemoryPackable]
internal sealed partial record ServerSite(Point Position, int Cores, double CoreHz);

/// <summary>What each server draws while it is up, and what it adds for each core's worth of cycles in use.</summary>
internal readonly record struct ServerPower(double IdleWatts, double CoreWatts);

/// <summary>A UE: where it starts, and its index into <see cref="Scenario.Profiles"/>.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct UeSite(Point Position, int Profile);
