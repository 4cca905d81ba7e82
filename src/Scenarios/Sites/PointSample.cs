using System.IO.Hashing;
using System.Runtime.InteropServices;
using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>
/// Picks a few of any number of points: those with the smallest hashes. So their order does not matter, and one that is
/// repeated, as a logger repeats its stand-in for "unknown", counts once.
/// </summary>
internal static class PointSample
{
    private const int Size = 128;

    public static Point[] Of(IEnumerable<Point> points)
    {
        SortedList<ulong, Point> kept = [];
        foreach (var point in points)
        {
            var hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes([point.X, point.Y]));
            if ((kept.Count < Size || hash < kept.GetKeyAtIndex(Size - 1)) && kept.TryAdd(hash, point)
                && kept.Count > Size)
            {
                kept.RemoveAt(Size);
            }
        }

        return [.. kept.Values];
    }
}
