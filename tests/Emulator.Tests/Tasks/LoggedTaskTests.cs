using System.Runtime.CompilerServices;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Tests.Cluster;
using MecActors.Emulator.Tests.Engine;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Statistics;
using MecActors.Traces;
using static MecActors.Emulator.Tests.Engine.PaperReplayTests;

namespace MecActors.Emulator.Tests.Tasks;

/// <summary>Runs whose log gives each task its own size and deadline.</summary>
public sealed class LoggedTaskTests
{
    private const string ByDeadline = "policy={offloading: deadline, scheduling: edf}";

    private static readonly PolicyCatalog Catalog = PolicyCatalog.BuiltIn.With([typeof(Watching), typeof(WatchingEdf)]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [InlineData(true, "ues.deadline=600 ms", "ues.sizes.model=exponential", "warmup=135")]
    [InlineData(true, "signalling.feedback=implicit", "policy.offloading=offload-only")]
    [InlineData(false, DeadlineTests.Mixed, "warmup=135")]
    public void Every_task_ends_as_in_a_replay_that_follows_it_by_itself(bool drops, params string[] overrides)
    {
        var scenario = Logged(TestScenarios.With([.. Strained, .. overrides]), drops, longestSlots: 25);

        var tasks = Replay(scenario).Replay.Tasks;

        Assert.Contains(tasks, task => task is { Received: not null, DeadlineSlot: null, DoneSlot: not null });
        Assert.Contains(
            tasks.Where(task => task.IsOffloaded).GroupBy(task => task.Ue).SelectMany(own => own.Zip(own.Skip(1))),
            pair => pair.First.DoneSlot > pair.Second.DeadlineSlot && pair.Second.IsDropped == drops
                && pair.Second.Received is not null);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, true, "warmup=100")]
    [InlineData(false, true, "frame=1")]
    public void So_does_a_task_that_handovers_and_absences_have_cut(
        bool hasAbsences, bool drops, params string[] overrides)
    {
        var tasks = Replay(Logged(CutTaskTests.Unequal(hasAbsences, overrides), drops, longestSlots: 60)).Replay.Tasks;

        // Its last bit was in time, and an earlier part was not.
        Assert.Contains(
            tasks, task => task.LastBit?.Slot <= task.DeadlineSlot && !(task.DoneSlot <= task.DeadlineSlot));
        Assert.Contains(tasks, task => task.Servers.Count > 1 && task.DoneSlot <= task.DeadlineSlot);
    }

    [Fact]
    public void A_UE_that_never_comes_back_drops_each_task_in_the_frame_of_its_deadline_and_keeps_those_without()
    {
        var leaving = CutTaskTests.Unequal(hasAbsences: false)
            .Moving((ue, frame) => frame < 20 + ue ? new Point(8 * ue, 40) : null);

        var (replay, result) = Replay(Logged(leaving, drops: true, longestSlots: 60, meanBits: 40_000));

        Assert.Contains(replay.Tasks, task => task.IsDropped && task.DeadlineSlot > 3 * (30 + task.Ue));
        Assert.NotEmpty(result.UnfinishedTasks);
        Assert.All(result.UnfinishedTasks, task => Assert.Equal(0, task.DeadlineSlots));
        Assert.Empty(result.Coordinator.Departures);
    }

    [Theory]
    [InlineData(true, ByDeadline)]
    [InlineData(false, ByDeadline)]
    [InlineData(true, "policy={offloading: thrifty, scheduling: eager}")]
    [InlineData(true, "policy.offloading=centralized")]
    [InlineData(false, "policy.offloading=local-only")]
    public void Under_any_policy_each_task_has_its_rows_size_and_is_judged_by_its_deadline(bool drops, string policy)
    {
        var scenario = Logged(TestScenarios.With([.. Strained, "slots=150", policy]), drops, longestSlots: 8);

        var run = new Recorded(scenario);

        var tasks = TasksOf(run);
        Assert.Equal(
            Expected(scenario).Order(),
            tasks.Select(task => (task.Ue, task.ArrivedSlot, task.Bits, task.DeadlineSlots)).Order());
        Assert.All(tasks.Where(task => task.FinishedSlot >= 0), task =>
            Assert.Equal(IsLate(task) ? TaskEnding.Late : TaskEnding.Done, task.Ending));
        Assert.Equal(!drops, tasks.Any(IsLate));
        var due = tasks.Where(task => task.DeadlineSlots > 0 && task.ArrivedSlot + task.DeadlineSlots <= 150).ToList();
        var count = DeadlineCount.Sum(run.Result.Deadlines);
        Assert.Equal((due.Count, due.Count(task => task.Ending != TaskEnding.Done)), (count.Tasks, count.Missed));

        static bool IsLate(TaskRow task) =>
            task.DeadlineSlots > 0 && task.FinishedSlot - task.ArrivedSlot + 1 > task.DeadlineSlots;
    }

