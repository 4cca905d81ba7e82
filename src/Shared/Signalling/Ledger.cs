using MemoryPack;

namespace MecActors.Signalling;

/// <summary>Messages sent, their bytes, and how many of them were lost.</summary>
internal record struct Traffic(long Messages, long Bytes, long Lost)
{
    public readonly Traffic Plus(Traffic other) =>
        new(Messages + other.Messages, Bytes + other.Bytes, Lost + other.Lost);
}

/// <summary>Counts the messages that a real network would carry.</summary>
[MemoryPackable]
internal sealed partial class Ledger
{
    [MemoryPackInclude]
    private Traffic[] byType = new Traffic[MessageFormat.All.Count];

    [MemoryPackIgnore]
    public Traffic Total => byType.Aggregate((sum, traffic) => sum.Plus(traffic));

    public Traffic On(MessageType type) => byType[(int)type];

    public void Count(MessageType type, int bytes, bool lost = false)
    {
        ref var traffic = ref byType[(int)type];
        traffic = traffic.Plus(new Traffic(1, bytes, lost ? 1 : 0));
    }

    public void Add(MessageType type, Traffic traffic) => byType[(int)type] = On(type).Plus(traffic);

    public void Add(Ledger other)
    {
        for (var type = 0; type < byType.Length; type++)
            byType[type] = byType[type].Plus(other.byType[type]);
    }
}
