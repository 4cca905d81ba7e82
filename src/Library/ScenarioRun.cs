using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Reports;
using MecActors.Reports.Events;
using MecActors.Reports.Runs;
using MecActors.Results;
using MecActors.Results.Folders;
using MecActors.Results.Tails;
using MecActors.Scenarios;
using MecActors.Studies.Results;
using Serilog;

namespace MecActors;

/// <summary>
/// One scenario from its checks to its result folder: the entry point of <see cref="Emulation"/>, <c>mec run</c> and
/// <c>mec coordinator</c> alike.
/// </summary>
internal sealed class ScenarioRun : IDisposable
{
    private readonly RunRequest request;
    private readonly CheckedRun run;
    private readonly RunWriter? writer;

    /// <summary>Checks the request and claims its folder. No result in the folder changes yet.</summary>
    /// <exception cref="InputException">The scenario cannot run, or the folder cannot be used.</exception>
    public ScenarioRun(RunRequest request)
    {
        this.request = request;
        run = CheckedRun.Of(request.Loaded.Scenario, request.Options.Catalog, request.Launcher);
        request.Resumes?.Require(request.Loaded, request.Options);
        if (request.Folder is not { } folder)
            return;

        var claim = Continuing(folder, request.Resumes) with
        {
            Outputs = RunPage.FilesOf(request.Loaded.Scenario),
            IsRunsScenario = IsScenario,
        };
        writer = new RunWriter(claim, request.Loaded, request.Options.Recording)
        {
            Start = request.SavesCheckpoints ? RunStart.Of(request.Options) : null,
        };
        try
        {
            if (request.Resumes is { } unfinished)
                writer.RequireResumable(unfinished.Checkpoint);
        }
        catch
        {
            writer.Dispose();
            throw;
        }

        JitWarmup.Start();
    }

    public ResultFolder? Folder => writer?.Folder;

    /// <summary>What the folder's summary and report rest on; null until they are written.</summary>
    public TailAnalysis? Analysis { get; private set; }

    /// <summary>How the miss share recovered from the events, as the report says it.</summary>
    public IReadOnlyList<RecoveryLine> EventLines { get; private set; } = [];

    /// <exception cref="RunInterruptedException">The run was cancelled, and has saved a checkpoint.</exception>
    public async Task<(RunResult Result, Summary Summary)> RunAsync(CancellationToken cancellation)
    {
        if (writer is not null)
            return await RunIntoAsync(writer, cancellation);

        var result = await run.RunAsync(request.Options, cancellation);
        return (result, Summary.From(result));
    }

    public void Dispose() => writer?.Dispose();

    private static FolderRequest Continuing(FolderRequest folder, UnfinishedRun? unfinished) => unfinished is null
        ? folder
        : folder with
        {
            Earlier = EarlierResults.Resume,
            Inputs = [.. folder.Inputs, unfinished.ScenarioPath],
            Continued = [ResultFiles.Start, .. unfinished.Checkpoint?.Progress.Mark.Keys.AsEnumerable() ?? []],
        };

    private bool IsScenario(string path)
    {
        try
        {
            var saved = ScenarioLoader.Load(
                new(path, [], request.Options.Catalog.Names) { HasFormerReading = request.Loaded.HasFormerReading });
            return ScenarioDifferences.Describe(saved.Scenario, request.Loaded.Scenario) is [];
        }
        catch (InputException)
        {
            return false;
        }
    }

    private async Task<(RunResult, Summary)> RunIntoAsync(RunWriter files, CancellationToken cancellation)
    {
        var folder = files.Folder;
        var store = request.Resumes?.Store ?? new CheckpointStore(folder.CheckpointPath);
        var checkpoints = new CheckpointOptions(store, request.CheckpointInterval, request.Resumes?.Checkpoint);
        var options = request.Options with
        {
            Sink = files,
            Checkpoints = request.SavesCheckpoints ? checkpoints : null,
            Log = new LoggerConfiguration()
                .WriteTo.Logger(request.Options.Log)
                .WriteTo.Logger(folder.Log)
                .CreateLogger(),
        };

        var result = await RunLoggingFailureAsync(options, folder.Log, cancellation);
        var notices = UnfinishedRun.NoticesOf(request.Loaded);
        (var summary, Analysis) = files.Finish(
            result, (_, _, analysis) => EventLines = RunPage.Write(folder, result, analysis, notices));
        try
        {
            RunWriter.RemoveResumeState(folder);
        }
        catch (RunFailedException failure)
        {
            options.Log.Warning(
                "The results are complete, but the checkpoints are left: {Reason:l}", failure.InnerException?.Message);
        }

        return (result, summary);
    }

    private async Task<RunResult> RunLoggingFailureAsync(
        RunOptions options, ILogger file, CancellationToken cancellation)
    {
        try
        {
            return await run.RunAsync(options, cancellation);
        }
        catch (OperationCanceledException)
        {
            file.Warning("The run was interrupted");
            throw;
        }
        catch (RunFailedException failure) when (failure.InnerException is null)
        {
            // Such as an overload: where it was noticed helps nobody.
            file.Error("The run failed: {Reason:l}", failure.Message);
            throw;
        }
        catch (Exception problem)
        {
            file.Error(problem, "The run failed");
            throw;
        }
    }
}