    [Theory]
    [InlineData("keep", "policy.v=0.05")]
    [InlineData("drop", "policy={offloading: thrifty, scheduling: eager}")]
    [InlineData("drop", ByDeadline)]
    public void A_log_with_one_size_and_one_deadline_gives_what_the_keys_do(string late, string policy)
    {
        var plain = TestScenarios.With([.. Strained, "slots=150", policy]);
        Arrival[] rows = [.. Rows(plain, 1, 1).Select(row => row with { TaskBits = 9001, DeadlineSlots = 4 })];
        var byKeys = TestScenarios
            .With([.. Strained, "slots=150", policy, $"ues={{taskSize: 9001 bit, deadline: 160 ms, late: {late}}}"])
            .Replaying(rows.Select(row => row with { TaskBits = 0, DeadlineSlots = 0 }));

        var expected = new Recorded(byKeys);
        var actual = new Recorded(plain.Logging(rows, byKeys.Profiles[0].Late));

        DeterminismTests.AssertSameResult(expected.Result, actual.Result);
        Assert.Equal(TasksOf(expected), TasksOf(actual));
        Assert.NotEqual(0, actual.Result.Deadlines[0].Missed);
    }

    /// <summary>Sizes vary in both runs. The last task comes too late to change more than that deadlines do.</summary>
    [Fact]
    public void So_does_one_whose_equal_deadlines_are_followed_task_by_task()
    {
        var keys = TestScenarios.With([.. Strained, "slots=150", ByDeadline, "ues={deadline: 160 ms, late: drop}"]);
        var rows = Rows(keys, 1, 12_000).Where(row => row.Slot < 140).ToList();
        Scenario With(int lastSlots) => keys.Logging(
            [
                .. rows.Select(row => row with { DeadlineSlots = 0 }),
                .. keys.Ues.Select((_, ue) => new Arrival(149, ue, 1, DeadlineSlots: lastSlots)),
            ],
            LateTasks.Drop);

        var (equal, varying) = (new Recorded(With(0)), new Recorded(With(3)));

        Assert.All(varying.Result.Scenario.Profiles, profile => Assert.True(profile.LoggedDeadlines.Vary));
        Assert.Equal(equal.Rows.Where(row => row.Slot < 149), varying.Rows.Where(row => row.Slot < 149));
        Assert.Equal(equal.Result.Deadlines, varying.Result.Deadlines);
    }

    [Fact]
    public void Headers_and_policies_get_each_tasks_own_deadline()
    {
        var scenario = Logged(
            TestScenarios.With(
                Catalog,
                [
                    .. Strained, "slots=150", "ues.mobility.speed=0",
                    "policy={offloading: watching, scheduling: watching-edf, association: rss}",
                ]),
            drops: true,
            longestSlots: 25);
        var expected = Expected(scenario).ToHashSet();
        Watch.Seen = [];

        var run = new Recorded(scenario, Catalog);

        var headers = run.Messages.Where(message => message.Type == MessageType.TaskHeader)
            .Select(header => (header.Ue, (int)header.Values[0], (int)header.Values[1], (int)header.Values[2]));
        Assert.Subset(expected, headers.ToHashSet());
        var seen = Watch.Seen.ToLookup(each => each.Where, each => each.Task);
        Assert.Equal(expected.Order(), seen["arrival"].Distinct().Order());
        Assert.Subset(expected, seen["outcome"].ToHashSet());
        Assert.Subset(
            expected.Select(task => task with { Bits = 0 }).ToHashSet(), seen["ue"].Concat(seen["server"]).ToHashSet());
        Assert.All([headers, seen["outcome"], seen["ue"], seen["server"]], tasks =>
            Assert.True(tasks.DistinctBy(task => task.Item4).Count() > 10));
    }

