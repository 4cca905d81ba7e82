using System.IO.Enumeration;
using MecActors.Emulator.Checkpoints;

namespace MecActors.Results.Folders;

/// <summary>Decides which files of a folder a request may replace or remove. It changes none.</summary>
internal sealed class FolderGuard
{
    private const int MaxNamed = 5;

    private readonly string folder;
    private readonly FolderRequest request;
    private readonly FolderManifest manifest;
    private readonly HashSet<string> inputs;
    private readonly HashSet<string> streams;
    private readonly string[] continued;

    public FolderGuard(string folder, FolderRequest request, FolderManifest manifest)
    {
        this.folder = folder;
        this.request = request;
        this.manifest = manifest;
        inputs = new(request.Inputs.Where(File.Exists).Select(RealPath.Of), RealPath.Comparer);
        streams = new(request.Redirections.Where(File.Exists).Select(RealPath.Of), RealPath.Comparer);
        continued = request.Earlier == EarlierResults.Resume ? [.. request.Continued, ResultFiles.Journal] : [];
        HasLostManifest = manifest.IsBlank && continued.Any(Holds);
        LeavesLog = IsRedirected(ResultFiles.Log);
    }

    /// <summary>A copy made with * lacks the hidden files, and must still open.</summary>
    public bool HasLostManifest { get; }

    /// <summary>Whether the output goes to the log's file, which is then neither removed nor written.</summary>
    public bool LeavesLog { get; }

    private bool HasCheckpoint => !new CheckpointStore(PathOf(ResultFiles.CheckpointFolder)).IsEmpty;

    /// <exception cref="InputException">The request would destroy something.</exception>
    public void Check()
    {
        foreach (var name in request.Outputs)
            RefuseInput(name);

        string[] written = [.. request.Outputs, .. Matches(), .. request.OnlyDraws ? [] : Always()];
        if (written.FirstOrDefault(name => IsRedirected(name) && !AwaitsSummary(name)) is { } taken)
        {
            throw new InputException(
                $"This command's output is redirected to {PathOf(taken)}, which has the name of a result. "
                + "Redirect it to another file.");
        }

        if (request.Earlier == EarlierResults.Refuse && manifest.Names.Count > 0 && FindResult() is { } found)
            throw HoldsResults(found);
        var subfolders = written.Select(Path.GetDirectoryName).OfType<string>().Where(Holds);
        if (written.Concat(Copies()).Concat(subfolders).Distinct().Where(IsInTheWay).ToList() is [_, ..] strangers)
            throw new InputException(Describe(strangers));
        if (request.Earlier == EarlierResults.Refuse && HasCheckpoint)
            throw HoldsResults(ResultFiles.CheckpointFolder);
    }

    public string? FindResult() =>
        ResultFiles.All.Where(manifest.Lists).Concat(manifest.Names).FirstOrDefault(Holds)
        ?? (HasCheckpoint ? ResultFiles.CheckpointFolder : null);

    /// <summary>Whether a file is provably one that we wrote, and unchanged.</summary>
    public bool IsOurs(string name) =>
        manifest.Proves(name)
        || (HasLostManifest && !manifest.Lists(name) && new FileInfo(PathOf(name)) is { Exists: true, LinkTarget: null }
            && FileOpenings.IsTelling(name) && FileOpenings.Fits(name, PathOf(name)));

    public bool IsInput(string name) => inputs.Count > 0 && inputs.Contains(RealPath.Of(PathOf(name)));

    /// <summary>Whether writing to a name loses nothing.</summary>
    public bool MayWrite(string name) =>
        !Path.Exists(PathOf(name))
        || (continued.Contains(name) && new FileInfo(PathOf(name)) is { Exists: true, LinkTarget: null })
        || AwaitsSummary(name)
        || IsOurs(name);

    /// <summary>Whether it is the empty file that <c>--json > summary.json</c> leaves until the run ends.</summary>
    public bool AwaitsSummary(string name) =>
        name == ResultFiles.Summary && request.PrintsSummary
        && new FileInfo(PathOf(name)) is { Exists: true, LinkTarget: null, Length: 0 };

    /// <summary>Whether the folder's scenario is one that the user has edited, and is run just as it stands.</summary>
    public bool KeepsScenario() =>
        IsInput(ResultFiles.Scenario) && (manifest.Lists(ResultFiles.Scenario) || HasLostManifest)
        && !IsOurs(ResultFiles.Scenario) && request.IsRunsScenario(PathOf(ResultFiles.Scenario));

    public string Describe(List<string> strangers)
    {
        var (has, it) = strangers.Count == 1 ? ("has the name of a result", "it") : ("have names of results", "them");
        var names = string.Join(", ", strangers.Take(MaxNamed));
        if (strangers.Count > MaxNamed)
            names += FormattableString.Invariant($" and {strangers.Count - MaxNamed} more");
        var fault = manifest.Names.Count == 0
            ? $"{folder} is not a result folder, and its {names} {has}."
            : $"In {folder}, {names} {has}, but mec did not write {it}, or someone has changed {it} since.";
        return $"{fault} Move or delete {it}, or choose another folder.";
    }

    private void RefuseInput(string name)
    {
        // A folder may be run again from the scenario that was written into it.
        if (IsInput(name) && !(name == ResultFiles.Scenario && (IsOurs(name) || KeepsScenario())))
        {
            throw new InputException(
                $"The results would replace {PathOf(name)}, which this run reads. Choose another folder.");
        }
    }

    private bool IsRedirected(string name) => Holds(name) && streams.Contains(RealPath.Of(PathOf(name)));

    private bool IsInTheWay(string name) => !IsInput(name) && !MayWrite(name);

    // A result that was changed would stay beside newer ones, and pass for one of them.
    private IEnumerable<string> Always() =>
        (manifest.Names.Count > 0 ? manifest.Names : ResultFiles.All).Append(ResultFiles.Log)
            .Where(name => name != ResultFiles.Log || !LeavesLog);

    private IEnumerable<string> Copies() =>
        from path in request.Inputs
        let name = $"{ResultFiles.InputFolder}/{Path.GetFileName(path)}"
        where !request.OnlyDraws && Holds(name) && Fingerprint.Of(PathOf(name)) != Fingerprint.Of(path)
        select name;

    private IEnumerable<string> Matches() =>
        from pattern in request.OutputPatterns
        let subfolder = PathOf(pattern.Split('/')[0])
        where Directory.Exists(subfolder)
        from path in Directory.EnumerateFiles(
            subfolder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 })
        let name = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/')
        where FileSystemName.MatchesSimpleExpression(pattern, name)
        select name;

    private InputException HoldsResults(string found)
    {
        var resume = HasCheckpoint && !Holds(ResultFiles.Summary) ? " continue its run with --resume," : "";
        return new InputException(
            $"{folder} already holds results ({found}). Choose another folder,{resume} or replace them with --force.");
    }

    private bool Holds(string name) => File.Exists(PathOf(name));

    private string PathOf(string name) => Path.Join(folder, name);
}
