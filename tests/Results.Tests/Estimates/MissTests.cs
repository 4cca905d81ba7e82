using MathNet.Numerics.Distributions;
using MecActors.Results.Deadlines;
using MecActors.Results.Estimates;
using MecActors.Studies.Results;

namespace MecActors.Results.Tests.Estimates;

public sealed class MissTests
{
    /// <summary>Each UE serves one task in a slot, and gets one for each 300 kbps.</summary>
    private static readonly string[] Queue =
    [
        "servers.count=1", "ues.count=2", "policy.offloading=local-only", "policy.parameters.fullPower=1",
        "ues.density=3333.2", "slots=2200", "warmup=200",
    ];

    // A bound for independent tasks holds in far fewer of the runs that keep their late tasks.
    [Theory]
    [InlineData(0.8, 5, true)]
    [InlineData(0.8, 10, false)]
    [InlineData(0.8, 18, false)]
    public void The_bound_holds_in_95_of_100_runs_of_an_exact_queue(double load, int deadlineSlots, bool drops)
    {
        const int Seeds = 60;
        var exact = ExactShare(load, deadlineSlots, drops);

        var uppers = Enumerable.Range(1, Seeds).Select(seed => MissAnalysis.Of(Runs.Result(
        [
            .. Queue, $"seed={seed}", $"ues.arrivalRate={(int)(load * 300)} kbps",
            $"ues.deadline={deadlineSlots * 40} ms", $"ues.late={(drops ? "drop" : "keep")}",
        ]))!.All.UpperShare).Order().ToArray();

        Assert.InRange(uppers.Count(upper => upper < exact), 0, 0.05 * Seeds);
        Assert.InRange(uppers[Seeds / 2]!.Value, exact, (2 * exact) + 0.07);
    }

    [Fact]
    public void Without_a_miss_the_bound_is_positive_and_falls_with_the_runs_length()
    {
        string[] calm = [.. Queue, "ues.arrivalRate=150 kbps", "ues.deadline=2 s"];

        var brief = Runs.Summarise(calm).Deadline!;
        var longer = Runs.Summarise([.. calm, "slots=20200"]).Deadline!;

        Assert.Equal((0, 0), (brief.Missed, longer.Missed));
        Assert.InRange(longer.MissedShareUpper!.Value, 6.0 / longer.Tasks, brief.MissedShareUpper!.Value / 4);
    }

    [Fact]
    public void An_outage_counts_as_one_burst_for_all_UEs_and_for_each()
    {
        var result = Runs.Result(
            "slots=2000", "ues.count=6", "servers.count=1", "area.width=30", "area.height=30", "ues.deadline=1 s",
            "policy.offloading=offload-only", "events=[{at: 41 s, for: 2 s, servers: [0], down: true}]");

        var misses = MissAnalysis.Of(result)!;

        Assert.InRange(misses.All.Count.Missed, 30, 200);
        Assert.InRange(misses.All.UpperShare!.Value / misses.All.Share!.Value, 4.7, 30);
        Assert.All(result.Ues, ue => Assert.InRange(
            misses.UpperShareOf(ue.Own.Ue)!.Value, 4.7 * ue.MissedTasks / ue.Own.Totals.DeadlineTasks, 0.5));
    }

    [Fact]
    public void An_overloaded_UE_is_not_promised_the_few_misses_that_it_has_had_so_far()
    {
        var misses = MissAnalysis.Of(Runs.Result(
        [
            .. Queue, "ues.deadline=30 s", "ues.arrivalRate=100 kbps",
            "ues.groups=[{name: over, count: 1, arrivalRate: 360 kbps}]",
        ]))!;

        Assert.Equal((0, 1, 1), (misses.All.Count.Missed, misses.ByGroup[0].UpperShare, misses.UpperShareOf(0)));
        Assert.InRange(misses.All.UpperShare!.Value, 0.75, 1);
        Assert.InRange(misses.ByGroup[1].UpperShare!.Value, 0.001, 0.05);
    }

    [Fact]
    public void An_event_that_slows_tasks_and_makes_none_miss_hardly_widens_the_bound()
    {
        string[] calm = [.. Queue, "ues.count=20", "ues.arrivalRate=30 kbps", "ues.deadline=640 ms"];

        var steady = Runs.Summarise(calm).Deadline!;
        var burst = Runs.Summarise([.. calm, "events=[{at: 50 s, for: 10 s, arrivalRate: 180 kbps}]"]).Deadline!;

        Assert.Equal((0, 0), (steady.Missed, burst.Missed));
        Assert.InRange(burst.MissedShareUpper!.Value, 0, 2 * steady.MissedShareUpper!.Value);
    }

    // So few others would have a chance of 5 %.
    [Fact]
    public void Where_most_tasks_miss_the_bound_rests_on_those_in_time()
    {
        var upper = new ShareBound(4).UpperOfAny(events: 9_800, samples: 10_000);

        Assert.Equal(0.05, 1 - Poisson.CDF((1 - upper) * 2500, 49), 1e-6);
        Assert.Equal(1, new ShareBound(4).UpperOfAny(events: 10_000, samples: 10_000));
    }

    [Fact]
    public void A_summary_has_the_same_names_with_and_without_a_deadline_and_reads_back()
    {
        var plain = Runs.Summarise("slots=100");
        var timed = Runs.Summarise("slots=100", "ues.deadline=200 ms");
        var grouped = Runs.Summarise("slots=100", "ues.groups=[{name: a, count: 3, deadline: 200 ms}]");
        var file = Path.GetTempFileName();
        File.WriteAllText(file, grouped.ToJson());

        var read = Summary.Read(file);
        File.Delete(file);

        Assert.Null(plain.Deadline);
        Assert.Equal(plain.Flatten().Select(metric => metric.Key), timed.Flatten().Select(metric => metric.Key));
        Assert.Equal(1, timed.Deadline!.MissedShareUpper);
        Assert.Equal(grouped.Flatten(), read.Flatten());
        Assert.Equal(grouped.Deadline!.Missed, read.Deadline!.ByGroup["a"].Missed);
    }

    // 100 tasks a slot.
    [Theory]
    [InlineData(990, false, false)]
    [InlineData(1010, true, false)]
    [InlineData(10_010, true, true)]
    public void A_far_percentile_needs_ten_tasks_beyond_it(int slots, bool hasFourNines, bool hasFiveNines)
    {
        var delay = Runs.Summarise(
            $"slots={slots}", "ues.count=1", "ues.taskSize=40 bit", "ues.workload.model=periodic").Delay;

        Assert.Equal((hasFourNines, hasFiveNines), (delay.P9999S is not null, delay.P99999S is not null));
    }

    /// <summary>From the Markov chain of the queue's length at the end of a slot.</summary>
    private static double ExactShare(double load, int deadlineSlots, bool drops)
    {
        const int Longest = 100;
        double[] arrivals = [.. Enumerable.Range(0, 15).Select(tasks => Poisson.PMF(load, tasks))];
        double[] chances = [1];
        var missed = 0.0;
        for (var slot = 0; slot < 1500; slot++)
        {
            var next = new double[Longest];
            missed = 0;
            foreach (var (queued, chance) in chances.Index())
            {
                for (var tasks = 0; tasks < arrivals.Length; tasks++)
                {
                    missed += chance * arrivals[tasks] * Math.Clamp(queued + tasks - deadlineSlots, 0, tasks);
                    var kept = Math.Min(queued + tasks, drops ? deadlineSlots : Longest);
                    next[Math.Max(kept - 1, 0)] += chance * arrivals[tasks];
                }
            }

            chances = next;
        }

        return missed / load;
    }
}
