using MecActors.Results.Folders;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Commands;

public sealed class OverwritingTests : CommandTests
{
    [Fact]
    public async Task Results_stay_without_force()
    {
        var first = await FinishAsync();

        AssertRefused(await RunAsync("--set", "seed=2"), "--force");
        Assert.Equal(first.Digest, Summary.Read(Results).Digest);
    }

    [Fact]
    public async Task A_run_without_its_summary_counts_as_results()
    {
        await FinishAsync();
        File.Delete(InResults("summary.json"));

        AssertRefused(await RunAsync(), "already holds results");
    }

    [Fact]
    public async Task Force_removes_stale_results_and_nothing_else()
    {
        await FinishAsync(
            "--trace",
            "0",
            "--export-arrivals",
            "--log-messages",
            "0",
            "--set",
            $"ues.file={Write("users.csv", "x,y\n1,2\n")}");
        string[] own =
        [
            Write("out/notes.txt", "mine"),
            Write("out/inputs/more.csv", "mine"),
            Write("out/figures/mine.svg", "mine"),
            Write("out/checkpoint/mine", "mine"),
        ];

        await FinishAsync("--force");

        Assert.All(own, path => Assert.Equal("mine", File.ReadAllText(path)));
        Assert.DoesNotContain(
            ["slots.csv", "arrivals.csv", "messages.jsonl", "messages.mmd", "inputs/users.csv"],
            name => File.Exists(InResults(name)));
    }

    [Theory]
    [InlineData("--set", "ues.cuont=3", "ues.count")]
    [InlineData("--trace", "30", "no UE 30")]
    [InlineData("--plugin", "missing.dll", "missing.dll")]
    public async Task Force_removes_nothing_when_the_input_is_bad(string option, string value, string reason)
    {
        Write("out/summary.json", "earlier");

        AssertRefused(await RunAsync("--force", option, value), reason);
        Assert.Equal([InResults("summary.json")], Directory.GetFileSystemEntries(Results));
    }

    [Fact]
    public async Task A_position_file_is_never_replaced_by_the_table_of_its_name()
    {
        var users = Write("out/ues.csv", "x,y\n1,2\n");

        AssertRefused(await RunAsync("--force", "--set", $"ues.file={users}"), "which this run reads");
        Assert.Equal("x,y\n1,2\n", File.ReadAllText(users));
    }

    [Fact]
    public async Task A_scenario_that_the_user_wrote_is_never_replaced_by_its_resolved_form()
    {
        var scenario = Write("out/scenario.yaml", "seed: 3 # my notes\n");

        AssertRefused(await RunAsync(scenario, "--force"), "which this run reads");
        Assert.Equal("seed: 3 # my notes\n", File.ReadAllText(scenario));
    }

    [Fact]
    public async Task The_copy_of_an_input_does_not_replace_another_file_of_its_name()
    {
        Write("out/inputs/users.csv", "mine");

        AssertRefused(await RunAsync("--set", $"ues.file={Write("users.csv", "x,y\n1,2\n")}"), "inputs/users.csv");
    }

    [Fact]
    public async Task A_folder_in_use_is_refused_even_with_force()
    {
        using var other = ResultFolder.Claim(new FolderRequest(Results, "other"));

        AssertRefused(await RunAsync("--force"), "Another run is writing");
    }

    [Fact]
    public async Task A_folder_that_cannot_be_made_is_refused()
    {
        var file = Write("file", "");

        AssertRefused(await MecAsync("run", "--out", file), "is a file");
        AssertRefused(await MecAsync("run", "--out", Path.Join(file, "below")), "cannot be written");
    }

    [Fact]
    public async Task A_folder_where_a_result_would_go_is_refused_before_the_run()
    {
        Directory.CreateDirectory(InResults("servers.csv"));

        AssertRefused(await RunAsync(), "servers.csv");
        Assert.Empty(Directory.GetFiles(Results));
    }
}
