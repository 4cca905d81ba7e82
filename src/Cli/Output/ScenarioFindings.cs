using MecActors.Scenarios;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Settings;
using static MecActors.Cli.Output.Units;

namespace MecActors.Cli.Output;

/// <summary>The rows in which <c>mec check</c> says what a scenario's load, events and deadlines come to.</summary>
internal sealed class ScenarioFindings(Scenario scenario, TextTable table)
{
    private const int ListedServers = 10;

    /// <summary>No run has enough tasks to show a smaller share.</summary>
    private const double MinShare = 1e-12;

    public string TimesOf(LoadStretch stretch) => $"from {Time(stretch.FirstSlot)} to {Time(stretch.EndSlot)}";

    public void AddLoad(OfferedLoad load)
    {
        var usual = load.WithoutEvents;
        var demand = usual.Demand;
        var changes = load.Stretches is not [var only] || only != usual;
        table.Row("Demand", DescribeDemand(demand) + (changes ? ", without the events" : ""))
            .Row(
                "UE CPUs",
                $"{Scaled(load.LocalHz, "Hz")} at full power: "
                + $"load {Percent(demand.Hz / load.LocalHz)} if all stays local")
            .Row("", demand.DependentUes == 0 ? "every UE could keep up alone" : DescribeExcess(demand))
            .Row(
                "Servers",
                $"{Scaled(usual.ServerHz, "Hz")} on {Count(load.Cores, "core")}: "
                + $"load {Percent(demand.Hz / usual.ServerHz)} if all is offloaded")
            .Row("Together", $"load {Percent(load.LoadOf(usual))}, leaving the radio aside");
        if (!changes)
            return;

        var worst = load.Worst;
        table.Row("At worst", $"load {Percent(load.LoadOf(worst))} {TimesOf(worst)}")
            .Row("", $"{DescribeDemand(worst.Demand)}, and the servers have {Scaled(worst.ServerHz, "Hz")}");
        if (worst.Demand.DependentUes > 0)
            table.Row("", DescribeExcess(worst.Demand));
    }

    /// <param name="names">What an override calls each event.</param>
    public void AddEvents(IReadOnlyList<string> names)
    {
        var named = scenario.Events.Zip(names).OrderBy(pair => pair.First.FirstSlot);
        foreach (var (index, (change, name)) in named.Index())
        {
            var when = change.EndSlot is { } end
                ? $"slots {Count(change.FirstSlot)} to {Count(end - 1)} ({Time(change.FirstSlot)} to {Time(end)})"
                : $"slot {Count(change.FirstSlot)} ({Time(change.FirstSlot)}) onwards";
            table.Row(
                index == 0 ? "Events" : "",
                $"{when}: {string.Join("; ", EffectsOf(change))} ({name}; event {Count(index + 1)} in reports)");
        }
    }

    public void AddDeadlines()
    {
        foreach (var outlook in DeadlineOutlook.Of(scenario))
        {
            var profile = scenario.ProfileOf(outlook.LongestUe);
            var ues = Count(outlook.Ues, "UE") + (outlook.Group.Length > 0 ? $" of {outlook.Group}" : "");
            var late = profile.Late == LateTasks.Drop ? "dropped" : "kept";
            table.Row("Deadline", $"{DescribeDeadline(outlook)} for {ues}; late tasks are {late}")
                .Row("", DescribeLeastDelays(outlook, profile));
            if (profile.SizesVary || profile.IsLogged)
                table.Row("", DescribeOversized(outlook));
        }
    }

    private static string DescribeDemand(Demand demand) =>
        $"{BitRate(demand.BitsPerSecond)} of tasks, which take {Scaled(demand.Hz, "Hz")} of CPU";

    private static string DescribeExcess(Demand demand) =>
        $"{Count(demand.DependentUes, "UE")} cannot keep up alone, and must offload {Scaled(demand.ExcessHz, "Hz")}";

    private static IEnumerable<string> EffectsOf(NetworkEvent change)
    {
        if (change.Servers.Length > 0)
        {
            string?[] states =
            [
                change.Down switch { true => "down", false => "up", null => null },
                change.Cores is { } cores ? $"with {Count(cores, "core")}" : null,
                change.CoreHz is { } hz ? $"at {Scaled(hz, "Hz")} per core" : null,
            ];
            yield return $"{NameServers(change.Servers)} {string.Join(' ', states.OfType<string>())}";
        }

        if (change.ArrivalBitsPerSecond is { } rate)
            yield return $"{BitRate(rate)} for each UE{(change.Group is { } group ? $" of {group}" : "")}";
        if (change.SignallingLoss is { } loss)
            yield return $"{Percent(loss)} of the slots' messages lost";
    }

    private static string NameServers(int[] servers) => servers.Length > ListedServers
        ? Count(servers.Length, "server")
        : $"server{(servers.Length > 1 ? "s" : "")} "
            + Spelling.List(servers.Select(server => FormattableString.Invariant($"{server}")), "and");

    private static string DescribeOversized(DeadlineOutlook outlook)
    {
        var certain = outlook.Certain.Share;
        var likely = outlook.AtMeanGain.Share;
        return likely < MinShare ? "next to no task is too large to be in time"
            : Percent(likely) == Percent(certain) ? $"{Percent(certain)} of the tasks are too large to be in time"
            : $"{Percent(likely)} of the tasks are too large to be in time at the mean gain"
                + (certain < MinShare ? "" : $", and {Percent(certain)} on any link");
    }

    private static string Between(Extremes extremes, Func<double, string> format) =>
        extremes.Min == extremes.Max ? format(extremes.Min) : $"{format(extremes.Min)} to {format(extremes.Max)}";

    private string DescribeDeadline(DeadlineOutlook outlook)
    {
        var slots = outlook.DeadlineSlots;
        var count = (slots.Min < slots.Max ? $"{Count((long)slots.Min)} to " : "") + Count((long)slots.Max, "slot");
        var used = Between(slots, Time);
        if (scenario.ProfileOf(outlook.LongestUe).LoggedDeadlines.AreGiven)
            return $"{used} ({count}, task by task as the log has them)";

        var given = Between(outlook.DeadlineSeconds, seconds => WholeSlots.Format(1, seconds));
        return $"{used} ({count}{(given == used ? "" : $", rounded down from {given}")})";
    }

    private string DescribeLeastDelays(DeadlineOutlook outlook, UeProfile profile)
    {
        var gain = BestService.ChancesOf(scenario, profile).Any() ? ", at the mean gain" : "";
        var place = profile.Mobility.Model == MobilityModel.Static ? "" : " where it starts";
        string?[] ways =
        [
            BestService.MayCompute(scenario) ? $"{Between(outlook.LocalSlots, Time)} locally" : null,
            BestService.MayOffload(scenario) ? $"{Between(outlook.OffloadedSlots, Time)} offloaded{gain}{place}" : null,
        ];
        var size = profile.LoggedSizes.AreGiven ? " of its UE's mean size"
            : profile.SizesVary ? " of the mean size"
            : "";
        return $"a task{size} that never waits takes {string.Join(", or ", ways.OfType<string>())}";
    }

    private string Time(int slots) => Time((double)slots);

    private string Time(double slots) =>
        double.IsFinite(slots) ? WholeSlots.Format(slots, scenario.SlotSeconds) : "endless time";
}
