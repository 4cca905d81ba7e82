using MecActors.Results.Folders;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Commands;

/// <summary>Works the other results out of <c>tasks.csv</c>, as a user would.</summary>
public sealed class TaskTableTests : CommandTests
{
    private const int Slots = 600;
    private const int FrameSlots = 20;
    private const int WarmupSlots = 70;
    private const double SlotSeconds = 0.04;

    private const string Scenario = """
        frame: 20
        warmup: 70
        servers: { cores: [1, 2, 4, 8], power: { idle: 20 W, core: 7 W } }
        ues:
          count: 10
          arrivalRate: 400 kbps
          mobility: { model: waypoint, speed: 20 m/s }
          groups:
            - { name: control, count: 4, deadline: 210 ms, late: drop, sizes: { model: uniform, spread: 0.5 } }
            - { name: "cameras, big", count: 4, deadline: 400 ms, sizes: { model: lognormal, spread: 1.5 } }
        events:
          - { at: 8.3 s, for: 4 s, servers: [2, 3], down: true }
          - { at: 16 s, servers: [3], cores: 2, coreSpeed: 4 GHz }
        """;

    private static readonly string[] Groups = ["control", "cameras, big"];

    private string[] Options => [Write("in.yaml", Scenario), "--set", $"slots={Slots}", "--tasks", "all"];

    [Fact]
    public async Task The_tasks_give_back_the_summary()
    {
        var summary = await FinishAsync(Options);

        var tasks = Tasks();
        Assert.Equal(
            "ue,arrived_slot,bits,place,server,received_slot,finished_slot,outcome",
            File.ReadLines(InResults(ResultFiles.Tasks)).First());
        Assert.Equal(["done", "dropped", "late", "unfinished"], tasks.Select(task => task.Outcome).Distinct().Order());
        Assert.Equal(
            (summary.Tasks.Arrived, summary.Tasks.Completed, summary.Tasks.Dropped, summary.Tasks.Unfinished),
            (tasks.Length,
                tasks.Count(task => task.Finished is not null),
                tasks.Count(task => task.Outcome == "dropped"),
                tasks.Reverse().TakeWhile(task => task.Outcome == "unfinished").Count()));

        var bits = summary.Bits;
        Assert.Equal(bits.Arrived, tasks.Sum(task => task.Bits));
        Assert.Equal(bits.Arrived, bits.ComputedLocally + bits.ComputedAtServers + bits.Queued + bits.Dropped);
        Assert.InRange(bits.Dropped!.Value, 1, tasks.Where(task => task.Outcome == "dropped").Sum(task => task.Bits));

        var delay = summary.Delay;
        AssertDelays(tasks, delay.MeanS, delay.LocalS, delay.AirS, delay.ServerS);
        double[] least =
        [
            .. tasks.Where(task => task.Arrived >= WarmupSlots && task.Outcome != "dropped")
                .Select(task => ((task.Finished ?? Slots) - task.Arrived + 1) * SlotSeconds)
                .Order(),
        ];
        Assert.Equal(
            [delay.P50S, delay.P99S, delay.P999S, delay.MaxS],
            new[] { 0.5m, 0.99m, 0.999m, 1 }
                .Select(rank => (double?)least[(int)Math.Ceiling(rank * least.Length) - 1]));

        AssertMisses(tasks, summary.Deadline!, minSlots: 5, maxSlots: 10);
        Assert.Equal(Groups, summary.Deadline!.ByGroup.Keys);
        AssertMisses(tasks.Where(task => task.Ue < 4), summary.Deadline.ByGroup[Groups[0]], minSlots: 5, maxSlots: 5);
        AssertMisses(tasks.Where(task => task.Ue >= 4), summary.Deadline.ByGroup[Groups[1]], 10, 10);
    }

    [Fact]
    public async Task The_tasks_give_back_the_tables_of_UEs_frames_and_groups()
    {
        await FinishAsync(Options);

        var tasks = Tasks();
        foreach (var (row, own) in Rows(ResultFiles.Ues).Zip(tasks.GroupBy(task => task.Ue).OrderBy(ue => ue.Key)))
        {
            double Cell(string name) => Number(row[name]);
            AssertDelays(own, Cell("delay_mean_s"), Cell("delay_local_s"), Cell("delay_air_s"), Cell("delay_server_s"));
            var due = own.Where(task => task.IsCounted).ToList();
            Assert.Equal((due.Count, due.Count(task => task.IsMissed)), (Cell("deadline_tasks"), Cell("missed_tasks")));
            if (due is [])
                Assert.Equal(("", "", ""), (row["missed_share"], row["missed_share_upper"], row["deadline_slots"]));
            else
                Assert.Equal(Cell("missed_tasks") / due.Count, Cell("missed_share"));
        }

        var byFrame = tasks.Where(task => task.LastSlot < Slots).ToLookup(task => task.LastSlot / FrameSlots);
        Assert.Equal(
            Enumerable.Range(0, Slots / FrameSlots).Select(frame => CountsOf(byFrame[frame])),
            Rows(ResultFiles.Frames)
                .Select(row => $"{row["deadline_tasks"]} {row["missed_tasks"]} {row["dropped_tasks"]}"));
        Assert.Equal(
            from frame in byFrame.OrderBy(frame => frame.Key)
            from own in frame.GroupBy(task => task.Ue / 4).OrderBy(own => own.Key)
            select $"{frame.Key} {Groups[own.Key]} {CountsOf(own)}",
            Rows(ResultFiles.Deadlines).Select(row => string.Join(' ', row.Values)));

        static string CountsOf(IEnumerable<Row> due) =>
            $"{due.Count()} {due.Count(task => task.IsMissed)} {due.Count(task => task.Outcome == "dropped")}";
    }

