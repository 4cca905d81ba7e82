using MecActors.Settings;

namespace MecActors.Policies;

/// <summary>The constants of a UE, and of the scenario that it runs in.</summary>
public sealed class UeParameters
{
    internal UeParameters(Scenario scenario, UeProfile profile)
    {
        SlotSeconds = scenario.SlotSeconds;
        BandwidthHz = scenario.Radio.BandwidthHz;
        V = scenario.Policy.V;
        WeightUnitBits = scenario.Policy.WeightUnitBits;
        TaskBits = profile.TaskBits;
        CyclesPerBit = profile.CyclesPerBit;
        MaxWatts = profile.MaxWatts;
        Kappa = profile.Kappa;
        MaxCpuHz = CpuHzAt(MaxWatts);
    }

    /// <summary>τ.</summary>
    public double SlotSeconds { get; }

    /// <summary>W.</summary>
    public double BandwidthHz { get; }

    /// <summary>The price of power against queue length.</summary>
    public double V { get; }

    /// <summary>The unit of queue lengths inside the weights.</summary>
    public double WeightUnitBits { get; }

    /// <summary>The size of a task.</summary>
    public int TaskBits { get; }

    /// <summary>L.</summary>
    public double CyclesPerBit { get; }

    /// <summary>The power budget of the CPU and the radio together.</summary>
    public double MaxWatts { get; }

    /// <summary>κ.</summary>
    public double Kappa { get; }

    /// <summary>The CPU speed that takes the whole budget.</summary>
    public double MaxCpuHz { get; }

    /// <summary>κf³.</summary>
    public double CpuWattsAt(double cpuHz) => Kappa * cpuHz * cpuHz * cpuHz;

    /// <summary>The CPU speed that draws a given power; zero for none or less.</summary>
    public double CpuHzAt(double watts) => watts > 0 ? Math.Cbrt(watts / Kappa) : 0;
}
