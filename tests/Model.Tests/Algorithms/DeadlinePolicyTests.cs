using MecActors.Policies;
using MecActors.Queues;
using MecActors.Settings;
using MecActors.Traces;
using MecActors.Ues.Policies;

namespace MecActors.Model.Tests.Algorithms;

/// <summary>
/// The paper's UE with a deadline of 10 slots, of which it plans with 8. Its CPU computes 4,848 bits in a slot at most,
/// and 1 bit/s/Hz carries 400,000. It has met no interference.
/// </summary>
public sealed class DeadlinePolicyTests
{
    private const int Now = 50;
    private const double Gain = 300;

    // 3,000 bits in 2 slots, 9,001 in 4 and 10,001 in 10.
    [Fact]
    public void The_cpu_runs_at_the_least_speed_that_meets_every_deadline()
    {
        var decision = new DeadlinePolicy().Decide(View(local: [(8, 3000), (6, 6001), (0, 1000)]));

        Assert.Equal(2251, CpuBits(decision));
        Assert.Equal(0, decision.TransmitWatts);
    }

    [Fact]
    public void While_the_server_is_down_it_keeps_the_tasks_that_it_can_end_in_time_and_is_silent()
    {
        var decision = new DeadlinePolicy().Decide(
            View(arrived: [20_000, 18_480, 1, 5], local: [(0, 10_000)], offload: [(3, 500)], gain: 0));

        Assert.Equal((2, 4848, 0), (decision.OffloadedTasks, CpuBits(decision), decision.TransmitWatts));
    }

    // The air costs ln 2 · √2 / (10 MHz · 300) = 0.327 nJ a bit, as the CPU does at 6.29 MHz: 305 bits in 10 slots.
    [Theory]
    [InlineData(300, 1)]
    [InlineData(310, 2)]
    public void A_task_stays_if_the_cpu_takes_less_energy(int bits, int offloaded) =>
        Assert.Equal(offloaded, new DeadlinePolicy().Decide(View(arrived: [bits, 9000])).OffloadedTasks);

    // Each such outcome offers a quarter of 48,480 bits, and three arrivals leave 0.99³ of that: 11,760.
    [Theory]
    [InlineData(3, 8, 8)]
    [InlineData(2, 9)]
    [InlineData(2, 0)]
    [InlineData(1, 10, 3, 14)]
    public void Offloaded_tasks_that_needed_the_reserve_keep_new_ones_local(int offloaded, params int[] delays)
    {
        var ue = View(arrived: [11_700, 11_700, 200]) with
        {
            KnownOutcomes =
            [
                new TaskOutcome(0, 1, wasOffloaded: false, delaySlots: 10),
                .. delays.Select(delay => new TaskOutcome(0, 1, wasOffloaded: true, delay)),
            ],
        };

        Assert.Equal(offloaded, new DeadlinePolicy().Decide(ue).OffloadedTasks);
    }

    // A core of 5,000 bits has room for 40,000 in the 8 slots.
    [Theory]
    [InlineData(25_000, 3)]
    [InlineData(25_001, 2)]
    [InlineData(29_000, 2)]
    [InlineData(29_001, 1)]
    public void It_keeps_as_few_tasks_as_let_the_core_end_the_others(int serverBits, int offloaded) => Assert.Equal(
        offloaded, Knowing(5000).Decide(View(arrived: [4000, 5000, 6000], serverBits: serverBits)).OffloadedTasks);

    // The backlog takes 20 slots, and the CPU 12.4 or 20.6 for the task.
    [Theory]
    [InlineData(60_000, false, 0)]
    [InlineData(100_000, false, 1)]
    [InlineData(60_000, true, 1)]
    public void A_hopeless_task_takes_the_idle_cpu_only_if_it_is_kept_and_that_is_quicker(
        int bits, bool drops, int offloaded) => Assert.Equal(
        offloaded, Knowing(5000).Decide(View(arrived: [bits], serverBits: 100_000, drops: drops)).OffloadedTasks);

    // One slot of work at the age of 5 leaves two to spare, for which it asks 0.6 of the mean of both gains.
    [Theory]
    [InlineData(5, 128, false)]
    [InlineData(5, 129, true)]
    [InlineData(7, 1, true)]
    public void It_waits_out_a_fade_while_it_has_slots_to_spare(int ageSlots, double gain, bool sends)
    {
        var policy = new DeadlinePolicy();
        policy.Decide(View(serverBits: 5000, gain: 0));
        policy.Decide(View());

        var watts = policy.Decide(View(offload: [(ageSlots, 4000)], gain: gain)).TransmitWatts;

        Assert.Equal(sends ? WattsFor(4000, gain) : 0, watts, 1e-12);
    }

