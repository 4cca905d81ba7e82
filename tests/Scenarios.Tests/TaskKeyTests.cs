using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

/// <summary>Sizes, deadlines, and the servers' speeds and power.</summary>
public sealed class TaskKeyTests : Workspace
{
    private const string RowDeadlines = "x,y,Deadline (ms)\n1,1,80\n2,2,\n3,3,None\n4,4,0.5 s\n";

    [Fact]
    public void A_group_inherits_changes_or_gives_up_the_scenarios_deadline_and_sizes()
    {
        var loaded = Load("""
            ues:
              deadline: 210 ms
              late: drop
              sizes: { model: uniform, spread: 75 % }
              groups:
                - { count: 1, deadline: 1 s, late: keep, sizes: lognormal }
                - { count: 1, deadline: null, sizes: exponential }
            """);

        Assert.Equal(
            [
                (1, LateTasks.Keep, new(SizeModel.Lognormal, 0.75)),
                (null, LateTasks.Keep, new(SizeModel.Exponential, 0)),
                ((double?)0.21, LateTasks.Drop, new SizeSettings(SizeModel.Uniform, 0.75)),
            ],
            loaded.Scenario.Profiles.Select(profile => (profile.DeadlineSeconds, profile.Late, profile.Sizes)));
        Assert.Empty(loaded.Warnings);
        AssertSame(loaded.Scenario, LoadText(loaded.ResolvedYaml).Scenario);
    }

    [Theory]
    [InlineData("ues.late=drop", "without a deadline")]
    [InlineData("ues.sizes.spread=0.3", "uniform or lognormal")]
    [InlineData("ues.sizes={model: uniform, spread: 0}", null)]
    [InlineData("ues.deadline=none", null)]
    public void A_setting_without_effect_leaves_the_scenario_as_it_is(string setting, string? warning)
    {
        var loaded = Set(setting);

        AssertSame(Set().Scenario, loaded.Scenario);
        Assert.Equal(warning is null ? [] : [true], loaded.Warnings.Select(text => text.Contains(warning!)));
    }

    [Fact]
    public void Dropping_is_in_use_if_any_UE_that_takes_it_has_a_deadline()
    {
        const string Text = "ues: { late: drop, groups: [{ count: 1, deadline: 1 s }] }";

        Assert.Empty(Load(Text).Warnings);
        AssertWarns(Load(Text, "ues.groups.0.late=keep"), "line 1", "without a deadline");
    }

    [Theory]
    [InlineData("ues.deadline: 39 ms", "39 ms is shorter than the slot of 40 ms")]
    [InlineData("ues.groups: [{ count: 1, deadline: 1 ms }]", "ues.groups.0.deadline")]
    [InlineData("ues.sizes: { model: uniform, spread: 1.01 }", "below zero")]
    [InlineData("ues: { sizes: exponential, taskSize: 100, arrivalRate: 251 Mbps }", "100,000 for tasks whose")]
    [InlineData("servers.coreSpeed: 5 GHz, 6 GHz", "brackets")]
    [InlineData("servers.power.idle: -1 W", "out of range")]
    public void What_cannot_be_is_refused(string line, string problem) =>
        AssertRefused(() => Load($"seed: 2\n{line}"), "line 2", problem);

    [Fact]
    public void Replayed_tasks_of_varied_size_have_the_lower_limit_and_do_not_take_sizes_from_the_file()
    {
        var many = $"ues.workload.file={Write("many.csv", "slot,ue,tasks\n0,0,200001\n")}";
        var sized = $"ues.workload.file={Write("sized.csv", "slot,ue,bytes\n0,0,3000\n")}";

        Assert.Empty(Set(many).Warnings);
        AssertRefused(() => Set(many, "ues.sizes=uniform"), "line 2", "200,000");
        AssertWarns(Set(sized, "ues.sizes=uniform"), "only gives the number of tasks");
    }

    [Fact]
    public void A_deadline_that_no_measured_task_reaches_gets_a_warning()
    {
        Assert.Empty(Set("slots=100", "warmup=20", "ues.deadline=3.23 s").Warnings);
        AssertWarns(Set("slots=100", "warmup=20", "ues.deadline=3.24 s"), "longer than the 3.2 s that are measured");
    }

