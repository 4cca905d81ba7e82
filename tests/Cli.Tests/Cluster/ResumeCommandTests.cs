using System.Text;
using MecActors.Cli.Output;
using MecActors.Results;
using MecActors.Results.Folders;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Cluster;

public sealed class ResumeCommandTests : CommandTests
{
    private static readonly string[] Options =
    [
        "--set", "slots=300", "--set", "frame=1", "--set", "slot=1 s", "--set", "ues.count=4", "--trace", "1",
        "--export-arrivals", "--log-messages", "0,2", "--log-slots", "0-40", "--tasks", "1-3",
        "--set", "ues.groups=[{name: 'a, b', count: 2, deadline: 1 s, late: drop, sizes: {model: exponential}}]",
    ];

    [Fact]
    public async Task An_interrupted_run_resumes_from_its_folder_alone_and_refuses_anything_else()
    {
        await InterruptAsync();
        var scenario = File.ReadAllText(InResults(ResultFiles.Scenario));

        AssertRefused(await ResumeAsync("--set", "seed=2"), "seed (1 then, 2 now)");
        AssertRefused(await ResumeAsync("--trace", "2"), "what is traced");
        AssertRefused(await MecAsync("run", "--out", Results), "--resume");
        Assert.Equal(scenario, File.ReadAllText(InResults(ResultFiles.Scenario)));

        Assert.Equal(ExitCode.Done, (await ResumeAsync()).ExitCode);
        Assert.InRange(Summary.Read(Results).Run.ResumedFromSlot, 1, 299);
        Assert.False(Directory.Exists(InResults(ResultFiles.CheckpointFolder)));
        AssertRefused(await ResumeAsync(), "has finished");
        await AssertLikeAnUnbrokenRunAsync();
    }

