using MecActors.Signalling;
using MecActors.Statistics;
using MecActors.Traces;

namespace MecActors.Recording;

/// <summary>
/// Where UEs and servers drop measurements that are too large to keep one by one. The model never reads it, and
/// nothing in it depends on the order of writing, so any number of state machines may share one, a thread at a time.
/// </summary>
internal sealed class Recorder
{
    public Histogram DelaySlots { get; } = new();

    public QueueHistograms Local { get; } = new();

    public QueueHistograms Offload { get; } = new();

    public QueueHistograms Server { get; } = new();

    public Ledger Ledger { get; private set; } = new();

    public List<SlotRow> Slots { get; } = [];

    public List<LoggedMessage> Messages { get; } = [];

    public List<Arrival> Arrivals { get; } = [];

    public List<TaskRow> Tasks { get; } = [];

    public DeadlineTally Deadlines { get; } = new();

    public Distributions DrainDistributions() =>
        new(DelaySlots.Drain(), Local.Drain(), Offload.Drain(), Server.Drain());

    public FrameLog DrainFrameLog()
    {
        var frameLog = new FrameLog(Ledger, [.. Slots], [.. Messages], [.. Arrivals])
        {
            Tasks = [.. Tasks],
            Deadlines = Deadlines.Drain(),
        };
        Ledger = new Ledger();
        Slots.Clear();
        Messages.Clear();
        Arrivals.Clear();
        Tasks.Clear();
        return frameLog;
    }
}