    // The shifts are those of numerical integrals of the three densities.
    [Theory]
    [InlineData("exponential", "100 MB", "6.8 % lower")]
    [InlineData("{model: uniform, spread: 1}", "200 MB", "10.8 % lower")]
    [InlineData("{model: lognormal, spread: 2}", "50 MB", "11 % lower")]
    [InlineData("exponential", "4 bit", "2.9 % higher")]
    public void A_mean_size_that_the_limits_shift_gets_a_warning(string sizes, string mean, string shift) =>
        AssertWarns(Set($"ues.sizes={sizes}", $"ues.taskSize={mean}"), shift);

    [Fact]
    public void Core_speeds_repeat_over_the_servers_and_power_is_written_in_watts()
    {
        var loaded = Set("servers={coreSpeed: [2 GHz, 3e9, 500 MHz], power: {idle: 0.1 kW, core: 7.5}}");

        Assert.Equal([2e9, 3e9, 5e8, 2e9], loaded.Scenario.Servers.Select(server => server.CoreHz));
        Assert.Equal(new ServerPower(100, 7.5), loaded.Scenario.ServerPower);
        Assert.Contains("idle: 100 W", loaded.ResolvedYaml, StringComparison.Ordinal);
        AssertSame(loaded.Scenario, LoadText(loaded.ResolvedYaml).Scenario);
        AssertWarns(Set("servers={count: 1, coreSpeed: [1e9, 2e9]}"), "only the first 1");
        Assert.Equal(2.5e9, Set("servers.coreSpeed=2,5 GHz").Scenario.Servers[3].CoreHz);
    }

    [Theory]
    [InlineData("ues.deadline", "120ms", 0.12)]
    [InlineData("ues.groups.arms.deadline", "2", 2.0)]
    [InlineData("ues.deadline", "null", null)]
    [InlineData("servers.coreSpeed", "5 GHz", 5e9)]
    [InlineData("servers.coreSpeed", "[5 GHz, 6 GHz]", null)]
    public void Sweeps_know_which_values_are_numbers(string key, string value, double? number) =>
        Assert.Equal(number, SweepAxis.AsNumber(key, value)?.Value);

    [Fact]
    public void A_row_has_its_own_deadline_the_scenarios_or_none()
    {
        Assert.Equal([0.08, null, null, 0.5], DeadlinesOf(Users(RowDeadlines)));
        Assert.Equal([0.08, 2, null, 0.5], DeadlinesOf(Users(RowDeadlines, "ues.deadline=2 s")));
        Assert.Empty(Users(RowDeadlines, "ues.late=drop").Warnings);
    }

    [Theory]
    [InlineData("x,y,deadline\n1,1,1\n2,2,2024-05-01\n", "line 3")]
    [InlineData("x,y,deadline\n1,1,1\n2,2,0.01\n", "line 3: the deadline of 10 ms is shorter than the slot")]
    [InlineData("x,y,deadline (days)\n1,1,1\n2,2,2\n", "line 1")]
    [InlineData("x;y;deadline\n1,0;1;1.5\n2;2;2\n", "line 2")]
    public void A_faulty_column_is_refused_only_in_a_scenario_that_asks_for_deadlines(string file, string problem)
    {
        var loaded = Users(file);

        AssertWarns(loaded, problem, "deadlines are not used");
        AssertSame(LoadText(loaded.ResolvedYaml).Scenario, loaded.Scenario);
        AssertSame(Users("x,y\n1,1\n2,2\n").Scenario, loaded.Scenario);
        AssertRefused(() => Users(file, "ues.deadline=1 s"), problem);
        AssertRefused(() => Users(file, "ues.late=drop"), problem);
    }

    [Fact]
    public void A_scenario_that_the_first_release_stored_leaves_the_column_unused()
    {
        Write("users.csv", RowDeadlines);
        const string Stored = """
            formatVersion: 1
            ues: { file: users.csv, arrivalRate: 1e5, taskSize: 1500 B, density: 8250, maxPower: 1, kappa: 1e-27 }
            """;
        var loaded = Load(Stored);

        Assert.Equal([null, null, null, null], DeadlinesOf(loaded));
        AssertWarns(loaded, "release 1.0.0", "'ues.deadline: null'");
        AssertSame(loaded.Scenario, LoadText(loaded.ResolvedYaml).Scenario);
        Assert.Equal([0.08, null, null, 0.5], DeadlinesOf(Load(Stored, "ues.deadline=null")));
    }

    private static IEnumerable<double?> DeadlinesOf(LoadedScenario loaded) =>
        loaded.Scenario.Ues.Select(ue => loaded.Scenario.Profiles[ue.Profile].DeadlineSeconds);

    private LoadedScenario Users(string content, params string[] overrides) =>
        Set([$"ues.file={Write("users.csv", content)}", .. overrides]);
}
