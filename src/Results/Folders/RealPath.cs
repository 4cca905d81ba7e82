namespace MecActors.Results.Folders;

internal static class RealPath
{
    /// <summary>Compares as the platform's usual file system does.</summary>
    public static StringComparer Comparer { get; } = OperatingSystem.IsLinux()
        ? StringComparer.Ordinal
        : StringComparer.OrdinalIgnoreCase;

    /// <summary>The full path with all symbolic links followed, so that two names of one file compare equal.</summary>
    public static string Of(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;

        var file = new FileInfo(Path.Join(Of(parent), Path.GetFileName(path)));
        return file.LinkTarget is null ? file.FullName : Of(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
