using MecActors.Results.Folders;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Released;

public sealed class ReleasedRunTests : FixtureTests
{
    private string[] Resume => ["run", "--resume", "--out", Results];

    private string Unbroken => Path.Join(Folder, "unbroken");

    [Fact]
    public async Task A_stopped_run_with_a_plugin_ends_as_an_unbroken_one()
    {
        Restore("traced");

        AssertResumed("traced", await MecAsync([.. Resume, .. Plugin]));
        AssertLagIsKept();
        await AssertSameFilesAsync("traced", Plugin);
    }

    // The release counted a cut task with its last bit, and what it counted before the checkpoint stays as it is.
    [Fact]
    public async Task A_stopped_run_with_cut_tasks_differs_from_the_release_only_in_their_delays()
    {
        Restore("moving");
        string[] recording = ["--trace", "1,4", "--export-arrivals", "--log-messages", "2", "--log-slots", "55-90"];

        var outcome = await MecAsync([.. Resume, .. Plugin]);

        // It also took one UE's burst for growth.
        AssertResumed(
            "moving",
            outcome,
            corrected: [".digest", ".tasks.completed", ".delay.meanS", ".queues.growing", ".queues.growingUes"]);
        AssertLagIsKept();
        await AssertSameFilesAsync("moving", [.. Plugin, .. recording], hasCutTasks: true);

        var released = Summary.Read(Path.GetDirectoryName(
            Write(ResultFiles.Summary, File.ReadAllText(Fixture("moving.summary.json"))))!);
        var resumed = Summary.Read(Results);
        var unbroken = Summary.Read(Unbroken);
        Assert.Equal(unbroken.Tasks.Completed, resumed.Tasks.Completed);
        Assert.True(released.Delay.MeanS < resumed.Delay.MeanS && resumed.Delay.MeanS < unbroken.Delay.MeanS);
    }

    [Theory]
    [InlineData]
    [InlineData("--nodes", "2")]
    public async Task A_stopped_cluster_run_ends_as_an_unbroken_one(params string[] nodes)
    {
        Restore("cluster");

        AssertResumed("cluster", await AwaitAsync(Start([.. Resume, .. nodes])));
        await AssertSameFilesAsync("cluster", ["--log-messages", "all", "--log-slots", "59-60"]);
    }

    [Fact]
    public async Task A_stopped_run_refuses_what_it_was_not_started_with()
    {
        Restore("traced");
        var otherTasks = Write("tasks.csv", File.ReadAllText(Fixture("scenarios/tasks.csv")) + "119,0,1\n");

        await AssertRefusedAsync([.. Resume, .. Plugin, "--set", "radio.ricianFactor=4"], "(3 then, 4 now)");
        await AssertRefusedAsync([.. Resume, .. Plugin, "--set", $"ues.workload.file={otherTasks}"], "trace files");
        await AssertRefusedAsync([.. Resume, .. Plugin, "--trace", "1"], "what is traced");
    }

    [Fact]
    public async Task A_result_folder_is_read_and_drawn_and_run_again()
    {
        Restore("finished");
        var released = Fixture($"finished/{ResultFiles.Summary}");

        AssertLikeRelease(released, Write("read.json", Summary.Read(Results).ToJson()));

        AssertDone(await MecAsync("report", Results));
        Assert.All(
            File.ReadLines(Fixture("finished/.mec-files"))
                .Where(name => name.EndsWith("svg", StringComparison.Ordinal)),
            figure => Assert.Contains("<svg", File.ReadAllText(InResults(figure)), StringComparison.Ordinal));
        Assert.Contains("<svg", File.ReadAllText(InResults(ResultFiles.Report)), StringComparison.Ordinal);

        AssertDone(await MecAsync("run", InResults(ResultFiles.Scenario), "--out", Results, "--force"));
        AssertLikeRelease(released, InResults(ResultFiles.Summary));
        Assert.All(Directory.GetFiles(Fixture("finished"), "*.csv"), table => Assert.StartsWith(
            File.ReadLines(table).First(),
            File.ReadAllText(InResults(Path.GetFileName(table))),
            StringComparison.Ordinal));
    }

    private static string[] Without(string[] columns, string[] table)
    {
        var headings = table[0].Split(',');
        bool IsKept(string cell, int column) => !columns.Contains(headings.ElementAtOrDefault(column));
        return Array.ConvertAll(table, line => string.Join(',', line.Split(',').Where(IsKept)));
    }

    private void AssertLagIsKept()
    {
        Assert.InRange(Summary.Read(Results).Run.WorstLagS, 0.2, 1);
        Assert.InRange(Summary.Read(Results).Run.LateSlots, 5, 60);
    }

    private void AssertResumed(string name, Outcome outcome, string[]? corrected = null)
    {
        AssertDone(outcome);
        Assert.Contains("comes from build 1.0.0+204df334", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(60, Summary.Read(Results).Run.ResumedFromSlot);
        AssertLikeRelease(Fixture($"{name}.summary.json"), InResults(ResultFiles.Summary), corrected);
    }

    private async Task AssertSameFilesAsync(string name, string[] options, bool hasCutTasks = false)
    {
        AssertDone(await MecAsync(["run", Fixture($"scenarios/{name}.yaml"), "--out", Unbroken, .. options]));
        Assert.Null(Summary.Read(Results).Delay.AirS);

        // The release did not count the parts of a delay, and its table of frames keeps its columns.
        string[] unlike =
        [
            "delay_local_s", "delay_air_s", "delay_server_s",
            .. hasCutTasks ? ["tasks", "completed_tasks", "delay_mean_s", "delay_max_s"] : Array.Empty<string>(),
        ];
        string[] added = ["deadline_tasks", "missed_tasks", "missed_share", "dropped_tasks", "dropped_bits"];
        string[] patterns = ["*.csv", "*.jsonl", "*.mmd"];
        foreach (var file in patterns.SelectMany(files =>
            Directory.GetFiles(Unbroken, files, SearchOption.AllDirectories)))
        {
            if (hasCutTasks && Path.GetFileName(file).StartsWith("delay-", StringComparison.Ordinal))
                continue;

            var resumed = File.ReadAllLines(InResults(Path.GetRelativePath(Unbroken, file)));
            var whole = Without(Path.GetFileName(file) == ResultFiles.Frames ? added : [], File.ReadAllLines(file));
            if (HasSameArithmetic)
                Assert.Equal(Without(unlike, whole), Without(unlike, resumed));
            else if (Path.GetDirectoryName(file) == Unbroken)
                Assert.Equal(File.ReadAllLines(file).Length, resumed.Length);
        }
    }
}
