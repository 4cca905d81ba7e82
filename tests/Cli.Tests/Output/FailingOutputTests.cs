using System.Text;
using MecActors.Cli.Output;
using MecActors.Emulator.Hosting;

namespace MecActors.Cli.Tests.Output;

public sealed class FailingOutputTests : CommandTests
{
    private string[] Sweep =>
        ["sweep", "--out", Results, "--set", "slots=20", "--vary", "ues.count=2,3", "--replications", "1"];

    [Fact]
    public async Task A_sweep_outlives_its_progress_bar()
    {
        var terminal = new Terminal(TextWriter.Null, new FullDisk(), isInteractive: true);

        Assert.Equal(ExitCode.Done, await Mec.RunAsync(Sweep, terminal, CancellationToken.None));
        Assert.True(File.Exists(InResults("report.html")));
    }

    [Fact]
    public async Task A_sweep_whose_table_cannot_be_printed_writes_its_files_and_then_fails()
    {
        using var error = new StringWriter();
        var terminal = new Terminal(new FullDisk(), error, isInteractive: false);

        Assert.Equal(ExitCode.Failed, await Mec.RunAsync(Sweep, terminal, CancellationToken.None));
        Assert.True(File.Exists(InResults("report.html")));
        Assert.Contains("Standard output cannot be written: No space", error.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_last_warnings_that_were_meant_for_a_log_file_can_be_shown()
    {
        using var error = new StringWriter { NewLine = "\n" };
        var log = new TerminalLog(new Terminal(TextWriter.Null, error, isInteractive: false), isOnlyLog: false);
        foreach (var number in Enumerable.Range(1, 7))
            log.CreateLogger().ForContext(AkkaLog.Source, "tls").Warning("{Number}\n   at a frame", number);
        Assert.Empty(error.ToString());

        log.ShowHeldBack();

        Assert.Equal("warning: 3\nwarning: 4\nwarning: 5\nwarning: 6\nwarning: 7\n", error.ToString());
    }

    private sealed class FullDisk : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new IOException("No space left on device");
    }
}
