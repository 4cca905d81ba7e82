using MecActors.Emulator.Results;
using MecActors.Statistics;

namespace MecActors.Results.Tails;

internal enum QueueKind
{
    Local,
    Offload,
    Server,
}

internal static class QueueKinds
{
    public static IReadOnlyList<QueueKind> All { get; } = [QueueKind.Local, QueueKind.Offload, QueueKind.Server];

    /// <summary>Its name in scenarios and results.</summary>
    public static string Key(this QueueKind kind) => kind.Among("local", "offload", "server");

    public static string Title(this QueueKind kind) => kind.Among("Local", "Offload", "Server");

    public static QueueMetrics In(this QueueKind kind, Metrics metrics) =>
        kind.Among(metrics.Local, metrics.Offload, metrics.Server);

    public static QueueDistributions In(this QueueKind kind, Distributions all) =>
        kind.Among(all.Local, all.Offload, all.Server);

    public static QueueTotals In(this QueueKind kind, in UeOutcome ue) =>
        kind.Among(ue.Own.Totals.Local, ue.Own.Totals.Offload, ue.AtServers.Queue);

    public static int GrowingUesIn(this QueueKind kind, Metrics metrics) =>
        metrics.Growth.UesWith(kind.Among(UeQueues.Local, UeQueues.Offload, UeQueues.Server));

    public static T Among<T>(this QueueKind kind, T local, T offload, T server) => kind switch
    {
        QueueKind.Local => local,
        QueueKind.Offload => offload,
        _ => server,
    };
}
