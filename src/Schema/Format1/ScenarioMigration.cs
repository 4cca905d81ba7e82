namespace MecActors.Schema.Format1;

/// <summary>Brings a scenario of format 1 into the schema. Keys that were added since stay absent.</summary>
internal static class ScenarioMigration
{
    public static Scenario Forward(Scenario1 old) => new()
    {
        Name = old.Name,
        Seed = old.Seed,
        Slots = old.Slots,
        WarmupSlots = old.WarmupSlots,
        SlotSeconds = old.SlotSeconds,
        FrameSlots = old.FrameSlots,
        Area = Forward(old.Area),
        Radio = Forward(old.Radio),
        Constraints = Forward(old.Constraints),
        Policy = Forward(old.Policy),
        Signalling = Forward(old.Signalling),
        Servers = { old.Servers.Select(Forward) },
        Ues = Forward(old.Ues),
        Profiles = { old.Profiles.Select(Forward) },
        TraceFingerprint = old.TraceFingerprint,
    };

    private static Area Forward(Area1 old) => new() { X = old.X, Y = old.Y, Width = old.Width, Height = old.Height };

    private static Radio Forward(Radio1 old) => new()
    {
        BandwidthHz = old.BandwidthHz,
        NoiseWattsPerHz = old.NoiseWattsPerHz,
        CarrierHz = old.CarrierHz,
        PathLossExponent = old.PathLossExponent,
        PathLossOffsetDb = old.PathLossOffsetDb,
        Fading = (FadingModel)old.Fading,
        RicianFactor = old.RicianFactor,
        ShadowingDb = old.ShadowingDb,
        ShadowingMetres = old.ShadowingMetres,
    };

    private static Constraints Forward(Constraints1 old) => new()
    {
        Local = Forward(old.Local),
        Offload = Forward(old.Offload),
        Server = Forward(old.Server),
        RateFloor = old.RateFloor,
    };

    private static QueueConstraint Forward(QueueConstraint1 old) =>
        new() { Bound = old.Bound, Violation = old.Violation, ScaleBits = old.ScaleBits, Shape = old.Shape };

    private static Policy Forward(Policy1 old) => new()
    {
        Offloading = old.Offloading,
        Scheduling = old.Scheduling,
        Association = old.Association,
        V = old.V,
        WeightUnitBits = old.WeightUnitBits,
        InterferenceBinDb = old.InterferenceBinDb,
        Candidates = old.Candidates,
        Parameters = { old.Parameters.Select(Forward) },
    };

    private static PolicyParameter Forward(PolicyParameter1 old) => new() { Name = old.Name, Value = old.Value };

    private static Signalling Forward(Signalling1 old) => new()
    {
        Feedback = (FeedbackMode)old.Feedback,
        PeriodSlots = old.PeriodSlots,
        Threshold = old.Threshold,
        ValueBits = old.ValueBits,
        Loss = old.Loss,
        BurstSlots = old.BurstSlots,
        DelaySlots = old.DelaySlots,
        HeaderBytes = old.HeaderBytes,
    };

    private static UeProfile Forward(UeProfile1 old) => new()
    {
        Group = old.Group,
        ArrivalBitsPerSecond = old.ArrivalBitsPerSecond,
        TaskBits = old.TaskBits,
        CyclesPerBit = old.CyclesPerBit,
        MaxWatts = old.MaxWatts,
        Kappa = old.Kappa,
        Mobility = Forward(old.Mobility),
        Workload = Forward(old.Workload),
    };

    private static Mobility Forward(Mobility1 old) => new()
    {
        Model = (MobilityModel)old.Model,
        MetresPerSecond = old.MetresPerSecond,
        PauseSeconds = old.PauseSeconds,
    };

    private static Workload Forward(Workload1 old) =>
        new() { Model = (WorkloadModel)old.Model, OnSeconds = old.OnSeconds, OffSeconds = old.OffSeconds };

    private static ServerSite Forward(ServerSite1 old) =>
        new() { X = old.Position.X, Y = old.Position.Y, Cores = old.Cores, CoreHz = old.CoreHz };

    private static UeSites Forward(UeSite1[] old) => new()
    {
        X = { old.Select(ue => ue.X) },
        Y = { old.Select(ue => ue.Y) },
        Profile = { old.Select(ue => ue.Profile) },
    };
}
