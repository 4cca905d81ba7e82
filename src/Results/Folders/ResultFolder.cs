using System.Text;
using MecActors.Emulator.Checkpoints;
using MecActors.Results.Tables;
using MecActors.Scenarios;
using Serilog;

namespace MecActors.Results.Folders;

/// <summary>
/// A folder that one run or study has to itself. Claiming it changes no result in it: earlier ones are removed only
/// with the first write, so that a run which is refused after all leaves them as they were.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly FolderManifest manifest;
    private readonly EarlierResults earlier;
    private readonly HashSet<string> inputs;
    private readonly bool isNew;
    private readonly RunLog log = new();
    private readonly Lock gate = new();
    private bool hasBegun;

    private ResultFolder(string location, FolderRequest request, FolderManifest manifest, bool isNew)
    {
        Location = location;
        earlier = request.Earlier;
        this.manifest = manifest;
        this.isNew = isNew;
        inputs = new(request.Inputs.Where(File.Exists).Select(RealPath.Of), RealPath.Comparer);
    }

    /// <summary>The folder's path, as the user gave it.</summary>
    public string Location { get; }

    /// <summary>Writes to <c>run.log</c>.</summary>
    public ILogger Log => log.Logger;

    /// <summary>Where checkpoints go. Nothing creates it here, and replacing the results empties it.</summary>
    public string CheckpointPath => Path.Join(Location, ResultFiles.CheckpointFolder);

    /// <exception cref="InputException">
    /// The folder holds results, is in use, cannot be written, or has an input where a result would go.
    /// </exception>
    public static ResultFolder Claim(FolderRequest request)
    {
        if (request.Path is null && request.Earlier == EarlierResults.Resume)
            throw new InputException("--resume needs --out with the folder to continue in.");
        if (request.Path is not null)
        {
            return TryClaim(request.Path, request)
                ?? throw new InputException($"Another run is writing to {request.Path}. Choose another folder.");
        }

        return request.FreshPaths().Select(path => TryClaim(path, request)).First(folder => folder is not null)!;
    }

    /// <summary>
    /// Removes the results that are to be replaced, and opens the log. Every way of writing calls it first.
    /// </summary>
    public void Begin()
    {
        lock (gate)
        {
            if (hasBegun)
                return;
            hasBegun = true;
            Guard(() =>
            {
                if (earlier == EarlierResults.Replace)
                    RemoveEarlierResults();
                manifest.Keep(name => File.Exists(Path.Join(Location, name)));
                log.Open(PathToWrite(ResultFiles.Log));
            });
        }
    }

    /// <summary>
    /// The path of a file that is about to be written, such as <c>figures/delay.svg</c>. Its folder exists afterwards.
    /// </summary>
    public string PathToWrite(string name)
    {
        lock (gate)
        {
            Begin();
            RefuseInput(name);
            var path = Path.Join(Location, name);
            Guard(() =>
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                manifest.Add(name);
            });
            return path;
        }
    }

    /// <summary>Writes a file whole or not at all, even if the machine stops.</summary>
    public void Write(string name, Action<Stream> write)
    {
        var path = PathToWrite(name);
        var draft = PathToWrite(name + ".part");
        Guard(() =>
        {
            try
            {
                using (var stream = new FileStream(
                    draft, FileMode.Create, FileAccess.Write, FileShare.Read, BufferBytes))
                {
                    write(stream);
                    stream.Flush(flushToDisk: true);
                }

                File.Move(draft, path, overwrite: true);
            }
            finally
            {
                File.Delete(draft);
            }
        });
    }

    public void WriteText(string name, string text) =>
        Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public void WriteCsv(string name, Action<CsvWriter> write) => Write(name, stream => write(new CsvWriter(stream)));

    /// <summary>Writes <c>scenario.yaml</c>, with copies of the files that it names.</summary>
    public void SaveScenario(LoadedScenario loaded)
    {
        PathToWrite(ResultFiles.Scenario);
        Adopt(ResultFiles.InputFolder, () => loaded.SaveTo(Location));
    }

    /// <summary>
    /// For code that writes by path: the files that it adds to a subfolder count as results from then on.
    /// </summary>
    public void Adopt(string subfolder, Action write)
    {
        Begin();
        Guard(() =>
        {
            var before = FilesIn(subfolder);
            write();
            foreach (var name in FilesIn(subfolder).Except(before))
            {
                lock (gate)
                    manifest.Add(name);
            }
        });
    }

    /// <summary>
    /// Turns a failure to write, such as a full disk, into a <see cref="RunFailedException"/> that names the folder.
    /// </summary>
    public void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new RunFailedException($"The results cannot be written to {Location}: {cause.Message}", cause);
        }
    }

    public void Dispose()
    {
        log.Dispose();
        manifest.Dispose();
        if (hasBegun || manifest.Names.Count > 0)
            return;

        File.Delete(Path.Join(Location, FolderManifest.FileName));
        if (isNew)
            RemoveIfEmpty(Location);
    }

    /// <summary>Null if another run holds the folder, or if a fresh one is wanted and this one is not.</summary>
    private static ResultFolder? TryClaim(string path, FolderRequest request)
    {
        ResultFolder? folder = null;
        try
        {
            var isNew = !Path.Exists(path);
            if (request.Path is null && !isNew)
                return null;
            if (File.Exists(path))
                throw new InputException($"{path} is a file, not a folder.");

            Directory.CreateDirectory(path);
            if (FolderManifest.TryLock(path) is not { } manifest)
                return null;
            folder = new ResultFolder(path, request, manifest, isNew);

            // Another run may have come and gone since the folder was found to be new.
            if (request.Path is null && folder.FindResult() is not null)
                return null;
            folder.Check(request);
            var claimed = folder;
            folder = null;
            return claimed;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"The results cannot be written to '{path}': {cause.Message}", cause);
        }
        finally
        {
            folder?.Dispose();
        }
    }

    private static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }

    private void Check(FolderRequest request)
    {
        foreach (var name in request.Outputs)
            RefuseInput(name);

        var copies = request.Inputs.Select(path => $"{ResultFiles.InputFolder}/{Path.GetFileName(path)}")
            .Where(name => !IsInput(name));
        var inTheWay = ResultFiles.All.Concat(request.Outputs).Concat(copies).FirstOrDefault(Holds);
        if (inTheWay is not null && !WasWrittenTo())
        {
            throw new InputException(
                $"{Location} is not a result folder, and its {inTheWay} has the name of a result. "
                + "Choose another folder, or move that file.");
        }

        if (earlier == EarlierResults.Refuse && (FindResult() ?? inTheWay) is { } found)
        {
            var resume = new CheckpointStore(CheckpointPath).IsEmpty ? "" : " continue its run with --resume,";
            throw new InputException(
                $"{Location} already holds results ({found}). "
                + $"Choose another folder,{resume} or replace them with --force.");
        }
    }

    // Claiming a folder creates its manifest, so only one that lists something is a sign.
    private bool WasWrittenTo() => manifest.Names.Count > 0 || Holds(ResultFiles.Log) || Holds(ResultFiles.Summary);

    private string? FindResult() =>
        ResultFiles.All.Concat(manifest.Names).FirstOrDefault(Holds)
        ?? (new CheckpointStore(CheckpointPath).IsEmpty ? null : ResultFiles.CheckpointFolder);

    private bool Holds(string name) => File.Exists(Path.Join(Location, name));

    private bool IsInput(string name) => inputs.Count > 0 && inputs.Contains(RealPath.Of(Path.Join(Location, name)));

    private void RefuseInput(string name)
    {
        // A folder may be run again from the scenario that was written into it.
        if (IsInput(name) && !(name == ResultFiles.Scenario && manifest.Names.Contains(name)))
        {
            throw new InputException(
                $"The results would replace {Path.Join(Location, name)}, which this run reads. Choose another folder.");
        }
    }

    private void RemoveEarlierResults()
    {
        string[] names = [.. ResultFiles.All, .. manifest.Names];
        foreach (var name in names.Where(name => Holds(name) && !IsInput(name)))
        {
            File.Delete(Path.Join(Location, name));
            for (var parent = Path.GetDirectoryName(name);
                !string.IsNullOrEmpty(parent);
                parent = Path.GetDirectoryName(parent))
            {
                RemoveIfEmpty(Path.Join(Location, parent));
            }
        }

        new CheckpointStore(CheckpointPath).Clear();
    }

    private string[] FilesIn(string subfolder)
    {
        var path = Path.Join(Location, subfolder);
        var files = Directory.Exists(path) ? Directory.GetFiles(path, "*", SearchOption.AllDirectories) : [];
        return
        [
            .. files.Select(file => Path.GetRelativePath(Location, file).Replace(Path.DirectorySeparatorChar, '/')),
        ];
    }
}
