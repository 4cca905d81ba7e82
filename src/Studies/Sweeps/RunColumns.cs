namespace MecActors.Studies.Sweeps;

/// <summary>
/// The order of the columns of a sweep's tables. Programs read them by position, so a metric that is added anywhere in
/// the summary comes last here, and which build did the first row makes no difference.
/// </summary>
internal static class RunColumns
{
    public const string Digest = "digest";
    public const string Error = "error";
    public const string Replay = "replay";
    public const string Build = "build";

    private static readonly string[] Texts = [Digest, Error, Replay, Build];

    private static readonly string[] Traffic = ["messages", "bytes", "lost"];

    private static readonly string[] Kinds =
        ["assignment", "frameReport", "grant", "handover", "interferenceObservation", "queueState", "weightReport"];

    private static readonly string[] QueueLength = ["meanBits", "p99Bits", "violation"];

    private static readonly string[] QueueTail =
    [
        .. Under("tail", "overBound", "thresholdBits", "count", "meanBits", "deviationBits"),
        .. Under("tail", "scaleBits", "shape", "momentScaleBits", "momentShape", "distance"),
        .. Under("overP99", "count", "meanBits", "deviationBits"),
        .. Under("constraints", "violation", "meanExcess", "meanSquaredExcess")
            .SelectMany(constraint => Under(constraint, "value", "limit", "uesOver", "worst")),
    ];

    private static readonly string[] QueueConfidence =
    [
        "growingUes",
        .. Under("constraints", "violation", "meanExcess", "meanSquaredExcess")
            .SelectMany(constraint => Under(constraint, "upper", "worstUpper", "slotsNeeded")),
    ];

    /// <summary>The metrics that a summary has only if such messages were sent.</summary>
    public static readonly string[] OptionalTraffic =
        [.. Under("signalling.byKind", "taskHeader", "taskOutcome").SelectMany(kind => Under(kind, Traffic))];

    /// <summary>Only ever append to it, and write a new name out in full: the parts above are shared.</summary>
    private static readonly string[] Ordered =
    [
        "ues", "servers", "slots", "splitRatio",
        .. Under("bits", "arrived", "computedLocally", "computedAtServers", "queued"),
        .. Under("tasks", "arrived", "completed"),
        .. Under("power", "totalW", "cpuW", "transmitW"),
        .. Under("delay", "meanS", "p50S", "p99S", "p999S", "maxS"),
        .. Under("queues.local", [.. QueueLength, "arrivalBitsPerSlot", .. QueueTail]),
        .. Under("queues.offload", [.. QueueLength, "arrivalBitsPerSlot", .. QueueTail]),
        .. Under("queues.server", [.. QueueLength, .. QueueTail]),
        .. Under("queues", "growing", "growingUes"),
        .. Under("association", "snrP1Db", "snrP30Db", "swapsPerFrame", "handovers"),
        .. Under("signalling", [.. Traffic, "bitsPerUeSecond", "bitsPerPayloadBit"]),
        .. Under("signalling.byKind", Kinds).SelectMany(kind => Under(kind, Traffic)),
        .. Under("signalling.byLink", "backhaul", "downlink", "uplink").SelectMany(link => Under(link, Traffic)),
        .. Under("run", "wallS", "ueSlotsPerS"),
        Digest, Error, Replay, Build,
        "tasks.unfinished", "delay.littleS",
        .. Under("delay.lowerBound", "p50", "p99", "p999", "max"),
        .. Under("settling", "settled", "advisedWarmupSlots"),
        .. Under("queues", "local", "offload", "server").SelectMany(queue => Under(queue, QueueConfidence)),
        .. Under("deadline", "tasks", "missed", "missedShare", "missedShareUpper", "dropped", "minSlots", "maxSlots"),
        "bits.dropped", "tasks.dropped", "power.serversW",
        .. Under("delay", "p9999S", "p99999S", "localS", "airS", "serverS"),
        .. Under("delay.lowerBound", "p9999", "p99999"),
        .. Under("signalling.byKind", "taskHeader", "taskOutcome").SelectMany(kind => Under(kind, Traffic)),
    ];

    /// <summary>These metrics and the columns of text. Metrics without a place follow at the end, by name.</summary>
    public static string[] Arrange(IEnumerable<string> metrics)
    {
        HashSet<string> present = [.. metrics, .. Texts];
        return [.. Ordered.Where(present.Contains), .. present.Except(Ordered).Order(StringComparer.Ordinal)];
    }

    public static bool IsMetric(string column) => !Texts.Contains(column);

    private static IEnumerable<string> Under(string part, params string[] names) =>
        names.Select(name => $"{part}.{name}");
}
