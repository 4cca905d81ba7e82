using MemoryPack;

namespace MecActors.Schema.Format1;

// Release 1.0.0 wrote these types with MemoryPack: classes member by member in this order, and structs as they lie in
// memory. Never change them. An enum is an int here, and the schema gives its values the same numbers.

internal readonly record struct DelayTotals1(long Tasks, double SlotSum, long MaxSlots)
{
    public DelayTotals Migrate() => new() { Tasks = Tasks, SlotSum = SlotSum, MaxSlots = MaxSlots };
}

internal readonly record struct QueueTotals1(
    long Samples,
    long Violations,
    double BitSum,
    double BoundSum,
    double ExcessSum,
    double SquaredExcessSum)
{
    public QueueTotals Migrate() => new()
    {
        Samples = Samples,
        Violations = Violations,
        BitSum = BitSum,
        BoundSum = BoundSum,
        ExcessSum = ExcessSum,
        SquaredExcessSum = SquaredExcessSum,
    };
}

internal readonly record struct UeTotals1(
    long ArrivedLocalBits,
    long ArrivedOffloadBits,
    double CpuWattSum,
    double TransmitWattSum,
    QueueTotals1 Local,
    QueueTotals1 Offload,
    DelayTotals1 Delay)
{
    public UeTotals Migrate() => new()
    {
        ArrivedLocalBits = ArrivedLocalBits,
        ArrivedOffloadBits = ArrivedOffloadBits,
        CpuWattSum = CpuWattSum,
        TransmitWattSum = TransmitWattSum,
        Local = Local.Migrate(),
        Offload = Offload.Migrate(),
        Delay = Delay.Migrate(),
    };
}

internal readonly record struct LinkTotals1(long ComputedBits, QueueTotals1 Queue, DelayTotals1 Delay)
{
    public LinkTotals Migrate() =>
        new() { ComputedBits = ComputedBits, Queue = Queue.Migrate(), Delay = Delay.Migrate() };
}

internal readonly record struct ServerTotals1(
    long Slots,
    long MemberSum,
    long ScheduledCoreSum,
    double Cycles,
    double BitSum)
{
    public ServerTotals Migrate() => new()
    {
        Slots = Slots,
        MemberSum = MemberSum,
        ScheduledCoreSum = ScheduledCoreSum,
        Cycles = Cycles,
        BitSum = BitSum,
    };
}

internal readonly record struct Activity1(
    long UeSlots,
    long ArrivedTasks,
    long ArrivedLocalBits,
    long ArrivedOffloadBits,
    long ComputedLocalBits,
    long DeliveredBits,
    long ComputedServerBits,
    DelayTotals1 Completed,
    double CpuWattSum,
    double TransmitWattSum,
    double LocalBitSum,
    double OffloadBitSum,
    double ServerBitSum)
{
    public Activity Migrate() => new()
    {
        UeSlots = UeSlots,
        ArrivedTasks = ArrivedTasks,
        ArrivedLocalBits = ArrivedLocalBits,
        ArrivedOffloadBits = ArrivedOffloadBits,
        ComputedLocalBits = ComputedLocalBits,
        DeliveredBits = DeliveredBits,
        ComputedServerBits = ComputedServerBits,
        Completed = Completed.Migrate(),
        CpuWattSum = CpuWattSum,
        TransmitWattSum = TransmitWattSum,
        LocalBitSum = LocalBitSum,
        OffloadBitSum = OffloadBitSum,
        ServerBitSum = ServerBitSum,
    };
}

internal readonly record struct Bin1(long Index, long Count, long OffsetSum);

[MemoryPackable]
internal sealed partial record Distribution1(Bin1[] Bins)
{
    public Distribution Migrate() => new()
    {
        Index = { Bins.Select(bin => bin.Index) },
        Count = { Bins.Select(bin => bin.Count) },
        OffsetSum = { Bins.Select(bin => bin.OffsetSum) },
    };
}

[MemoryPackable]
internal sealed partial record QueueDistributions1(Distribution1 LengthBits, Distribution1 ExcessBits)
{
    public QueueDistributions Migrate() =>
        new() { LengthBits = LengthBits.Migrate(), ExcessBits = ExcessBits.Migrate() };
}

[MemoryPackable]
internal sealed partial record Distributions1(
    Distribution1 DelaySlots,
    QueueDistributions1 Local,
    QueueDistributions1 Offload,
    QueueDistributions1 Server)
{
    public Distributions Migrate() => new()
    {
        DelaySlots = DelaySlots.Migrate(),
        Local = Local.Migrate(),
        Offload = Offload.Migrate(),
        Server = Server.Migrate(),
    };
}

internal readonly record struct Traffic1(long Messages, long Bytes, long Lost)
{
    public Traffic Migrate(int type) =>
        new() { Type = (MessageType)type, Messages = Messages, Bytes = Bytes, Lost = Lost };
}

[MemoryPackable]
internal sealed partial record Ledger1(Traffic1[] ByType)
{
    public IEnumerable<Traffic> Migrate() => ByType.Select((traffic, type) => traffic.Migrate(type));
}
