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
    [InlineData(">>out/ues.csv")]
    [InlineData(">out/summary.json")]
    public async Task Output_is_not_redirected_into_a_file_that_the_run_would_replace(string redirection)
    {
        await FinishAsync();

        AssertRefused(await InShellAsync($"run --out out --force {redirection}"), "redirected to out/");
        Assert.Equal(250, Column("frames.csv", "slots").Sum());
    }

    [LinuxTheory]
    [InlineData(">out/run.log", "")]
    [InlineData(">>out/run.log", "{\"@t\":")]
    public async Task A_log_that_takes_the_output_is_left_to_it(string redirection, string opening)
    {
        await FinishAsync();

        var outcome = await InShellAsync($"run --out out --force --json --set slots=20 {redirection}");

        Assert.Contains("mec writes no log of its own", outcome.Error, StringComparison.Ordinal);
        var log = File.ReadAllText(InResults("run.log"));
        Assert.StartsWith(opening, log, StringComparison.Ordinal);
        Assert.EndsWith(File.ReadAllText(InResults("summary.json")), log, StringComparison.Ordinal);
        Assert.DoesNotContain("\"Slots\":20", log, StringComparison.Ordinal);
    }

    [LinuxTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_summary_may_be_printed_into_its_own_file(bool holdsResults)
    {
        Directory.CreateDirectory(Results);
        if (holdsResults)
            await FinishAsync();

        var outcome = await InShellAsync("run --out out --force --json --set slots=20 >out/summary.json");

        Assert.Equal((ExitCode.Done, 20), (outcome.ExitCode, Summary.Read(Results).Slots));
        await FinishAsync("--force");
    }

    [LinuxTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Output_into_the_log_costs_no_users_table(bool holdsResults)
    {
        if (holdsResults)
            await FinishAsync();
        var own = Write("out/ues.csv", "x,y\n1,2\n");

        AssertRefused(await InShellAsync("run --out out --force >out/run.log"), "ues.csv has the name of a result");
        Assert.Equal("x,y\n1,2\n", File.ReadAllText(own));
    }

    [LinuxTheory]
    [InlineData("--trace all", "The results cannot be written to out")]
    [InlineData("--set ues.count=2000 --checkpoint-every 1ms", "A checkpoint cannot be written")]
    public async Task A_file_that_may_grow_no_larger_is_no_fault_in_mec(string options, string failure)
    {
        var outcome = await InShellAsync($"run --out out --set slots=100 --set frame=10 {options}", FileLimit(100));

        Assert.Equal(ExitCode.Failed, outcome.ExitCode);
        Assert.Matches($"error: {failure}.*: A file has reached the largest size", outcome.Error);
    }

    [UnixFact]
    public async Task A_run_goes_on_when_its_log_can_take_no_more()
    {
        var first = await FinishAsync();
        File.Delete(InResults("summary.json"));

        // After a kill, a log is known only by how it begins.
        File.AppendAllText(InResults(".mec-files"), "open - - run.log\n");
        File.AppendAllText(InResults("run.log"), new string('\n', 2 << 20));
        var bytes = new FileInfo(InResults("run.log")).Length;

        var outcome = await InShellAsync("run --resume --out out", FileLimit(2048));

        Assert.Equal((ExitCode.Done, first.Digest), (outcome.ExitCode, Summary.Read(Results).Digest));
        Assert.Equal(bytes, new FileInfo(InResults("run.log")).Length);
    }

    // The runtime's own code would count as a file.
    private static string FileLimit(int blocks) =>
        FormattableString.Invariant($"trap '' XFSZ; ulimit -f {blocks}; export DOTNET_EnableWriteXorExecute=0;");

    private Task<Outcome> InShellAsync(string arguments, string setup = "") => AwaitAsync(Process.Start(
        new ProcessStartInfo(
            "sh", ["-c", $"{setup} dotnet \"$0\" {arguments}", Path.Join(AppContext.BaseDirectory, "mec.dll")])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!);

    private static string Before(string marker, string text) => text[..text.IndexOf(marker, StringComparison.Ordinal)];
}
