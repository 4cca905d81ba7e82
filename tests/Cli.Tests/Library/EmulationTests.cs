using MecActors.Policies;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Library;

public sealed class EmulationTests : CommandTests
{
    private static readonly Emulation Short = new() { ScenarioYaml = "slots: 250" };

    [Fact]
    public async Task The_library_and_the_command_agree()
    {
        var fromCommand = await FinishAsync("--set", "seed=4");

        var result = await (Short with { Overrides = ["seed=4"] }).RunAsync();

        Assert.Equal(fromCommand.ToJson(), (result.Summary with { Run = fromCommand.Run }).ToJson());
        Assert.Equal(
            fromCommand.Digest,
            (await new Emulation
            {
                ScenarioFile = Write("again.yaml", result.ScenarioYaml),
            }.RunAsync()).Summary.Digest);
    }

    [Fact]
    public async Task Progress_comes_after_every_frame()
    {
        List<int> slots = [];

        await Short.RunAsync(new Listener(progress => slots.Add(progress.Slot)));

        // On a busy machine a frame may take long enough for reports from within it.
        Assert.Equal([0, 100, 200, 250], slots.Where(slot => slot % 100 == 0 || slot == 250));
    }

    [Fact]
    public async Task A_cancelled_run_leaves_no_summary_and_frees_its_folder()
    {
        using var cancellation = new CancellationTokenSource();
        var emulation = Short with { ResultFolder = Results };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            emulation.RunAsync(new Listener(_ => cancellation.Cancel()), cancellation.Token));

        Assert.Throws<InputException>(() => Summary.Read(Results));
        await Assert.ThrowsAsync<InputException>(() => emulation.RunAsync());
        var result = await (emulation with { ReplacesResults = true }).RunAsync();
        Assert.Equal(result.Summary.Digest, Summary.Read(Results).Digest);
    }

    [Fact]
    public async Task A_policy_of_the_calling_program_runs()
    {
        var result =
            await (Short with { PolicyTypes = [typeof(Idle)], Overrides = ["policy.offloading=idle"] }).RunAsync();

        Assert.Equal((0, result.Summary.Bits.Arrived), (result.Summary.Tasks.Completed, result.Summary.Bits.Queued));
    }

    [Fact]
    public async Task A_policy_that_breaks_the_rules_fails_the_run()
    {
        var emulation = Short with { PolicyTypes = [typeof(Greedy)], Overrides = ["policy.offloading=greedy"] };

        Assert.Contains(
            "greedy",
            (await Assert.ThrowsAsync<RunFailedException>(() => emulation.RunAsync())).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Bad_settings_are_input_errors()
    {
        Emulation[] wrong =
        [
            Short with { ScenarioFile = "also.yaml" },
            Short with { Threads = 0 },
            Short with { Overrides = ["slots=-1"] },
        ];

        await Assert.AllAsync(wrong, emulation => Assert.ThrowsAsync<InputException>(() => emulation.RunAsync()));
    }

    [Policy("idle")]
    public sealed class Idle : IOffloadingPolicy
    {
        public UeDecision Decide(in UeView ue) => default;
    }

    [Policy("greedy")]
    public sealed class Greedy : IOffloadingPolicy
    {
        public UeDecision Decide(in UeView ue) => new(0, 0, TransmitWatts: 100);
    }

    private sealed class Listener(Action<EmulationProgress> report) : IProgress<EmulationProgress>
    {
        public void Report(EmulationProgress value) => report(value);
    }
}
