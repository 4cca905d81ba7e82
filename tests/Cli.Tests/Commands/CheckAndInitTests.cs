namespace MecActors.Cli.Tests.Commands;

public sealed class CheckAndInitTests : CommandTests
{
    [Fact]
    public async Task Init_writes_the_default_scenario()
    {
        var path = Path.Join(Folder, "new", "mine.yaml");

        Assert.Equal(ExitCode.Done, (await MecAsync("init", path)).ExitCode);
        Assert.Equal((await MecAsync("check")).Out, (await MecAsync("check", path)).Out);
        Assert.Equal(File.ReadAllText(path), (await MecAsync("init", "-")).Out);
    }

    [Fact]
    public async Task Init_replaces_a_file_only_with_force()
    {
        var path = Write("mine.yaml", "seed: 2");

        AssertRefused(await MecAsync("init", path), "--force");
        Assert.Equal("seed: 2", File.ReadAllText(path));
        await MecAsync("init", path, "--force");
        Assert.Contains("slots:", File.ReadAllText(path), StringComparison.Ordinal);
    }

    [Fact]
    public async Task What_check_prints_is_the_same_scenario()
    {
        var first = await MecAsync("check", "--set", "ues.count=7", "--set", "servers.cores=[2, 4]");

        Assert.Equal(first, await MecAsync("check", Write("again.yaml", first.Out)));
    }

    // 30 UEs at 100 kbit/s and 8,250 cycles per bit ask for 24.75 GHz. Each has (1 W / 1e-27)^(1/3) = 1 GHz, and the
    // servers 320 GHz.
    [Fact]
    public async Task Check_gives_the_load_of_the_default_scenario()
    {
        var outcome = await MecAsync("check");

        Assert.Matches(
            @"30 GHz at full power: load 82\.5 %(.|\n)*320 GHz on 32 cores: load 7\.73 %(.|\n)*"
            + @"load 7\.07 %(.|\n)*Memory +about \d",
            outcome.Out);
        Assert.Equal((ExitCode.Done, ""), (outcome.ExitCode, outcome.Error));
    }

    [Theory]
    [InlineData("lyapunov", 116_000, false)]
    [InlineData("lyapunov", 117_000, true)]
    [InlineData("offload-only", 106_000, false)]
    [InlineData("offload-only", 107_000, true)]
    [InlineData("local-only", 9_900, false)]
    [InlineData("local-only", 10_100, true)]
    public async Task Check_warns_once_the_cpus_that_the_policy_may_use_are_too_few(
        string policy, int density, bool warns)
    {
        var outcome = await MecAsync(
            "check",
            "--set",
            $"policy.offloading={policy}",
            "--set",
            FormattableString.Invariant($"ues.density={density}"));

        Assert.Equal(
            (ExitCode.Done, warns),
            (outcome.ExitCode, outcome.Error.Contains("queues will grow", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Check_takes_the_demand_of_a_replay_from_its_file()
    {
        var arrivals = Write("arrivals.csv", "slot,ue,tasks\n0,0,2\n10,1,3\n25,0,1000\n");

        var outcome = await MecAsync(
            "check",
            "--set",
            "slots=25",
            "--set",
            "ues.workload.model=replay",
            "--set",
            $"ues.workload.file={arrivals}");

        Assert.Contains("60 kbit/s of tasks", outcome.Out, StringComparison.Ordinal);
    }
}
