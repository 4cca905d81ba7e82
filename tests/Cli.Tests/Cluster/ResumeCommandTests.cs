using MecActors.Cli.Output;
using MecActors.Results.Folders;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Cluster;

public sealed class ResumeCommandTests : CommandTests
{
    private static readonly string[] Options =
        ["--set", "slots=300", "--set", "frame=1", "--set", "slot=1 s", "--set", "ues.count=4", "--trace", "1"];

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
        Assert.Contains(
            "starts again from slot 0", (await ResumeAsync("--trace", "1")).Error, StringComparison.Ordinal);
        await AssertLikeAnUnbrokenRunAsync();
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
        Assert.All(Directory.GetFiles(unbroken, "*.csv"), path =>
            Assert.Equal(File.ReadAllText(path), File.ReadAllText(InResults(Path.GetFileName(path)))));
    }
}
