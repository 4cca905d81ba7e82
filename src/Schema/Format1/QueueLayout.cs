using MemoryPack;

namespace MecActors.Schema.Format1;

// Release 1.0.0 wrote these types with MemoryPack: classes member by member in this order, and structs as they lie in
// memory. Never change them. An enum is an int here, and the schema gives its values the same numbers.

internal readonly record struct TaskBatch1(int Slot, int CutBits, long Bits)
{
    public TaskBatch Migrate() => new() { Slot = Slot, CutBits = CutBits, Bits = Bits };
}

[MemoryPackable]
internal sealed partial record TaskQueue1(TaskBatch1[] Ring, int Head, int Batches, long Bits)
{
    public IEnumerable<TaskBatch> Migrate() => Head >= 0 && (uint)Batches <= Ring.Length
        ? Ring.Skip(Head).Concat(Ring.Take(Head)).Take(Batches).Select(batch => batch.Migrate())
        : throw new InvalidDataException("a queue holds more than it has room for");
}

internal readonly record struct VirtualQueues1(double Violation, double Excess, double SquaredExcess)
{
    public VirtualQueues Migrate() => new() { Violation = Violation, Excess = Excess, SquaredExcess = SquaredExcess };
}

internal readonly record struct QueueState1(double BacklogBits, double BoundBits, double Violation, double Tail)
{
    public QueueState Migrate() =>
        new() { BacklogBits = BacklogBits, BoundBits = BoundBits, Violation = Violation, Tail = Tail };
}

internal readonly record struct ServerQueue1(long Bits, double RateSum, VirtualQueues1 Virtual)
{
    public ServerQueue Migrate() => new() { Bits = Bits, RateSum = RateSum, Virtual = Virtual.Migrate() };
}

internal readonly record struct Payload1(double First, double Second, double Third, double Fourth)
{
    public Payload Migrate() => new() { First = First, Second = Second, Third = Third, Fourth = Fourth };

    /// <summary>A first value of NaN stood for a message that had not been sent yet.</summary>
    public Payload? MigrateIfSent() => double.IsNaN(First) ? null : Migrate();
}
