using System.Diagnostics;
using System.Reflection;
using MecActors.Emulator.Cluster.Coordinating;
using MecActors.Emulator.Hosting;
using Serilog;
using static System.FormattableString;
using static Serilog.Events.LogEventLevel;

namespace MecActors.Cli.Commands;

/// <summary>
/// The worker processes of <c>mec run --nodes</c>. Each reads a pipe from this process and ends when it closes, which
/// the operating system sees to however this process dies.
/// </summary>
internal sealed class LocalNodes(NodeQuorum quorum, ILogger log) : IAsyncDisposable
{
    private const string EndsWithInputVariable = "MEC_NODE_ENDS_WITH_INPUT";

    private static readonly TimeSpan ExitWait = TimeSpan.FromSeconds(2);

    private readonly List<(Process Process, Task Watch)> workers = [];
    private int living;

    /// <summary>The worker's side of the pipe. It does nothing in a node that a user has started.</summary>
    public static void EndWithParent()
    {
        if (Environment.GetEnvironmentVariable(EndsWithInputVariable) is null)
            return;

        new Thread(() =>
        {
            Console.OpenStandardInput().CopyTo(Stream.Null);
            Environment.Exit(ExitCode.Done);
        })
        { IsBackground = true, Name = "parent" }.Start();
    }

    public async ValueTask DisposeAsync()
    {
        workers.ForEach(worker => worker.Process.StandardInput.Close());
        await Task.WhenAll(workers.Select(worker => worker.Watch))
            .WaitAsync(ExitWait)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var (process, watch) in workers)
        {
            process.Kill();
            await watch;
            process.Dispose();
        }
    }

    // An installed tool and a published build are their own executable. Under "dotnet mec.dll" it is dotnet.
    private static ProcessStartInfo ThisProgram(string[] arguments)
    {
        var program = typeof(LocalNodes).Assembly;
        var executable = Environment.ProcessPath;
        var isDotnet = Path.GetFileNameWithoutExtension(executable) == "dotnet";
        var start = executable is not null && !isDotnet && Assembly.GetEntryAssembly() == program
            ? new ProcessStartInfo(executable, arguments)
            : new ProcessStartInfo(isDotnet ? executable! : "dotnet", [program.Location, .. arguments]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment[EndsWithInputVariable] = "1";
        return start;
    }

    public void Start(int count, string[] arguments)
    {
        living = count;
        while (workers.Count < count)
        {
            var process = Process.Start(ThisProgram(arguments))!;
            log.Information("Started worker process {ProcessId}", process.Id);
            workers.Add((process, WatchAsync(process)));
        }
    }

    private async Task WatchAsync(Process process)
    {
        var lastLines = await Task.WhenAll(
            RelayAsync(process, process.StandardError), RelayAsync(process, process.StandardOutput));
        await process.WaitForExitAsync();
        var ending = Invariant($"ended with exit code {process.ExitCode}. Its last output: {lastLines[0] ?? "none"}");
        if (!quorum.HasStarted)
            quorum.GiveUp($"A worker process has {ending}");
        if (Interlocked.Decrement(ref living) == 0)
            quorum.GiveUp($"No worker process is left. The last {ending}");
    }

    /// <summary>Copies a worker's output to the log, and returns its last line.</summary>
    private async Task<string?> RelayAsync(Process process, StreamReader output)
    {
        string? last = null;
        while (await output.ReadLineAsync() is { } line)
        {
            var level = line.StartsWith("warning:", StringComparison.Ordinal) ? Warning : Information;
            log.ForContext(AkkaLog.Source, "worker")
                .Write(level, "Worker process {ProcessId}: {Line:l}", process.Id, line);
            last = line;
        }

        return last;
    }
}
