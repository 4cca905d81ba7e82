namespace MecActors.Cli.Tests.Commands;

/// <summary>Overloaded runs in a process with the smallest heap that admits them.</summary>
public sealed class HeapLimitTests : CommandTests
{
    private const long HeapBytes = 210_000_000;

    private static readonly string[] OneSlowServer =
    [
        "--out", "out", "--threads", "2", "--set", "servers={count: 1, coreSpeed: 1 MHz}",
        "--set", "ues.taskSize=100 B", "--set", "policy.offloading=offload-only",
    ];

    [Fact]
    public async Task A_run_ends_as_overloaded_and_its_last_checkpoint_loads_in_the_same_heap()
    {
        string[] rest = ["--set", "slots=10000000", "--set", "frame=16000", "--checkpoint-every", "1ms"];

        var first = await AwaitAsync(Start(["run", .. OneSlowServer, .. rest], heapBytes: HeapBytes));
        var second = await AwaitAsync(Start(["run", "--resume", "--out", "out"], heapBytes: HeapBytes));

        Assert.Contains("Resuming from slot 32000", second.Error, StringComparison.Ordinal);
        var logged = File.ReadLines(InResults("run.log")).Last();
        Assert.Contains("The network is overloaded", logged, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", logged, StringComparison.Ordinal);
        Assert.All([first, second], outcome =>
        {
            Assert.Equal(ExitCode.Failed, outcome.ExitCode);
            Assert.Matches(
                @"\nerror: The network is overloaded: .* The checkpoint at slot 32,000 is kept\.\s*$", outcome.Error);
        });
    }

    [Fact]
    public async Task In_a_sweep_the_point_fails_and_the_next_is_run()
    {
        string[] rest = ["--vary", "slots=10000000,500", "--set", "frame=10000000", "--replications", "1"];

        var outcome = await AwaitAsync(Start(["sweep", .. OneSlowServer, .. rest], heapBytes: HeapBytes));

        Assert.Equal(ExitCode.Failed, outcome.ExitCode);
        var runs = File.ReadAllLines(Path.Join(Results, "runs.csv"));
        Assert.Contains("The network is overloaded", runs[1], StringComparison.Ordinal);
        Assert.DoesNotContain("The network is overloaded", runs[2], StringComparison.Ordinal);
    }
}
