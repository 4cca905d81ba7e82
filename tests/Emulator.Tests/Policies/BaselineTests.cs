using MecActors.Emulator.Tests.Engine;

namespace MecActors.Emulator.Tests.Policies;

public sealed class BaselineTests
{
    private const string FullPower = "policy.parameters.fullPower";

    // So light a load that most slots find the queues empty.
    private static readonly string[] Light =
    [
        "slots=300", "ues.count=6", "ues.arrivalRate=20 kbps", "ues.maxPower=0.4 W", "ues.kappa=3e-27", "policy.v=0.1",
    ];

    [Fact]
    public void At_full_power_local_only_spends_the_budget_on_the_CPU_in_every_slot()
    {
        var run = new Recorded(TestScenarios.With([.. Light, "policy.offloading=local-only", $"{FullPower}=1"]));

        Assert.Equal(6 * 300, run.Rows.Count);
        Assert.All(run.Rows, row => Assert.Equal(0.4, 3e-27 * Math.Pow(row.AtUe.CpuHz, 3), 1e-12));
        Assert.Equal(0, run.Result.Activity.TransmitWattSum);
        Assert.Equal(0, run.Result.Activity.ArrivedOffloadBits);
        Assert.True(run.Result.Activity.ComputedLocalBits > 0);
    }

    [Fact]
    public void At_full_power_offload_only_spends_the_budget_on_the_radio_in_every_slot()
    {
        var run = new Recorded(TestScenarios.With([.. Light, "policy.offloading=offload-only", $"{FullPower}=1"]));

        Assert.Equal(6 * 300, run.Rows.Count);
        Assert.All(run.Rows, row => Assert.Equal(0.4, row.TransmitWatts));
        Assert.Equal(0, run.Result.Activity.CpuWattSum);
        Assert.Equal(0, run.Result.Activity.ArrivedLocalBits);
        Assert.True(run.Result.Activity.ComputedServerBits > 0);
    }

    [Theory]
    [InlineData("policy.offloading=local-only")]
    [InlineData("policy.offloading=offload-only")]
    public void Full_power_is_off_by_default_and_then_no_part_of_the_scenario(string policy)
    {
        var unset = TestScenarios.With([.. Light, policy]);
        var run = unset.InLoop();

        Assert.Empty(unset.Policy.Parameters);
        Assert.Equal(TestScenarios.With([.. Light, policy, $"{FullPower}=0"]).InLoop().Digest, run.Digest);
        Assert.InRange(run.Activity.CpuWattSum + run.Activity.TransmitWattSum, 1e-9, 0.5 * 0.4 * 6 * 300);
    }

    [Theory]
    [InlineData("local-only", "2", "fullPower must be 0 or 1")]
    [InlineData("offload-only", "-1", "fullPower must be 0 or 1")]
    [InlineData("offload-only", "0.5", "fullPower, not 0.5")]
    [InlineData("lyapunov", "1", "is not a parameter of")]
    public void Other_values_and_other_policies_are_refused(string policy, string value, string reason)
    {
        var refusal = Assert.Throws<InputException>(
            () => TestScenarios.With($"policy.offloading={policy}", $"{FullPower}={value}").InLoop());

        Assert.Contains(reason, refusal.Message);
    }
}
