using System.Text;

namespace MecActors.Results.Folders;

/// <summary>
/// A hidden file that says what was written into a result folder, so that none of the user's own files is taken for a
/// result. A line is added before its file changes, so the list holds after a crash. It is kept open without sharing,
/// which makes it the folder's lock, and a crash releases it.
/// </summary>
internal sealed class FolderManifest : IDisposable
{
    public const string FileName = ".mec-files";

    private const string Heading = "MecActors result folder, format ";
    private const int Format = 2;

    /// <summary>Enough for a table's state at both checkpoints, and at the stops and resumptions since.</summary>
    private const int RecordsPerFile = 12;

    private readonly string folder;
    private readonly FileStream file;
    private readonly OrderedDictionary<string, List<FileRecord>> records = [];

    private FolderManifest(string folder, FileStream file)
    {
        this.folder = folder;
        this.file = file;
    }

    /// <summary>Relative to the folder, with forward slashes.</summary>
    public IReadOnlyCollection<string> Names => records.Keys;

    /// <summary>Whether nothing was ever written to it.</summary>
    public bool IsBlank { get; private set; } = true;

    /// <summary>Null if another run holds the folder.</summary>
    /// <exception cref="InputException">The file is not one that this build can keep.</exception>
    public static FolderManifest? TryLock(string folder)
    {
        var path = Path.Join(folder, FileName);
        if (new FileInfo(path).LinkTarget is not null)
            throw new InputException($"{path} is a link, which mec did not make. Choose another folder, or move it.");

        FolderManifest? manifest = null;
        try
        {
            manifest = new(
                folder, new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0));
            manifest.Read(path);
            return manifest;
        }
        catch (IOException cause) when (IsSharingViolation(cause))
        {
            return null;
        }
        catch
        {
            manifest?.Dispose();
            throw;
        }
    }

    public bool Lists(string name) => records.ContainsKey(name);

    /// <summary>Whether a file is there and holds what was written to it. A link never does.</summary>
    public bool Proves(string name)
    {
        var path = Path.Join(folder, name);
        if (!records.TryGetValue(name, out var known) || new FileInfo(path) is not { Exists: true, LinkTarget: null })
            return false;

        var isProved = known[^1] switch
        {
            { Content: null } => FileOpenings.Fits(name, path) && (FileOpenings.IsTelling(name) || IsInside(name)),
            { Content: { Bytes: 0 }, Grows: true } => FileOpenings.Fits(name, path),
            { Content: { } start, Grows: true } => Fingerprint.Of(path, start.Bytes) == start,
            _ => false,
        };
        return isProved || (known.Exists(record => record.Content is not null)
            && known.Contains(new FileRecord(name, Fingerprint.Of(path))));
    }

    /// <summary>What a file's first so many bytes were known to be.</summary>
    public Fingerprint[] StartsOf(string name, long bytes) =>
    [
        .. (records.GetValueOrDefault(name) ?? []).Select(record => record.Content)
            .OfType<Fingerprint>()
            .Where(content => content.Bytes == bytes),
    ];

    public void Add(FileRecord record)
    {
        file.Write(Encoding.UTF8.GetBytes($"{record}\n"));
        Remember(record);
    }

    public void FlushToDisk() => file.Flush(flushToDisk: true);

    /// <summary>Writes the list anew, without the files that are gone. Call it before the first addition.</summary>
    public void Tidy()
    {
        foreach (var name in Names.Where(name => !File.Exists(Path.Join(folder, name))).ToList())
            records.Remove(name);

        // It is cut only afterwards, so that a crash or a full disk cannot leave it empty.
        var lines = records.Values.SelectMany(known => known).Select(record => $"{record}\n");
        file.Position = 0;
        file.Write(Encoding.UTF8.GetBytes($"{Heading}{Format}\n{string.Concat(lines)}"));
        file.SetLength(file.Position);
        IsBlank = false;
    }

    public void Dispose() => file.Dispose();

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static bool IsSharingViolation(IOException cause) =>
        cause.HResult is 11 or 35 or unchecked((int)0x80070020);

    private void Read(string path)
    {
        using var reader = new StreamReader(file, leaveOpen: true);
        if (reader.ReadLine() is not { } heading)
            return;

        IsBlank = false;
        var format = heading == $"{Heading}1" ? 1 : Format;
        if (heading != $"{Heading}{format}")
        {
            throw new InputException(
                $"{path} is damaged, or comes from a later MecActors. Choose another folder, or move that file.");
        }

        while (reader.ReadLine() is { } line)
        {
            if (FileRecord.Parse(line, format) is { } record)
                Remember(record);
        }
    }

    private void Remember(FileRecord record)
    {
        if (!records.TryGetValue(record.Name, out var known))
            records[record.Name] = known = [];
        known.Remove(record);
        known.Add(record);
        if (known.Count > RecordsPerFile)
            known.RemoveAt(0);
    }

    private bool IsInside(string name) =>
        RealPath.Comparer.Equals(
            RealPath.Of(Path.Join(folder, name)), Path.GetFullPath(name, RealPath.Of(folder)));
}
