using MecActors.Emulator.Tests.Engine;
using MecActors.Signalling;

namespace MecActors.Emulator.Tests.Signalling;

public sealed class GrantTests
{
    [Theory]
    [MemberData(nameof(FeedbackTests.Impairments), MemberType = typeof(FeedbackTests))]
    public void A_UE_obeys_a_grant_for_one_period_and_without_one_only_computes(string signalling)
    {
        var run = new Recorded(FeedbackTests.Strained(signalling, "policy.offloading=centralized"));
        var settings = run.Result.Scenario.Signalling;
        var arriving = run.Messages.Where(sent => sent is { Type: MessageType.Grant, Lost: false })
            .ToDictionary(sent => (sent.Ue, sent.Server, sent.Slot + settings.DelaySlots), sent => sent.Values);

        run.AssertBitsConserved();
        foreach (var stay in FeedbackTests.Stays(run))
        {
            var grant = Array.Empty<double>();
            var endSlot = 0;
            foreach (var row in stay)
            {
                if (arriving.TryGetValue((row.Ue, row.Server, row.Slot), out var arrived))
                {
                    grant = arrived;
                    endSlot = row.Slot + settings.PeriodSlots;
                }

                // The budget is 1 W, of which the radio takes first.
                var (askedHz, watts) = row.Slot < endSlot
                    ? (grant[0], Math.Min(1, grant[1]))
                    : (row.AtUe.LocalWeight > 0 ? 1e9 : 0, 0);
                Assert.Equal(watts, row.TransmitWatts);
                PaperReplay.AssertClose(Math.Min(askedHz, Math.Cbrt((1 - watts) / 1e-27)), row.AtUe.CpuHz);
            }
        }
    }

    [Theory]
    [MemberData(nameof(FeedbackTests.Impairments), MemberType = typeof(FeedbackTests))]
    public void A_server_grants_in_every_due_slot_once_a_report_has_reached_it(string signalling)
    {
        var run = new Recorded(FeedbackTests.Strained(signalling, "policy.offloading=centralized"));
        var settings = run.Result.Scenario.Signalling;
        var heard = run.Messages.Where(sent => sent is { Type: MessageType.WeightReport, Lost: false })
            .Select(sent => (sent.Ue, sent.Server, sent.Slot + settings.DelaySlots)).ToHashSet();
        var expected = FeedbackTests.Stays(run)
            .SelectMany(stay => stay.SkipWhile(row => !heard.Contains((row.Ue, row.Server, row.Slot))))
            .Where(row => row.Slot % settings.PeriodSlots == 0);

        Assert.Equal(
            expected.Select(row => (row.Slot, row.Ue)).Order(),
            run.Messages.Where(sent => sent.Type == MessageType.Grant).Select(sent => (sent.Slot, sent.Ue)));
    }
}
