using System.Text;

namespace MecActors.Scenarios.Text;

/// <summary>
/// Says so where names come from bytes that are not Unicode. No file tells its code page, and a few names are too
/// little to guess it from.
/// </summary>
internal static class LegacyText
{
    /// <summary>A sentence about the first name that may be garbled; null if none may.</summary>
    /// <param name="file">Where the names come from.</param>
    /// <param name="names">Those that are used.</param>
    /// <param name="key">The one that gives the file's code page; null if it has none.</param>
    public static string? Doubt(InputFile file, IEnumerable<string> names, string? key) =>
        file.Encoding is null && names.FirstOrDefault(name => !Ascii.IsValid(name)) is { } name && !file.IsUnicode()
            ? $"the file is not Unicode, and is read as Windows-1252, which gives {Spelling.Quote(name)}. "
                + (key is null
                    ? "If that is wrong, save it as UTF-8."
                    : $"Set {key} to its code page, such as windows-1252, windows-1251, gbk or shift_jis.")
            : null;
}