    [Fact]
    public async Task Damaged_checkpoints_are_named_and_a_run_without_any_starts_again()
    {
        await InterruptAsync();
        foreach (var path in Directory.GetFiles(InResults(ResultFiles.CheckpointFolder)))
            File.WriteAllText(path, "rubbish");
        AssertRefused(await ResumeAsync(), "Every checkpoint");

        Directory.Delete(InResults(ResultFiles.CheckpointFolder), recursive: true);
        AssertRefused(await ResumeAsync("--set", "seed=2"), "seed (1 then, 2 now)");
        AssertRefused(await ResumeAsync("--trace", "2"), "what is traced");
        var plugin = Repository.PathOf("tests/Fixtures/1.0.0/plugin/Stateful.dll");
        AssertRefused(await ResumeAsync("--plugin", plugin), "the plugins");
        var outcome = await ResumeAsync();
        Assert.Contains("starts again from slot 0", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("was started with --realtime", outcome.Error, StringComparison.Ordinal);
        await AssertLikeAnUnbrokenRunAsync();
    }

    [Fact]
    public async Task Tables_that_were_saved_with_other_line_ends_are_repaired()
    {
        await InterruptAsync();
        foreach (var path in Directory.GetFiles(Results))
            File.WriteAllText(path, File.ReadAllText(path).ReplaceLineEndings("\r\n"), Encoding.UTF8);
        File.WriteAllText(InResults("slots.csv"), File.ReadAllText(InResults("slots.csv")).TrimEnd());

        Assert.Equal(ExitCode.Done, (await ResumeAsync()).ExitCode);
        await AssertLikeAnUnbrokenRunAsync();
    }

    [Fact]
    public async Task A_table_with_one_other_digit_is_refused_and_left_as_it_is()
    {
        await InterruptAsync();
        var edited = File.ReadAllText(InResults("frames.csv")).Replace("\n0,0,1,4,", "\n0,0,1,5,");
        Write("out/frames.csv", edited);

        AssertRefused(await ResumeAsync(), "frames.csv has been changed");
        Assert.Equal(edited, File.ReadAllText(InResults("frames.csv")));
    }

    [Fact]
    public async Task A_table_with_bare_carriage_returns_is_not_called_short()
    {
        await InterruptAsync();
        Write("out/frames.csv", File.ReadAllText(InResults("frames.csv")).ReplaceLineEndings("\r"));

        AssertRefused(await ResumeAsync(), "frames.csv has been changed");
    }

    [Fact]
    public async Task A_crash_among_the_unfinished_tasks_leaves_none_of_them_twice()
    {
        await InterruptAsync();
        File.AppendAllText(InResults("tasks.csv"), "2,299,12000,local,,,,unfinished\n3,299,120");

        Assert.Equal(ExitCode.Done, (await ResumeAsync()).ExitCode);
        await AssertLikeAnUnbrokenRunAsync();
    }

    [Fact]
    public async Task The_options_of_a_build_without_a_table_of_tasks_ask_for_none()
    {
        await InterruptAsync();
        var stored = File.ReadAllText(InResults(ResultFiles.Start));
        Write($"earlier/{ResultFiles.Start}", stored.Replace(",\"tasks\":[1,2,3]", ""));

        Assert.Equal([1, 2, 3], RunStart.Read(Results)!.ToRecording().Tasks.Ids);
        Assert.True(RunStart.Read(Path.Join(Folder, "earlier"))!.ToRecording().Tasks.IsEmpty);
    }

    [Fact]
    public async Task A_copy_without_the_hidden_files_resumes()
    {
        await InterruptAsync();
        File.Delete(InResults(".mec-files"));

        Assert.Equal(ExitCode.Done, (await ResumeAsync()).ExitCode);
        await AssertLikeAnUnbrokenRunAsync();
    }

    [Fact]
    public async Task A_checkpoint_goes_with_the_runs_own_summary_and_with_no_other()
    {
        await InterruptAsync();
        var checkpoint = Path.GetRelativePath(Folder, Directory.GetFiles(InResults("checkpoint"))[0]);
        Write("out/summary.json", "{}");
        AssertRefused(await ResumeAsync(), "summary.json has the name of a result");
        Assert.True(File.Exists(Path.Join(Folder, checkpoint)));

        File.Delete(InResults("summary.json"));
        Assert.Equal(ExitCode.Done, (await ResumeAsync()).ExitCode);
        Assert.False(File.Exists(InResults(ResultFiles.Start)));
        Write(checkpoint, "left by a crash");
        Assert.DoesNotContain("--resume", (await RunAsync()).Error, StringComparison.Ordinal);
        AssertRefused(await ResumeAsync(), "has finished");
        Assert.False(Directory.Exists(InResults("checkpoint")));
    }

    [Fact]
    public async Task A_mistyped_folder_starts_no_run()
    {
        AssertRefused(await ResumeAsync(), "holds no run to resume");
        Assert.False(Directory.Exists(Results));
    }

    private Task<Outcome> ResumeAsync(params string[] arguments) =>
        MecAsync(["run", "--resume", "--out", Results, .. arguments]);

    // In real time the run would last five minutes. It is interrupted as soon as it has begun to write.
    private async Task InterruptAsync()
    {
        using var interruption = new CancellationTokenSource();
        using var error = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, error, isInteractive: false);
        var run = Task.Run(() =>
            Mec.RunAsync(["run", "--out", Results, "--realtime", .. Options], terminal, interruption.Token));
        SpinWait.SpinUntil(() => File.Exists(InResults(ResultFiles.Frames)) || run.IsCompleted);
        await interruption.CancelAsync();

        Assert.Equal(ExitCode.Interrupted, await run);
        Assert.Contains("Continue it with --resume", error.ToString(), StringComparison.Ordinal);
    }

    private async Task AssertLikeAnUnbrokenRunAsync()
    {
        var unbroken = Path.Join(Folder, "unbroken");
        await MecAsync(["run", "--out", unbroken, .. Options]);

        Assert.Equal(Summary.Read(unbroken).Digest, Summary.Read(Results).Digest);
        Assert.All(Directory.GetFiles(unbroken, "*.csv").Append(Path.Join(unbroken, "messages.jsonl")), path =>
            Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(InResults(Path.GetFileName(path)))));
    }
}
