using System.Globalization;
using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using MecActors.Messages;
using MecActors.Statistics;

namespace MecActors.Emulator.Results;

/// <summary>
/// A hash of the final queues and the totals of every UE and server. It covers the metrics that are named here, in this
/// order, and users hold on to it: a counter that is added to a total stays out, or every digest would change.
/// </summary>
internal static class Digests
{
    public static string Of(UeOutcome[] ues, ServerResult[] servers)
    {
        var hash = new XxHash128();
        foreach (var ue in ues)
            hash.Add(ue);
        foreach (var server in servers)
            hash.Add(server);
        return hash.GetCurrentHashAsUInt128().ToString("x32", CultureInfo.InvariantCulture);
    }

    private static void Add(this XxHash128 hash, in UeOutcome ue)
    {
        var totals = ue.Own.Totals;
        hash.Add(ue.Own.Local);
        hash.Add(ue.Own.Offload);
        hash.Add<long>(totals.ArrivedLocalBits, totals.ArrivedOffloadBits);
        hash.Add<double>(totals.CpuWattSum, totals.TransmitWattSum);
        hash.Add(totals.Local);
        hash.Add(totals.Offload);
        hash.Add(totals.Delay);
        hash.Add(ue.AtServers);
        hash.Add<double>(ue.Position.X, ue.Position.Y);
        hash.Add<int>(ue.Server, ue.Handovers);
    }

    private static void Add(this XxHash128 hash, ServerResult server)
    {
        var totals = server.Totals;
        hash.Add<long>(server.ReceivedBits, server.ComputedBits);
        hash.Add<double>(server.MeanWeight);
        hash.Add<long>(totals.Slots, totals.MemberSum, totals.ScheduledCoreSum);
        hash.Add<double>(totals.Cycles, totals.BitSum);
        foreach (var link in server.Links)
        {
            hash.Add<long>(link.Ue, link.QueuedBits);
            hash.Add(link.Totals);
        }
    }

    private static void Add(this XxHash128 hash, in FinalQueue queue)
    {
        hash.Add<long>(queue.ArrivedBits, queue.QueuedBits);
        hash.Add<double>(queue.Virtual.Violation, queue.Virtual.Excess, queue.Virtual.SquaredExcess);
    }

    private static void Add(this XxHash128 hash, in LinkTotals link)
    {
        hash.Add<long>(link.ComputedBits);
        hash.Add(link.Queue);
        hash.Add(link.Delay);
    }

    private static void Add(this XxHash128 hash, in QueueTotals queue)
    {
        hash.Add<long>(queue.Samples, queue.Violations);
        hash.Add<double>(queue.BitSum, queue.BoundSum, queue.ExcessSum, queue.SquaredExcessSum);
    }

    private static void Add(this XxHash128 hash, in DelayTotals delay)
    {
        hash.Add<long>(delay.Tasks);
        hash.Add<double>(delay.SlotSum);
        hash.Add<long>(delay.MaxSlots);
    }

    // Callers name the type, so that a field that changes its own cannot change the digest unnoticed.
    private static void Add<T>(this XxHash128 hash, params ReadOnlySpan<T> numbers)
        where T : unmanaged, INumber<T> => hash.Append(MemoryMarshal.AsBytes(numbers));
}
