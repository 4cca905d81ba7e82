using MecActors.Policies;
using MecActors.Settings;

namespace MecActors.Scenarios;

/// <summary>
/// A scenario's mean demand for CPU cycles against what there is. It takes every UE to be present throughout and
/// ignores the radio, so queues may grow although there is room; but without room they must.
/// </summary>
internal sealed class OfferedLoad
{
    public OfferedLoad(Scenario scenario)
    {
        var replayedTasks = CountReplayedTasks(scenario);
        var cpuHz = Array.ConvertAll(scenario.Profiles, profile => new UeParameters(scenario, profile).MaxCpuHz);
        for (var ue = 0; ue < scenario.Ues.Length; ue++)
        {
            var profile = scenario.ProfileOf(ue);
            var ownHz = cpuHz[scenario.Ues[ue].Profile];
            var bitsPerSecond = profile.Workload.Model == WorkloadModel.Replay
                ? (double)replayedTasks[ue] * profile.TaskBits / (scenario.Slots * scenario.SlotSeconds)
                : profile.ArrivalBitsPerSecond;
            var demandHz = bitsPerSecond * profile.CyclesPerBit;
            BitsPerSecond += bitsPerSecond;
            DemandHz += demandHz;
            LocalHz += ownHz;
            ExcessHz += Math.Max(0, demandHz - ownHz);
            DependentUes += demandHz > ownHz ? 1 : 0;
        }

        Cores = scenario.Servers.Sum(server => (long)server.Cores);
        ServerHz = scenario.Servers.Sum(server => server.Cores * server.CoreHz);
        IsOverloaded = scenario.Policy.Offloading switch
        {
            "local-only" => DependentUes > 0,
            "offload-only" => DemandHz > ServerHz,
            _ => ExcessHz > ServerHz,
        };
    }

    public double BitsPerSecond { get; }

    public double DemandHz { get; }

    /// <summary>All UEs' CPUs, each with its whole power budget.</summary>
    public double LocalHz { get; }

    /// <summary>The UEs whose own CPU cannot keep up with their tasks.</summary>
    public int DependentUes { get; }

    /// <summary>The least that those must offload together.</summary>
    public double ExcessHz { get; }

    public long Cores { get; }

    public double ServerHz { get; }

    /// <summary>Whether the CPUs that the offloading policy may use are too few.</summary>
    public bool IsOverloaded { get; }

    private static long[] CountReplayedTasks(Scenario scenario)
    {
        var tasks = new long[scenario.Ues.Length];
        foreach (var arrival in (scenario.Arrivals?.Read() ?? []).TakeWhile(arrival => arrival.Slot < scenario.Slots))
            tasks[arrival.Ue] += arrival.Tasks;
        return tasks;
    }
}
