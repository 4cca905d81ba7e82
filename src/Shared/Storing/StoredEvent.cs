using MecActors.Settings;

namespace MecActors.Storing;

/// <summary>An event to and from <c>scenario.proto</c>.</summary>
internal static class StoredEvent
{
    public static Schema.NetworkEvent ToStored(NetworkEvent live) => new()
    {
        FirstSlot = live.FirstSlot,
        EndSlot = { ListOf(live.EndSlot) },
        Servers = { live.Servers },
        Down = { ListOf(live.Down) },
        Cores = { ListOf(live.Cores) },
        CoreHz = { ListOf(live.CoreHz) },
        Group = { live.Group is null ? [] : new[] { live.Group } },
        ArrivalBitsPerSecond = { ListOf(live.ArrivalBitsPerSecond) },
        SignallingLoss = { ListOf(live.SignallingLoss) },
    };

    public static NetworkEvent ToLive(Schema.NetworkEvent stored) => new()
    {
        FirstSlot = stored.FirstSlot,
        EndSlot = ValueOf(stored.EndSlot),
        Servers = [.. stored.Servers],
        Down = ValueOf(stored.Down),
        Cores = ValueOf(stored.Cores),
        CoreHz = ValueOf(stored.CoreHz),
        Group = stored.Group.FirstOrDefault(),
        ArrivalBitsPerSecond = ValueOf(stored.ArrivalBitsPerSecond),
        SignallingLoss = ValueOf(stored.SignallingLoss),
    };

    private static T[] ListOf<T>(T? value)
        where T : struct => value is { } present ? [present] : [];

    private static T? ValueOf<T>(IList<T> list)
        where T : struct => list is [var first, ..] ? first : null;
}
