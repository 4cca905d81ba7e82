using MecActors.Settings;

namespace MecActors.Model.Tests.Roles;

/// <summary>
/// Three servers and three UEs that have no value in common with each other or with the paper, so that one value cannot
/// pass for another. A frame has three slots of 50 ms, in which 1 bit/s/Hz carries 100 kbit, half a weight unit.
/// </summary>
internal static class UnequalNetwork
{
    public static Scenario With(params string[] overrides)
    {
        var scenario = ModelScenarios.With(
        [
            "frame=3", "slot=50 ms", "radio.bandwidth=2 MHz", "radio.fading=none", "policy.weightUnit=200 kbit",
            .. overrides,
        ]);
        UeProfile Profile(int taskBits, double cyclesPerBit, double maxWatts, double kappa) => scenario.Profiles[0] with
        {
            TaskBits = taskBits,
            CyclesPerBit = cyclesPerBit,
            MaxWatts = maxWatts,
            Kappa = kappa,
            Workload = scenario.Profiles[0].Workload with { Model = WorkloadModel.Replay },
        };

        // The budgets allow the CPUs of UEs 0, 1 and 2 speeds of 2 GHz, 500 MHz and 300 MHz.
        return scenario with
        {
            Servers = [new(new Point(0, 0), 3, 4e9), new(new Point(60, 0), 1, 6e8), new(new Point(0, 90), 2, 9e9)],
            Ues = [new(new Point(10, 0), Profile: 2), new(new Point(45, 0), Profile: 0), new(new Point(0, 70), 1)],
            Profiles =
                [Profile(8000, 2600, 2.5, 2e-26), Profile(3000, 700, 0.54, 2e-26), Profile(5000, 900, 0.2, 2.5e-29)],
        };
    }

    /// <summary>The paper's path loss at a distance, over the noise of −174 dBm/Hz in 2 MHz.</summary>
    public static double SnrPerWattAt(double metres) =>
        Math.Pow(10, (204 - (10 * Math.Log10(2e6)) - (24 * Math.Log10(metres)) - (20 * Math.Log10(5.8)) - 60) / 10);

    public static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, tolerance: 1e-9 * Math.Abs(expected));
}
