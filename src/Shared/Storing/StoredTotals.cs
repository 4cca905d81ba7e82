using MecActors.Statistics;

namespace MecActors.Storing;

/// <summary>The sums of a run to and from <c>statistics.proto</c>.</summary>
internal static class StoredTotals
{
    public static Schema.UeTotals ToStored(this in UeTotals live) => new()
    {
        ArrivedLocalBits = live.ArrivedLocalBits,
        ArrivedOffloadBits = live.ArrivedOffloadBits,
        DeadlineTasks = live.DeadlineTasks,
        SizedTasks = live.SizedTasks,
        CpuWattSum = live.CpuWattSum,
        TransmitWattSum = live.TransmitWattSum,
        Local = live.Local.ToStored(),
        Offload = live.Offload.ToStored(),
        Delay = live.Delay.ToStored(),
    };

    public static UeTotals ToLive(this Schema.UeTotals? stored)
    {
        stored ??= new();
        return new()
        {
            ArrivedLocalBits = stored.ArrivedLocalBits,
            ArrivedOffloadBits = stored.ArrivedOffloadBits,
            DeadlineTasks = stored.DeadlineTasks,
            SizedTasks = stored.SizedTasks,
            CpuWattSum = stored.CpuWattSum,
            TransmitWattSum = stored.TransmitWattSum,
            Local = stored.Local.ToLive(),
            Offload = stored.Offload.ToLive(),
            Delay = stored.Delay.ToLive(),
        };
    }

    public static Schema.LinkTotals ToStored(this in LinkTotals live) =>
        new() { ComputedBits = live.ComputedBits, Queue = live.Queue.ToStored(), Delay = live.Delay.ToStored() };

    public static LinkTotals ToLive(this Schema.LinkTotals? stored)
    {
        stored ??= new();
        return new()
        {
            ComputedBits = stored.ComputedBits,
            Queue = stored.Queue.ToLive(),
            Delay = stored.Delay.ToLive(),
        };
    }

    public static Schema.ServerTotals ToStored(this in ServerTotals live) => new()
    {
        Slots = live.Slots,
        MemberSum = live.MemberSum,
        ScheduledCoreSum = live.ScheduledCoreSum,
        Cycles = live.Cycles,
        BusyCoreSum = live.BusyCoreSum,
        BitSum = live.BitSum,
    };

    public static ServerTotals ToLive(this Schema.ServerTotals? stored)
    {
        stored ??= new();
        return new()
        {
            Slots = stored.Slots,
            MemberSum = stored.MemberSum,
            ScheduledCoreSum = stored.ScheduledCoreSum,
            Cycles = stored.Cycles,
            BusyCoreSum = stored.BusyCoreSum,
            BitSum = stored.BitSum,
        };
    }

    public static Schema.Activity ToStored(this in Activity live) => new()
    {
        UeSlots = live.UeSlots,
        ArrivedTasks = live.ArrivedTasks,
        ArrivedLocalBits = live.ArrivedLocalBits,
        ArrivedOffloadBits = live.ArrivedOffloadBits,
        ComputedLocalBits = live.ComputedLocalBits,
        DeliveredBits = live.DeliveredBits,
        ComputedServerBits = live.ComputedServerBits,
        DroppedBits = live.DroppedBits,
        DroppedTasks = live.DroppedTasks,
        Completed = live.Completed.ToStored(),
        CpuWattSum = live.CpuWattSum,
        TransmitWattSum = live.TransmitWattSum,
        LocalBitSum = live.LocalBitSum,
        OffloadBitSum = live.OffloadBitSum,
        ServerBitSum = live.ServerBitSum,
    };

    public static Activity ToLive(this Schema.Activity? stored)
    {
        stored ??= new();
        return new()
        {
            UeSlots = stored.UeSlots,
            ArrivedTasks = stored.ArrivedTasks,
            ArrivedLocalBits = stored.ArrivedLocalBits,
            ArrivedOffloadBits = stored.ArrivedOffloadBits,
            ComputedLocalBits = stored.ComputedLocalBits,
            DeliveredBits = stored.DeliveredBits,
            ComputedServerBits = stored.ComputedServerBits,
            DroppedBits = stored.DroppedBits,
            DroppedTasks = stored.DroppedTasks,
            Completed = stored.Completed.ToLive(),
            CpuWattSum = stored.CpuWattSum,
            TransmitWattSum = stored.TransmitWattSum,
            LocalBitSum = stored.LocalBitSum,
            OffloadBitSum = stored.OffloadBitSum,
            ServerBitSum = stored.ServerBitSum,
        };
    }

    private static Schema.QueueTotals ToStored(this in QueueTotals live) => new()
    {
        Samples = live.Samples,
        Violations = live.Violations,
        BitSum = live.BitSum,
        BoundSum = live.BoundSum,
        ExcessSum = live.ExcessSum,
        SquaredExcessSum = live.SquaredExcessSum,
    };

    private static QueueTotals ToLive(this Schema.QueueTotals? stored)
    {
        stored ??= new();
        return new()
        {
            Samples = stored.Samples,
            Violations = stored.Violations,
            BitSum = stored.BitSum,
            BoundSum = stored.BoundSum,
            ExcessSum = stored.ExcessSum,
            SquaredExcessSum = stored.SquaredExcessSum,
        };
    }

    public static Schema.DelayTotals ToStored(this in DelayTotals live) => new()
    {
        Tasks = live.Tasks,
        SlotSum = live.SlotSum,
        MaxSlots = live.MaxSlots,
        ServerSlotSum = live.ServerSlotSum,
        InTimeTasks = live.InTimeTasks,
    };

    public static DelayTotals ToLive(this Schema.DelayTotals? stored)
    {
        stored ??= new();
        return new()
        {
            Tasks = stored.Tasks,
            SlotSum = stored.SlotSum,
            MaxSlots = stored.MaxSlots,
            ServerSlotSum = stored.ServerSlotSum,
            InTimeTasks = stored.InTimeTasks,
        };
    }
}