    [Fact]
    public void An_export_replays_to_the_same_result_though_it_lacks_the_rows_of_absent_UEs()
    {
        var keys = TestScenarios.With(
            [.. Strained, "slots=150", "policy.offloading=thrifty", "ues={deadline: 200 ms, sizes: exponential}"])
            .WithAbsences();
        var scenario = Logged(keys, drops: true, longestSlots: 25);
        var export = new Export();
        var expected = scenario.InLoop(new() { Sink = export, Recording = new() { ExportsArrivals = true } });

        DeterminismTests.AssertSameResult(expected, keys.Logging(export.Rows, LateTasks.Drop).InLoop());
        Assert.InRange(export.Rows.Count / (double)scenario.Arrivals!.Read().Count(), 0.6, 0.75);
    }

    [Theory]
    [InlineData("policy.v=0")]
    [InlineData(ByDeadline, "signalling={loss: 0.2, delay: 4}")]
    public async Task Threads_and_restarts_change_nothing(params string[] overrides)
    {
        var scenario = Logged(CutTaskTests.Unequal(true, [.. overrides, "slots=302"]), drops: true, longestSlots: 60);
        var expected = new Recorded(scenario);

        var restarted = new RestartedRun(scenario, recording: new() { Tasks = UeSelection.Everyone });

        DeterminismTests.AssertSameResult(expected.Result, restarted.Result);
        Assert.Equal(expected.Tasks.SelectMany(rows => rows), restarted.Tasks);
        DeterminismTests.AssertSameResult(
            expected.Result, await scenario.OnActorsAsync(new RunOptions { Threads = 2 }));
    }

    [Fact]
    public async Task A_resumed_run_puts_out_what_an_unbroken_one_does()
    {
        using var folder = new ScratchFolder();
        var transcript = new Transcript();
        var options = new RunOptions { Sink = transcript, Recording = Transcript.Everything };
        var scenario = Logged(Samples.Moving(ByDeadline), drops: true, longestSlots: 12, meanBits: 40_000);
        await Samples.InterruptAsync(scenario, options, folder.Path, slot: 25);

        var result = await scenario.OnActorsAsync(options.Resuming(folder.Path));

        Assert.Equal(Transcript.Expected(scenario), transcript.With(result));
        Assert.Equal(25, result.Facts.ResumedFromSlot);
    }

    [Theory]
    [InlineData("Cell")]
    [InlineData("Split")]
    public async Task So_do_nodes(string placement)
    {
        await using var cluster = new FakeCluster(checkpointInterval: TimeSpan.MaxValue);
        var scenario = Logged(Samples.Moving(ByDeadline), drops: true, longestSlots: 12, meanBits: 40_000);
        cluster.AddNodes(3);

        var result = await cluster.RunAsync(scenario, FakeCluster.Of(3, Enum.Parse<Placement>(placement)));

        Assert.Equal(Transcript.Expected(scenario), cluster.Transcript.With(result));
        Assert.True(result.Activity.DroppedTasks > 10);
    }

    [Theory]
    [InlineData(0, 1L << 40)]
    [InlineData(Arrival.NoDeadline, 7)]
    [InlineData(1, int.MaxValue)]
    [InlineData(int.MaxValue, int.MaxValue)]
    public void A_batch_holds_a_deadline_without_growing(int deadlineSlots, long bits)
    {
        var batch = new TaskBatch(slot: 3, int.MaxValue, bits, deadlineSlots);

        batch.Remove(5);

        Assert.Equal((bits - 5, deadlineSlots, 16), (batch.Bits, batch.DeadlineSlots, Unsafe.SizeOf<TaskBatch>()));
    }

    private static Scenario Logged(Scenario scenario, bool drops, int longestSlots, int meanBits = 9000) =>
        scenario.Logging([.. Rows(scenario, longestSlots, meanBits)], drops ? LateTasks.Drop : LateTasks.Keep);

