using MemoryPack;

namespace MecActors.Emulator.Wire;

/// <summary>What a node offers to host under placement <c>split</c>. <see cref="Cell"/> is either, and the only role of placement <c>cell</c>.</summary>
internal enum NodeRole : byte
{
    Cell,
    Ue,
    Server,
}

internal enum Parting : byte
{
    Finished,
    Failed,
    Interrupted,
    Refused,

    /// <summary>The run goes on without the node, which may join again as a new one.</summary>
    Dropped,
}

/// <summary>How a node comes and goes. Greetings are repeated until they have their effect, and other builds must be able to read them.</summary>
[MemoryPackable]
[MemoryPackUnion(0, typeof(Hello))]
[MemoryPackUnion(1, typeof(Welcome))]
[MemoryPackUnion(2, typeof(Farewell))]
[MemoryPackUnion(3, typeof(Goodbye))]
internal partial interface IGreeting;

/// <summary>Node to coordinator. <paramref name="Threads"/> is zero if the node leaves their number to the coordinator.</summary>
[MemoryPackable(GenerateType.VersionTolerant, SerializeLayout.Sequential)]
internal sealed partial record Hello(string Build, string Arithmetic, string Plugins, NodeRole Role, int Threads, int Cores, long MemoryBytes) : IGreeting;

[MemoryPackable]
internal sealed partial record Welcome(int Threads, int PatienceBeats) : IGreeting;

/// <summary>Coordinator to node, which answers with <see cref="Goodbye"/>.</summary>
[MemoryPackable]
internal sealed partial record Farewell(Parting Parting, string Reason) : IGreeting;

[MemoryPackable]
internal sealed partial record Goodbye : IGreeting;
