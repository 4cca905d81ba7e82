using MecActors.Statistics;
using static MecActors.Schema.Decoding;

namespace MecActors.Storing;

/// <summary>Histograms to and from <c>statistics.proto</c>.</summary>
internal static class StoredDistributions
{
    public static Schema.Distributions ToStored(this Distributions live) => new()
    {
        DelaySlots = live.DelaySlots.ToStored(),
        Local = live.Local.ToStored(),
        Offload = live.Offload.ToStored(),
        Server = live.Server.ToStored(),
    };

    public static Distributions ToLive(this Schema.Distributions? stored)
    {
        stored ??= new();
        return new(stored.DelaySlots.ToLive(), stored.Local.ToLive(), stored.Offload.ToLive(), stored.Server.ToLive());
    }

    private static Schema.QueueDistributions ToStored(this QueueDistributions live) =>
        new() { LengthBits = live.LengthBits.ToStored(), ExcessBits = live.ExcessBits.ToStored() };

    private static QueueDistributions ToLive(this Schema.QueueDistributions? stored)
    {
        stored ??= new();
        return new(stored.LengthBits.ToLive(), stored.ExcessBits.ToLive());
    }

    private static Schema.Distribution ToStored(this Distribution live) => new()
    {
        Index = { live.Bins.Select(bin => bin.Index) },
        Count = { live.Bins.Select(bin => bin.Count) },
        OffsetSum = { live.Bins.Select(bin => (long)bin.OffsetSum) },
        OffsetSumHigh =
        {
            live.Bins.All(bin => bin.OffsetSum >> 64 == 0) ? [] : live.Bins.Select(bin => (long)(bin.OffsetSum >> 64)),
        },
    };

    private static Distribution ToLive(this Schema.Distribution? stored)
    {
        stored ??= new();
        var bins = stored.Index.Count;
        var highs = stored.OffsetSumHigh;
        Require(
            stored.Count.Count == bins && stored.OffsetSum.Count == bins && (highs.Count == 0 || highs.Count == bins),
            "a histogram's columns are unequal");
        return new([.. stored.Index.Select((index, bin) => new Bin(index, stored.Count[bin], OffsetSumOf(bin)))]);

        Int128 OffsetSumOf(int bin) => new((ulong)highs.ElementAtOrDefault(bin), (ulong)stored.OffsetSum[bin]);
    }
}
