using MecActors.Emulator.Results;
using MecActors.Settings;
using MecActors.Statistics;
using static MecActors.Emulator.Tests.Engine.PaperReplay;

namespace MecActors.Emulator.Tests.Engine;

public sealed class PaperReplayTests
{
    /// <summary>Too few cores, fast UEs and tight constraints, so that every term of the weights is at work.</summary>
    internal static readonly string[] Strained =
    [
        "slots=403", "frame=10", "ues.count=14", "ues.arrivalRate=250 kbps", "servers.cores=[1, 2]",
        "policy.interferenceBin=0.5 dB", "ues.mobility={model: waypoint, speed: 40 m/s}",
        "constraints.local={bound: 3.1, violation: 0.0713, scale: 4 kbit, shape: 0.1}",
        "constraints.offload={bound: 2.3, violation: 0.0517, scale: 3 kbit, shape: -0.2}",
        "constraints.server={bound: 30 ms, violation: 0.1319, scale: 9 kbit, shape: 0.3}",
    ];

    [Theory]
    [InlineData("seed=1")]
    [InlineData("policy.v=0.05")]
    [InlineData("warmup=135")]
    [InlineData("policy.weightUnit=20 kbit")]
    [InlineData("constraints.server.rateFloor=0")]
    [InlineData("signalling.feedback=implicit")]
    [InlineData(
        "ues.groups=[{count: 5, density: 1760, taskSize: 700 B, maxPower: 20 dBm}, {count: 4, density: 31680, "
        + "kappa: 3e-28}]")]
    public void A_strained_run_follows_the_papers_equations(string variant)
    {
        var (replay, result) = Replay(TestScenarios.With([.. Strained, variant]));

        Assert.True(result.Metrics.Handovers > 50);
        foreach (var kind in new[] { replay.Local, replay.Offload, [.. replay.AtServer.SelectMany(queues => queues)] })
            Assert.Contains(kind, queue => queue.HasBeenPositive.All(positive => positive));
    }

    [Theory]
    [InlineData("lyapunov")]
    [InlineData("local-only")]
    [InlineData("offload-only")]
    public void The_papers_scenario_follows_its_equations(string policy) =>
        Replay(TestScenarios.With("slots=300", "policy.interferenceBin=0.5 dB", $"policy.offloading={policy}"));

    [Fact]
    public void A_run_with_absent_UEs_follows_the_equations_in_the_slots_that_they_are_there() =>
        Replay(TestScenarios.With([.. Strained, "ues.mobility.speed=0"]).WithAbsences());

    internal static (PaperReplay Replay, RunResult Result) Replay(Scenario scenario)
    {
        var run = new Recorded(scenario);
        var replay = new PaperReplay(scenario, run.Rows);
        var result = run.Result;

        AssertFinalState(replay, run);
        AssertDelays(replay, result);
        AssertFrames(replay, run);
        TaskAssertions.AssertRows(replay, run);
        TaskAssertions.AssertDeadlines(replay, run);
        AssertPowerAndSplit(run);
        foreach (var (samples, metrics) in replay.Samples.Zip(
            [result.Metrics.Local, result.Metrics.Offload, result.Metrics.Server]))
        {
            AssertQueue(samples, metrics);
        }

        return (replay, result);
    }

    private static void AssertFinalState(PaperReplay replay, Recorded run)
    {
        foreach (var (id, ue) in run.Result.Ues.Index())
        {
            foreach (var (expected, actual) in new[]
            {
                (replay.Local[id], ue.Own.Local.Virtual),
                (replay.Offload[id], ue.Own.Offload.Virtual),
            })
            {
                Assert.All(expected.Virtual.Zip([actual.Violation, actual.Excess, actual.SquaredExcess]), pair =>
                    AssertClose(pair.First, pair.Second));
            }

            Assert.Equal(replay.AtServer.Sum(queues => queues[id].Bits), ue.ServerBits);
            AssertClose(
                run.Rows.Where(row => row.Ue == id).Average(row => row.AtUe.OffloadWeight),
                run.Result.Coordinator.UeWeights[id]);
        }
        Assert.All(replay.BusyCoreSums.Zip(run.Result.Servers), pair =>
            AssertClose(pair.First, pair.Second.Totals.BusyCoreSum));
        Assert.All(replay.MeanServerWeights.Zip(run.Result.Coordinator.ServerWeights), pair =>
            AssertClose(pair.First, pair.Second));
    }

