using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using MecActors.Messages;

namespace MecActors.Emulator.Results;

internal static class Digests
{
    /// <summary>A hash of the final queues and the totals of every UE and server.</summary>
    public static string Of(UeOutcome[] ues, ServerResult[] servers)
    {
        var hash = new XxHash128();
        foreach (var ue in ues)
        {
            Append(hash, ue.Own.Local);
            Append(hash, ue.Own.Offload);
            Append(hash, ue.Own.Totals);
            Append(hash, ue.AtServers);
            Append(hash, ue.Position);
            Append(hash, ue.Server);
            Append(hash, ue.Handovers);
        }

        foreach (var server in servers)
        {
            Append(hash, server.ReceivedBits);
            Append(hash, server.ComputedBits);
            Append(hash, server.MeanWeight);
            Append(hash, server.Totals);
            hash.Append(MemoryMarshal.AsBytes(server.Links.AsSpan()));
        }

        return hash.GetCurrentHashAsUInt128().ToString("x32", CultureInfo.InvariantCulture);
    }

    // Only for values without padding, whose bytes may be anything. The totals have 8-byte fields alone.
    private static void Append<T>(XxHash128 hash, in T value)
        where T : unmanaged => hash.Append(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
}
