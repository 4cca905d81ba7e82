using MecActors.Cli.Options;
using MecActors.Emulator.Policies;
using MecActors.Recording;
using MecActors.Scenarios;

namespace MecActors.Cli.Tests.Commands;

public sealed class RecordingLimitTests : CommandTests
{
    private static readonly RecordingOptions Arrivals = new() { ExportsArrivals = true };

    [Fact]
    public async Task Too_many_arrivals_in_a_frame_are_refused_with_the_frame_that_would_do()
    {
        // Half a task a slot is a row in every other slot.
        var outcome = await RunAsync(
            "--export-arrivals", "--set", "slots=9000000", "--set", "frame=4000000", "--set", "ues.count=20",
            "--set", "ues.workload.model=periodic", "--set", "ues.arrivalRate=150 kbps");

        AssertRefused(outcome, "--export-arrivals would hold about 40,000,000 rows");
        AssertRefused(outcome, "a frame of at most 2,000,000 slots");
        Assert.False(Directory.Exists(Results));
    }

    [Theory]
    [InlineData("--export-arrivals", "1,500,000,000")]
    [InlineData("--tasks 0-24", "1,250,000,000")]
    [InlineData("--trace all", "3,000,000,000")]
    [InlineData("--trace 0-19 --log-messages 0", "2,000,000,000")]
    [InlineData("--log-messages all --log-slots 60000000-900000000", "1,200,000,000")]
    public async Task Short_frames_do_not_let_a_file_have_billions_of_rows(string options, string rows)
    {
        // The folder is refused too, so that a missing limit starts no run.
        Write("out/ues.csv", "mine");

        var outcome = await RunAsync(
        [
            .. options.Split(' '), "--set", "slots=100000000", "--set", "frame=1",
            "--set", "ues.workload.model=periodic", "--set", "ues.arrivalRate=150 kbps",
        ]);

        AssertRefused(outcome, $"{options.Split(' ')[0]} would write about {rows} rows");
    }

    [Fact]
    public void Slots_without_arrivals_do_not_count()
    {
        string[] keys = ["slots=4000000", "frame=4000000", "ues.count=20"];

        Assert.Null(Refusal(Arrivals, long.MaxValue, [.. keys, "ues.arrivalRate=10 kbps"]));
        Assert.Contains("50,569,", Refusal(Arrivals, long.MaxValue, [.. keys, "ues.arrivalRate=300 kbps"]));
    }

    // 100 tasks a slot, and ten times as many in the burst.
    [Theory]
    [InlineData(null)]
    [InlineData("about 6,000,000 rows", "ues.sizes.model=exponential")]
    [InlineData(
        "about 33,000,000 rows", "ues.sizes.model=exponential", "events=[{at: 0 s, for: 40 s, arrivalRate: 300 Mbps}]")]
    public void Tasks_of_unequal_sizes_take_a_row_each(string? rows, params string[] keys)
    {
        var refusal = Refusal(
            new RecordingOptions { Tasks = UeSelection.Everyone },
            long.MaxValue,
            ["slots=2000", "frame=2000", "ues.arrivalRate=30 Mbps", .. keys]);

        Assert.Equal(rows, refusal is null ? null : string.Join(' ', refusal.Split(' ')[3..6]));
    }

    [Fact]
    public void Recordings_that_each_fit_in_memory_must_fit_together()
    {
        string[] keys = ["slots=10000", "frame=10000", "ues.count=100", "ues.arrivalRate=3 Mbps"];
        var trace = new RecordingOptions { Traced = UeSelection.Everyone };

        Assert.Null(Refusal(trace, 220_000_000, keys));
        Assert.Null(Refusal(Arrivals, 220_000_000, keys));
        Assert.StartsWith(
            "--trace and --export-arrivals would hold at least 0.25 GB",
            Refusal(trace with { ExportsArrivals = true }, 220_000_000, keys));
    }

    private static string? Refusal(RecordingOptions recording, long memory, string[] keys)
    {
        var scenario = ScenarioLoader.Load(new ScenarioRequest(null, keys, PolicyCatalog.BuiltIn.Names)).Scenario;
        return Record.Exception(() => RecordingLimits.Check(recording, scenario, memory))?.Message;
    }
}
