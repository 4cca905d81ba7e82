using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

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
    public async Task Check_says_what_events_and_deadlines_come_to()
    {
        var outcome = await MecAsync("check", Write("s.yaml", """
            ues: { deadline: 210 ms, groups: [{ name: cameras, count: 2, deadline: null }] }
            events:
              - { at: 20.01 s, servers: [1, 0], down: true }
              - { at: 10 s, for: 20 s, group: cameras, arrivalRate: 10 Mbps }
            """));

        Assert.Matches(
            @"slots 250 to 749 \(10 s to 30 s\): 10 Mbit/s for each UE of cameras \(events.1; event 1 in reports\) "
            + @"slot 500 \(20 s\) onwards: servers 0 and 1 down .*At worst load 99(\.0)? % from 20 s to 30 s .*"
            + @"200 ms \(5 slots, rounded down from 210 ms\) for 28 UEs.*120 ms locally, or 40 ms offloaded",
            Regex.Replace(outcome.Out, @"[\s#]+", " "));
        Assert.Contains("from 20 s to 30 s the tasks need more cycles", outcome.Error, StringComparison.Ordinal);
    }

    // In two slots a CPU of 1 GHz computes 9,696 bits, and a core of 2 GHz 19,392. A link of 50 kHz sends 22,418 bits
    // a slot over 100 m.
    [Theory]
    [InlineData(9_696, "policy.offloading=local-only")]
    [InlineData(19_392, "servers.coreSpeed=2 GHz")]
    [InlineData(44_836, "radio.bandwidth=50 kHz")]
    public async Task A_run_meets_a_deadline_up_to_the_size_from_which_it_is_warned_of(int largestBits, string setting)
    {
        Write("server.csv", "x,y\n0,0\n");
        Write("ue.csv", "x,y\n100,0\n");
        var scenario = Write("s.yaml", """
            slots: 100
            radio.fading: none
            servers.file: server.csv
            ues: { file: ue.csv, arrivalRate: 50 kbps, workload: periodic, deadline: 80 ms }
            policy: { offloading: offload-only, scheduling: eager, parameters: { fullPower: 1 } }
            """);

        Assert.Equal((false, 0), await RunAsync(largestBits));
        Assert.Equal((true, 1), await RunAsync(largestBits + 1));

        async Task<(bool Warns, double MissedShare)> RunAsync(int bits)
        {
            var size = FormattableString.Invariant($"ues.taskSize={bits}");
            var outcome = await MecAsync(
                "run", scenario, "--json", "--out", Path.Join(Folder, size), "--set", setting, "--set", size);
            return (
                outcome.Error.Contains("cannot be in time", StringComparison.Ordinal),
                (double)JsonNode.Parse(outcome.Out)!["deadline"]!["missedShare"]!);
        }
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
