using MecActors.Emulator.Tests.Engine;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Ues;

namespace MecActors.Emulator.Tests.Signalling;

public sealed class FeedbackTests
{
    public static TheoryData<string> Impairments =>
    [
        "{period: 1}", "{period: 7}", "{threshold: 0.4}", "{bits: 4}", "{loss: 0.5}", "{loss: 1}",
        "{loss: 0.3, burst: 8}", "{loss: 1, burst: 8}", "{delay: 1}", "{delay: 23}",
        "{period: 3, threshold: 0.2, bits: 6, loss: 0.2, delay: 2}",
    ];

    [Theory]
    [MemberData(nameof(Impairments))]
    public void A_UE_decides_on_the_last_queue_state_that_reached_it_from_its_server(string signalling)
    {
        var run = new Recorded(Strained(signalling));
        var scenario = run.Result.Scenario;
        var arriving = run.Messages.Where(sent => sent is { Type: MessageType.QueueState, Lost: false })
            .ToDictionary(
                sent => (sent.Ue, sent.Server, sent.Slot + scenario.Signalling.DelaySlots), sent => sent.Values);

        run.AssertBitsConserved();
        foreach (var stay in Stays(run))
        {
            var known = new double[4];
            foreach (var row in stay)
            {
                known = arriving.GetValueOrDefault((row.Ue, row.Server, row.Slot), known);
                var z = known[0] / 1e6;
                var maxBits = 0.04 * 1e7 * Math.Log2(1 + (row.Gain / scenario.Radio.NoiseWatts));
                PaperReplay.AssertClose(
                    (known[0] + maxBits > known[1] ? known[3] + (2 * z * z * z) + z : 0) + known[2] + z,
                    row.AtUe.ServerWeight);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Impairments))]
    public void A_server_sends_the_coarse_truth_when_it_is_due_and_has_changed_enough(string signalling)
    {
        var run = new Recorded(Strained(signalling));
        var settings = run.Result.Scenario.Signalling;
        var noiseWatts = run.Result.Scenario.Radio.NoiseWatts;
        var messages = run.Messages.ToDictionary(sent => (sent.Type, sent.Ue, sent.Slot), sent => sent.Values);
        double Coarse(MessageType type, double value) =>
            new ProtocolCodec(8, settings.ValueBits).Coarsen(MessageFormat.Of(type).Head[0], value);
        bool Differs(double value, double last) =>
            settings.Threshold == 0 || !(Math.Abs(value - last) <= settings.Threshold * last);

        foreach (var stay in Stays(run))
        {
            var lastInterference = double.NaN;
            var lastState = new[] { double.NaN };
            foreach (var (index, row) in stay.Index())
            {
                var isDue = row.Slot % settings.PeriodSlots == 0;
                var interference = Coarse(MessageType.InterferenceObservation, row.InterferenceWatts / noiseWatts);
                Assert.Equal(
                    isDue && Differs(interference, lastInterference),
                    messages.TryGetValue((MessageType.InterferenceObservation, row.Ue, row.Slot), out var observed));
                if (observed is not null)
                    PaperReplay.AssertClose(interference, lastInterference = observed[0]);

                // Of the queue state the trace has only the backlog, and not in the first slot of a stay.
                var backlogBits = index == 0 ? double.NaN : Coarse(MessageType.QueueState, stay[index - 1].ServerBits);
                if (messages.TryGetValue((MessageType.QueueState, row.Ue, row.Slot), out var state))
                {
                    Assert.True(isDue && state.Zip(lastState, Differs).Contains(true)
                        && (index == 0 || state[0] == backlogBits));
                }
                else
                {
                    Assert.False(isDue && Differs(backlogBits, lastState[0]));
                }

                lastState = state ?? lastState;
            }
        }
    }