    [Theory]
    [InlineData(0, 8000, 0, 5000)]
    [InlineData(0, 13_000, 1000, 6000)]
    [InlineData(6, 8000, 0, 8000)]
    [InlineData(0, 400_000, 0, 60_000)]
    [InlineData(6, 400_000, 0, 200_000)]
    [InlineData(10, 400_000, 0, 60_000)]
    public void It_sends_what_keeps_a_core_busy_at_a_low_rate_unless_a_deadline_needs_more(
        int ageSlots, int bits, int serverBits, int sentBits) => Assert.Equal(
        WattsFor(sentBits, 2 * Gain),
        Knowing(5000).Decide(View(offload: [(ageSlots, bits)], serverBits: serverBits, gain: 2 * Gain)).TransmitWatts,
        1e-12);

    // A watt gives an SNR of 1, and so 400,000 bits.
    [Theory]
    [InlineData(399_000, true, 1)]
    [InlineData(401_000, true, 0)]
    [InlineData(401_000, false, 1)]
    public void A_task_that_will_be_dropped_anyway_gets_no_power(int bits, bool drops, double watts) => Assert.Equal(
        watts, new DeadlinePolicy().Decide(View(offload: [(9, bits)], gain: 1, drops: drops)).TransmitWatts);

    // 2,424.5 bits take half of the top speed, and so an eighth of the budget.
    [Theory]
    [InlineData(9, 2424, 0.875)]
    [InlineData(10, 5000, 1)]
    public void The_cpu_comes_before_the_radio_unless_it_is_too_late(int ageSlots, int bits, double watts)
    {
        var ue = View(local: [(ageSlots, bits)], offload: [(8, 900_000)], gain: 1);
        var decision = new DeadlinePolicy().Decide(ue);

        Assert.Equal(watts, decision.TransmitWatts, 1e-3);
        Assert.Equal(1, decision.TransmitWatts + ue.Parameters.CpuWattsAt(decision.CpuHz), 1e-9);
    }

    [Theory]
    [InlineData(-0.1, 0.5, "reserve")]
    [InlineData(0.5, 1.1, "caution")]
    public void A_share_out_of_range_is_refused_by_name(double reserve, double caution, string name) =>
        Assert.StartsWith(name, Assert.Throws<ArgumentException>(() => new DeadlinePolicy(reserve, caution)).Message);

    [Fact]
    public void Thrifty_serves_the_bits_that_came_and_not_those_of_mean_tasks()
    {
        var decision = new ThriftyPolicy().Decide(View(arrived: [70_000, 1000]));

        Assert.Equal(2, decision.OffloadedTasks);
        Assert.Equal(WattsFor(71_000, Gain), decision.TransmitWatts, 1e-12);
    }

    [Fact]
    public void Thrifty_keeps_what_it_can_compute_at_once_while_the_server_is_down()
    {
        var ue = View(arrived: [.. Enumerable.Repeat(100, 60)], gain: 0, meanBits: 100);
        var decision = new ThriftyPolicy().Decide(ue);

        Assert.Equal((12, 4801, 0), (decision.OffloadedTasks, CpuBits(decision), decision.TransmitWatts));
    }

    [Fact]
    public void A_queues_view_lists_only_the_bits_that_it_holds()
    {
        var queue = new TaskQueue([new(Now - 4, 100, 230), new(Now - 1, 70, 140), new(Now, 5, 5)]);
        List<(int, long, long)> batches = [];
        foreach (var batch in new TaskQueueView(queue, bits: 270, Now, deadlineSlots: null))
            batches.Add((batch.AgeSlots, batch.Bits, batch.FirstTaskBits));

        Assert.Equal([(4, 230, 30), (1, 40, 40)], batches);
    }

    // 9,000 bits in the 2 slots that the second task has left, or 10,000 in the 17 of the third.
    [Theory]
    [InlineData(5, 4500)]
    [InlineData(40, 589)]
    [InlineData(Arrival.NoDeadline, 589)]
    public void A_short_deadline_behind_a_long_one_sets_the_speed(int slots, int cpuBits)
    {
        var queue = new TaskQueue(
            [new(Now - 4, 6000, 6000, 40), new(Now - 3, 3000, 3000, slots), new(Now, 1000, 1000, 17)]);
        var ue = Varying(View()) with { LocalQueue = queue, LocalBits = queue.Bits };

        Assert.Equal(cpuBits, CpuBits(new DeadlinePolicy().Decide(ue)));
    }

