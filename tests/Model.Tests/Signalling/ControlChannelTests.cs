using MecActors.Messages;
using MecActors.Randomness;
using MecActors.Recording;
using MecActors.Signalling;
using MecActors.Ues;

namespace MecActors.Model.Tests.Signalling;

/// <summary>When the messages between UE 3 and its server arrive, if they do.</summary>
public sealed class ControlChannelTests
{
    private readonly UeState state = new() { Control = new ControlState() };
    private readonly Recorder recorder = new();

    [Fact]
    public void A_late_message_arrives_at_the_point_of_the_slot_at_which_it_was_sent()
    {
        var channel = Join("signalling.delay=2");
        var seen = new List<(double BacklogBits, int AtStart, int AtEnd)>();
        for (var slot = 0; slot < 4; slot++)
        {
            var known = channel.StartSlot(new SlotTick(slot, default, new Payload(100 + slot)), recorder);
            var samples = state.Knowledge.Interference.Counts.Sum();
            channel.EndSlot(slot, new SlotOutcome(0, 0, 0, Observation: 5), snr: 0, recorder);
            seen.Add((known.BacklogBits, samples, state.Knowledge.Interference.Counts.Sum()));
        }

        Assert.Equal([(0, 1, 1), (0, 1, 1), (100, 1, 2), (101, 2, 3)], seen);
    }

    [Fact]
    public void Late_messages_between_a_UE_and_a_server_that_it_has_left_are_dropped()
    {
        var channel = Join("signalling.delay=2", "policy.offloading=centralized");
        var arrived = new List<(double? Report, double? Grant)>();
        for (var slot = 0; slot < 6; slot++)
        {
            if (slot == 3)
                channel.Join(server: 2, default);
            channel.StartSlot(new SlotTick(slot, default, null), recorder);
            arrived.Add((
                channel.Report(slot, new Payload(10 + slot), recorder)?.First,
                channel.GrantAfter(new GrantReply(slot, new Payload(20 + slot)), recorder)?.First));
        }

        Assert.Equal([(null, null), (null, null), (10, 20), (null, null), (null, null), (13, 23)], arrived);
    }

    /// <summary>Outages of 4 slots that cover 0.4 of the time end with probability 1/4, and begin with 1/6.</summary>
    [Fact]
    public void The_downlink_and_the_uplink_each_have_a_chain_of_outages()
    {
        var channel = Join("signalling={loss: 0.4, burst: 4}", "policy.offloading=centralized");
        bool? isDownLost = null;
        bool? isUpLost = null;
        static bool Next(bool? isLost, double uniform) => uniform < (isLost is { } lost ? lost ? 0.75 : 1.0 / 6 : 0.4);
        for (var slot = 0; slot < 100; slot++)
        {
            var (down, up) = new CounterRng(1).Draw(Purpose.Outage, ue: 3, slot);
            isDownLost = Next(isDownLost, down);
            isUpLost = Next(isUpLost, up);
            channel.StartSlot(new SlotTick(slot, default, null), recorder);

            Assert.Equal(isUpLost, channel.Report(slot, new Payload(1), recorder) is null);
            Assert.Equal(isDownLost, channel.GrantAfter(new GrantReply(slot, new Payload(1)), recorder) is null);
        }
    }

    [Fact]
    public void Without_bursts_each_message_is_lost_by_a_draw_of_its_own()
    {
        var channel = Join("signalling.loss=0.4", "policy.offloading=centralized");
        for (var slot = 0; slot < 100; slot++)
        {
            channel.StartSlot(new SlotTick(slot, default, null), recorder);

            Assert.Equal(
                new CounterRng(1).Draw(Purpose.Loss, ue: 3, slot, (int)MessageType.WeightReport).First < 0.4,
                channel.Report(slot, new Payload(1), recorder) is null);
        }
    }

    private ControlChannel Join(params string[] overrides)
    {
        var model = new SystemModel(ModelScenarios.With(overrides), RecordingOptions.None);
        var channel = new ControlChannel(ue: 3, model, state);
        channel.Join(server: 1, default);
        return channel;
    }
}