    private static void AssertDelays(PaperReplay replay, RunResult result)
    {
        var tasks = replay.Tasks.FindAll(task => task.ArrivalSlot >= result.Scenario.WarmupSlots
            && (task.DoneSlot is not null || task.DeadlineSlot is null
                || result.Scenario.ProfileOf(task.Ue).Late == LateTasks.Keep));
        var measured = tasks.Where(task => task.DoneSlot is not null).ToLookup(task => task.Ue);
        int[] delays = [.. measured.SelectMany(own => own).Select(DelaySlots)];

        Assert.Equal(replay.Tasks.Count(task => task.DoneSlot is not null), result.Activity.Completed.Tasks);
        Assert.All(result.Ues.Index(), ue =>
            Assert.Equal(TotalsOf(measured[ue.Index], result.Scenario.Slots), ue.Item.Delay));
        AssertSamples(delays, result.Distributions.DelaySlots);
        AssertSamples(
            tasks.Where(task => task.DoneSlot is null).Select(task => result.Scenario.Slots - task.ArrivalSlot + 1),
            result.UnfinishedSlots);
        Assert.All(result.Milestones, milestone => AssertSamples(
            tasks.Where(task => task.DoneSlot < milestone.Slot).Select(DelaySlots),
            milestone.Distributions.DelaySlots));
        AssertClose(delays.Average() * result.Scenario.SlotSeconds, result.Metrics.Delay.MeanSeconds!.Value);

        // Every unfinished task is done in the next slot, or never.
        int[] least =
            [.. tasks.Select(task => (task.DoneSlot ?? result.Scenario.Slots) - task.ArrivalSlot + 1).Order()];
        int[] most = [.. tasks.Select(task => task.DoneSlot - task.ArrivalSlot + 1 ?? int.MaxValue).Order()];
        Assert.All([500, 900, 990, 999, 1000], perMille =>
        {
            var index = (((tasks.Count * perMille) + 999) / 1000) - 1;
            Assert.Equal(
                new DelayBound(least[index] * result.Scenario.SlotSeconds, IsLowerBound: most[index] > least[index]),
                perMille == 1000 ? result.Metrics.Delay.Max : result.Metrics.Delay.Quantile(perMille / 1000.0));
        });
    }

    private static void AssertFrames(PaperReplay replay, Recorded run)
    {
        var byFrame = replay.Tasks.ToLookup(task => task.DoneSlot / run.Result.Scenario.FrameSlots);

        Assert.All(run.Frames, frame => Assert.Equal(
            TotalsOf(byFrame[frame.Frame], slots: 0) with { ServerSlotSum = 0 }, frame.Activity.Completed));
    }

    // These runs are short enough for every delay to have a bin of its own.
    private static void AssertSamples(IEnumerable<int> expected, Distribution actual) => Assert.Equal(
        expected.CountBy(slots => slots).Select(count => new Bin(count.Key, count.Value, 0)).OrderBy(bin => bin.Index),
        actual.Bins);

    internal static int DelaySlots(PaperTask task) => task.DoneSlot!.Value - task.ArrivalSlot + 1;

    /// <summary>Of finished tasks, in a run of so many slots.</summary>
    internal static DelayTotals TotalsOf(IEnumerable<PaperTask> tasks, int slots) => new()
    {
        Tasks = tasks.Count(),
        SlotSum = tasks.Sum(DelaySlots),
        MaxSlots = tasks.Select(DelaySlots).Append(0).Max(),
        ServerSlotSum = tasks.Sum(task => task.DoneSlot - task.Received?.Slot ?? 0),
        InTimeTasks = tasks.Count(task => task.DoneSlot <= task.DeadlineSlot && task.DeadlineSlot < slots),
    };

    private static void AssertPowerAndSplit(Recorded run)
    {
        var scenario = run.Result.Scenario;
        var metrics = run.Result.Metrics;
        var rows = run.Rows.FindAll(row => row.Slot >= scenario.WarmupSlots);
        var localBits = rows.Average(row => row.AtUe.ArrivedLocalBits);
        var offloadBits = rows.Average(row => row.ArrivedOffloadBits);

        AssertClose(
            rows.Average(row => scenario.ProfileOf(row.Ue).Kappa * Math.Pow(row.AtUe.CpuHz, 3)),
            metrics.CpuWatts!.Value);
        AssertClose(rows.Average(row => row.TransmitWatts), metrics.TransmitWatts!.Value);
        AssertClose(localBits, metrics.Local.ArrivalBitsPerSlot!.Value);
        AssertClose(offloadBits, metrics.Offload.ArrivalBitsPerSlot!.Value);
        AssertClose(localBits == 0 ? -1 : offloadBits / localBits, metrics.SplitRatio ?? -1);
    }

    private static void AssertQueue(List<(long Bits, double BoundBits)> samples, QueueMetrics metrics)
    {
        double[] excesses = [.. samples.Select(sample => sample.Bits - sample.BoundBits).Where(excess => excess > 0)];

        Assert.Equal((samples.Count, excesses.Length), (metrics.Totals.Samples, metrics.Totals.Violations));
        AssertClose(samples.Average(sample => sample.Bits), metrics.MeanBits!.Value);
        AssertClose(samples.Average(sample => sample.BoundBits), metrics.MeanBoundBits!.Value);
        AssertClose(excesses.Sum(), metrics.Totals.ExcessSum);
        AssertClose(excesses.Sum(excess => excess * excess), metrics.Totals.SquaredExcessSum);
    }
}