    /// <summary>A UE may have several rows in a slot, and some leave the size or the deadline to its keys.</summary>
    private static IEnumerable<Arrival> Rows(Scenario scenario, int longestSlots, int meanBits)
    {
        var random = new Random(5);
        for (var slot = 0; slot < scenario.Slots; slot++)
        {
            for (var ue = 0; ue < scenario.Ues.Length; ue++)
            {
                while (random.NextDouble() < 0.45)
                {
                    yield return new Arrival(
                        slot,
                        ue,
                        random.Next(4) == 0 ? 2 : 1,
                        random.Next(8) == 0 ? 0 : random.Next(1, 2 * meanBits),
                        random.Next(12) switch
                        {
                            0 => 0,
                            1 => Arrival.NoDeadline,
                            _ => random.Next(1, longestSlots + 1),
                        });
                }
            }
        }
    }

    /// <summary>In a scenario whose keys give fixed sizes and no deadline.</summary>
    private static IEnumerable<(int Ue, int Slot, int Bits, int Deadline)> Expected(Scenario scenario) =>
        scenario.Arrivals!.Read().SelectMany(row => Enumerable.Repeat(
            (row.Ue, row.Slot, row.TaskBits > 0 ? row.TaskBits : 12_000, Math.Max(0, row.DeadlineSlots)), row.Tasks));

    private static TaskRow[] TasksOf(Recorded run) =>
    [
        .. run.Tasks.SelectMany(rows => rows).Concat(run.Result.UnfinishedTasks)
            .SelectMany(row => Enumerable.Repeat(row with { Count = 1 }, row.Count)),
    ];

    private static class Watch
    {
        /// <summary>By both policies, in a run on the calling thread. Queued tasks are noted without a size.</summary>
        [field: ThreadStatic]
        public static List<(string Where, (int Ue, int Slot, int Bits, int Deadline) Task)>? Seen { get; set; }

        public static void See(string where, int ue, int slot, TaskQueueView queue)
        {
            var isFirst = true;
            foreach (var batch in queue)
            {
                Seen!.Add((where, (ue, slot - batch.AgeSlots, 0, batch.DeadlineSlots ?? 0)));
                if (isFirst)
                    Assert.Equal(batch.DeadlineSlots - 1 - batch.AgeSlots, queue.OldestSlackSlots);
                isFirst = false;
            }
        }
    }

    [Policy("watching", UsesTaskOutcomes = true)]
    private sealed class Watching : IOffloadingPolicy
    {
        public UeDecision Decide(in UeView ue)
        {
            for (var task = 0; task < ue.ArrivedTasks; task++)
                Watch.Seen!.Add(("arrival", (ue.Id, ue.Slot, ue.BitsOfTask(task), ue.DeadlineOfTask(task) ?? 0)));
            foreach (var task in ue.Outcomes)
                Watch.Seen!.Add(("outcome", (ue.Id, task.ArrivedSlot, task.Bits, task.DeadlineSlots ?? 0)));
            Watch.See("ue", ue.Id, ue.Slot, ue.LocalTasks);
            Watch.See("ue", ue.Id, ue.Slot, ue.OffloadTasks);
            return new(ue.ArrivedTasks / 2, ue.Parameters.CpuHzAt(0.5), 0.4);
        }
    }

    [Policy("watching-edf", UsesTaskAges = true)]
    private sealed class WatchingEdf : ISchedulingPolicy
    {
        public void Schedule(in ServerView server, Span<bool> scheduled)
        {
            for (var queue = 0; queue < server.Queues.Length; queue++)
                Watch.See("server", server.Queues[queue].Ue, server.Slot, server.TasksOf(queue));
            new Servers.Policies.EdfScheduler().Schedule(server, scheduled);
        }
    }

    private sealed class Export : IFrameSink
    {
        public List<Arrival> Rows { get; } = [];

        public void Write(Coordination.FrameRecord frame, FrameLog frameLog) => Rows.AddRange(frameLog.Arrivals);

        public FileLengths Mark() => [];

        public void Rewind(FileLengths? mark)
        {
        }
    }
}
