using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Reports.Runs;
using MecActors.Results.Tails;
using MecActors.Settings;
using MecActors.Studies.Results;
using Serilog;
using static MecActors.Cli.Output.Units;

namespace MecActors.Cli.Commands;

/// <summary>The options and the output that every command has which runs one scenario.</summary>
internal sealed class SingleRun
{
    private readonly Terminal terminal;
    private readonly FolderOptions folder;
    private readonly DetailOptions details;
    private readonly ResumeOptions resume;
    private readonly Option<bool> json = new("--json")
    {
        Description = "Print summary.json instead of the closing table.",
    };
    private readonly Option<bool> realTime = new("--realtime")
    {
        Description = "Pace the slots by the wall clock, and count the late ones.",
    };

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

    /// <summary>Without a launcher, the run stays in this process.</summary>
    public async Task<int> ExecuteAsync(ParseResult parsed, ILauncher? launcher, CancellationToken cancellation)
    {
        using var progress = new ProgressBar(terminal, "slots");
        var log = new TerminalLog(terminal, isOnlyLog: false);
        var request = Read(parsed, progress, log.CreateLogger()) with { Launcher = launcher };

        // Whoever interrupts during a long load may have regretted --force.
        cancellation.ThrowIfCancellationRequested();
        using var run = new ScenarioRun(request);
        var location = run.Folder!.Location;
        FolderOptions.WarnOfMissingLog(run.Folder, terminal);
        if (request.Resumes is { Checkpoint: null })
            terminal.Note("The run had saved no checkpoint yet, so it starts again from slot 0.");
        if (request.Resumes is { Start.IsRealTime: true } && !request.Options.IsRealTime)
            terminal.Warn("the run was started with --realtime. Without it, no further slot counts as late.");

        var (result, summary) = await RunAsync(run, request.Loaded.Scenario, log, cancellation);
        terminal.ShowStatus("");
        var isRealTime = request.Options.IsRealTime;
        if (parsed.GetValue(json))
            WriteJson(result, summary, run.Analysis!);
        else
            ClosingTable.Write(terminal.Out, result, summary, run.Analysis!, run.EventLines, isRealTime);
        if (summary.Queues.Growing)
            terminal.Warn(GrowthWarning(summary, result.Metrics.Growth));
        terminal.Note($"The results are in {location}");
        return ExitCode.Done;
    }

    private static string GrowthWarning(Summary summary, Growth growth) =>
        $"the queues of {Count(summary.Queues.GrowingUes)} of {Count(summary.Ues, "UE")} keep growing, so the\n"
        + (growth.MayComeFromEvent
            ? "network is overloaded, or has yet to work off what an event left. A longer run would tell."
            : "network is overloaded. 'mec check' sets the load against the capacity.");

    // The closing table would have begun with the cautions. That of an overload follows in either case.
    private void WriteJson(RunResult result, Summary summary, TailAnalysis analysis)
    {
        terminal.Out.Write(summary.ToJson());
        if (summary.Queues.Growing)
            return;

        foreach (var caution in Cautions.Of(result, analysis))
            terminal.Warn(PageText.Ascii(caution.Text));
    }

    private RunRequest Read(ParseResult parsed, ProgressBar progress, ILogger log)
    {
        var unfinished = resume.Find(parsed, folder, log);
        var (loaded, catalog) = Scenario.Load(parsed, terminal, unfinished);
        var recording = unfinished?.Recording is { } saved && !details.AreGiven(parsed)
            ? saved
            : details.Read(parsed, loaded.Scenario);
        if (unfinished is null)
            RecordingLimits.CheckFiles(recording, loaded.Scenario);
        var options = new RunOptions
        {
            Catalog = catalog,
            Threads = Threads.Count(parsed),
            IsRealTime = parsed.GetValue(realTime),
            Recording = recording,
            OnProgress = frame => progress.Report(frame.Slot, frame.Slots),
            Log = log,
        };
        return new RunRequest(loaded, options)
        {
            Folder = folder.Request(parsed, loaded.Scenario.Name) with
            {
                Inputs = Scenario.InputPaths(parsed),
                PrintsSummary = parsed.GetValue(json),
            },
            SavesCheckpoints = true,
            CheckpointInterval = resume.Interval(parsed),
            Resumes = unfinished,
        };
    }

    private async Task<(RunResult, Summary)> RunAsync(
        ScenarioRun run, Scenario scenario, TerminalLog log, CancellationToken cancellation)
    {
        var location = run.Folder!.Location;
        var network = $"{Count(scenario.Ues.Length, "UE")} on {Count(scenario.Servers.Length, "server")}";
        terminal.Note($"Running {network} into {location}");
        try
        {
            return await run.RunAsync(cancellation);
        }
        catch (RunInterruptedException saved)
        {
            terminal.Note(
                $"The run is saved at slot {Count(saved.Slot)} of {Count(scenario.Slots)}. "
                + $"Continue it with --resume --out {location}");
            throw;
        }
        catch (RunFailedException) when (!run.Folder.HasBegun)
        {
            // A run that never starts leaves its folder as it was, so there is no run.log to look in.
            log.ShowHeldBack();
            throw;
        }
    }
}
