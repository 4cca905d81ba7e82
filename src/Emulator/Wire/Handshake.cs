using MemoryPack;

namespace MecActors.Emulator.Wire;

/// <summary>
/// How a member starts and ends its work. Each is repeated until it has its effect. Other releases must be able to
/// read <see cref="Hello"/> and <see cref="Shutdown"/>.
/// </summary>
[MemoryPackable]
[MemoryPackUnion(0, typeof(Hello))]
[MemoryPackUnion(1, typeof(Welcome))]
[MemoryPackUnion(2, typeof(Shutdown))]
[MemoryPackUnion(3, typeof(ShutdownAck))]
[MemoryPackUnion(4, typeof(AddressInUse))]
internal partial interface IHandshake;

/// <summary>Node to coordinator. Zero threads leave their number to it. Member 3 is reserved.</summary>
[MemoryPackable(GenerateType.VersionTolerant)]
internal sealed partial record Hello(
    [property: MemoryPackOrder(0)] string Build,
    [property: MemoryPackOrder(1)] string Arithmetic,
    [property: MemoryPackOrder(2)] string Plugins,
    [property: MemoryPackOrder(4)] int Threads,
    [property: MemoryPackOrder(5)] int Cores,
    [property: MemoryPackOrder(6)] long MemoryBytes) : IHandshake;

[MemoryPackable]
internal sealed partial record Welcome(int Threads, TimeSpan NodeTimeout) : IHandshake;

/// <summary>The node must wait until the cluster has removed an earlier member at its address.</summary>
[MemoryPackable]
internal sealed partial record AddressInUse : IHandshake;

internal enum ShutdownCause : byte
{
    Finished,
    Failed,
    Interrupted,
    Refused,

    /// <summary>The run goes on without the node, which may join again as a new member.</summary>
    Downed,
}

[MemoryPackable]
internal sealed partial record Shutdown(ShutdownCause Cause, string Reason) : IHandshake;

[MemoryPackable]
internal sealed partial record ShutdownAck : IHandshake;
