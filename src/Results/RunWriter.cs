using MecActors.Coordination;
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
        Folder = ResultFolder.Claim(request with
        {
            Inputs = [.. request.Inputs, .. loaded.InputPaths],
            Outputs =
            [
                ResultFiles.Summary, ResultFiles.Scenario, ResultFiles.Ues, ResultFiles.Servers,
                .. FrameTables.For(loaded.Scenario, recording).Select(table => table.Name),
                .. request.Outputs,
            ],
        });
        frames = new FrameFiles(loaded.Scenario, recording);
    }

    public ResultFolder Folder { get; }

    public void Write(FrameRecord frame, FrameLog frameLog) => Folder.Guard(() => frames.Write(frame, frameLog));

    public FileLengths Mark()
    {
        FileLengths mark = [];
        Folder.Guard(() => mark = frames.Mark());
        return mark;
    }

    public void Rewind(FileLengths? mark) => Folder.Guard(() =>
    {
        if (mark is not null)
            frames.Check(Folder.Location, mark);
        if (!hasStarted)
            Start();
        frames.Rewind(Folder, mark);
    });

    /// <summary>The summary is written last, so a folder that has one is complete.</summary>
    public Summary Finish(RunResult result, Action<ResultFolder, RunResult, TailAnalysis> writeReport)
    {
        var analysis = new TailAnalysis(result);
        var summary = Summary.From(result, analysis);
        Folder.Guard(frames.FlushToDisk);
        frames.Dispose();
        Folder.WriteCsv(ResultFiles.Ues, csv => FinalTables.WriteUes(csv, result));
        Folder.WriteCsv(ResultFiles.Servers, csv => FinalTables.WriteServers(csv, result));
        if (!recording.Logged.IsEmpty)
        {
            Folder.WriteText(
                ResultFiles.MessageDiagram,
                MessageDiagram.Draw(File.ReadLines(Path.Join(Folder.Location, ResultFiles.MessageLog))));
        }

        writeReport(Folder, result, analysis);
        Folder.WriteText(ResultFiles.Summary, summary.ToJson());
        return summary;
    }

    public void Dispose()
    {
        frames.Dispose();
        Folder.Dispose();
    }

    private void Start()
    {
        hasStarted = true;
        File.Delete(Folder.PathToWrite(ResultFiles.Summary));
        Folder.SaveScenario(loaded);
        foreach (var warning in loaded.Warnings)
            Folder.Log.Warning("{Warning}", warning);
    }
}
