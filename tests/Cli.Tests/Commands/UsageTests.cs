using System.CommandLine.Parsing;
using MecActors.Cli.Commands;
using MecActors.Cli.Output;

namespace MecActors.Cli.Tests.Commands;

public sealed class UsageTests : CommandTests
{
    private static readonly System.CommandLine.RootCommand Root = Mec.Describe(
        new Terminal(TextWriter.Null, TextWriter.Null, isInteractive: false));

    public static TheoryData<string> CommandNames => [.. Root.Subcommands.Select(command => command.Name)];

    [Theory]
    [InlineData("--bogus", "no option '--bogus'")]
    [InlineData("--thread 2", "error: There is no option '--thread'. Did you mean '--threads'?")]
    [InlineData("--seed 2", "Write --set seed=VALUE")]
    [InlineData("--set seed=2 ues.count=5", "needs its own option")]
    [InlineData("--set ues.arrivalRate=150 kbps", "\"ues.arrivalRate=150 kbps\"")]
    [InlineData("missing.yaml", "missing.yaml")]
    [InlineData("@missing.yaml", "@missing.yaml")]
    [InlineData("one.yaml two.yaml", "two.yaml")]
    [InlineData("--set", "--set")]
    [InlineData("--set slot=40kg", "slot")]
    [InlineData("--threads 0", "from 1 to")]
    [InlineData("--threads 1.5", "from 1 to")]
    [InlineData("--trace 0-30", "from 0 to 29")]
    [InlineData("--trace 5-2", "such as")]
    [InlineData("--trace 1,,2", "such as")]
    [InlineData("--trace 99999999999", "such as")]
    [InlineData("--trace all --set frame=200000 --set slots=200000", "at most 25 UEs")]
    [InlineData("--log-slots 1-2", "needs --log-messages")]
    [InlineData("--log-messages 0 --log-slots 250-300", "no slot 250")]
    public async Task Bad_arguments_exit_with_2_and_leave_no_folder(string arguments, string reason)
    {
        AssertRefused(await RunAsync(arguments.Split(' ')), reason);
        Assert.False(Directory.Exists(Results));
    }

    [Fact]
    public async Task An_unknown_command_exits_with_2() =>
        AssertRefused(await MecAsync("swep"), "no command 'swep'. Did you mean 'sweep'?");

    [Fact]
    public async Task A_sweep_file_is_sent_to_its_command() =>
        AssertRefused(await RunAsync(Write("s.yaml", "vary: { seed: [1, 2] }\n")), "'mec sweep'");

    [Fact]
    public async Task A_folder_is_answered_with_the_scenario_in_it()
    {
        var scenario = Write("scenario.yaml", "seed: 2\n");

        AssertRefused(await MecAsync("check", Folder), scenario);
    }

    [Fact]
    public async Task A_mistake_in_a_file_is_given_with_its_line() =>
        AssertRefused(await MecAsync("check", Write("s.yaml", "seed: 2\nslotz: 5\n")), "s.yaml, line 2");

    [Fact]
    public async Task Without_arguments_the_help_lists_every_command()
    {
        var outcome = await MecAsync();

        Assert.Equal(ExitCode.Done, outcome.ExitCode);
        Assert.All(Root.Subcommands, command =>
            Assert.Contains($"  mec {command.Name}", outcome.Out, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(CommandNames))]
    public async Task Every_command_has_help_with_examples_that_parse(string name)
    {
        var named = Root.Subcommands.Single(command => command.Name == name);
        var examples = Assert.IsAssignableFrom<MecCommand>(named).Examples;

        var outcome = await MecAsync(name, "--help");

        Assert.Equal(ExitCode.Done, outcome.ExitCode);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(example.CommandLine, outcome.Out, StringComparison.Ordinal));
        Assert.All(examples, example =>
            Assert.Empty(Root.Parse([.. CommandLineParser.SplitCommandLine(example.CommandLine).Skip(1)]).Errors));
    }

    [Fact]
    public void The_commands_page_names_every_command_and_option()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/commands.md"));

        var names = Root.Subcommands.SelectMany(command => command.Options.Where(option => !option.Hidden)
            .Select(option => option.Name)
            .Append($"mec {command.Name}"));
        Assert.DoesNotContain(names, name => !page.Contains($"`{name}", StringComparison.Ordinal));
    }
}
