using System.Text.RegularExpressions;
using MecActors.Scenarios.Keys;

namespace MecActors.Scenarios.Tests;

public sealed partial class ExampleTests : Workspace
{
    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Repository.PathOf("scenarios"), "*.yaml").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_loads_without_warnings_and_its_resolved_text_loads_back(string name)
    {
        var loaded = LoadFile(Repository.PathOf($"scenarios/{name}"));

        Assert.Empty(loaded.Warnings);
        AssertSame(loaded.Scenario, LoadText(loaded.ResolvedYaml).Scenario);
    }

    [Fact]
    public void The_papers_example_is_the_default() =>
        AssertSame(Set().Scenario, LoadFile(Repository.PathOf("scenarios/paper.yaml")).Scenario);

    [Fact]
    public void The_sweep_example_reads() => Assert.Equal(
        [4, 3], SweepFile.Read(Repository.PathOf("scenarios/sweeps/load.yaml")).Axes.Select(axis => axis.Values.Count));

    [Theory]
    [InlineData("walk.movements")]
    [InlineData("walk.ns_movements")]
    public void The_sample_walk_is_the_same_in_every_format(string name)
    {
        var table = Set($"ues.mobility.file={Repository.PathOf("scenarios/data/walk.csv")}").Scenario;
        var other = Set($"ues.mobility.file={Repository.PathOf($"scenarios/data/{name}")}").Scenario;

        Assert.All(Enumerable.Range(0, 41), seconds => Assert.Equal(At(table, seconds), At(other, seconds)));
    }

    [Fact]
    public void The_reference_page_lists_every_key_as_it_is_declared()
    {
        var rows = ScenarioKeys.All.Select(key =>
            $"| `{key.Name}` | {(key.DefaultText is { } text ? $"`{text}`" : "none")} | {key.Range} | "
            + $"{key.Help.Replace($": {key.Range}", "")}{(key.Needs is { } needs ? $" (when {needs.Text})" : "")} |\n");
        var table = $"| Key | Default | Values | Meaning |\n|---|---|---|---|\n{string.Concat(rows)}\n";

        Assert.True(
            File.ReadAllText(Repository.PathOf("docs/scenario.md")).Contains(table),
            $"docs/scenario.md needs this table:\n{table}");
    }

    [Theory]
    [InlineData("docs/scenario.md")]
    [InlineData("docs/inputs.md")]
    [InlineData("docs/movement.md")]
    public void The_scenarios_on_a_page_load(string page)
    {
        foreach (var sample in Directory.GetFiles(Repository.PathOf("scenarios/data")))
            Write($"data/{Path.GetFileName(sample)}", File.ReadAllBytes(sample));
        var blocks = YamlBlock().Matches(File.ReadAllText(Repository.PathOf(page)));

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Empty(Load(block.Groups[1].Value).Warnings));
    }

    [Fact]
    public void Every_line_of_the_table_of_inputs_has_valid_keys()
    {
        var rows = File.ReadLines(Repository.PathOf("docs/inputs.md")).Skip(4).TakeWhile(line => line is ['|', ..]);
        string[] lines = [.. rows.SelectMany(row => row.Split('|')[2].Split('`').Where((_, part) => part % 2 == 1))];

        Assert.NotEmpty(lines);
        Assert.All(lines, line => AssertRefused(() => Load(line), ".file: ", "does not exist"));
    }

    [GeneratedRegex("```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlBlock();
}
