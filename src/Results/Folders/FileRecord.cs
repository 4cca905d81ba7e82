using System.Globalization;
using static System.FormattableString;

namespace MecActors.Results.Folders;

/// <summary>A line of the <see cref="FolderManifest"/>: what a file held at some moment.</summary>
/// <param name="Name">Relative to the folder, with forward slashes.</param>
/// <param name="Content">Null if only <see cref="FileOpenings"/> can tell.</param>
/// <param name="Grows">Whether more was to be appended.</param>
internal sealed record FileRecord(string Name, Fingerprint? Content = null, bool Grows = false)
{
    /// <summary>Null for a line that is torn, or whose name leads out of the folder.</summary>
    public static FileRecord? Parse(string line, int format)
    {
        var record = (format, line.Split(' ', 4)) switch
        {
            (1, _) => new FileRecord(line),
            (_, ["open", "-", "-", var name]) => new FileRecord(name),
            (_, [("whole" or "start") and var kind, var length, var digits, var name])
                when long.TryParse(length, NumberStyles.None, CultureInfo.InvariantCulture, out var bytes)
                && ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var hash) =>
                new FileRecord(name, new Fingerprint(bytes, hash), Grows: kind == "start"),
            _ => null,
        };
        return record is not null && StaysInside(record.Name)
            && (record.Content is not null || FileOpenings.Knows(record.Name))
                ? record
                : null;
    }

    public override string ToString() => Content is { } content
        ? Invariant($"{(Grows ? "start" : "whole")} {content.Bytes} {content.Hash:x16} {Name}")
        : $"open - - {Name}";

    private static bool StaysInside(string name) =>
        !Path.IsPathRooted(name) && !name.Contains('\0', StringComparison.Ordinal)
        && !name.Split('/', '\\').Any(part => part is "" or "." or "..");
}
