namespace MecActors.Scenarios.Tests;

/// <summary>Keys, columns and policies that do not do what they seem to.</summary>
public sealed class NoEffectTests : Workspace
{
    private static readonly string Factory = Repository.PathOf("scenarios/factory.yaml");

    [Theory]
    [InlineData("ues.deadline=1ms", "Set ues.groups.control.deadline or ues.groups.cameras.deadline instead")]
    [InlineData("ues.deadline=null", "ues.groups.control.deadline")]
    [InlineData("ues.arrivalRate=100 kbps", "ues.groups.cameras.arrivalRate")]
    public void A_key_that_every_group_overrides_names_those_that_would_work(string setting, string advice)
    {
        var saved = Write("saved.yaml", LoadFile(Factory).ResolvedYaml);

        Assert.Empty(LoadFile(saved).Warnings);
        AssertWarns(LoadFile(saved, setting), setting, advice);
        AssertWarns(LoadFile(Factory, setting), setting, advice);
        Assert.DoesNotContain(LoadFile(Factory, setting, "ues.count=31").Warnings, text => text.Contains(advice));
    }

    [Fact]
    public void Rows_and_groups_may_override_a_key_between_them()
    {
        Write("u.csv", "x,y,group,density\n1,1,a,\n9,9,b,70\n");
        const string Text = "ues: { file: u.csv, density: 5, groups: [{ name: a, density: 6 }, { name: b }] }";

        AssertWarns(Load(Text), "its row of", "Set ues.groups.a.density instead");
        AssertWarns(Load(Text, "ues.groups.b.density=8"), "ues.groups.1.density", "every row");
        Assert.Empty(Load(Text, "ues.groups.a.density=null").Warnings);
    }

    [Theory]
    [InlineData("ues", "late", "A row cannot set ues.late")]
    [InlineData("ues", "size_spread", "A row cannot set ues.sizes.spread")]
    [InlineData("ues", "deadline_slots", "must then hold a time, in s unless")]
    [InlineData("ues", "dealine (ms)", "call it 'deadline'")]
    [InlineData("ues", "core_speed_ghz", "a key of the servers")]
    [InlineData("servers", "cpu_ghz", "call it 'coreSpeed'")]
    [InlineData("servers", "core_speed_max", "call it 'coreSpeed'")]
    [InlineData("servers", "idle_power_w", "the same for all servers")]
    public void A_column_that_looks_like_a_setting_gets_a_warning(string section, string heading, string advice) =>
        AssertWarns(Set($"{section}.file={Write("p.csv", $"x,y,{heading}\n1,1,3\n")}"), heading, advice);

    [Fact]
    public void A_core_speed_is_read_in_the_unit_of_its_heading() => Assert.Equal(
        3e9, Set($"servers.file={Write("p.csv", "x,y,core_speed_ghz\n1,1,3\n")}").Scenario.Servers[0].CoreHz);

    [Fact]
    public void The_results_of_a_run_are_not_taken_for_settings() =>
        Assert.Empty(Set($"ues.file={Write("p.csv", "x,y,deadline_tasks,deadline_slots\n1,1,70,3\n")}").Warnings);

    [Theory]
    [InlineData("deadline", "weighted", "1 s", "meant for the scheduler edf")]
    [InlineData("deadline", "edf", "null", "deadline goes by deadlines, but no UE has one")]
    [InlineData("deadline", "weighted", "null", "no UE has one")]
    [InlineData("thrifty", "edf", "null", "edf goes by deadlines")]
    [InlineData("deadline", "eager", "1 s", null)]
    [InlineData("thrifty", "edf", "1 s", null)]
    public void A_deadline_policy_that_lacks_something_gets_one_warning(
        string offloading, string scheduling, string deadline, string? warning)
    {
        var loaded = Set($"policy={{offloading: {offloading}, scheduling: {scheduling}}}", $"ues.deadline={deadline}");

        Assert.Equal(warning is null ? [] : [true], loaded.Warnings.Select(text => text.Contains(warning!)));
    }

    [Theory]
    [InlineData("policy.interferenceBin=2 dB", "deadline", false, true)]
    [InlineData("seed=2", "deadline", true, true)]
    [InlineData("seed=2", "floor", true, false)]
    public void Only_the_former_defaults_that_make_a_difference_are_named(
        string setting, string heading, bool namesBins, bool namesColumn)
    {
        var file = $"ues.file={Write("p.csv", $"x,y,{heading}\n1,1,3\n")}";
        var kept = ScenarioLoader.Load(new(null, [setting, file], Policies) { HasFormerDefaults = true })
            .FormerDefaultsInUse.ToList();

        Assert.Equal(namesBins, kept.Exists(text => text.Contains("6 dB")));
        Assert.Equal(namesColumn, kept.Exists(text => text.Contains("deadline column")));
    }
}
