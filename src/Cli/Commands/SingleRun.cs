using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Settings;
using MecActors.Studies.Results;
using Serilog;

namespace MecActors.Cli.Commands;

/// <summary>Runs a validated scenario, in this process or on others. The options already lead to the folder and the progress bar.</summary>
internal delegate Task<RunResult> Play(Scenario scenario, RunOptions options);

/// <summary>The options and the output that every command has which runs one scenario.</summary>
internal sealed class SingleRun
{
    private readonly Terminal terminal;
    private readonly FolderOptions folder;
    private readonly DetailOptions details;
    private readonly ResumeOptions resume;
    private readonly Option<bool> json = new("--json") { Description = "Print summary.json instead of the closing table." };
    private readonly Option<bool> realTime = new("--realtime") { Description = "Pace the slots by the wall clock, and count the late ones." };

    public SingleRun(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        Scenario = new ScenarioOptions(command);
        folder = new FolderOptions(command);
        command.Add(json);
        Threads = new ThreadsOption(command);
        command.Add(realTime);
        details = new DetailOptions(command);
        resume = new ResumeOptions(command);
    }

    public ScenarioOptions Scenario { get; }

    public ThreadsOption Threads { get; }

    public async Task<int> ExecuteAsync(ParseResult parsed, Play play, CancellationToken cancellation)
    {
        var unfinished = resume.Find(parsed, folder, TerminalLog.Over(terminal));
        var (loaded, catalog) = Scenario.Load(parsed, terminal, unfinished?.ScenarioPath);
        var recording = unfinished?.Checkpoint is { } saved && !details.AreGiven(parsed) ? saved.Origin.Recording : details.Read(parsed, loaded.Scenario);

        // Whoever interrupts during a long load may have regretted --force.
        cancellation.ThrowIfCancellationRequested();
        using var writer = new RunWriter(Request(parsed, loaded.Scenario, unfinished), loaded, recording);
        var checkpoints = unfinished?.Store ?? new CheckpointStore(writer.Folder.CheckpointPath);
        Log.Logger = writer.Folder.Log;
        var options = new RunOptions
        {
            Catalog = catalog,
            Threads = Threads.Count(parsed),
            IsRealTime = parsed.GetValue(realTime),
            Recording = recording,
            Sink = writer,
            Checkpoints = new CheckpointOptions(checkpoints, resume.Interval(parsed), unfinished?.Checkpoint),
            Log = TerminalLog.Over(terminal, writer.Folder.Log),
        };
        unfinished?.Require(loaded.Scenario, options);
        if (unfinished is { Checkpoint: null })
            terminal.Note("The run had saved no checkpoint yet, so it starts again from slot 0.");

        var result = await RunAsync(play, loaded.Scenario, options, writer.Folder);
        var summary = writer.Finish(result);
        writer.Folder.Guard(checkpoints.Clear);
        if (parsed.GetValue(json))
            terminal.Out.Write(summary.ToJson());
        else
            ClosingTable.Write(terminal.Out, result, summary, options.IsRealTime);
        if (summary.Queues.Growing)
            terminal.Warn(GrowthWarning(summary));
        terminal.Note($"The results are in {writer.Folder.Location}");
        return ExitCode.Done;
    }

    private static string GrowthWarning(Summary summary) =>
        $"the queues of {Units.Count(summary.Queues.GrowingUes)} of {Units.Count(summary.Ues, "UE")} keep growing. The means depend on the\n"
        + "run's length, and delays leave out the tasks that still wait. See 'mec check'.";

    private FolderRequest Request(ParseResult parsed, Scenario scenario, UnfinishedRun? unfinished)
    {
        var request = folder.Request(parsed, scenario.Name) with { Inputs = Scenario.InputPaths(parsed) };
        return unfinished is null
            ? request
            : request with
            {
                Earlier = unfinished.Checkpoint is null ? EarlierResults.Replace : EarlierResults.Resume,
                Inputs = [.. request.Inputs, unfinished.ScenarioPath],
            };
    }

    private async Task<RunResult> RunAsync(Play play, Scenario scenario, RunOptions options, ResultFolder results)
    {
        terminal.Note($"Running {Units.Count(scenario.Ues.Length, "UE")} on {Units.Count(scenario.Servers.Length, "server")} into {results.Location}");
        using var progress = new ProgressBar(terminal, "slots");
        try
        {
            return await play(scenario, options with { OnProgress = frame => progress.Report(frame.Slot, frame.Slots) });
        }
        catch (OperationCanceledException interruption)
        {
            if (interruption is RunInterruptedException saved)
                terminal.Note($"The run is saved at slot {Units.Count(saved.Slot)} of {Units.Count(scenario.Slots)}. Continue it with --resume --out {results.Location}");
            results.Log.Warning("The run was interrupted");
            throw;
        }
        catch (Exception problem)
        {
            results.Log.Error(problem, "The run failed");
            throw;
        }
    }
}
