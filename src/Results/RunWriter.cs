using MecActors.Coordination;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Results.Folders;
using MecActors.Results.Tables;
using MecActors.Results.Tails;
using MecActors.Scenarios;
using MecActors.Studies.Results;

namespace MecActors.Results;

/// <summary>
/// Fills the result folder of one run: as its sink while it runs, and then with <see cref="Finish"/>.
/// </summary>
internal sealed class RunWriter : IFrameSink, IDisposable
{
    private readonly LoadedScenario loaded;
    private readonly RecordingOptions recording;
    private readonly FrameFiles frames;
    private bool hasStarted;

    /// <summary>Claims the folder. Nothing in it changes before the run calls <see cref="Rewind"/>.</summary>
    public RunWriter(FolderRequest request, LoadedScenario loaded, RecordingOptions recording)
    {
        this.loaded = loaded;
        this.recording = recording;
        FrameTable[] tables = [.. FrameTables.For(loaded.Scenario, recording)];
        Folder = ResultFolder.Claim(request with
        {
            Inputs = [.. request.Inputs, .. loaded.InputPaths],
            Outputs =
            [
                ResultFiles.Summary, ResultFiles.Scenario, ResultFiles.Ues, ResultFiles.Servers, ResultFiles.Start,
                .. tables.Select(table => table.Name),
                .. recording.Logged.IsEmpty ? [] : new[] { ResultFiles.MessageDiagram },
                .. request.Outputs,
            ],
        });
        frames = new FrameFiles(Folder, tables);
    }

    public ResultFolder Folder { get; }

    /// <summary>Kept in the folder until the run has finished; null for a run that cannot be resumed.</summary>
    public RunStart? Start { get; init; }

    /// <summary>Removes what only an unfinished run needs.</summary>
    public static void RemoveResumeState(ResultFolder folder) => folder.Guard(() =>
    {
        new CheckpointStore(folder.CheckpointPath).Clear();
        folder.Remove(ResultFiles.Start);
    });

    /// <summary>Throws unless the folder's run can go on from a checkpoint, or else from its start.</summary>
    public void RequireResumable(Checkpoint? from)
    {
        if (from is not null)
        {
            Folder.Guard(() => frames.Verify(from.Progress.Mark, (from.Progress.Frame, from.Slot)));
            return;
        }

        // Release 1.0.0 stored no options before its first checkpoint, but its tables show which it had.
        (string Table, string Option, bool IsGiven)[] recordings =
        [
            (ResultFiles.Slots, "--trace", !recording.Traced.IsEmpty),
            (ResultFiles.Tasks, "--tasks", !recording.Tasks.IsEmpty),
            (ResultFiles.Arrivals, "--export-arrivals", recording.ExportsArrivals),
            (ResultFiles.MessageLog, "--log-messages", !recording.Logged.IsEmpty),
        ];
        if (recordings.Where(kind => !kind.IsGiven && Folder.Owns(kind.Table)).ToList() is [_, ..] dropped)
        {
            throw new InputException(
                $"The run in {Folder.Location} was started with "
                + $"{string.Join(" and ", dropped.Select(kind => kind.Option))}, and has not stored its options. "
                + "Give the same again with --resume.");
        }
    }

    public void Write(FrameRecord frame, FrameLog frameLog) => Folder.Guard(() => frames.Write(frame, frameLog));

    public FileLengths Mark()
    {
        FileLengths mark = [];
        Folder.Guard(() => mark = frames.Mark());
        return mark;
    }

    public void Rewind(FileLengths? mark) => Folder.Guard(() =>
    {
        var kept = mark is null ? null : frames.Verify(mark);
        if (!hasStarted)
            Begin();
        if (kept is null)
            frames.Restart();
        else
            frames.Rewind(kept);
    });

    /// <summary>The summary is written last, so a folder that has one is complete.</summary>
    public (Summary, TailAnalysis) Finish(RunResult result, Action<ResultFolder, RunResult, TailAnalysis> writeReport)
    {
        var analysis = new TailAnalysis(result);
        var summary = Summary.From(result, analysis);
        Folder.Guard(() => frames.Finish(result));
        Mark();
        frames.Dispose();
        Folder.WriteCsv(ResultFiles.Ues, csv => FinalTables.WriteUes(csv, result, analysis.Misses));
        Folder.WriteCsv(ResultFiles.Servers, csv => FinalTables.WriteServers(csv, result));
        if (!recording.Logged.IsEmpty)
        {
            Folder.WriteText(
                ResultFiles.MessageDiagram,
                MessageDiagram.Draw(File.ReadLines(Path.Join(Folder.Location, ResultFiles.MessageLog))));
        }

        writeReport(Folder, result, analysis);
        Folder.WriteText(ResultFiles.Summary, summary.ToJson());
        return (summary, analysis);
    }

    public void Dispose()
    {
        frames.Dispose();
        Folder.Dispose();
    }

    private void Begin()
    {
        hasStarted = true;
        Folder.Begin();
        Folder.Remove(ResultFiles.Summary);
        if (Start is not null)
            Folder.WriteText(ResultFiles.Start, Start.ToJson());
        Folder.SaveScenario(loaded);
        foreach (var warning in loaded.Warnings)
            Folder.Log.Warning("{Warning}", warning);
    }
}