    [Fact]
    public async Task A_servers_power_and_utilization_follow_its_events()
    {
        var summary = await FinishAsync([.. Options, "--set", "warmup=0"]);

        // The default task takes 8,250 cycles a bit, and the outage 100 slots.
        var servers = Rows(ResultFiles.Servers);
        double Cell(int server, string name) => Number(servers[server][name]);
        double CyclesOf(int server) => 8250 * Cell(server, "computed_bits");
        Assert.Equal([1, 1, 5.0 / 6, 5.0 / 6], servers.Select(server => Number(server["up_share"])));
        Assert.Equal(CyclesOf(2) / (4 * 10e9 * 20), Cell(2, "utilization"), 1e-9);
        Assert.Equal(CyclesOf(3) / ((8 * 10e9 * 12) + (2 * 4e9 * 8)), Cell(3, "utilization"), 1e-9);
        Assert.Equal((20 * 5.0 / 6) + (7 * CyclesOf(2) / (10e9 * 24)), Cell(2, "power_w"), 1e-9);
        Assert.Equal(servers.Sum(server => Number(server["power_w"])), summary.Power.ServersW!.Value, 1e-9);
        Assert.Equal(
            summary.Bits.Dropped, Rows(ResultFiles.Frames).Sum(frame => (long)Number(frame["dropped_bits"])));
        Assert.InRange(servers.Sum(server => Number(server["dropped_bits"])), 1, summary.Bits.Dropped!.Value - 1);
    }

    [Fact]
    public async Task The_tables_are_the_same_on_any_threads_and_nodes()
    {
        await FinishAsync([.. Options, "--threads", "1"]);
        var split = Path.Join(Folder, "split");

        var outcome = await AwaitAsync(
            Start(["run", .. Options, "--out", split, "--nodes", "2", "--placement", "split", "--threads", "2"]));

        Assert.True(outcome.ExitCode == ExitCode.Done, outcome.Error);
        Assert.All(Directory.GetFiles(Results, "*.csv"), table =>
            Assert.Equal(File.ReadAllBytes(table), File.ReadAllBytes(Path.Join(split, Path.GetFileName(table)))));
    }

    [Fact]
    public async Task A_replay_of_the_arrivals_has_the_same_sizes_and_lists_only_the_chosen_UEs()
    {
        await FinishAsync([.. Options, "--export-arrivals"]);
        var drawn = Tasks();
        var arrivals = Write("arrivals.csv", File.ReadAllText(InResults(ResultFiles.Arrivals)));

        await FinishAsync([.. Options[..^1], "1,4-5", "--force", "--set", $"ues.workload.file={arrivals}"]);

        Assert.Equal(drawn.Where(task => task.Ue is 1 or 4 or 5), Tasks());
    }

    [Fact]
    public async Task A_users_own_file_of_that_name_is_left_alone()
    {
        Write("out/tasks.csv", "mine");

        AssertRefused(await RunAsync("--tasks", "0"), "tasks.csv");
        AssertRefused(await RunAsync("--tasks", "30"), "--tasks: there is no UE 30");
        await FinishAsync();

        Assert.Equal("mine", File.ReadAllText(InResults(ResultFiles.Tasks)));
    }

    private static void AssertDelays(IEnumerable<Row> all, double? mean, double? local, double? air, double? server)
    {
        var done = all.Where(task => task is { Arrived: >= WarmupSlots, Finished: not null }).ToList();
        double MeanOf(Func<Row, int?> slots) => done.Average(task => slots(task) ?? 0) * SlotSeconds;
        Assert.Equal(MeanOf(task => task.Finished - task.Arrived + 1), mean!.Value, 1e-12);
        Assert.Equal(MeanOf(task => task.IsLocal ? task.Finished - task.Arrived + 1 : 0), local!.Value, 1e-12);
        Assert.Equal(MeanOf(task => task.Received - task.Arrived + 1), air!.Value, 1e-12);
        Assert.Equal(MeanOf(task => task.Finished - task.Received), server!.Value, 1e-12);
        Assert.Equal(mean.Value, local.Value + air.Value + server.Value, 1e-12);
    }

    private static void AssertMisses(IEnumerable<Row> all, MissSummary misses, int minSlots, int maxSlots)
    {
        var due = all.Where(task => task.IsCounted).ToList();
        Assert.Equal(
            (due.Count, due.Count(task => task.IsMissed), due.Count(task => task.Outcome == "dropped")),
            (misses.Tasks, misses.Missed, misses.Dropped));
        Assert.Equal((double)misses.Missed / due.Count, misses.MissedShare);
        Assert.InRange(misses.MissedShareUpper!.Value, misses.MissedShare!.Value + 0.001, 0.99);
        Assert.Equal((minSlots, maxSlots), (misses.MinSlots, misses.MaxSlots));
    }

    private Row[] Tasks()
    {
        static int? Slot(string cell) => cell.Length > 0 ? (int)Number(cell) : null;
        return
        [
            .. Rows(ResultFiles.Tasks).Select(row => new Row(
                (int)Number(row["ue"]),
                (int)Number(row["arrived_slot"]),
                (long)Number(row["bits"]),
                row["place"] == "local",
                Slot(row["received_slot"]),
                Slot(row["finished_slot"]),
                row["outcome"])),
        ];
    }

    private sealed record Row(
        int Ue, int Arrived, long Bits, bool IsLocal, int? Received, int? Finished, string Outcome)
    {
        /// <summary>The last in which it is in time.</summary>
        public int? LastSlot => Ue switch { < 4 => Arrived + 4, < 8 => Arrived + 9, _ => null };

        public bool IsCounted => Arrived >= WarmupSlots && LastSlot < Slots;

        public bool IsMissed => Outcome != "done";
    }
}
