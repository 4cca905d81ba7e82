using MecActors.Storing;

namespace MecActors.Ues;

/// <summary>A <see cref="ControlState"/> to and from <c>state.proto</c>.</summary>
internal static class StoredControl
{
    public static Schema.ControlState ToStored(this ControlState live)
    {
        var stored = new Schema.ControlState
        {
            DownlinkOutage = live.DownlinkOutage.ToStored(),
            UplinkOutage = live.UplinkOutage.ToStored(),
            Downlink = { live.Downlink.Select(ToStored) },
            Uplink = { live.Uplink.Select(ToStored) },
            LastReport = live.LastReport.ToStoredIfSent(),
            Grant = live.Grant.ToStored(),
            GrantEndSlot = live.GrantEndSlot,
        };
        if (live.HeldObservation is { } held)
            stored.HeldObservation = held;
        return stored;
    }

    public static ControlState ToLive(this Schema.ControlState stored) => new()
    {
        DownlinkOutage = stored.DownlinkOutage.ToLive(),
        UplinkOutage = stored.UplinkOutage.ToLive(),
        Downlink = new(stored.Downlink.Select(ToLive)),
        Uplink = new(stored.Uplink.Select(ToLive)),
        HeldObservation = stored.HasHeldObservation ? stored.HeldObservation : null,
        LastReport = stored.LastReport.ToLiveOrUnsent(),
        Grant = stored.Grant.ToLive(),
        GrantEndSlot = stored.GrantEndSlot,
    };

    public static Schema.OnOff ToStored(this OnOff live) => StoredEnum<OnOff, Schema.OnOff>.ToStored(live);

    public static OnOff ToLive(this Schema.OnOff stored) => StoredEnum<OnOff, Schema.OnOff>.ToLive(stored);

    private static Schema.InFlight ToStored(InFlight live) => new()
    {
        DueSlot = live.DueSlot,
        Server = live.Server,
        Type = live.Type.ToStored(),
        Values = live.Values.ToStored(),
    };

    private static InFlight ToLive(Schema.InFlight stored) =>
        new(stored.DueSlot, stored.Server, stored.Type.ToLive(), stored.Values.ToLive());
}
