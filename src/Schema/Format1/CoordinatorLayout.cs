using Google.Protobuf;
using MemoryPack;

namespace MecActors.Schema.Format1;

// Release 1.0.0 wrote these types with MemoryPack: classes member by member in this order, and structs as they lie in
// memory. Never change them. An enum is an int here, and the schema gives its values the same numbers.

[MemoryPackable]
internal sealed partial record CoordinatorState1(
    int Frame,
    int[] Servers,
    double[] UeWeights,
    double[] ServerWeights,
    LinkTotals1[] ClosedLinks,
    Activity1 Activity,
    long ActorMessages,
    int MeasuredFrames,
    long Swaps,
    int[] Handovers,
    SnrDistribution1 Snr,
    byte[]? Policy)
{
    public CoordinatorState Migrate() => new()
    {
        Frame = Frame,
        Ues = { Enumerable.Range(0, Servers.Length).Select(MigrateUe) },
        ServerWeights = { ServerWeights },
        Activity = Activity.Migrate(),
        ActorMessages = ActorMessages,
        MeasuredFrames = MeasuredFrames,
        Swaps = Swaps,
        Snr = { Snr.Migrate() },
        Policy = ByteString.CopyFrom(Policy ?? []),
    };

    private CoordinatedUe MigrateUe(int ue) => new()
    {
        Server = Servers[ue],
        Weight = UeWeights[ue],
        Handovers = Handovers[ue],
        ClosedLinks = ClosedLinks[ue] == default ? null : ClosedLinks[ue].Migrate(),
    };
}

[MemoryPackable]
internal sealed partial record SnrDistribution1(Dictionary<int, long> Counts)
{
    public IEnumerable<SnrStep> Migrate() =>
        Counts.OrderBy(step => step.Key).Select(step => new SnrStep { HundredthsDb = step.Key, Count = step.Value });
}
