namespace MecActors.Signalling;

internal enum FieldType
{
    /// <summary>A UE's or server's id: 24 bits.</summary>
    Id,

    /// <summary>A slot, or a number of slots or bits: 32 bits.</summary>
    Whole,

    /// <summary>An IEEE double, whatever <c>signalling.bits</c> says.</summary>
    Exact,

    /// <summary>A value of <c>signalling.bits</c> bits, on a logarithmic scale between the field's limits.</summary>
    Scaled,
}

internal sealed record Field(string Name, FieldType Type, double Min = 0, double Max = 0);

/// <summary>The layout of a protocol message after its header.</summary>
/// <param name="Kind">Its name in results.</param>
/// <param name="Direction">uplink, downlink or backhaul.</param>
/// <param name="Head">The fields that it has once.</param>
/// <param name="PerMember">The fields that follow for each UE of the cell.</param>
internal sealed record MessageFormat(string Kind, string Direction, Field[] Head, Field[] PerMember)
{
    private static readonly Field[] FrameReport = [Exact("meanWeight"), Exact("xM"), Exact("yM")];

    private static readonly MessageFormat[] ByType = [.. Enum.GetValues<MessageType>().Select(Describe)];

    public static IReadOnlyList<MessageFormat> All => ByType;

    public Field[] Fields { get; } = [.. Head, .. PerMember];

    public static MessageFormat Of(MessageType type) => ByType[(int)type];

    private static MessageFormat Describe(MessageType type) => type switch
    {
        MessageType.AssignmentToServer => new("assignment", "backhaul", [], [Id("ue")]),
        MessageType.AssignmentToUe => new("assignment", "downlink", [Id("server")], []),
        MessageType.HandoverRequest =>
            new("handover", "uplink", [Exact("cyclesPerBit"), Exact("maxPowerW"), Exact("kappa")], []),
        MessageType.HandoverReply => new(
            "handover",
            "downlink",
            [Exact("backlogBits"), Exact("rateSum"), Exact("violation"), Exact("excess"), Exact("squaredExcess")],
            []),
        MessageType.QueueState => new(
            "queueState",
            "downlink",
            [
                Scaled("backlogBits", 1e2, 1e10),
                Scaled("boundBits", 1e2, 1e10),
                Scaled("violation", 1e-2, 1e6),
                Scaled("tail", 1e-2, 1e14),
            ],
            []),
        MessageType.WeightReport => new(
            "weightReport",
            "uplink",
            [Scaled("localWeight", 1e-5, 1e7), Scaled("offloadWeight", 1e-5, 1e7), Scaled("snrPerW", 1e-4, 1e8)],
            []),
        MessageType.Grant => new("grant", "downlink", [Scaled("cpuHz", 1e6, 1e10), Scaled("transmitW", 1e-7, 10)], []),
        MessageType.InterferenceObservation =>
            new("interferenceObservation", "downlink", [Scaled("overNoise", 1e-1, 1e7)], []),
        MessageType.FrameReportToServer => new("frameReport", "uplink", FrameReport, []),
        MessageType.FrameReportToCoordinator =>
            new("frameReport", "backhaul", [Exact("serverMeanWeight")], [Id("ue"), .. FrameReport]),
        MessageType.TaskHeader =>
            new("taskHeader", "uplink", [Whole("arrivedSlot"), Whole("bits"), Whole("deadlineSlots")], []),
        MessageType.TaskOutcome =>
            new("taskOutcome", "downlink", [Whole("arrivedSlot"), Whole("bits"), Whole("delaySlots")], []),
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    };

    private static Field Id(string name) => new(name, FieldType.Id);

    private static Field Whole(string name) => new(name, FieldType.Whole);

    private static Field Exact(string name) => new(name, FieldType.Exact);

    private static Field Scaled(string name, double min, double max) => new(name, FieldType.Scaled, min, max);
}
