using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Scenarios;

/// <summary>The least and the most of a number among some UEs.</summary>
internal readonly record struct Extremes(double Min, double Max)
{
    public static Extremes Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public Extremes With(double value) => new(Math.Min(Min, value), Math.Max(Max, value));
}

/// <summary>Some tasks of a UE that have one deadline.</summary>
/// <param name="Ue">Whose they are.</param>
/// <param name="Count">How many, or their rate.</param>
/// <param name="Sizes">What their sizes are drawn from.</param>
/// <param name="DeadlineSlots">Their deadline.</param>
/// <param name="Row">Their row, if they are in a log.</param>
internal readonly record struct TimedTasks(int Ue, double Count, SizeLaw Sizes, int DeadlineSlots, Arrival? Row);

/// <summary>The tasks that are larger than what can be finished by their deadline.</summary>
internal sealed class OversizedTasks
{
    private double weight;
    private double oversizedWeight;
    private double worstShare;

    /// <summary>The UEs that have any; in a log, its rows.</summary>
    public int Ues { get; private set; }

    /// <summary>Their expected share of the tasks that have a deadline.</summary>
    public double Share => weight > 0 ? oversizedWeight / weight : 0;

    /// <summary>The first tasks with the largest share of them.</summary>
    public TimedTasks Worst { get; private set; }

    public int WorstUe => Worst.Ue;

    /// <summary>The largest of those that their UE can finish.</summary>
    public double WorstUeBits { get; private set; }

    public void Add(in TimedTasks tasks, double largestBits)
    {
        var share = tasks.Count > 0 ? tasks.Sizes.ShareAbove(largestBits) : 0;
        weight += tasks.Count;
        oversizedWeight += tasks.Count * share;
        Ues += share > 0 ? 1 : 0;
        if (share <= worstShare)
            return;

        worstShare = share;
        Worst = tasks;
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

    /// <summary>As the keys give them; empty if a log gives the deadlines.</summary>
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
        if (!scenario.HasDeadlines)
            return [];

        var service = new BestService(scenario);
        var rates = new EventRates(scenario);
        OrderedDictionary<string, DeadlineOutlook> outlooks = [];
        Dictionary<int, BitsPerSlot> logged = [];
        for (var ue = 0; ue < scenario.Ues.Length; ue++)
        {
            if (scenario.ProfileOf(ue) is not { HasDeadline: true } profile)
                continue;
            if (!outlooks.TryGetValue(profile.Group, out var outlook))
                outlooks[profile.Group] = outlook = new DeadlineOutlook(profile.Group);

            var bits = service.Of(ue);
            outlook.AddUe(scenario, ue, bits);
            if (profile.IsLogged)
            {
                logged[ue] = bits;
                continue;
            }

            // The UEs of a group that is replayed count alike.
            var tasks = profile.Workload.Model == WorkloadModel.Replay ? 1 : rates.MeanOf(profile) / profile.TaskBits;
            var slots = profile.OwnDeadlineSlots(scenario.SlotSeconds)!.Value;
            outlook.AddTasks(scenario, new TimedTasks(ue, tasks, new SizeLaw(profile), slots, Row: null), bits);
        }

        foreach (var tasks in logged.Count > 0 ? TimedRows(scenario) : [])
        {
            if (logged.TryGetValue(tasks.Ue, out var bits))
                outlooks[scenario.ProfileOf(tasks.Ue).Group].AddTasks(scenario, tasks, bits);
        }

        return [.. outlooks.Values];
    }

    /// <summary>The slots that a task of the mean size takes.</summary>
    public static double SlotsAt(double bitsPerSlot, UeProfile profile) =>
        Math.Ceiling(profile.MeanTaskBits / bitsPerSlot);

    private static IEnumerable<TimedTasks> TimedRows(Scenario scenario)
    {
        foreach (var row in ReplayedTasks.Of(scenario))
        {
            var profile = scenario.ProfileOf(row.Ue);
            var sizes = row.TaskBits > 0 ? new SizeLaw(row.TaskBits, default) : new SizeLaw(profile);
            if (Arrival.DeadlineOf(row.DeadlineSlots, profile.OwnDeadlineSlots(scenario.SlotSeconds)) is { } slots)
                yield return new TimedTasks(row.Ue, row.Tasks, sizes, slots, row);
        }
    }

    private void AddUe(Scenario scenario, int ue, BitsPerSlot bits)
    {
        var profile = scenario.ProfileOf(ue);
        var (shortest, longest) = profile.DeadlineSlots(scenario.SlotSeconds)!.Value;
        Ues++;
        LongestUe = longest > DeadlineSlots.Max ? ue : LongestUe;
        if (!profile.LoggedDeadlines.AreGiven)
            DeadlineSeconds = DeadlineSeconds.With(profile.DeadlineSeconds!.Value);
        DeadlineSlots = DeadlineSlots.With(shortest).With(longest);
        LocalSlots = LocalSlots.With(SlotsAt(bits.Local, profile));
        OffloadedSlots = OffloadedSlots.With(SlotsAt(bits.Offloaded, profile));
    }

    private void AddTasks(Scenario scenario, in TimedTasks tasks, BitsPerSlot bits)
    {
        double slots = tasks.DeadlineSlots;
        var remote = BestService.ChancesOf(scenario, scenario.ProfileOf(tasks.Ue)).Any() ? bits.Core : bits.Offloaded;
        var largestBits = slots * Math.Max(bits.Local, remote);
        Certain.Add(tasks, largestBits);
        AtMeanGain.Add(tasks, slots * Math.Max(bits.Local, bits.Offloaded));

        // Each frame that a task lives into can bring it to one more server, and they all compute at once.
        var frames = Math.Min(scenario.Frames, 1 + Math.Ceiling((slots - 1) / scenario.FrameSlots));
        var servers = Math.Min(scenario.Servers.Length, frames);
        var sizes = tasks.Sizes;
        SplitMayHelp |= servers > 1 && sizes.ShareAbove(slots * servers * bits.Core) < sizes.ShareAbove(largestBits);
    }
}