    // The CPU ends the first two, of 14,000 bits, in 3 slots.
    [Theory]
    [InlineData(3, 0)]
    [InlineData(2, 2)]
    public void While_the_server_is_down_each_new_task_must_fit_its_own_deadline(int slots, int offloaded)
    {
        var ue = Varying(View(arrived: [9000, 5000, 30_000], gain: 0), 2, slots, 40);

        Assert.Equal(offloaded, new DeadlinePolicy().Decide(ue).OffloadedTasks);
    }

    // The second task is planned with 4 slots or 8, in which a core has room for 7,000 or 27,000 new bits.
    [Theory]
    [InlineData(5, 2)]
    [InlineData(10, 3)]
    public void A_task_stays_to_let_one_with_a_short_deadline_through(int slots, int offloaded)
    {
        var ue = Varying(View(arrived: [4000, 5000, 6000], serverBits: 13_000), 10, slots, 10);

        Assert.Equal(offloaded, Knowing(5000).Decide(ue).OffloadedTasks);
    }

    [Theory]
    [InlineData(40, false)]
    [InlineData(2, true)]
    public void It_waits_out_no_fade_if_any_task_of_the_queue_is_urgent(int slots, bool sends)
    {
        var queue = new TaskQueue([new(Now - 2, 2000, 2000, 40), new(Now - 1, 2000, 2000, slots)]);
        var ue = Varying(View(gain: 10)) with { OffloadQueue = queue, OffloadBits = queue.Bits };

        Assert.Equal(sends, Knowing(5000).Decide(ue).TransmitWatts > 0);
    }

    [Theory]
    [InlineData(10, 2)]
    [InlineData(20, 3)]
    [InlineData(0, 3)]
    public void An_outcome_is_held_against_its_own_deadline(int slots, int offloaded)
    {
        var ue = Varying(View(arrived: [11_700, 11_700, 200]), 10, 10, 10) with
        {
            KnownOutcomes = [new TaskOutcome(0, 1, wasOffloaded: true, delaySlots: slots == 0 ? 99 : 9, slots)],
        };

        Assert.Equal(offloaded, new DeadlinePolicy().Decide(ue).OffloadedTasks);
    }

    /// <summary>The view of a UE whose log has deadlines of up to 40 slots, with those of the new tasks.</summary>
    private static UeView Varying(UeView ue, params int[] deadlines) => ue with
    {
        Parameters = new UeParameters(
            ModelScenarios.Paper, ModelScenarios.Paper.Profiles[0] with { LoggedDeadlines = new(true, 2, 40, true) }),
        Deadlines = deadlines,
    };

    private static int CpuBits(UeDecision decision) => (int)((decision.CpuHz * 0.04 / 8250) + 1e-6);

    private static double WattsFor(int bits, double gain) =>
        (Math.Pow(2, (bits + 1) / 400_000.0) - 1) * Math.Sqrt(2) / gain;

    /// <summary>A policy that has seen its server compute so many bits in a slot.</summary>
    private static DeadlinePolicy Knowing(int coreBits)
    {
        var policy = new DeadlinePolicy();
        policy.Decide(View(serverBits: coreBits));
        policy.Decide(View());
        return policy;
    }

    private static UeView View(
        int[]? arrived = null,
        (int AgeSlots, int Bits)[]? local = null,
        (int AgeSlots, int Bits)[]? offload = null,
        int serverBits = 0,
        double gain = Gain,
        bool drops = false,
        int meanBits = 12_000)
    {
        var profile = ModelScenarios.Paper.Profiles[0] with
        {
            TaskBits = meanBits,
            DeadlineSeconds = 0.4,
            Late = drops ? LateTasks.Drop : LateTasks.Keep,
        };
        var localQueue = QueueOf(local);
        var offloadQueue = QueueOf(offload);
        return new UeView
        {
            Parameters = new UeParameters(ModelScenarios.Paper, profile),
            Slot = Now,
            ArrivedTasks = arrived?.Length ?? 0,
            SummedSizes = arrived?.Select((_, index) => (long)arrived[..(index + 1)].Sum()).ToArray(),
            LocalQueue = localQueue,
            LocalBits = localQueue.Bits,
            OffloadQueue = offloadQueue,
            OffloadBits = offloadQueue.Bits,
            ServerBits = serverBits,
            SnrPerWatt = gain,
            Interference = new InterferenceEstimate(server: 0),
            KnownOutcomes = [],
        };
    }

    private static TaskQueue QueueOf((int AgeSlots, int Bits)[]? tasks) =>
        new((tasks ?? []).Select(task => new TaskBatch(Now - task.AgeSlots, task.Bits, task.Bits)));
}
