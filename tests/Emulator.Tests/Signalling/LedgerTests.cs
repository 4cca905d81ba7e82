using MecActors.Emulator.Tests.Engine;
using MecActors.Settings;
using MecActors.Signalling;

namespace MecActors.Emulator.Tests.Signalling;

/// <summary>
/// Three UEs run 25 slots in 3 frames on two servers, and one of them changes its server once. That makes 75 UE-slots,
/// 9 UE-frames, 6 server-frames and 4 joins. A header has 8 bytes, an id 3 and an exact value 8.
/// </summary>
public sealed class LedgerTests
{
    private static readonly (MessageType, long, long)[] PerFrame =
    [
        (MessageType.AssignmentToServer, 6, (6 * 8) + (9 * 3)),
        (MessageType.AssignmentToUe, 4, 4 * (8 + 3)),
        (MessageType.HandoverRequest, 4, 4 * (8 + 24)),
        (MessageType.FrameReportToServer, 9, 9 * (8 + 24)),
        (MessageType.FrameReportToCoordinator, 6, (6 * (8 + 8)) + (9 * (3 + 24))),
    ];

    [Fact]
    public void Explicit_feedback_adds_two_messages_to_each_UE_in_each_slot() =>
        AssertLedger(
            Small(),
            (MessageType.QueueState, 75, 75 * (8 + 32)),
            (MessageType.InterferenceObservation, 75, 75 * (8 + 8)));

    [Fact]
    public void Implicit_feedback_adds_only_a_reply_to_each_join() =>
        AssertLedger(Small("signalling.feedback=implicit"), (MessageType.HandoverReply, 4, 4 * (8 + 40)));

    [Fact]
    public void Centralized_allocation_adds_a_report_and_a_grant_for_each_UE_and_slot() =>
        AssertLedger(
            Small("policy.offloading=centralized"),
            (MessageType.WeightReport, 75, 75 * (8 + 24)),
            (MessageType.Grant, 75, 75 * (8 + 16)));

    [Fact]
    public void A_period_of_4_leaves_7_of_the_slots_and_values_of_5_bits_are_padded_to_bytes() =>
        AssertLedger(
            Small("signalling={period: 4, bits: 5}"),
            (MessageType.QueueState, 21, 21 * (8 + 3)),
            (MessageType.InterferenceObservation, 21, 21 * (8 + 1)));

    [Fact]
    public void Under_a_threshold_an_idle_UE_hears_only_when_it_joins() => AssertLedger(
        Small("signalling.threshold=0.1", "ues.arrivalRate=0"),
        (MessageType.QueueState, 4, 4 * (8 + 32)),
        (MessageType.InterferenceObservation, 4, 4 * (8 + 8)));

    [Fact]
    public void Lost_messages_count_as_sent_and_only_those_of_slots_are_lost()
    {
        var ideal = Small().InLoop().Ledger;
        var lossy = Small("signalling.loss=1").InLoop().Ledger;

        Assert.Equal(ideal.Total with { Lost = 150 }, lossy.Total);
        Assert.Equal(75, lossy.On(MessageType.QueueState).Lost);
    }

    [Fact]
    public void The_header_counts_once_in_every_message()
    {
        var usual = Small().InLoop().Ledger.Total;
        var bare = Small("signalling.header=0 B").InLoop().Ledger.Total;

        Assert.Equal(usual with { Bytes = usual.Bytes - (8 * usual.Messages) }, bare);
    }

    [Theory]
    [InlineData("signalling={bits: 7, header: 3 B, loss: 0.3}")]
    [InlineData("signalling.feedback=implicit")]
    [InlineData("policy.offloading=centralized", "signalling.bits=12")]
    public void The_ledger_holds_the_lengths_of_the_logged_messages(params string[] overrides)
    {
        // A backhaul message is logged with the fields of one UE, so here it has only one.
        var run = new Recorded(TestScenarios.With(["slots=250", "ues.count=1", "servers.count=1", .. overrides]));
        var settings = run.Result.Scenario.Signalling;
        var logged = run.Messages.ToLookup(sent => sent.Type);

        foreach (var type in Enum.GetValues<MessageType>())
        {
            var bits = MessageFormat.Of(type).Fields
                .Sum(field => field.Type switch { FieldType.Id => 24, FieldType.Exact => 64, _ => settings.ValueBits });
            var bytes = settings.HeaderBytes + (long)Math.Ceiling(bits / 8.0);
            var messages = logged[type].Count();
            Assert.Equal(
                new Traffic(messages, messages * bytes, logged[type].Count(sent => sent.Lost)),
                run.Result.Ledger.On(type));
            Assert.All(logged[type], sent => Assert.Equal(bytes, sent.Bytes));
        }
    }

    private static Scenario Small(params string[] overrides)
    {
        var scenario = TestScenarios.With(
            ["slots=25", "frame=10", "ues.count=3", "servers.count=2", "policy.association=rss", .. overrides]);
        return scenario.Moving((ue, frame) => scenario.Servers[ue == 0 && frame > 0 ? 1 : 0].Position);
    }

    private static void AssertLedger(Scenario scenario, params (MessageType, long, long)[] added)
    {
        var ledger = scenario.InLoop().Ledger;

        Assert.Equal(
            PerFrame.Concat(added).Order(),
            Enum.GetValues<MessageType>()
                .Select(type => (type, ledger.On(type).Messages, ledger.On(type).Bytes))
                .Where(entry => entry.Messages > 0));
    }
}
