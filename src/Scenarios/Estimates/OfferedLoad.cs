using MecActors.Events;
using MecActors.Policies;
using MecActors.Settings;

namespace MecActors.Scenarios;

/// <summary>What some UEs ask for.</summary>
/// <param name="BitsPerSecond">Their tasks.</param>
/// <param name="Hz">The cycles that those take.</param>
/// <param name="DependentUes">The UEs whose own CPU cannot keep up with their tasks.</param>
/// <param name="ExcessHz">The least that those must offload together.</param>
internal readonly record struct Demand(double BitsPerSecond, double Hz, int DependentUes, double ExcessHz)
{
    public static Demand Sum(IEnumerable<Demand> parts) => parts.Aggregate(default(Demand), (sum, part) => new(
        sum.BitsPerSecond + part.BitsPerSecond,
        sum.Hz + part.Hz,
        sum.DependentUes + part.DependentUes,
        sum.ExcessHz + part.ExcessHz));
}

/// <summary>Slots in which no event begins or ends.</summary>
/// <param name="FirstSlot">The first of them.</param>
/// <param name="EndSlot">The first after them.</param>
/// <param name="Demand">Of all UEs.</param>
/// <param name="ServerHz">All cores of the servers that are up.</param>
/// <param name="IsOverloaded">Whether the CPUs that the offloading policy may use are too few.</param>
internal sealed record LoadStretch(int FirstSlot, int EndSlot, Demand Demand, double ServerHz, bool IsOverloaded);

/// <summary>
/// A scenario's mean demand for CPU cycles against what there is. It takes every UE to be present throughout and
/// ignores the radio, so queues may grow although there is room; but without room they must.
/// </summary>
internal sealed class OfferedLoad
{
    private readonly Scenario scenario;
    private readonly double[] cpuHz;
    private readonly double[] replayedBits;
    private readonly ILookup<string, int> uesOf;
    private readonly Dictionary<(string Group, double? Rate), Demand> demands = [];

    public OfferedLoad(Scenario scenario)
    {
        this.scenario = scenario;
        replayedBits = SumReplayedBits(scenario);
        cpuHz = Array.ConvertAll(scenario.Profiles, profile => new UeParameters(scenario, profile).MaxCpuHz);
        uesOf = Enumerable.Range(0, scenario.Ues.Length).ToLookup(ue => scenario.ProfileOf(ue).Group);
        LocalHz = scenario.Ues.Sum(ue => cpuHz[ue.Profile]);
        Cores = scenario.Servers.Sum(server => (long)server.Cores);
        WithoutEvents = StretchOf(0, scenario.Slots, _ => null, scenario.Servers.Sum(CapacityOf));
        Stretches = [.. FindStretches()];
    }

    /// <summary>All UEs' CPUs, each with its whole power budget.</summary>
    public double LocalHz { get; }

    public long Cores { get; }

    /// <summary>The whole run, as it would be then.</summary>
    public LoadStretch WithoutEvents { get; }

    /// <summary>The run, cut wherever an event changes the demand or the servers.</summary>
    public IReadOnlyList<LoadStretch> Stretches { get; }

    /// <summary>The first with the highest load, among the overloaded ones if there are any.</summary>
    public LoadStretch Worst => Stretches.MaxBy(stretch => (stretch.IsOverloaded, LoadOf(stretch)))!;

    /// <summary>The demand over the CPUs of the UEs and the servers together.</summary>
    public double LoadOf(LoadStretch stretch) => stretch.Demand.Hz / (LocalHz + stretch.ServerHz);

    private static double CapacityOf(ServerSite site) => site.Cores * site.CoreHz;

    private static double CapacityOf(ServerCondition condition) =>
        condition.IsUp ? condition.Cores * condition.CoreHz : 0;

    private static double[] SumReplayedBits(Scenario scenario)
    {
        var bits = new double[scenario.Ues.Length];
        foreach (var arrival in (scenario.Arrivals?.Read() ?? []).TakeWhile(arrival => arrival.Slot < scenario.Slots))
        {
            var size = arrival.TaskBits > 0 ? arrival.TaskBits : scenario.ProfileOf(arrival.Ue).TaskBits;
            bits[arrival.Ue] += (double)arrival.Tasks * size;
        }

        return bits;
    }

    private IEnumerable<LoadStretch> FindStretches()
    {
        var schedule = new EventSchedule(scenario);
        var rates = new EventRates(scenario);
        var changed = scenario.Events.SelectMany(change => change.Servers).ToHashSet();
        var steadyHz = scenario.Servers.Where((_, server) => !changed.Contains(server)).Sum(CapacityOf);
        int[] edges =
        [
            .. scenario.Events.Where(change => change.Servers.Length > 0 || change.ArrivalBitsPerSecond is not null)
                .SelectMany(change => new[] { change.FirstSlot, change.EndSlot ?? 0 })
                .Union([0, scenario.Slots])
                .Order(),
        ];
        return edges.Zip(edges.Skip(1), (first, end) => StretchOf(
            first,
            end,
            group => rates.At(group, first),
            steadyHz + changed.Sum(server => CapacityOf(schedule.ConditionOf(server, first)))));
    }

    private LoadStretch StretchOf(int firstSlot, int endSlot, Func<string, double?> rateOf, double serverHz)
    {
        var demand = Demand.Sum(uesOf.Select(group => DemandOf(group.Key, rateOf(group.Key))));
        return new LoadStretch(firstSlot, endSlot, demand, serverHz, scenario.Policy.Offloading switch
        {
            "local-only" => demand.DependentUes > 0,
            "offload-only" => demand.Hz > serverHz,
            _ => demand.ExcessHz > serverHz,
        });
    }

    private Demand DemandOf(string group, double? rate) => demands.TryGetValue((group, rate), out var known)
        ? known
        : demands[(group, rate)] = Demand.Sum(uesOf[group].Select(ue => DemandOf(ue, rate)));

    private Demand DemandOf(int ue, double? rate)
    {
        var profile = scenario.ProfileOf(ue);
        var bitsPerSecond = profile.Workload.Model == WorkloadModel.Replay
            ? replayedBits[ue] / (scenario.Slots * scenario.SlotSeconds)
            : rate ?? profile.ArrivalBitsPerSecond;
        var hz = bitsPerSecond * profile.CyclesPerBit;
        var excessHz = Math.Max(0, hz - cpuHz[scenario.Ues[ue].Profile]);
        return new Demand(bitsPerSecond, hz, excessHz > 0 ? 1 : 0, excessHz);
    }
}
