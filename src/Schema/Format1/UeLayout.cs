using Google.Protobuf;
using MemoryPack;

namespace MecActors.Schema.Format1;

// Release 1.0.0 wrote these types with MemoryPack: classes member by member in this order, and structs as they lie in
// memory. Never change them. An enum is an int here, and the schema gives its values the same numbers.

[MemoryPackable]
internal sealed partial record UeState1(
    UeQueue1 Local,
    UeQueue1 Offload,
    ServerKnowledge1 Knowledge,
    int Slots,
    double OffloadWeightSum,
    long ServedBits,
    int Burst,
    UeTotals1 Totals,
    ControlState1? Control,
    byte[]? Policy)
{
    public UeState Migrate() => new()
    {
        Local = Local.Migrate(),
        Offload = Offload.Migrate(),
        Knowledge = Knowledge.Migrate(),
        Slots = Slots,
        OffloadWeightSum = OffloadWeightSum,
        ServedBits = ServedBits,
        Burst = (OnOff)Burst,
        Totals = Totals.Migrate(),
        Control = Control?.Migrate(),
        Policy = ByteString.CopyFrom(Policy ?? []),
    };
}

[MemoryPackable]
internal sealed partial record UeQueue1(VirtualQueues1 Virtual, long ArrivedBits, TaskQueue1 Tasks, double BoundBits)
{
    public UeQueue Migrate() => new()
    {
        Virtual = Virtual.Migrate(),
        ArrivedBits = ArrivedBits,
        Tasks = { Tasks.Migrate() },
        BoundBits = BoundBits,
    };
}

[MemoryPackable]
internal sealed partial record ServerKnowledge1(
    QueueState1 Reported,
    ServerQueue1 Tracked,
    InterferenceEstimate1[] Estimates)
{
    public ServerKnowledge Migrate() => new()
    {
        Reported = Reported.Migrate(),
        Tracked = Tracked.Migrate(),
        Estimates = { Estimates.Select(each => each.Migrate()) },
    };
}

[MemoryPackable]
internal sealed partial record InterferenceEstimate1(int Server, int[] Counts, float[] Means)
{
    public InterferenceEstimate Migrate() => new() { Server = Server, Count = { Counts }, Mean = { Means } };
}

internal readonly record struct InFlight1(long DueSlot, int Server, int Type, Payload1 Values)
{
    public InFlight Migrate() =>
        new() { DueSlot = DueSlot, Server = Server, Type = (MessageType)Type, Values = Values.Migrate() };
}

[MemoryPackable]
internal sealed partial record ControlState1(
    int DownlinkOutage,
    int UplinkOutage,
    InFlight1[] Downlink,
    InFlight1[] Uplink,
    double? HeldObservation,
    Payload1 LastReport,
    Payload1 Grant,
    long GrantEndSlot)
{
    public ControlState Migrate()
    {
        var control = new ControlState
        {
            DownlinkOutage = (OnOff)DownlinkOutage,
            UplinkOutage = (OnOff)UplinkOutage,
            Downlink = { Downlink.Select(message => message.Migrate()) },
            Uplink = { Uplink.Select(message => message.Migrate()) },
            LastReport = LastReport.MigrateIfSent(),
            Grant = Grant.Migrate(),
            GrantEndSlot = GrantEndSlot,
        };
        if (HeldObservation is { } held)
            control.HeldObservation = held;
        return control;
    }
}
