using MecActors.Settings;

namespace MecActors.Storing;

/// <summary>The sections of a scenario, to and from <c>scenario.proto</c>.</summary>
internal static class StoredSettings
{
    public static Schema.Radio ToStored(this RadioSettings live) => new()
    {
        BandwidthHz = live.BandwidthHz,
        NoiseWattsPerHz = live.NoiseWattsPerHz,
        CarrierHz = live.CarrierHz,
        PathLossExponent = live.PathLossExponent,
        PathLossOffsetDb = live.PathLossOffsetDb,
        Fading = live.Fading.ToStored(),
        RicianFactor = live.RicianFactor,
        ShadowingDb = live.ShadowingDb,
        ShadowingMetres = live.ShadowingMetres,
    };

    public static RadioSettings ToLive(this Schema.Radio? stored)
    {
        stored ??= new();
        return new(
            stored.BandwidthHz,
            stored.NoiseWattsPerHz,
            stored.CarrierHz,
            stored.PathLossExponent,
            stored.PathLossOffsetDb,
            stored.Fading.ToLive(),
            stored.RicianFactor,
            stored.ShadowingDb,
            stored.ShadowingMetres);
    }

    public static Schema.Constraints ToStored(this ConstraintSettings live) => new()
    {
        Local = live.Local.ToStored(),
        Offload = live.Offload.ToStored(),
        Server = live.Server.ToStored(),
        RateFloor = live.RateFloor,
    };

    public static ConstraintSettings ToLive(this Schema.Constraints? stored)
    {
        stored ??= new();
        return new(stored.Local.ToLive(), stored.Offload.ToLive(), stored.Server.ToLive(), stored.RateFloor);
    }

    public static Schema.Policy ToStored(this PolicySettings live) => new()
    {
        Offloading = live.Offloading,
        Scheduling = live.Scheduling,
        Association = live.Association,
        V = live.V,
        WeightUnitBits = live.WeightUnitBits,
        InterferenceBinDb = live.InterferenceBinDb,
        Candidates = live.Candidates,
        Parameters = { live.Parameters.Select(ToStored) },
    };

    public static PolicySettings ToLive(this Schema.Policy? stored)
    {
        stored ??= new();
        return new(
            stored.Offloading,
            stored.Scheduling,
            stored.Association,
            stored.V,
            stored.WeightUnitBits,
            stored.InterferenceBinDb,
            stored.Candidates,
            [.. stored.Parameters.Select(ToLive)]);
    }

    public static Schema.Signalling ToStored(this SignallingSettings live) => new()
    {
        Feedback = live.Feedback.ToStored(),
        PeriodSlots = live.PeriodSlots,
        Threshold = live.Threshold,
        ValueBits = live.ValueBits,
        Loss = live.Loss,
        BurstSlots = live.BurstSlots,
        DelaySlots = live.DelaySlots,
        HeaderBytes = live.HeaderBytes,
    };

    public static SignallingSettings ToLive(this Schema.Signalling? stored)
    {
        stored ??= new();
        return new(
            stored.Feedback.ToLive(),
            stored.PeriodSlots,
            stored.Threshold,
            stored.ValueBits,
            stored.Loss,
            stored.BurstSlots,
            stored.DelaySlots,
            stored.HeaderBytes);
    }

    private static Schema.QueueConstraint ToStored(this QueueConstraint live) =>
        new() { Bound = live.Bound, Violation = live.Violation, ScaleBits = live.ScaleBits, Shape = live.Shape };

    private static QueueConstraint ToLive(this Schema.QueueConstraint? stored)
    {
        stored ??= new();
        return new(stored.Bound, stored.Violation, stored.ScaleBits, stored.Shape);
    }

    private static Schema.PolicyParameter ToStored(PolicyParameter live) =>
        new() { Name = live.Name, Value = live.Value };

    private static PolicyParameter ToLive(Schema.PolicyParameter stored) => new(stored.Name, stored.Value);

    private static Schema.FadingModel ToStored(this FadingModel live) =>
        StoredEnum<FadingModel, Schema.FadingModel>.ToStored(live);

    private static FadingModel ToLive(this Schema.FadingModel stored) =>
        StoredEnum<FadingModel, Schema.FadingModel>.ToLive(stored);

    private static Schema.FeedbackMode ToStored(this FeedbackMode live) =>
        StoredEnum<FeedbackMode, Schema.FeedbackMode>.ToStored(live);

    private static FeedbackMode ToLive(this Schema.FeedbackMode stored) =>
        StoredEnum<FeedbackMode, Schema.FeedbackMode>.ToLive(stored);
}
