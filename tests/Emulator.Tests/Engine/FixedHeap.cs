using MecActors.Emulator.Hosting;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>A heap that has the same room whatever is in it, and more once its garbage is collected.</summary>
internal sealed class FixedHeap(long limitBytes, long freeBytes, long garbageBytes = 0) : IHeap
{
    public long LimitBytes => limitBytes;

    public bool HasOwnLimit { get; init; } = true;

    public int Measurements { get; private set; }

    public long FreeBytes(int processes, bool collects)
    {
        Measurements++;
        return (freeBytes + (collects ? garbageBytes : 0)) / processes;
    }
}
