using System.Text;

namespace MecActors.Results.Folders;

/// <summary>
/// A hidden file that lists what was written into a result folder, so that replacing the results removes none of the
/// user's own files. It is held open without sharing, which makes it the folder's lock, and a crash releases it.
/// </summary>
internal sealed class FolderManifest : IDisposable
{
    public const string FileName = ".mec-files";

    private const string Heading = "MecActors result folder, format 1";

    private readonly FileStream file;
    private readonly HashSet<string> names = [];

    private FolderManifest(FileStream file)
    {
        this.file = file;
        using var reader = new StreamReader(file, leaveOpen: true);
        if (reader.ReadLine() == Heading)
            names.UnionWith(reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(StaysInside));
    }

    /// <summary>Relative to the folder, with forward slashes.</summary>
    public IReadOnlySet<string> Names => names;

    /// <summary>Null if another run holds the folder.</summary>
    public static FolderManifest? TryLock(string folder)
    {
        try
        {
            return new(new FileStream(
                Path.Join(folder, FileName),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 0));
        }
        catch (IOException cause) when (IsSharingViolation(cause))
        {
            return null;
        }
    }

    public void Add(string name)
    {
        if (names.Add(name))
            file.Write(Encoding.UTF8.GetBytes(name + "\n"));
    }

    /// <summary>Starts the list afresh. Call it before the first <see cref="Add"/>.</summary>
    public void Keep(Func<string, bool> isKept)
    {
        names.RemoveWhere(name => !isKept(name));
        file.SetLength(0);
        file.Write(Encoding.UTF8.GetBytes(string.Join('\n', [Heading, .. names, ""])));
    }

    public void Dispose() => file.Dispose();

    private static bool StaysInside(string name) =>
        !Path.IsPathRooted(name) && !name.Contains('\0', StringComparison.Ordinal)
        && !name.Split('/', '\\').Contains("..");

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static bool IsSharingViolation(IOException cause) =>
        cause.HResult is 11 or 35 or unchecked((int)0x80070020);
}
