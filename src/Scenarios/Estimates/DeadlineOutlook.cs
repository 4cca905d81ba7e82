using MecActors.Settings;

namespace MecActors.Scenarios;

/// <summary>The least and the most of a number among some UEs.</summary>
internal readonly record struct Extremes(double Min, double Max)
{
    public static Extremes Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public Extremes With(double value) => new(Math.Min(Min, value), Math.Max(Max, value));
}

/// <summary>The tasks that are larger than what can be finished by their deadline.</summary>
internal sealed class OversizedTasks
{
    private double weight;
    private double oversizedWeight;
    private double worstShare;

    /// <summary>The UEs that have any.</summary>
    public int Ues { get; private set; }

    /// <summary>Their expected share of the tasks that have a deadline.</summary>
    public double Share => weight > 0 ? oversizedWeight / weight : 0;

    /// <summary>The first UE with the largest share of them.</summary>
    public int WorstUe { get; private set; }

    /// <summary>The largest task that this UE can finish.</summary>
    public double WorstUeBits { get; private set; }

    public void Add(int ue, UeProfile profile, double tasks, double largestBits)
    {
        var share = tasks > 0 ? new SizeLaw(profile).ShareAbove(largestBits) : 0;
        weight += tasks;
        oversizedWeight += tasks * share;
        Ues += share > 0 ? 1 : 0;
        if (share <= worstShare)
            return;

        worstShare = share;
        WorstUe = ue;
        WorstUeBits = largestBits;
    }
}

/// <summary>The deadlines of a group's UEs, against the delays of tasks that never wait.</summary>
internal sealed class DeadlineOutlook(string group)
{
    /// <summary>Empty for the UEs in none.</summary>
    public string Group => group;

    /// <summary>Those that have a deadline. All else is about them alone.</summary>
    public int Ues { get; private set; }

    /// <summary>The first of those with the longest.</summary>
    public int LongestUe { get; private set; }

    public Extremes DeadlineSeconds { get; private set; } = Extremes.Empty;

    public Extremes DeadlineSlots { get; private set; } = Extremes.Empty;

    /// <summary>The least delay of a task of the mean size; infinite where no bit of it is ever served.</summary>
    public Extremes LocalSlots { get; private set; } = Extremes.Empty;

    /// <inheritdoc cref="LocalSlots"/>
    public Extremes OffloadedSlots { get; private set; } = Extremes.Empty;

    /// <summary>On any channel that the UEs can have. A handover that splits a task is left aside.</summary>
    public OversizedTasks Certain { get; } = new();

    /// <summary>On the channel of <see cref="BitsPerSlot.Offloaded"/>. They include the certain ones.</summary>
    public OversizedTasks AtMeanGain { get; } = new();

    /// <summary>Whether one of the certain ones could be in time by being split over several servers.</summary>
    public bool SplitMayHelp { get; private set; }

    /// <summary>For each group that has deadlines.</summary>
    public static List<DeadlineOutlook> Of(Scenario scenario)
    {
        if (scenario.Profiles.All(profile => profile.DeadlineSeconds is null))
            return [];

        var service = new BestService(scenario);
        var rates = new EventRates(scenario);
        OrderedDictionary<string, DeadlineOutlook> outlooks = [];
        for (var ue = 0; ue < scenario.Ues.Length; ue++)
        {
            if (scenario.ProfileOf(ue) is not { DeadlineSeconds: not null } profile)
                continue;
            if (!outlooks.TryGetValue(profile.Group, out var outlook))
                outlooks[profile.Group] = outlook = new DeadlineOutlook(profile.Group);

            // The UEs of a group that is replayed count alike.
            var tasks = profile.Workload.Model == WorkloadModel.Replay ? 1 : rates.MeanOf(profile) / profile.TaskBits;
            outlook.Add(scenario, ue, service.Of(ue), tasks);
        }

        return [.. outlooks.Values];
    }

    /// <summary>The slots that a task of the mean size takes.</summary>
    public static double SlotsAt(double bitsPerSlot, UeProfile profile) => Math.Ceiling(profile.TaskBits / bitsPerSlot);

    private void Add(Scenario scenario, int ue, BitsPerSlot bits, double tasks)
    {
        var profile = scenario.ProfileOf(ue);
        double slots = profile.DeadlineSlots(scenario.SlotSeconds)!.Value;
        Ues++;
        LongestUe = slots > DeadlineSlots.Max ? ue : LongestUe;
        DeadlineSeconds = DeadlineSeconds.With(profile.DeadlineSeconds!.Value);
        DeadlineSlots = DeadlineSlots.With(slots);
        LocalSlots = LocalSlots.With(SlotsAt(bits.Local, profile));
        OffloadedSlots = OffloadedSlots.With(SlotsAt(bits.Offloaded, profile));

        var remote = BestService.ChancesOf(scenario, profile).Any() ? bits.Core : bits.Offloaded;
        var largestBits = slots * Math.Max(bits.Local, remote);
        Certain.Add(ue, profile, tasks, largestBits);
        AtMeanGain.Add(ue, profile, tasks, slots * Math.Max(bits.Local, bits.Offloaded));

        // Each frame that a task lives into can bring it to one more server, and they all compute at once.
        var frames = Math.Min(scenario.Frames, 1 + Math.Ceiling((slots - 1) / scenario.FrameSlots));
        var servers = Math.Min(scenario.Servers.Length, frames);
        var sizes = new SizeLaw(profile);
        SplitMayHelp |= servers > 1 && sizes.ShareAbove(slots * servers * bits.Core) < sizes.ShareAbove(largestBits);
    }
}
