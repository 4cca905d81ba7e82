namespace MecActors.Cli.Tests.Library;

/// <summary>Every way to start a run passes the same check, before it touches its folder.</summary>
public sealed class MemoryCheckTests : CommandTests
{
    private const string Refusal = "or more worker nodes of this size";

    // The messages on their way take 2 MB for each UE.
    private static readonly string[] TwoTerabytes = ["ues.count=1000000", "signalling.delay=10000"];

    [Theory]
    [InlineData("run")]
    [InlineData("run", "--nodes", "2")]
    [InlineData("sweep", "--replications", "2")]
    public async Task A_command_refuses_a_run_that_cannot_fit(params string[] command)
    {
        var settings = TwoTerabytes.SelectMany(setting => new[] { "--set", setting });

        AssertRefused(await MecAsync([.. command, .. settings, "--out", Results]), Refusal);
        Assert.False(Directory.Exists(Results));
    }

    [Fact]
    public async Task So_does_the_library()
    {
        var emulation = new Emulation { Overrides = TwoTerabytes, ResultFolder = Results };

        var refusal = await Assert.ThrowsAsync<InputException>(() => emulation.RunAsync());

        Assert.Contains(Refusal, refusal.Message, StringComparison.Ordinal);
        Assert.False(Directory.Exists(Results));
    }

    [Fact]
    public async Task A_coordinator_needs_no_room_for_the_actors()
    {
        var settings = TwoTerabytes.SelectMany(setting => new[] { "--set", setting });

        var outcome = await MecAsync(
            ["coordinator", "--listen", "127.0.0.1:0", "--nodes", "1", "--wait", "1s", .. settings, "--out", Results]);

        Assert.Contains("Gave up waiting for nodes", outcome.Error, StringComparison.Ordinal);
    }
}
