using MecActors.Policies;
using MecActors.Queues;
using MecActors.Recording;
using MecActors.Signalling;
using MecActors.Statistics;
using MecActors.Traces;
using MemoryPack;

namespace MecActors.Messages;

/// <summary>
/// What a server and its UEs tell each other. These messages drive the emulation and always arrive. The protocol's
/// own messages, which are counted and may be thinned, lost or late, ride in them as <see cref="Payload"/>s.
/// </summary>
[MemoryPackable]
[MemoryPackUnion(0, typeof(FrameStart))]
[MemoryPackUnion(1, typeof(SlotTick))]
[MemoryPackUnion(2, typeof(GrantRequest))]
[MemoryPackUnion(3, typeof(GrantReply))]
[MemoryPackUnion(4, typeof(Transmission))]
[MemoryPackUnion(5, typeof(FrameEnd))]
[MemoryPackUnion(6, typeof(UeReport))]
[MemoryPackUnion(7, typeof(EndedTasks))]
[MemoryPackUnion(8, typeof(AbsentFrame))]
internal partial interface ICellMessage;

/// <summary>How a slot ended for one UE.</summary>
/// <param name="Rate">Its Shannon rate, in bit/s.</param>
/// <param name="DeliveredBits">What left its offload queue.</param>
/// <param name="ComputedBits">What its server computed for it, or dropped.</param>
/// <param name="Observation">The protocol's report of the interference over the noise, if one was sent.</param>
internal readonly record struct SlotOutcome(double Rate, long DeliveredBits, long ComputedBits, double? Observation);

/// <summary>Server to UE, before the frame's first tick. It has no reply.</summary>
/// <param name="Server">The UE's server in this frame.</param>
/// <param name="MemberIndex">The UE's place in the cell, which it puts on its replies.</param>
/// <param name="Slot">The frame's first slot.</param>
/// <param name="SnrPerWatt">The mean gain to the server, over the noise.</param>
/// <param name="Joins">The UE's queue at this server, unless the UE was here in the last frame too.</param>
/// <param name="Arrivals">The frame's tasks in slot order, for a UE whose workload is replayed.</param>
[MemoryPackable]
internal sealed partial record FrameStart(
    int Server, int MemberIndex, int Slot, double SnrPerWatt, ServerQueue? Joins, Arrival[] Arrivals) : ICellMessage;

/// <summary>Server to UE: starts a slot. In a frame's first slot, <paramref name="Last"/> is empty.</summary>
/// <param name="Slot">The slot to run.</param>
/// <param name="Last">How the slot before ended.</param>
/// <param name="QueueState">The protocol's report of the UE's queue at the server, if one was sent.</param>
[MemoryPackable]
internal sealed partial record SlotTick(int Slot, SlotOutcome Last, Payload? QueueState) : ICellMessage;

/// <summary>
/// UE to server under centralized allocation: answers the tick, with a weight report if one gets through now.
/// </summary>
[MemoryPackable]
internal sealed partial record GrantRequest(int Slot, int MemberIndex, Payload? WeightReport) : ICellMessage;

/// <summary>
/// Server to UE under centralized allocation: answers the grant requests, with a grant if one was sent.
/// </summary>
[MemoryPackable]
internal sealed partial record GrantReply(int Slot, Payload? Grant) : ICellMessage;

/// <summary>UE to server: what the UE puts on the air, which may be nothing.</summary>
/// <param name="Slot">The slot under way.</param>
/// <param name="MemberIndex">The UE's place in the cell.</param>
/// <param name="SnrPerWatt">The slot's gain, with fading, over the noise.</param>
/// <param name="Watts">The transmit power.</param>
/// <param name="ArrivedBits">What entered the offload queue in this slot.</param>
/// <param name="Waiting">
/// In a UE's first slot at a server, what its offload queue held before. If tasks differ, the slot's own follow.
/// </param>
/// <param name="Trace">Set if the UE is traced.</param>
[MemoryPackable]
internal sealed partial record Transmission(
    int Slot,
    int MemberIndex,
    double SnrPerWatt,
    double Watts,
    long ArrivedBits,
    TaskBatch[]? Waiting,
    UeTrace? Trace) : ICellMessage;

/// <summary>
/// Server to UE, for a policy that reads outcomes: the tasks that ended there in a slot, each of which takes a message
/// of the protocol. It has no reply.
/// </summary>
[MemoryPackable]
internal sealed partial record EndedTasks(int Slot, TaskOutcome[] Tasks) : ICellMessage;

/// <summary>
/// Server to a UE that has been absent for a frame, so that it drops the tasks whose deadline has passed meanwhile. It
/// answers with a <see cref="UeReport"/>.
/// </summary>
[MemoryPackable]
internal sealed partial record AbsentFrame(int MemberIndex, int LastSlot) : ICellMessage;

/// <summary>Server to UE: how the frame's last slot ended.</summary>
[MemoryPackable]
internal sealed partial record FrameEnd(SlotOutcome Last) : ICellMessage;

/// <summary>UE to server: answers the <see cref="FrameEnd"/>.</summary>
/// <param name="MemberIndex">The UE's place in the cell.</param>
/// <param name="MeanWeight">The mean of β^O over all its slots so far.</param>
/// <param name="OffloadBits">The length of its offload queue.</param>
/// <param name="Activity">Its share of the frame.</param>
[MemoryPackable]
internal sealed partial record UeReport(int MemberIndex, double MeanWeight, long OffloadBits, Activity Activity)
    : ICellMessage;
