using Akka.Cluster;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Running;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Statistics;
using MemoryPack;

namespace MecActors.Emulator.Wire;

/// <summary>A new epoch starts whenever the actors are spread anew. Messages of earlier ones are ignored.</summary>
[MemoryPackable]
internal sealed partial record EpochMessage(int Epoch, INodeMessage Message);

/// <summary>All that a <see cref="PeerChannel"/> carries. A node gets one request at a time, and answers it.</summary>
[MemoryPackable]
[MemoryPackUnion(0, typeof(Setup))]
[MemoryPackUnion(1, typeof(States))]
[MemoryPackUnion(2, typeof(Release))]
[MemoryPackUnion(3, typeof(RunCells))]
[MemoryPackUnion(4, typeof(CellsDone))]
[MemoryPackUnion(5, typeof(Request))]
[MemoryPackUnion(6, typeof(Collected))]
[MemoryPackUnion(7, typeof(Drained))]
[MemoryPackUnion(8, typeof(Outcomes))]
[MemoryPackUnion(9, typeof(Done))]
[MemoryPackUnion(10, typeof(Failed))]
[MemoryPackUnion(11, typeof(PeerLost))]
[MemoryPackUnion(12, typeof(MessageBatch))]
[MemoryPackUnion(13, typeof(Overloaded))]
[MemoryPackUnion(14, typeof(CellsUnderWay))]
internal partial interface INodeMessage;

/// <summary>A <see cref="UniqueAddress"/> on the wire.</summary>
[MemoryPackable]
internal sealed partial record Peer(string Address, int Uid)
{
    public static Peer Of(UniqueAddress node) => new($"{node.Address}", node.Uid);

    public UniqueAddress ToAddress() => new(Akka.Actor.Address.Parse(Address), Uid);
}

/// <summary>
/// Starts an epoch: the node drops its actors. Under placement split, <paramref name="Peers"/> are all nodes, and
/// <paramref name="UeHosts"/> the indices of those that the UEs are dealt out to, in turn. Otherwise both are empty.
/// </summary>
[MemoryPackable]
internal sealed partial record Setup(
    Scenario Scenario, RecordingOptions Recording, bool IsRealTime, Peer[] Peers, int[] UeHosts, QueueLimits Limits)
    : INodeMessage;

/// <summary>To a node: start these actors. From a node: the states that it was asked for.</summary>
[MemoryPackable]
internal sealed partial record States(StateChunk Chunk) : INodeMessage;

/// <summary>Stop as many of these UEs as make a chunk, and answer with their <see cref="States"/>.</summary>
[MemoryPackable]
internal sealed partial record Release(int[] Ues) : INodeMessage;

[MemoryPackable]
internal sealed partial record RunCells(int Frame, CellAssignment[] Assignments, TimeSpan UntilStart) : INodeMessage;

/// <summary>Node to coordinator, twice a second before its <see cref="CellsDone"/>.</summary>
[MemoryPackable]
internal sealed partial record CellsUnderWay(long ActorSlotsDone) : INodeMessage;

[MemoryPackable]
internal sealed partial record CellsDone(CellReport[] Reports, double[] LagSeconds) : INodeMessage;

internal enum Wanted : byte
{
    /// <summary>Answered with <see cref="Collected"/>. Only once the frame is over on all nodes.</summary>
    FrameLog,

    /// <summary>Answered with <see cref="Drained"/>.</summary>
    Distributions,

    /// <summary>Answered with the next <see cref="Wire.States"/> each time, and then with <see cref="Done"/>.</summary>
    States,

    /// <summary>Likewise with <see cref="Wire.Outcomes"/>.</summary>
    Outcomes,
}

[MemoryPackable]
internal sealed partial record Request(Wanted Wanted) : INodeMessage;

[MemoryPackable]
internal sealed partial record Collected(FrameLog FrameLog, long PeakMemoryBytes, long ReceivedBytes = 0)
    : INodeMessage;

[MemoryPackable]
internal sealed partial record Drained(Distributions Distributions) : INodeMessage;

[MemoryPackable]
internal sealed partial record Outcomes(UeResult[] Ues, ServerResult[] Servers) : INodeMessage;

[MemoryPackable]
internal sealed partial record Done : INodeMessage;

/// <summary>Node to coordinator, at any time: an actor has failed, as it would on any other node.</summary>
[MemoryPackable]
internal sealed partial record Failed(string Cause) : INodeMessage;

/// <summary>Node to coordinator, at any time: its queues would outgrow the <paramref name="Limit"/>.</summary>
[MemoryPackable]
internal sealed partial record Overloaded(string Limit) : INodeMessage;

/// <summary>Node to coordinator, in any epoch: its channel to another node is broken.</summary>
[MemoryPackable]
internal sealed partial record PeerLost(Peer Peer, string Reason) : INodeMessage;

/// <summary>Node to node under placement split.</summary>
[MemoryPackable]
internal sealed partial record MessageBatch([property: CompactBatch] ArraySegment<RoutedMessage> Messages)
    : INodeMessage;