    [Theory]
    [MemberData(nameof(Impairments))]
    public void A_UEs_estimate_holds_the_observations_that_reached_it(string signalling)
    {
        var scenario = TestScenarios.With("slots=300", "ues.count=6", "servers.count=1", $"signalling={signalling}");
        var settings = scenario.Signalling;
        var arriving = new Recorded(scenario).Messages
            .Where(sent => sent is { Type: MessageType.InterferenceObservation, Lost: false })
            .ToDictionary(sent => (sent.Ue, sent.Slot + settings.DelaySlots), sent => (double?)sent.Values[0]);

        foreach (var saved in new RestartedRun(scenario).SavedUes)
        {
            List<double> levels = [1];
            double? held = null;
            for (var slot = 0; slot < scenario.Slots; slot++)
            {
                // Under a threshold, silence in a due slot means that the last value still holds.
                var arrived = arriving.GetValueOrDefault((saved.Id, slot));
                held = arrived ?? held;
                if ((settings.Threshold == 0 ? arrived : slot % settings.PeriodSlots == 0 ? held : null) is { } sample)
                    levels.Add(1 + sample);
            }

            var estimate = StoredUe.Decode(saved.Bytes!, usualTaskBits: 0).Knowledge.Interference;
            var counts = estimate.Counts;
            var means = estimate.Means;
            Assert.Equal(levels.Count, counts.Sum());
            Assert.Equal(
                1, counts.Zip(means, (count, mean) => count * (double)mean).Sum() / levels.Sum(), tolerance: 1e-5);
        }
    }

    [Theory]
    [InlineData("lyapunov", 0.3, 0)]
    [InlineData("lyapunov", 0.3, 10)]
    [InlineData("centralized", 0.1, 0)]
    [InlineData("centralized", 0.5, 4)]
    public void Losses_have_their_rate_and_their_mean_length(string policy, double loss, double burstSlots)
    {
        var scenario = TestScenarios.With("slots=2000", "ues.arrivalRate=0", $"policy.offloading={policy}");
        var run = new Recorded(
            scenario with { Signalling = scenario.Signalling with { Loss = loss, BurstSlots = burstSlots } });
        var types = run.Messages
            .Where(sent => sent.Type is >= MessageType.QueueState and <= MessageType.InterferenceObservation)
            .GroupBy(sent => sent.Type)
            .ToArray();

        // The tolerances are five standard errors or more. Independent losses come in runs of 1 / (1 − loss).
        foreach (var messages in types)
        {
            var lost = messages.Where(sent => sent.Lost).Select(sent => (sent.Ue, sent.Slot)).ToHashSet();
            var outages = lost.Count(sent => !lost.Contains((sent.Ue, sent.Slot - 1)));
            Assert.Equal(loss, (double)lost.Count / messages.Count(), tolerance: burstSlots > 0 ? 0.035 : 0.01);
            Assert.Equal(
                1,
                (double)lost.Count / outages / (burstSlots > 0 ? burstSlots : 1 / (1 - loss)),
                tolerance: burstSlots > 0 ? 0.12 : 0.03);
        }

        // An outage takes all of a UE's downlink, and has nothing to do with its uplink.
        var lostTwice = types.SelectMany(messages => messages)
            .Where(sent => sent.Lost)
            .CountBy(sent => (sent.Ue, sent.Slot))
            .Count(slot => slot.Value == 2);
        Assert.Equal(
            policy == "lyapunov" && burstSlots > 0 ? loss : loss * loss,
            lostTwice / 60_000.0,
            tolerance: burstSlots > 0 ? 0.035 : 0.01);
    }

    internal static Scenario Strained(string signalling, params string[] overrides) =>
        TestScenarios.With([.. PaperReplayTests.Strained, $"signalling={signalling}", .. overrides]);

    /// <summary>The rows of each UE, cut wherever it changes its server.</summary>
    internal static IEnumerable<List<SlotRow>> Stays(Recorded run)
    {
        List<List<SlotRow>> stays = [];
        foreach (var row in run.Rows.OrderBy(row => row.Ue))
        {
            if (stays is not [.., [.., var last]] || (last.Ue, last.Server) != (row.Ue, row.Server))
                stays.Add([]);
            stays[^1].Add(row);
        }
        return stays;
    }
}
