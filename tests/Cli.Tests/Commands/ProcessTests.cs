using System.Diagnostics;
using System.Globalization;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Commands;

/// <summary>What only a process of its own can show.</summary>
public sealed class ProcessTests : CommandTests
{
    [Fact]
    public async Task The_version_is_that_of_the_build()
    {
        var outcome = await AwaitAsync(Start(["--version"]));

        Assert.Equal(typeof(Mec).Assembly.GetName().Version!.ToString(3), outcome.Out.Trim());
    }

    [Fact]
    public async Task Two_runs_get_a_folder_each_and_the_same_files_whatever_the_locale()
    {
        string[] arguments =
        [
            "run", "--set", "name=../My run", "--set", "slots=150", "--set", "policy.v=0.5", "--trace", "0",
            "--log-messages", "0",
        ];

        // Swedish has a decimal comma, and a minus sign of its own.
        var outcomes = await Task.WhenAll(
            AwaitAsync(Start(arguments)), AwaitAsync(Start(arguments, locale: "sv_SE.UTF-8")));

        Assert.All(outcomes, outcome => Assert.True(outcome.ExitCode == ExitCode.Done, outcome.Error));
        var first = Path.Join(Folder, "results", "My-run");
        var second = Path.Join(Folder, "results", "My-run-2");
        Assert.All(
            [
                "scenario.yaml", "ues.csv", "servers.csv", "frames.csv", "messages.csv", "slots.csv", "messages.jsonl",
                "messages.mmd",
            ],
            name => Assert.Equal(File.ReadAllText(Path.Join(first, name)), File.ReadAllText(Path.Join(second, name))));
        Assert.Equal(
            Before("\"run\"", File.ReadAllText(Path.Join(first, "summary.json"))),
            Before("\"run\"", File.ReadAllText(Path.Join(second, "summary.json"))));
        Assert.Equal(Before("\nRun ", outcomes[0].Out), Before("\nRun ", outcomes[1].Out));
    }

    [UnixFact]
    public async Task A_terminated_run_exits_with_130_and_has_no_summary()
    {
        var process = Start(["run", "--out", "out", "--set", "slots=100000000"]);
        Assert.StartsWith("Running", await process.StandardError.ReadLineAsync(), StringComparison.Ordinal);

        using var signaller = Process.Start(
            "sh", ["-c", "kill -TERM $0", process.Id.ToString(CultureInfo.InvariantCulture)]);
        var outcome = await AwaitAsync(process);

        Assert.Equal((ExitCode.Interrupted, ""), (outcome.ExitCode, outcome.Out));
        Assert.False(File.Exists(InResults("summary.json")));
    }

    [LinuxTheory]
    [InlineData("2>/dev/full", ExitCode.Done)]
    [InlineData("2>&-", ExitCode.Done)]
    [InlineData(">/dev/full", ExitCode.Failed)]
    public async Task A_run_finishes_wherever_its_output_goes(string redirection, int exitCode)
    {
        var outcome = await InShellAsync($"run --out out --set slots=20 {redirection}");

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.DoesNotContain("   at ", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(20, Summary.Read(Results).Slots);
    }

    [LinuxTheory]
    [InlineData(">>out/run.log")]
    public async Task Output_is_not_redirected_into_a_file_that_the_run_would_replace(string redirection)
    {
        var first = await FinishAsync();

        AssertRefused(await InShellAsync($"run --out out --force {redirection}"), "redirected to out/run.log");
        Assert.Equal(first.Digest, Summary.Read(Results).Digest);
    }

    private Task<Outcome> InShellAsync(string arguments) => AwaitAsync(Process.Start(
        new ProcessStartInfo("sh", ["-c", $"dotnet \"$0\" {arguments}", Path.Join(AppContext.BaseDirectory, "mec.dll")])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!);

    private static string Before(string marker, string text) => text[..text.IndexOf(marker, StringComparison.Ordinal)];
}
