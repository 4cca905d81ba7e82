using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Recording;

namespace MecActors.Emulator.Tests.Checkpoints;

public sealed class ResumeTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Transcript transcript = new();

    private RunOptions Options =>
        new() { Catalog = Samples.Catalog, Sink = transcript, Recording = Transcript.Everything };

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData]
    [InlineData("policy.offloading=counting")]
    [InlineData("policy.offloading=thrifty", "policy.scheduling=eager")]
    [InlineData("policy.offloading=centralized", "signalling.loss=0.3")]
    [InlineData("signalling={loss: 0.2, delay: 7, threshold: 0.1, bits: 8}")]
    [InlineData("signalling.feedback=implicit", "ues.workload.model=bursty")]
    public async Task A_resumed_run_puts_out_what_an_unbroken_one_does(params string[] overrides)
    {
        var scenario = Samples.Moving(overrides);
        await Samples.InterruptAsync(scenario, Options, folder.Path, slot: 25);

        var result = await scenario.OnActorsAsync(Options.Resuming(folder.Path));

        Assert.Equal(Transcript.Expected(scenario, Options), transcript.With(result));
        Assert.Equal(25, result.Facts.ResumedFromSlot);
    }

    [Fact]
    public async Task Distributions_survive_a_checkpoint_between_two_milestones()
    {
        var scenario = Samples.Moving("slots=100", "frame=1");
        await Samples.InterruptAsync(scenario, Options, folder.Path, slot: 12);

        var result = await scenario.OnActorsAsync(Options.Resuming(folder.Path));

        Assert.Equal(Transcript.Expected(scenario), transcript.With(result));
    }

    [Fact]
    public async Task A_damaged_checkpoint_gives_way_to_the_one_before()
    {
        var scenario = Samples.Moving();
        await Samples.InterruptAsync(scenario, Options, folder.Path, slot: 25);
        Assert.Equal(["slot-0000000020.ckpt", "slot-0000000025.ckpt"], folder.Files.Select(Path.GetFileName));
        File.WriteAllBytes(folder.Files[1], File.ReadAllBytes(folder.Files[1])[..^1]);

        var result = await scenario.OnActorsAsync(Options.Resuming(folder.Path));

        Assert.Equal(20, result.Facts.ResumedFromSlot);
        Assert.Equal(Transcript.Expected(scenario), transcript.With(result));
    }

    [Fact]
    public async Task States_that_contradict_each_other_fail_the_run_with_the_checkpoints_name()
    {
        await Samples.InterruptAsync(Samples.Moving(), Options, folder.Path, slot: 25);
        var path = folder.Files[^1];
        Blocks.Rewrite<Schema.Link>(path, link => link.Tasks.Add(new Schema.TaskBatch { Slot = 24, Bits = 1L << 40 }));

        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            Samples.Moving().OnActorsAsync(Options.Resuming(folder.Path)));

        Assert.Contains(path, failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_write_that_fails_harms_no_earlier_checkpoint()
    {
        await Samples.InterruptAsync(Samples.Moving(), Options, folder.Path, slot: 10);
        var before = folder.Files.Select(File.ReadAllBytes).ToList();
        var store = Options.Resuming(folder.Path).Checkpoints!.Store;

        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            store.SaveAsync(15, _ => throw new IOException("No space left on device")));

        Assert.Matches("No space left on device.*slot-0000000010.ckpt is unharmed", failure.Message);
        Assert.Equal(before, folder.Files.Select(File.ReadAllBytes));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_checkpoint_that_lacks_states_is_not_kept(int missingChunk)
    {
        await Samples.InterruptAsync(Samples.Moving(), Options, folder.Path, slot: 10);
        var before = folder.Files;
        var store = new CheckpointStore(folder.Path);
        var last = Checkpoint.Verify(before[^1]);

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => store.SaveAsync(15, writer =>
        {
            writer.Begin(last.Origin, last.Progress, last.ReadCoordinator());
            foreach (var chunk in last.ReadStates().Where((_, index) => index != missingChunk))
                writer.Add(chunk);
            return Task.CompletedTask;
        }));

        Assert.Contains("a checkpoint has the states of", failure.Message, StringComparison.Ordinal);
        Assert.Equal(before, folder.Files);
    }

    [Theory]
    [InlineData("seed=2", "seed (1 then, 2 now)")]
    [InlineData("policy.v=3", "policy v (0 then, 3 now)")]
    [InlineData("constraints.local.bound=7", "constraints local bound (100 then, 7 now)")]
    [InlineData("ues.count=13", "the number of UEs (12 then, 13 now)")]
    [InlineData("ues.arrivalRate=5000", "the UEs' settings")]
    [InlineData("servers.count=6", "the number of servers (4 then, 6 now)")]
    [InlineData("radio.fading=none", "radio fading (Rayleigh then, None now)")]
    [InlineData("signalling.header=0 B", "signalling header bytes (8 then, 0 now)")]
    [InlineData("servers.cores=3", "the servers' positions or cores")]
    public void Another_scenario_is_refused_with_what_differs(string change, string difference)
    {
        var then = RunOrigin.Of(Samples.Moving(), Options);
        then.Require(RunOrigin.Of(Samples.Moving(), Options));

        var refusal = Assert.Throws<InputException>(() => then.Require(RunOrigin.Of(Samples.Moving(change), Options)));

        Assert.Contains($"started with: {difference}.", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Another_build_is_accepted_with_a_warning()
    {
        var now = RunOrigin.Of(Samples.Moving(), Options);
        var then = now with { Build = "0.0.1+0" };

        then.Require(now);

        Assert.Contains(
            $"build 0.0.1+0, and this is build {Platform.Build}",
            Assert.Single(then.WarningsFor(now)),
            StringComparison.Ordinal);
        Assert.Empty(now.WarningsFor(now));
    }

    [Fact]
    public async Task Other_plugins_and_recording_are_refused()
    {
        await Samples.InterruptAsync(Samples.Moving(), Options, folder.Path, slot: 5);
        var other = Options with { Catalog = PolicyCatalog.BuiltIn, Recording = RecordingOptions.None };

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            Samples.Moving().OnActorsAsync(other.Resuming(folder.Path)));

        Assert.Contains("what is traced, logged or exported; the plugins.", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.1, 30)]
    [InlineData(10, 190)]
    public void By_default_checkpoints_take_a_twentieth_of_the_time_at_most(
        double costSeconds, double intervalSeconds) =>
        Assert.Equal(
            intervalSeconds,
            new CheckpointOptions(new CheckpointStore(folder.Path))
                .IntervalAfter(TimeSpan.FromSeconds(costSeconds)).TotalSeconds);

    /// <summary>Users' checkpoints must outlive an upgrade, so these files are never made anew.</summary>
    [Theory]
    [InlineData("version-1.ckpt")]
    [InlineData("version-2.ckpt")]
    public async Task A_stored_checkpoint_resumes_to_the_right_digest(string file)
    {
        File.Copy(TestScenarios.DataFile(file), Path.Join(folder.Path, "slot-0000000020.ckpt"));
        var origin = Checkpoint.Verify(folder.Files[^1]).Origin;

        var result = await origin.Scenario.OnActorsAsync(new RunOptions().Resuming(folder.Path));

        var unbroken = origin.Scenario.InLoop();
        Assert.Equal((20, unbroken.Activity.ArrivedBits), (result.Facts.ResumedFromSlot, result.Activity.ArrivedBits));
        Assert.Equal(unbroken.Metrics.TotalWatts!.Value, result.Metrics.TotalWatts!.Value, tolerance: 1e-6);

        // Where log and exp round differently, so did the first 20 slots.
        if (origin.Arithmetic == Platform.Arithmetic)
            Assert.Equal(unbroken.Digest, result.Digest);
    }
}
