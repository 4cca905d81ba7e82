using System.Text.RegularExpressions;

namespace MecActors.Scenarios.Yaml;

/// <summary>
/// Undoes what editors and web pages do to YAML, where that has only one reading. Line numbers stay as they are.
/// </summary>
internal static partial class TypedYaml
{
    public static string Tidy(string text, Origin source)
    {
        var lines = LineEnd().Split(OddSpace().Replace(text.Replace("\uFEFF", "").TrimEnd('\u001A'), " "));
        var isJson = text.AsSpan().TrimStart() is ['{', ..];
        char? indentation = null;
        for (var index = 0; index < lines.Length; index++)
        {
            var origin = source.Line == 0 ? source : source with { Line = index + 1 };
            if (lines[index].Any(letter => char.IsControl(letter) && letter != '\t'))
                throw origin.Error("the line holds a control character, so this is not a YAML text.");

            var content = lines[index].TrimStart(' ', '\t');
            var indent = lines[index][..^content.Length];
            if (!isJson && indent.Length > 0 && content is not ("" or ['#', ..])
                && (indentation ??= indent[0]) != indent[0])
            {
                throw origin.Error(
                    "some lines are indented with tabs and some with spaces, so their nesting is ambiguous. "
                    + "Use spaces.");
            }

            lines[index] = indent.Replace("\t", "  ") + content.Replace('\t', ' ').TrimEnd(' ');
        }

        return string.Join('\n', lines);
    }

    [GeneratedRegex("\r\n?|\n")]
    private static partial Regex LineEnd();

    [GeneratedRegex("[\u00A0\u2007\u2009\u202F]")]
    private static partial Regex OddSpace();
}
