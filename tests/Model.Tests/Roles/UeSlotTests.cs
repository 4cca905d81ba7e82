using MecActors.Messages;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Randomness;
using MecActors.Recording;
using MecActors.Traces;
using MecActors.Ues;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Roles;

/// <summary>
/// The channel and the totals of UE 1, whose mean SNR is 6 per watt. It computes at 100 MHz, which takes 0.02 W, and
/// sends its tasks with 0.3 W.
/// </summary>
public sealed class UeSlotTests
{
    private readonly Recorder recorder = new();

    [Fact]
    public void Its_gain_is_the_mean_times_the_slots_fading()
    {
        var ue = Start([], "radio.fading=rayleigh");
        for (var slot = 0; slot < 3; slot++)
        {
            AssertClose(
                6 * -Math.Log(new CounterRng(1).Draw(Purpose.Slot, ue: 1, slot).Second), Tick(ue, slot).SnrPerWatt);
        }
    }

    [Fact]
    public void Its_power_counts_after_the_warm_up_and_its_policy_is_saved_with_it()
    {
        var ue = Start([], "warmup=1");
        for (var slot = 0; slot < 3; slot++)
            Tick(ue, slot);
        ue.Receive(new FrameEnd(default), recorder);

        AssertClose(2 * 0.02, ue.Finish(recorder).Totals.CpuWattSum);
        AssertClose(2 * 0.3, ue.Finish(recorder).Totals.TransmitWattSum);
        Assert.Equal([3], StoredUe.Decode(ue.Save().Bytes!, usualTaskBits: 0).Policy);
    }

    [Fact]
    public void It_gives_back_the_room_of_a_queue_that_has_emptied_at_the_frames_end()
    {
        var ue = Start([.. Enumerable.Range(0, 40).Select(slot => new Arrival(slot, Ue: 1, Tasks: 1))]);
        for (var slot = 0; slot < 40; slot++)
            Tick(ue, slot);
        Assert.Equal(64, ue.LongQueueCapacity);

        ue.Receive(new FrameEnd(new SlotOutcome(1e7, DeliveredBits: 40 * 8000, 0, null)), recorder);
        Assert.Equal(0, ue.LongQueueCapacity);
    }

    [Fact]
    public void More_tasks_in_a_slot_than_it_can_count_stop_the_run()
    {
        var ue = Start([new(Slot: 0, Ue: 1, int.MaxValue), new(Slot: 0, Ue: 1, Tasks: 1)]);

        Assert.Throws<OverflowException>(() => Tick(ue, 0));
    }

    [Theory]
    [InlineData(400, 0.5)]
    [InlineData(401, 0.5 + 0.25 + 0.5)]
    public void A_queue_weighs_its_tail_only_if_the_arrivals_would_take_it_over_its_bound(long bits, double weight)
    {
        var queue = new UeQueue { BoundBits = 100_400 };
        queue.Tasks.Add(slot: 0, taskBits: 5000, bits: 100_000);

        AssertClose(weight, queue.Weight(new SystemModel(With(), RecordingOptions.None).Local, bits));
    }

    private Ue Start(Arrival[] arrivals, params string[] overrides)
    {
        var policies = new PolicyMaker<IOffloadingPolicy>("tested", () => new Steady());
        var ue = new UeFactory(new SystemModel(With(overrides), RecordingOptions.None), policies).Make(new(1, null));
        ue.Receive(new FrameStart(Server: 2, 0, Slot: 0, SnrPerWatt: 6, default(ServerQueue), arrivals), recorder);
        return ue;
    }

    private Transmission Tick(Ue ue, int slot) =>
        Assert.IsType<Transmission>(ue.Receive(new SlotTick(slot, default, null), recorder));

    private sealed class Steady : IOffloadingPolicy
    {
        private byte slots;

        public UeDecision Decide(in UeView ue)
        {
            slots++;
            return new UeDecision(ue.ArrivedTasks, CpuHz: 1e8, TransmitWatts: 0.3);
        }

        public void Save(BinaryWriter writer) => writer.Write(slots);
    }
}
