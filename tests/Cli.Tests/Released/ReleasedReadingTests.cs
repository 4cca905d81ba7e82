using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Results.Folders;
using MecActors.Scenarios;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Released;

/// <summary>Stopped runs on files in degrees, of which the release misread <c>stray</c>.</summary>
public sealed class ReleasedReadingTests : FixtureTests
{
    private const string FormerReading = "began with its data files read as release 1.0.0 read them";

    private string[] Resume => ["run", "--resume", "--out", Results];

    [Fact]
    public async Task Files_that_were_read_correctly_give_the_same_results_without_a_word()
    {
        Restore("city");

        var outcome = await MecAsync(Resume);

        if (!Resumed("city", outcome))
            return;
        Assert.DoesNotContain("began with", outcome.Error, StringComparison.Ordinal);
        AssertDone(await MecAsync("run", Fixture("scenarios/city.yaml"), "--out", Results, "--force"));
        AssertLikeRelease(Fixture("city.summary.json"), InResults(ResultFiles.Summary));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [InlineData(false, "--nodes", "1")]
    public async Task A_run_on_misread_files_goes_on_as_it_began_and_says_so(bool givesScenario, params string[] nodes)
    {
        Restore("stray");
        string[] command = [.. Resume, .. nodes, .. givesScenario ? new[] { Fixture("scenarios/stray.yaml") } : []];

        var outcome = await (nodes is [] ? MecAsync(command) : AwaitAsync(Start(command)));

        if (!Resumed("stray", outcome))
            return;
        Assert.All(
            new[] { ResultFiles.Log, ResultFiles.Report }.Select(InResults).Select(File.ReadAllText)
                .Append(outcome.Error),
            text => Assert.Contains(FormerReading, text, StringComparison.Ordinal));
        Assert.Equal(["1", "2", "3"], Rows(ResultFiles.Ues).Select(row => row["id"]));
        Assert.Contains("release 1.0.0", File.ReadLines(InResults(ResultFiles.Scenario)).First());
    }

    [Fact]
    public async Task It_can_be_stopped_and_resumed_again_and_a_new_run_differs()
    {
        Restore("stray");
        if (!HasSameArithmetic)
            return;
        using var stop = new CancellationTokenSource();
        var unfinished = UnfinishedRun.Find(Results, Serilog.Core.Logger.None);
        var loaded = unfinished.Load(new ScenarioRequest(unfinished.ScenarioPath, [], PolicyCatalog.BuiltIn.Names));
        var request = new RunRequest(loaded, new RunOptions { OnProgress = frame => StopFrom(frame.Slot) })
        {
            Folder = new FolderRequest(Results, "", EarlierResults.Resume),
            SavesCheckpoints = true,
            Resumes = unfinished,
        };
        using (var run = new ScenarioRun(request))
            await Assert.ThrowsAsync<RunInterruptedException>(() => run.RunAsync(stop.Token));

        var outcome = await MecAsync(Resume);

        Assert.True(Resumed("stray", outcome));
        Assert.Contains(FormerReading, outcome.Error, StringComparison.Ordinal);
        var resumed = Summary.Read(Results);
        Assert.InRange(resumed.Run.ResumedFromSlot, 80, 110);
        AssertDone(await MecAsync("run", InResults(ResultFiles.Scenario), "--out", Results, "--force"));
        Assert.NotEqual(resumed.Digest, Summary.Read(Results).Digest);
        Assert.DoesNotContain("release 1.0.0", File.ReadAllText(InResults(ResultFiles.Scenario)));

        void StopFrom(int slot)
        {
            if (slot >= 80)
                stop.Cancel();
        }
    }

    [Fact]
    public async Task The_scenario_may_be_given_again_without_the_bins_that_the_release_took_for_granted()
    {
        Restore("city");
        foreach (var file in Directory.GetFiles(Fixture("scenarios"), "city*"))
            Write(Path.GetFileName(file), File.ReadAllText(file).Replace(", interferenceBin: 6 dB", ""));

        var outcome = await MecAsync([.. Resume, Path.Join(Folder, "city.yaml")]);

        if (!Resumed("city", outcome))
            return;
        Assert.Contains("began with policy.interferenceBin at 6 dB", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain(FormerReading, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_reading_is_not_blamed_for_another_change()
    {
        Restore("stray");

        await AssertRefusedAsync([.. Resume, "--set", "signalling.header=9 B"], "header bytes (8 then, 9 now)");
        var outcome = await MecAsync([.. Resume, "--set", "signalling.header=9 B"]);
        Assert.DoesNotContain(FormerReading, outcome.Error, StringComparison.Ordinal);
        if (HasSameArithmetic)
            Assert.Contains("with: signalling header bytes (8 then, 9 now). Give", outcome.Error);
    }

    [Fact]
    public async Task Without_a_checkpoint_it_starts_again_with_the_present_reading()
    {
        Restore("stray");
        Directory.Delete(InResults(ResultFiles.CheckpointFolder), recursive: true);
        var fresh = Path.Join(Folder, "fresh");

        AssertDone(await MecAsync(Resume));

        AssertDone(await MecAsync("run", Fixture("scenarios/stray.yaml"), "--out", fresh));
        Assert.Equal(Summary.Read(fresh).Digest, Summary.Read(Results).Digest);
    }

    /// <summary>False where the machine converts degrees differently in a last bit, and so refuses the run.</summary>
    private bool Resumed(string name, Outcome outcome)
    {
        if (!HasSameArithmetic && outcome.ExitCode == ExitCode.BadInput)
            return false;
        AssertDone(outcome);
        Assert.InRange(Summary.Read(Results).Run.ResumedFromSlot, 60, 110);
        AssertLikeRelease(Fixture($"{name}.summary.json"), InResults(ResultFiles.Summary));
        return true;
    }
}
