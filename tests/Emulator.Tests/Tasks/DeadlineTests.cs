using System.Globalization;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Engine;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Statistics;
using Xunit.Abstractions;
using static MecActors.Emulator.Tests.Engine.PaperReplayTests;

namespace MecActors.Emulator.Tests.Tasks;

public sealed class DeadlineTests(ITestOutputHelper output)
{
    /// <summary>Deadlines within a frame and over many, kept and dropped, and none at all.</summary>
    internal const string Mixed =
        "ues.groups=[{name: a, count: 4, deadline: 130 ms, late: drop, sizes: {model: exponential}}, "
        + "{name: b, count: 3, deadline: 1.3 s, late: drop, sizes: {model: lognormal, spread: 0.6}, "
        + "workload: bursty}, {name: c, count: 3, deadline: 0.61 s, taskSize: 701 B}]";

    public static TheoryData<bool, string[]> CutVariants => new()
    {
        { false, ["ues.deadline=2 s", "ues.late=drop"] },
        { true, ["ues.deadline=2 s", "ues.late=drop", "warmup=200"] },
        { true, ["ues.deadline=1.5 s", "ues.late=drop", "ues.sizes.model=exponential", "ues.arrivalRate=40 kbps"] },
        { false, ["ues.deadline=2 s", "ues.sizes={model: uniform, spread: 0.9}", "frame=1"] },
        { true, [Mixed, "warmup=100"] },
    };

    public static TheoryData<double, int, double> Chain()
    {
        var rows = new TheoryData<double, int, double>();
        foreach (var line in File.ReadLines(TestScenarios.DataFile("deadlines.csv")).Skip(1))
        {
            var cells = Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture));
            rows.Add(cells[0], (int)cells[1], cells[2]);
        }

        return rows;
    }

    /// <summary>
    /// Each UE is a queue that serves one task a slot, and the data file has its exact share of drops. The UEs are
    /// independent, so their spread gives the noise of the run.
    /// </summary>
    [Theory]
    [MemberData(nameof(Chain))]
    public void The_share_of_drops_is_that_of_the_Markov_chain(double load, int deadlineSlots, double share)
    {
        var result = TestScenarios.With(
            "ues.count=100",
            "slots=20000",
            "warmup=200",
            "policy={offloading: local-only, association: rss, parameters: {fullPower: 1}}",
            "signalling.feedback=implicit",
            "ues.density=3333.2",
            FormattableString.Invariant($"ues.arrivalRate={300 * load:0} kbps"),
            FormattableString.Invariant($"ues.deadline={40 * deadlineSlots} ms"),
            "ues.late=drop").InLoop();
        var count = DeadlineCount.Sum(result.Deadlines);
        var measured = (double)count.Missed / count.Tasks;
        var standardError = Math.Sqrt(result.Ues.Sum(ue =>
            Math.Pow(((1 - measured) * ue.Own.Totals.DeadlineTasks) - ue.Delay.InTimeTasks, 2))) / count.Tasks;

        output.WriteLine($"{measured:G5} ± {standardError:G2} against {share}: {(measured / share) - 1:P2}");
        Assert.Equal(count.Missed, count.Dropped);
        Assert.Equal(share, measured, tolerance: Math.Max(0.02 * share, 3 * standardError));
    }

    [Theory]
    [InlineData("ues.deadline=210 ms")]
    [InlineData("ues.deadline=120 ms", "ues.late=drop")]
    [InlineData("ues.deadline=800 ms", "ues.late=drop", "policy.v=0.05")]
    [InlineData("ues.deadline=200 ms", "ues.late=drop", "signalling.feedback=implicit", "warmup=135")]
    [InlineData("ues.sizes={model: lognormal, spread: 2}")]
    [InlineData(Mixed, "warmup=135")]
    public void Every_task_ends_as_in_a_replay_that_follows_it_by_itself(params string[] overrides)
    {
        var tasks = Replay(TestScenarios.With([.. Strained, .. overrides])).Replay.Tasks;

        Assert.Contains(tasks, task => task is { IsOffloaded: false, DoneSlot: not null });
        Assert.Contains(tasks, task => task.Received is not null);
    }

    [Theory]
    [MemberData(nameof(CutVariants))]
    public void So_does_a_task_that_handovers_and_absences_have_cut(bool hasAbsences, string[] overrides)
    {
        var tasks = Replay(CutTaskTests.Unequal(hasAbsences, overrides)).Replay.Tasks;

        // Its last bit was in time, and an earlier part was not.
        Assert.Contains(
            tasks, task => task.LastBit?.Slot <= task.DeadlineSlot && !(task.DoneSlot <= task.DeadlineSlot));
        Assert.Contains(tasks, task => task.Servers.Count > 1 && task.DoneSlot <= task.DeadlineSlot);
    }

    [Fact]
    public void A_UE_that_never_comes_back_drops_each_task_in_the_frame_of_its_deadline()
    {
        var scenario = CutTaskTests.Unequal(false, "ues.deadline=2 s", "ues.late=drop", "ues.arrivalRate=200 kbps");

        var (replay, result) = Replay(scenario.Moving((ue, frame) => frame < 20 + ue ? new Point(8 * ue, 40) : null));

        Assert.Contains(replay.Tasks, task => task.IsDropped && task.DeadlineSlot > 3 * (30 + task.Ue));
        Assert.Equal(0, result.QueuedBits);
        Assert.Empty(result.Coordinator.Departures);
    }

    [Theory]
    [MemberData(nameof(CutVariants))]
    public async Task Threads_and_restarts_change_nothing(bool hasAbsences, string[] overrides)
    {
        var scenario = CutTaskTests.Unequal(hasAbsences, [.. overrides, "slots=302"]);
        var expected = new Recorded(scenario);

        var restarted = new RestartedRun(scenario, recording: new() { Tasks = UeSelection.Everyone });

        DeterminismTests.AssertSameResult(expected.Result, restarted.Result);
        Assert.Equal(expected.Tasks.SelectMany(rows => rows), restarted.Tasks);
        Assert.Equal(expected.Result.UnfinishedTasks, restarted.Result.UnfinishedTasks);
        DeterminismTests.AssertSameResult(
            expected.Result, await scenario.OnActorsAsync(new RunOptions { Threads = 2 }));
    }

    [Fact]
    public void A_deadline_whose_tasks_are_kept_changes_nothing_that_happens()
    {
        var without = TestScenarios.With(Strained).InLoop();

        var with = TestScenarios.With([.. Strained, "ues.deadline=200 ms"]).InLoop();

        Assert.Equal((without.Digest, without.Ledger.Total), (with.Digest, with.Ledger.Total));
        Assert.Empty(without.Deadlines);
        Assert.InRange(with.Deadlines[0].Missed, 1, with.Deadlines[0].Tasks - 1);
    }

    [Fact]
    public void What_is_saved_follows_the_backlog_and_not_the_length_of_the_run()
    {
        var saved = new RestartedRun(CutTaskTests.Unequal(
            hasAbsences: true,
            "slots=3000",
            "ues.deadline=1 s",
            "ues.late=drop",
            "ues.sizes.model=exponential",
            "ues.arrivalRate=200 kbps",
            "policy.interferenceBin=6 dB")).SavedBytes.ConvertAll(bytes => bytes[0] + bytes[1]);

        Assert.InRange(saved[800..].Average() / saved[200..400].Average(), 0.9, 1.1);
    }
}
