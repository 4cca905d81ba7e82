using MecActors.Recording;

namespace MecActors.Storing;

/// <summary>What a run records, to and from <c>checkpoint.proto</c>.</summary>
internal static class StoredRecording
{
    public static Schema.Recording ToStored(this RecordingOptions live) => new()
    {
        Traced = live.Traced.ToStored(),
        Logged = live.Logged.ToStored(),
        FirstLoggedSlot = live.FirstLoggedSlot,
        LastLoggedSlot = live.LastLoggedSlot,
        ExportsArrivals = live.ExportsArrivals,
        Tasks = live.Tasks.ToStored(),
    };

    public static RecordingOptions ToLive(this Schema.Recording? stored)
    {
        stored ??= new();
        return new()
        {
            Traced = stored.Traced.ToLive(),
            Logged = stored.Logged.ToLive(),
            FirstLoggedSlot = stored.FirstLoggedSlot,
            LastLoggedSlot = stored.LastLoggedSlot,
            ExportsArrivals = stored.ExportsArrivals,
            Tasks = stored.Tasks.ToLive(),
        };
    }

    private static Schema.UeSelection ToStored(this UeSelection live) => new() { All = live.All, Ids = { live.Ids } };

    private static UeSelection ToLive(this Schema.UeSelection? stored)
    {
        stored ??= new();
        return new(stored.All, [.. stored.Ids]);
    }
}
