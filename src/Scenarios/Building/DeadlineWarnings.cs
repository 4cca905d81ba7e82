using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Warns of deadlines that cannot be met or measured, and of drops without a deadline.</summary>
internal sealed class DeadlineWarnings(Scenario scenario, KeyValues values, UeOrigins origins)
{
    /// <summary>Sizes without an upper end always leave a few tasks too large, which is no mistake.</summary>
    private const double NotableShare = 0.01;

    public IEnumerable<string> All() => IdleDrops().Concat(DeadlineOutlook.Of(scenario).SelectMany(Of));

    private IEnumerable<string> IdleDrops()
    {
        var used = scenario.Profiles.Where(profile => profile.Late == LateTasks.Drop)
            .Select(profile => profile.Group)
            .Distinct()
            .Select(origins.KeysOf)
            .Select(keys => keys.Has(Late) ? keys : values);
        return values.Groups.Prepend(values)
            .Where(keys => keys.Has(Late) && keys.Get(Late) == LateTasks.Drop && keys.Get(Deadline) is null)
            .Except(used)
            .Select(keys =>
                keys.Describe($"this has no effect without a deadline. Give {keys.NameOf(Deadline)}.", Late));
    }

    private IEnumerable<string> Of(DeadlineOutlook outlook)
    {
        var measuredSlots = scenario.Slots - scenario.WarmupSlots;
        var longest = scenario.ProfileOf(outlook.LongestUe);
        if (outlook.DeadlineSlots.Max > measuredSlots)
        {
            var problem = $"{Time(outlook.DeadlineSlots.Max)} is longer than the {Time(measuredSlots)} that are "
                + "measured, so no task with this deadline counts towards the miss share.";
            yield return longest.LoggedDeadlines.AreGiven
                ? origins.Describe(outlook.LongestUe, $"the deadline of {problem}", ArrivalFile)
                : origins.Describe(outlook.LongestUe, $"{problem} A bare number is in seconds.", Deadline);
        }

        var varies = longest.SizesVary || longest.IsLogged;
        var certain = outlook.Certain;
        var likely = outlook.AtMeanGain;
        if (varies ? certain.Share >= NotableShare : certain.Ues > 0)
        {
            var but = outlook.SplitMayHelp ? " Only a handover that splits a task over several servers can help." : "";
            yield return Describe(outlook, certain, varies, $"even if they never wait.{but}");
        }

        if (varies ? likely.Share >= certain.Share + NotableShare : likely.Ues > certain.Ues)
        {
            var chances = Spelling.List(BestService.ChancesOf(scenario, scenario.ProfileOf(likely.WorstUe)));
            yield return Describe(
                outlook, likely, varies, $"even if they never wait, unless {chances} improves their link.");
        }
    }

    private string Describe(DeadlineOutlook outlook, OversizedTasks oversized, bool varies, string condition)
    {
        var ue = oversized.WorstUe;
        var profile = scenario.ProfileOf(ue);
        var group = outlook.Group.Length > 0 ? $" in the group {Spelling.Quote(outlook.Group)}" : "";
        var tasks = varies
            ? Invariant($"{100 * oversized.Share:G3} % of the tasks{group} are too large to be in time")
            : Invariant($"the tasks of {oversized.Ues:N0} of {outlook.Ues:N0} UEs{group} cannot be in time");
        var deadline = Time(oversized.Worst.DeadlineSlots);
        if (oversized.Worst.Row is { } row)
        {
            var size = row.TaskBits > 0 ? row.TaskBits : profile.TaskBits;
            var mean = row.TaskBits == 0 && profile.Sizes.Model != SizeModel.Fixed ? " on average" : "";
            return origins.Describe(
                ue,
                Invariant($"{tasks} {condition} In slot {row.Slot:N0}, UE {ue} gets a task of {size:N0} bits{mean}, ")
                + Invariant($"and can finish {oversized.WorstUeBits:N0} in its {deadline}."),
                profile.LoggedDeadlines.AreGiven ? ArrivalFile : Deadline);
        }

        var example = varies
            ? Invariant($"can finish {oversized.WorstUeBits:N0} bits, against a mean size of {profile.TaskBits:N0}")
            : $"needs {LeastDelays(ue, oversized == outlook.Certain)}";
        return origins.Describe(ue, Invariant($"{tasks} {condition} UE {ue} has {deadline}, and {example}."), Deadline);
    }

    private string LeastDelays(int ue, bool onAnyChannel)
    {
        var profile = scenario.ProfileOf(ue);
        var bits = new BestService(scenario).Of(ue);
        var remote = onAnyChannel && BestService.ChancesOf(scenario, profile).Any()
            ? Delay(bits.Core, "on the fastest core")
            : Delay(bits.Offloaded, "offloaded at full power without interference");
        var local = Delay(bits.Local, "on its own CPU at full power");
        return !BestService.MayOffload(scenario) ? $"{local}, as local-only leaves no other way"
            : !BestService.MayCompute(scenario) ? $"{remote}, as offload-only leaves no other way"
            : $"{local} or {remote}";

        string Delay(double bitsPerSlot, string where) =>
            $"{(bitsPerSlot > 0 ? Time(DeadlineOutlook.SlotsAt(bitsPerSlot, profile)) : "endless time")} {where}";
    }

    private string Time(double slots) => WholeSlots.Format(slots, scenario.SlotSeconds);
}
