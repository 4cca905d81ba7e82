namespace MecActors.Emulator.Cluster;

internal enum Placement
{
    /// <summary>A server and its UEs share a node.</summary>
    Cell,

    /// <summary>Servers and UEs are on different nodes.</summary>
    Split,
}

/// <summary>A node's role in the cluster: what it hosts under placement split. <see cref="Cell"/> is either.</summary>
internal enum NodeRole
{
    Cell,
    Ue,
    Server,
}

internal static class EnumNames
{
    extension(Enum value)
    {
        /// <summary>As users and Akka spell it.</summary>
        public string Name => $"{value}".ToLowerInvariant();
    }
}

/// <summary>What a coordinator asks of its nodes. Nothing here changes a result.</summary>
/// <param name="Nodes">How many must be there before the run starts.</param>
internal sealed record ClusterOptions(int Nodes)
{
    public static TimeSpan DefaultWait => TimeSpan.FromMinutes(2);

    public static TimeSpan DefaultNodeTimeout => TimeSpan.FromSeconds(20);

    /// <summary>Null for split if a node of the first ones has the role ue or server, and cell otherwise.</summary>
    public Placement? Placement { get; init; }

    /// <summary>For the nodes that set none themselves; null for one per core.</summary>
    public int? Threads { get; init; }

    /// <summary>How long to wait for nodes: at the start, and when too few are left.</summary>
    public TimeSpan Wait { get; init; } = DefaultWait;

    /// <summary>The silence after which a process is taken for dead.</summary>
    public TimeSpan NodeTimeout { get; init; } = DefaultNodeTimeout;
}
