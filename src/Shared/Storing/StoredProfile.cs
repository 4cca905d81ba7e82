using MecActors.Settings;

namespace MecActors.Storing;

/// <summary>The UEs' parameters, to and from <c>scenario.proto</c>.</summary>
internal static class StoredProfile
{
    public static Schema.UeProfile ToStored(this UeProfile live) => new()
    {
        Group = live.Group,
        ArrivalBitsPerSecond = live.ArrivalBitsPerSecond,
        TaskBits = live.TaskBits,
        CyclesPerBit = live.CyclesPerBit,
        MaxWatts = live.MaxWatts,
        Kappa = live.Kappa,
        Mobility = live.Mobility.ToStored(),
        Workload = live.Workload.ToStored(),
        SizeModel = StoredEnum<SizeModel, Schema.SizeModel>.ToStored(live.Sizes.Model),
        SizeSpread = live.Sizes.Spread,
        DeadlineSeconds = live.DeadlineSeconds ?? 0,
        Late = StoredEnum<LateTasks, Schema.LateTasks>.ToStored(live.Late),
        LoggedTaskBits = live.LoggedSizes.MeanBits,
        LoggedSizesVary = live.LoggedSizes.Vary,
        LoggedSizeVariance = live.LoggedSizes.RelativeVariance,
        LogGivesDeadlines = live.LoggedDeadlines.AreGiven,
        ShortestLoggedDeadlineSlots = live.LoggedDeadlines.ShortestSlots,
        LoggedDeadlineSlots = live.LoggedDeadlines.LongestSlots,
        HasTaskWithoutDeadline = live.LoggedDeadlines.AreLacking,
    };

    public static UeProfile ToLive(this Schema.UeProfile? stored)
    {
        stored ??= new();
        return new(
            stored.Group,
            stored.ArrivalBitsPerSecond,
            stored.TaskBits,
            stored.CyclesPerBit,
            stored.MaxWatts,
            stored.Kappa,
            stored.Mobility.ToLive(),
            stored.Workload.ToLive())
        {
            Sizes = new(StoredEnum<SizeModel, Schema.SizeModel>.ToLive(stored.SizeModel), stored.SizeSpread),
            DeadlineSeconds = BitConverter.DoubleToInt64Bits(stored.DeadlineSeconds) == 0
                ? null
                : stored.DeadlineSeconds,
            Late = StoredEnum<LateTasks, Schema.LateTasks>.ToLive(stored.Late),
            LoggedSizes = new(stored.LoggedTaskBits, stored.LoggedSizesVary, stored.LoggedSizeVariance),
            LoggedDeadlines = new(
                stored.LogGivesDeadlines,
                stored.ShortestLoggedDeadlineSlots,
                stored.LoggedDeadlineSlots,
                stored.HasTaskWithoutDeadline),
        };
    }

    private static Schema.Mobility ToStored(this MobilitySettings live) => new()
    {
        Model = live.Model.ToStored(),
        MetresPerSecond = live.MetresPerSecond,
        PauseSeconds = live.PauseSeconds,
    };

    private static MobilitySettings ToLive(this Schema.Mobility? stored)
    {
        stored ??= new();
        return new(stored.Model.ToLive(), stored.MetresPerSecond, stored.PauseSeconds);
    }

    private static Schema.Workload ToStored(this WorkloadSettings live) =>
        new() { Model = live.Model.ToStored(), OnSeconds = live.OnSeconds, OffSeconds = live.OffSeconds };

    private static WorkloadSettings ToLive(this Schema.Workload? stored)
    {
        stored ??= new();
        return new(stored.Model.ToLive(), stored.OnSeconds, stored.OffSeconds);
    }

    private static Schema.MobilityModel ToStored(this MobilityModel live) =>
        StoredEnum<MobilityModel, Schema.MobilityModel>.ToStored(live);

    private static MobilityModel ToLive(this Schema.MobilityModel stored) =>
        StoredEnum<MobilityModel, Schema.MobilityModel>.ToLive(stored);

    private static Schema.WorkloadModel ToStored(this WorkloadModel live) =>
        StoredEnum<WorkloadModel, Schema.WorkloadModel>.ToStored(live);

    private static WorkloadModel ToLive(this Schema.WorkloadModel stored) =>
        StoredEnum<WorkloadModel, Schema.WorkloadModel>.ToLive(stored);
}
