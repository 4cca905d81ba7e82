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

    /// <summary>Holds files until they are whole. A crash may leave it behind.</summary>
    private const string DraftFolder = ".mec-drafts";

    private readonly FolderRequest request;
    private readonly FolderManifest manifest;
    private readonly FolderGuard guard;
    private readonly bool isNew;
    private readonly RunLog log = new();
    private readonly HashSet<string> appended = [];
    private readonly Lock gate = new();

    private ResultFolder(string location, FolderRequest request, FolderManifest manifest, bool isNew)
    {
        Location = location;
        this.request = request;
        this.manifest = manifest;
        this.isNew = isNew;
        guard = new FolderGuard(location, request, manifest);
    }

    /// <summary>Whether anything in the folder has changed, and the log has its file.</summary>
    public bool HasBegun { get; private set; }

    /// <summary>The folder's path, as the user gave it.</summary>
    public string Location { get; }

    /// <summary>Writes to <c>run.log</c>.</summary>
    public ILogger Log => log.Logger;

    /// <inheritdoc cref="FolderGuard.LeavesLog"/>
    public bool LeavesLog => guard.LeavesLog;

    /// <inheritdoc cref="FolderGuard.HasLostManifest"/>
    public bool HasLostManifest => guard.HasLostManifest;

    /// <summary>Where checkpoints go. Nothing creates it here, and replacing the results empties it.</summary>
    public string CheckpointPath => Path.Join(Location, ResultFiles.CheckpointFolder);

    private string Drafts => Path.Join(Location, DraftFolder);

    /// <exception cref="InputException">
    /// The folder holds results, is in use, cannot be written, or has a user's file where a result would go.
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
            if (HasBegun)
                return;

            // A coordinator may have waited long for its nodes since the claim.
            Guard(guard.Check);
            HasBegun = true;
            Guard(() =>
            {
                RemoveDrafts();
                if (request.Earlier == EarlierResults.Replace)
                    RemoveEarlierResults();
                manifest.Tidy();
                if (!request.OnlyDraws && !LeavesLog)
                    log.Open(PathToWrite(ResultFiles.Log));
            });
        }
    }

    /// <summary>The path of a log or journal that is about to be appended to.</summary>
    public string PathToWrite(string name)
    {
        lock (gate)
        {
            Begin();
            Guard(() =>
            {
                RequireWritable(name);
                manifest.Add(new FileRecord(name));
            });
            appended.Add(name);
            return PathOf(name);
        }
    }

    /// <summary>Writes a file, such as <c>figures/delay.svg</c>, whole or not at all.</summary>
    /// <param name="name">Its name in the folder.</param>
    /// <param name="write">Writes its content.</param>
    /// <param name="isDurable">Whether that must hold even if the machine stops, which may else leave it empty.</param>
    public void Write(string name, Action<Stream> write, bool isDurable = true) => Draft(() =>
    {
        var draft = Path.Join(Drafts, "draft");
        using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.Read, BufferBytes))
            write(stream);
        Place(draft, name, isDurable);
    });

    public void WriteText(string name, string text) =>
        Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public void WriteCsv(string name, Action<CsvWriter> write) => Write(name, stream => write(new CsvWriter(stream)));

    /// <summary>Writes <c>scenario.yaml</c>, with copies of the files that it names.</summary>
    public void SaveScenario(LoadedScenario loaded, string subfolder = "") => Draft(() =>
    {
        var drafts = Path.Join(Drafts, "scenario");
        loaded.SaveTo(drafts);
        var names = Directory.GetFiles(drafts, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(drafts, path))
            .OrderBy(name => name == ResultFiles.Scenario);
        foreach (var name in names)
        {
            var place = Path.Join(subfolder, name).Replace(Path.DirectorySeparatorChar, '/');
            if (place != ResultFiles.Scenario || !guard.KeepsScenario())
                Place(Path.Join(drafts, name), place, isDurable: true);
        }
    });

    /// <summary>Notes what a file holds that its writer has open.</summary>
    public void Record(IEnumerable<FileRecord> records, bool isDurable)
    {
        lock (gate)
        {
            foreach (var record in records)
                manifest.Add(record);
            if (isDurable)
                manifest.FlushToDisk();
        }
    }

    /// <inheritdoc cref="FolderManifest.StartsOf"/>
    public Fingerprint[] StartsOf(string name, long bytes) => manifest.StartsOf(name, bytes);

    /// <inheritdoc cref="FolderGuard.IsOurs"/>
    public bool Owns(string name) => guard.IsOurs(name);

    /// <summary>Removes a file if it is ours.</summary>
    public void Remove(string name)
    {
        if ((guard.IsOurs(name) && !(name == ResultFiles.Log && LeavesLog)) || guard.AwaitsSummary(name))
            File.Delete(PathOf(name));
    }

    public string PathOf(string name) => Path.Join(Location, name);

    /// <summary>
    /// Turns a failure to write, such as a full disk, into a <see cref="RunFailedException"/> that names the folder.
    /// </summary>
    public void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
        {
            throw new RunFailedException(
                $"The results cannot be written to {Location}: {WriteFailure.ReasonOf(cause)}", cause);
        }
    }

    public void Dispose()
    {
        log.Dispose();
        if (HasBegun)
            Close();
        manifest.Dispose();
        if (!manifest.IsBlank)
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
            if (request.Path is null && !manifest.IsBlank)
                return null;
            folder.guard.Check();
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
        if (new DirectoryInfo(folder) is { Exists: true, LinkTarget: null } found
            && !found.EnumerateFileSystemInfos().Any())
        {
            found.Delete();
        }
    }

    private void Draft(Action write)
    {
        lock (gate)
        {
            Begin();
            Guard(() =>
            {
                try
                {
                    Directory.CreateDirectory(Drafts);
                    write();
                }
                finally
                {
                    RemoveDrafts();
                }
            });
        }
    }

    private void Place(string draft, string name, bool isDurable)
    {
        var path = PathOf(name);
        var content = Fingerprint.Of(draft);
        if ((guard.IsInput(name) || !guard.MayWrite(name)) && File.Exists(path) && Fingerprint.Of(path) == content)
            return;

        RequireWritable(name);

        // Until the rename the file is the earlier one, which must stay provable.
        if (File.Exists(path))
            manifest.Add(new FileRecord(name, Fingerprint.Of(path)));
        if (!isDurable)
            manifest.Add(new FileRecord(name, Fingerprint.Empty));
        manifest.Add(new FileRecord(name, content));
        if (isDurable)
        {
            using var file = File.OpenHandle(draft, access: FileAccess.Write);
            RandomAccess.FlushToDisk(file);
            manifest.FlushToDisk();
        }

        var parent = Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Move(draft, path, overwrite: true);
        if (isDurable)
            FolderSync.Flush(parent.FullName);
    }

    private void RequireWritable(string name)
    {
        if (!guard.MayWrite(name))
            throw new RunFailedException($"{guard.Describe([name])} Once it is gone, --resume continues.");
    }

    // The checkpoints go first: without the summary they would pass for a run that can be resumed.
    private void RemoveEarlierResults()
    {
        new CheckpointStore(CheckpointPath).Clear();
        var names = manifest.Names.OrderBy(name => name != ResultFiles.Summary).ToList();
        foreach (var name in names.Where(name => !guard.IsInput(name)))
        {
            Remove(name);
            for (var parent = Path.GetDirectoryName(name);
                !string.IsNullOrEmpty(parent);
                parent = Path.GetDirectoryName(parent))
            {
                RemoveIfEmpty(PathOf(parent));
            }
        }
    }

    private void RemoveDrafts()
    {
        if (Directory.Exists(Drafts))
            Directory.Delete(Drafts, recursive: true);
    }

    private void Close()
    {
        try
        {
            foreach (var name in appended.Where(manifest.Proves))
                manifest.Add(new FileRecord(name, Fingerprint.Of(PathOf(name))));
            appended.Clear();
            manifest.Tidy();
        }
        catch (Exception cause) when (WriteFailure.Is(cause) || cause is ObjectDisposedException)
        {
            // The list is then as after a crash, which is good enough.
        }
    }
}
