using MecActors.Policies;
using MecActors.Servers.Centralized;
using MecActors.Settings;
using MecActors.Signalling;

namespace MecActors.Emulator.Tests.Policies;

public class CentralizedTests
{
    private const int Ues = 8;
    private const int Slots = 300;

    [Fact]
    public void UesDoWhatSolvesTheirCellsProblemInThatSlot()
    {
        var scenario = Centralized("policy.v=0.001");
        var run = new RecordedRun(scenario);
        var kind = new UeParameters(scenario, scenario.Profiles[0]);
        foreach (var cell in run.Slots.GroupBy(row => (row.Slot, row.Server)))
        {
            var solution = CellAllocation.Solve([.. cell.Select(row =>
                new Demand(kind, row.AtUe.LocalWeight, row.AtUe.OffloadWeight - row.AtUe.ServerWeight, row.Gain / scenario.Radio.NoiseWatts))]);
            foreach (var (row, grant) in cell.Zip(solution))
            {
                Assert.Equal(grant.TransmitWatts, row.TransmitWatts, tolerance: 1e-9);
                Assert.Equal(grant.CpuHz, row.AtUe.CpuHz, tolerance: 1e-6 * kind.MaxCpuHz);
            }
        }

        Assert.True(run.Slots.Count(row => row.TransmitWatts > 0) > Slots / 2);
    }

    [Fact]
    public void EverySlotCostsAReportAndAGrantAndNoFeedback()
    {
        var ledger = Centralized().InLoop().Ledger;
        Assert.Equal(Ues * Slots, ledger.On(Route.WeightReport).Messages);
        Assert.Equal(Ues * Slots, ledger.On(Route.Grant).Messages);
        Assert.Equal(0, ledger.On(Route.QueueState).Messages + ledger.On(Route.InterferenceObservation).Messages);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(4, 0)]
    [InlineData(3, 2)]
    public void AGrantHoldsForOnePeriodFromItsArrivalAndWithoutOneAUeIsSilent(int period, int delay)
    {
        var scenario = Centralized("signalling.loss=0.4", $"signalling.period={period}", $"signalling.delay={delay}", "policy.association=rss");
        var run = new RecordedRun(scenario);
        var fullSpeedHz = new UeParameters(scenario, scenario.Profiles[0]).MaxCpuHz;
        var grants = run.Messages.Where(message => message is { Route: Route.Grant, Lost: false }).ToLookup(grant => grant.Ue);
        var ungranted = 0;
        foreach (var row in run.Slots)
        {
            var grant = grants[row.Ue].SingleOrDefault(grant => row.Slot >= grant.Slot + delay && row.Slot < grant.Slot + delay + period);
            ungranted += grant is null ? 1 : 0;
            Assert.Equal(grant?.Values[1] ?? 0, row.TransmitWatts);
            Assert.Equal(grant?.Values[0] ?? (row.AtUe.LocalWeight > 0 ? fullSpeedHz : 0), row.AtUe.CpuHz, tolerance: 1e-4 * fullSpeedHz);
        }

        Assert.InRange(ungranted, 0.3 * Ues * Slots, 0.5 * Ues * Slots);
    }

    [Fact]
    public void WithAllMessagesLostNobodySendsAndTheCpusCarryOn()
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
    public async Task ActorsGiveTheLoopsResultWhileUesMove(string signalling)
    {
        var scenario = Centralized(signalling, "frame=20", "ues.mobility={model: waypoint, speed: 10}");
        var result = await scenario.OnActorsAsync();
        Assert.Equal(scenario.InLoop().Digest, result.Digest);
        Assert.True(result.Figures.Handovers > 0);
    }

    private static Scenario Centralized(params string[] overrides) =>
        TestScenarios.With(["policy.offloading=centralized", $"ues.count={Ues}", "servers.count=2", $"slots={Slots}", .. overrides]);
}
