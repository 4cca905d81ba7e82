using MecActors.Signalling;

namespace MecActors.Ues;

/// <summary>A per-slot protocol message on its way, to or from the given server.</summary>
internal readonly record struct InFlight(long DueSlot, int Server, MessageType Type, Payload Values);

/// <summary>The state of a UE's control channel, in both directions.</summary>
internal sealed class ControlState
{
    public OnOff DownlinkOutage;
    public OnOff UplinkOutage;
    public Queue<InFlight> Downlink = [];
    public Queue<InFlight> Uplink = [];

    /// <summary>When only changes are sent: the last observation, which silence repeats.</summary>
    public double? HeldObservation;
    public Payload LastReport = Payload.Unsent;
    public Payload Grant;
    public long GrantEndSlot;
}
