using MecActors.Settings;
using static MecActors.Schema.Decoding;

namespace MecActors.Storing;

/// <summary>A scenario and its sites, to and from <c>scenario.proto</c>. Traces are stored by their hash.</summary>
internal static class StoredScenario
{
    public static Schema.Scenario ToStored(this Scenario live) => new()
    {
        Name = live.Name,
        Seed = live.Seed,
        Slots = live.Slots,
        WarmupSlots = live.WarmupSlots,
        SlotSeconds = live.SlotSeconds,
        FrameSlots = live.FrameSlots,
        Area = live.Area.ToStored(),
        Radio = live.Radio.ToStored(),
        Constraints = live.Constraints.ToStored(),
        Policy = live.Policy.ToStored(),
        Signalling = live.Signalling.ToStored(),
        Servers = { live.Servers.Select(ToStored) },
        Ues = live.Ues.ToStored(),
        Profiles = { live.Profiles.Select(StoredProfile.ToStored) },
        TraceFingerprint = live.TraceFingerprint,
        ServerIdleWatts = live.ServerPower.IdleWatts,
        ServerCoreWatts = live.ServerPower.CoreWatts,
        Events = { live.Events.Select(StoredEvent.ToStored) },
    };

    public static Scenario ToLive(this Schema.Scenario? stored)
    {
        stored ??= new();
        return new()
        {
            Name = stored.Name,
            Seed = stored.Seed,
            Slots = stored.Slots,
            WarmupSlots = stored.WarmupSlots,
            SlotSeconds = stored.SlotSeconds,
            FrameSlots = stored.FrameSlots,
            Area = stored.Area.ToLive(),
            Radio = stored.Radio.ToLive(),
            Constraints = stored.Constraints.ToLive(),
            Policy = stored.Policy.ToLive(),
            Signalling = stored.Signalling.ToLive(),
            Servers = [.. stored.Servers.Select(ToLive)],
            Ues = stored.Ues.ToLive(),
            Profiles = [.. stored.Profiles.Select(StoredProfile.ToLive)],
            TraceFingerprint = stored.TraceFingerprint,
            ServerPower = new(stored.ServerIdleWatts, stored.ServerCoreWatts),
            Events = [.. stored.Events.Select(StoredEvent.ToLive)],
        };
    }

    private static Schema.Area ToStored(this Area live) =>
        new() { X = live.Origin.X, Y = live.Origin.Y, Width = live.Width, Height = live.Height };

    private static Area ToLive(this Schema.Area? stored)
    {
        stored ??= new();
        return new(new Point(stored.X, stored.Y), stored.Width, stored.Height);
    }

    private static Schema.ServerSite ToStored(ServerSite live) =>
        new() { X = live.Position.X, Y = live.Position.Y, Cores = live.Cores, CoreHz = live.CoreHz };

    private static ServerSite ToLive(Schema.ServerSite stored) =>
        new(new Point(stored.X, stored.Y), stored.Cores, stored.CoreHz);

    private static Schema.UeSites ToStored(this UeSite[] live) => new()
    {
        X = { Array.ConvertAll(live, ue => ue.Position.X) },
        Y = { Array.ConvertAll(live, ue => ue.Position.Y) },
        Profile = { Array.ConvertAll(live, ue => ue.Profile) },
    };

    private static UeSite[] ToLive(this Schema.UeSites? stored)
    {
        stored ??= new();
        var ues = stored.Profile.Count;
        Require(stored.X.Count == ues && stored.Y.Count == ues, "the UEs' columns are unequal");
        return [.. stored.Profile.Select((profile, ue) => new UeSite(new Point(stored.X[ue], stored.Y[ue]), profile))];
    }
}
