using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Movement;

/// <summary>Reads a movement file in whichever format its content shows.</summary>
internal static class MovementFiles
{
    private const int SniffedCharacters = 1 << 12;

    public static NodePaths Read(DataSource source, TraceOptions options)
    {
        var file = source.File;
        try
        {
            var opening = StartsWithTag(file) ? "<" : FirstWords(file);
            var paths = opening switch
            {
                "<" => SumoFormat.Read(source, options),
                ['$', ..] => Ns2Format.Read(source),
                _ when IsNumbers(opening) && source.Columns.IsEmpty => BonnMotionFormat.Read(source),
                _ => null,
            };
            if (paths is not null && options.StepSeconds > 0)
                source.Warn($"the trace has times of its own, so {ScenarioKeys.Step.Name} has no effect.");

            return paths ?? TableFormat.Read(source, options);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw file.NoRoom(problem);
        }
    }

    /// <summary>Looks at characters, because XML may be one very long line.</summary>
    private static bool StartsWithTag(InputFile file)
    {
        using var text = file.OpenData();
        Span<char> head = stackalloc char[SniffedCharacters];
        return head[..text.ReadBlock(head)].TrimStart() is ['<', ..];
    }

    /// <summary>
    /// The first line that is no comment; empty if a header comes first, even one behind a '#' as NumPy writes it.
    /// </summary>
    private static string FirstWords(InputFile file)
    {
        using var lines = new LineReader(file);
        var cellsInHeader = 0;
        while (lines.Read())
        {
            if (Words.WithoutComment(lines.Line) is { IsEmpty: false } content)
                return content[0] != '$' && Words.Count(content) == cellsInHeader ? "" : content.ToString();
            if (lines.Number <= HeaderSearch.MaxTitleLines
                && HeaderSearch.AsHeader(lines.Line, PositionColumns.Need.Usual) is { } header)
            {
                cellsInHeader = header.Count;
            }
        }

        return "";
    }

    private static bool IsNumbers(string line)
    {
        var words = new Words(line);
        return !line.Contains(';') && IsNumber(words.Next()) && IsNumber(words.Next()) && IsNumber(words.Next());

        static bool IsNumber(ReadOnlySpan<char> word) => TraceNumbers.TryParse(word, out _);
    }
}
