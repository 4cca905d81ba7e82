using Google.Protobuf;
using MemoryPack;

namespace MecActors.Schema.Format1;

// Release 1.0.0 wrote these types with MemoryPack: classes member by member in this order, and structs as they lie in
// memory. Never change them. An enum is an int here, and the schema gives its values the same numbers.

[MemoryPackable]
internal sealed partial record ServerState1(
    int Slot,
    Link1[] Links,
    IdleLink1[] IdleLinks,
    double WeightSum,
    long ReceivedBits,
    long ComputedBits,
    ServerTotals1 Totals,
    byte[]? Policy)
{
    public ServerState Migrate() => new()
    {
        Slot = Slot,
        Links = { Links.Select(each => each.Migrate()) },
        IdleLinks = { IdleLinks.Select(each => each.Migrate()) },
        WeightSum = WeightSum,
        ReceivedBits = ReceivedBits,
        ComputedBits = ComputedBits,
        Totals = Totals.Migrate(),
        Policy = ByteString.CopyFrom(Policy ?? []),
    };
}

[MemoryPackable]
internal sealed partial record Link1(
    int Ue,
    bool IsMember,
    ServerQueue1 Queue,
    TaskQueue1 Tasks,
    LinkTotals1 Totals,
    Payload1 SentQueueState,
    Payload1 SentObservation,
    Payload1? WeightReport)
{
    public Link Migrate() => new()
    {
        Ue = Ue,
        IsMember = IsMember,
        Queue = Queue.Migrate(),
        Tasks = { Tasks.Migrate() },
        Totals = Totals.Migrate(),
        SentQueueState = SentQueueState.MigrateIfSent(),
        SentObservation = SentObservation.MigrateIfSent(),
        WeightReport = WeightReport?.Migrate(),
    };
}

internal readonly record struct IdleLink1(long Ue, ServerQueue1 Queue)
{
    public IdleLink Migrate() => new() { Ue = Ue, Queue = Queue.Migrate() };
}
