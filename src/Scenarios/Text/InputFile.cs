using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace MecActors.Scenarios.Text;

/// <summary>A file that the user named.</summary>
/// <param name="FullPath">Where it is.</param>
/// <param name="Name">What messages call it.</param>
internal sealed record InputFile(string FullPath, string Name)
{
    private const long AlwaysUnpackedBytes = 16L << 20;

    /// <summary>The code page of text that is not Unicode; null if none is given.</summary>
    public string? Encoding { get; init; }

    /// <summary>The size on disk; zero for a pipe or a device.</summary>
    public long Bytes =>
        (File.ResolveLinkTarget(FullPath, returnFinalTarget: true) ?? new FileInfo(FullPath))
        is FileInfo { Exists: true } file
        ? file.Length
        : 0;

    /// <exception cref="FormatException">The text cannot be a path.</exception>
    public static InputFile At(string path, string folder = "")
    {
        if (path.Length == 0 || path.Any(char.IsControl))
        {
            throw new FormatException(
                $"{Spelling.Quote(path)} is not a path. In double quotes a backslash starts an escape: "
                + "use single quotes.");
        }

        var joined = Path.Combine(folder, path.StartsWith("~/", StringComparison.Ordinal)
            ? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), path[2..])
            : path);

        // A scenario that was written on Windows.
        if (!Path.Exists(joined) && File.Exists(joined.Replace('\\', '/')))
            joined = joined.Replace('\\', '/');
        return new InputFile(Path.GetFullPath(joined), joined);
    }

    /// <summary>Why the file cannot be opened, if that is plain without trying.</summary>
    public string? Absence()
    {
        if (Directory.Exists(FullPath))
            return $"{Name} is a folder, not a file.";
        return File.Exists(FullPath)
            ? null
            : $"{Name} does not exist" + (Name == FullPath ? "." : $" (looked for {FullPath}).");
    }

    public InputException Error(string problem, Exception? cause = null) => new($"{Name}: {problem}", cause);

    public InputException Error(long line, string problem) => new(Invariant($"{Name}, line {line}: {problem}"));

    public InputException NoRoom(Exception cause) =>
        Error(
            $"a long trace is sorted in {Path.GetTempPath()}, and that failed: "
            + $"{cause.Message} Set TMPDIR (TEMP on Windows) to a folder with room.",
            cause);

    /// <summary>
    /// Opens a position, movement or arrival file. These are read more than once, so a pipe will not do.
    /// </summary>
    public TextReader OpenData() =>
        Open(() => Bytes == 0 ? throw Error("the file is empty, or is not a regular file.") : Limits.FileBytes);

    public string ReadYaml()
    {
        using var reader = Open(() => Limits.YamlBytes);
        return reader.ReadToEnd();
    }

    /// <summary>Reads the file once more, up to the first byte that is not. A pipe is taken to be.</summary>
    public bool IsUnicode()
    {
        if (Bytes == 0)
            return true;
        using var reader = Open(() => Limits.FileBytes, onlyUnicode: true);
        var buffer = new char[1 << 14];
        try
        {
            while (reader.Read(buffer) > 0)
                continue;
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    private StreamReader Open(Func<long> findLimit, bool onlyUnicode = false)
    {
        Stream? stream = null;
        try
        {
            var limit = findLimit();
            var file = new FileStream(
                FullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            stream = file;
            var tooLarge = Invariant($"the file is larger than the limit of {limit >> 20:N0} MiB.");
            if (file.CanSeek && file.Length > limit)
                throw Error(tooLarge);

            var content = new GuardedStream(file, this, limit, tooLarge);
            if (content.Head is [0x1F, 0x8B, ..] && file.CanSeek)
                content = Unpack(content, file, limit);
            var reader = TextEncodings.Decode(content, this, onlyUnicode);
            stream = null;
            return reader;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw Error($"the file cannot be read: {problem.Message}", problem);
        }
        finally
        {
            stream?.Dispose();
        }
    }

    private GuardedStream Unpack(GuardedStream packed, FileStream file, long limit)
    {
        // GZipStream takes a file that is cut short for a whole one, so its length is compared with the one stated at
        // its end.
        Span<byte> statedLength = stackalloc byte[4];
        RandomAccess.Read(file.SafeFileHandle, statedLength, Math.Max(0, file.Length - 4));
        limit = Math.Min(limit, Math.Max(AlwaysUnpackedBytes, file.Length * Limits.PackingRatio));
        var tooLarge =
            Invariant($"the file unpacks to more than {limit >> 20:N0} MiB, the limit for a packed file of its size. ")
            + "Unpack it first.";
        var unpacked = new GZipStream(packed, CompressionMode.Decompress);
        return new GuardedStream(
            unpacked, this, limit, tooLarge, BinaryPrimitives.ReadUInt32LittleEndian(statedLength));
    }
}
