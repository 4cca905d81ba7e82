using System.Runtime.InteropServices;
using MecActors.Signalling;

namespace MecActors.Storing;

/// <summary>Protocol messages and their counts, to and from the schema.</summary>
internal static class StoredSignalling
{
    public static Schema.MessageType ToStored(this MessageType live) =>
        StoredEnum<MessageType, Schema.MessageType>.ToStored(live);

    public static MessageType ToLive(this Schema.MessageType stored) =>
        StoredEnum<MessageType, Schema.MessageType>.ToLive(stored);

    public static Schema.Payload ToStored(this in Payload live) =>
        new() { First = live.First, Second = live.Second, Third = live.Third, Fourth = live.Fourth };

    public static Payload ToLive(this Schema.Payload? stored)
    {
        stored ??= new();
        return new(stored.First, stored.Second, stored.Third, stored.Fourth);
    }

    /// <summary>For the last message sent, which is absent until there is one.</summary>
    public static Schema.Payload? ToStoredIfSent(this in Payload live) => IsUnsent(live) ? null : live.ToStored();

    public static Payload ToLiveOrUnsent(this Schema.Payload? stored) => stored?.ToLive() ?? Payload.Unsent;

    public static IEnumerable<Schema.Traffic> ToStored(this Ledger live) =>
        from type in Enum.GetValues<MessageType>()
        let traffic = live.On(type)
        where traffic != default
        select new Schema.Traffic
        {
            Type = type.ToStored(),
            Messages = traffic.Messages,
            Bytes = traffic.Bytes,
            Lost = traffic.Lost,
        };

    public static Ledger ToLive(this IEnumerable<Schema.Traffic> stored)
    {
        var ledger = new Ledger();
        foreach (var traffic in stored)
            ledger.Add(traffic.Type.ToLive(), new Traffic(traffic.Messages, traffic.Bytes, traffic.Lost));
        return ledger;
    }

    // By its bits, since every NaN equals every other.
    private static bool IsUnsent(Payload live) =>
        MemoryMarshal.AsBytes([live]).SequenceEqual(MemoryMarshal.AsBytes([Payload.Unsent]));
}
