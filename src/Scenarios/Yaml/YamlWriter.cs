using System.Text;
using System.Text.RegularExpressions;

namespace MecActors.Scenarios.Yaml;

/// <summary>Writes dotted keys as nested YAML. Keys of one section must follow each other.</summary>
internal sealed partial class YamlWriter
{
    private const int CommentColumn = 32;

    private readonly StringBuilder text = new();
    private string[] sections = [];

    /// <summary>Users' text as a YAML value that reads back as the same text.</summary>
    public static string Scalar(string value) =>
        Plain().IsMatch(value) && !Reserved().IsMatch(value) ? value : $"\"{string.Concat(value.Select(Escape))}\"";

    /// <param name="key">The dotted key.</param>
    /// <param name="value">Its value, as YAML.</param>
    /// <param name="comment">What stands after the value.</param>
    /// <param name="commentedOut">Whether the line only shows how the key would be written.</param>
    public void Write(string key, string value, string comment = "", bool commentedOut = false)
    {
        var path = key.Split('.');
        for (var depth = sections.AsSpan().CommonPrefixLength(path.AsSpan(..^1)); depth < path.Length - 1; depth++)
            text.Append(' ', 2 * depth).Append(path[depth]).Append(":\n");
        sections = path[..^1];

        var margin = new string(' ', 2 * sections.Length) + (commentedOut ? "# " : "");
        var line = $"{margin}{path[^1]}:{(value is ['\n', ..] ? "" : " ")}{value}";
        text.Append(comment.Length == 0 ? line : $"{line.PadRight(CommentColumn - 2)}  # {comment}").Append('\n');
    }

    public override string ToString() => text.ToString();

    private static string Escape(char letter) => letter switch
    {
        '"' or '\\' => $"\\{letter}",
        >= ' ' and <= '~' => letter.ToString(),
        _ when char.IsLetterOrDigit(letter) || char.IsSurrogate(letter) => letter.ToString(),
        _ => Invariant($"\\u{(int)letter:X4}"),
    };

    [GeneratedRegex(@"\A[A-Za-z/][A-Za-z0-9_./-]*\z")]
    private static partial Regex Plain();

    [GeneratedRegex("^(null|true|false|yes|no)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Reserved();
}
