using MemoryPack;

namespace MecActors.Signalling;

/// <summary>Messages sent, their bytes, and how many of them were lost.</summary>
internal record struct Traffic(long Messages, long Bytes, long Lost)
{
    public readonly Traffic Plus(Traffic other) => new(Messages + other.Messages, Bytes + other.Bytes, Lost + other.Lost);
}

/// <summary>Counts the messages that a real network would carry.</summary>
[MemoryPackable]
internal sealed partial class Ledger
{
    [MemoryPackInclude]
    private Traffic[] byRoute = new Traffic[MessageFormat.All.Count];

    [MemoryPackIgnore]
    public Traffic Total => byRoute.Aggregate((sum, traffic) => sum.Plus(traffic));

    public Traffic On(Route route) => byRoute[(int)route];

    public void Count(Route route, int bytes, bool lost = false)
    {
        ref var traffic = ref byRoute[(int)route];
        traffic = traffic.Plus(new Traffic(1, bytes, lost ? 1 : 0));
    }

    public void Add(Ledger other)
    {
        for (var route = 0; route < byRoute.Length; route++)
            byRoute[route] = byRoute[route].Plus(other.byRoute[route]);
    }
}
