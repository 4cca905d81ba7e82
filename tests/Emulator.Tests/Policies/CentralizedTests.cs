using MecActors.Emulator.Tests.Engine;
using MecActors.Policies;
using MecActors.Servers.Centralized;
using MecActors.Settings;
using MecActors.Signalling;

namespace MecActors.Emulator.Tests.Policies;

public sealed class CentralizedTests
{
    private const int Ues = 8;
    private const int Slots = 300;

    [Fact]
    public void UEs_do_what_solves_their_cells_problem_in_that_slot()
    {
        var scenario = Centralized("policy.v=0.001");
        var run = new Recorded(scenario);
        var kind = new UeParameters(scenario, scenario.Profiles[0]);
        foreach (var cell in run.Rows.GroupBy(row => (row.Slot, row.Server)))
        {
            var solution = CellAllocation.Solve([.. cell.Select(row =>
                new Demand(
                    kind,
                    row.AtUe.LocalWeight,
                    row.AtUe.OffloadWeight - row.AtUe.ServerWeight,
                    row.Gain / scenario.Radio.NoiseWatts))]);
            foreach (var (row, grant) in cell.Zip(solution))
            {
                Assert.Equal(grant.TransmitWatts, row.TransmitWatts, tolerance: 1e-9);
                Assert.Equal(grant.CpuHz, row.AtUe.CpuHz, tolerance: 1e-6 * kind.MaxCpuHz);
            }
        }

        Assert.True(run.Rows.Count(row => row.TransmitWatts > 0) > Slots / 2);
    }

    [Fact]
    public void Every_slot_costs_a_report_and_a_grant_and_no_feedback()
    {
        var ledger = Centralized().InLoop().Ledger;
        Assert.Equal(Ues * Slots, ledger.On(MessageType.WeightReport).Messages);
        Assert.Equal(Ues * Slots, ledger.On(MessageType.Grant).Messages);
        Assert.Equal(
            0, ledger.On(MessageType.QueueState).Messages + ledger.On(MessageType.InterferenceObservation).Messages);
    }

    [Fact]
    public void With_all_messages_lost_nobody_sends_and_the_CPUs_carry_on()
    {
        var activity = Centralized("signalling.loss=1").InLoop().Activity;
        Assert.Equal(0, activity.TransmitWattSum);
        Assert.True(activity.ComputedLocalBits > 0.8 * activity.ArrivedBits);
    }

    [Theory]
    [InlineData("signalling.bits=64")]
    [InlineData("signalling.bits=3")]
    [InlineData("signalling.delay=150")]
    [InlineData("signalling.threshold=0.5")]
    public async Task Actors_give_the_loops_result_while_UEs_move(string signalling)
    {
        var scenario = Centralized(signalling, "frame=20", "ues.mobility={model: waypoint, speed: 10}");
        var result = await scenario.OnActorsAsync();
        Assert.Equal(scenario.InLoop().Digest, result.Digest);
        Assert.True(result.Metrics.Handovers > 0);
    }

    private static Scenario Centralized(params string[] overrides) =>
        TestScenarios.With(
            ["policy.offloading=centralized", $"ues.count={Ues}", "servers.count=2", $"slots={Slots}", .. overrides]);
}
