using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Movement;

/// <summary>Reads a movement file in whichever format its content shows.</summary>
internal static class MovementFiles
{
    private const int SniffedCharacters = 1 << 12;

    /// <param name="file">The file.</param>
    /// <param name="stepSeconds">The time between rows that have none; 0 if it is not given.</param>
    /// <param name="slotSeconds">For a table that counts slots.</param>
    /// <param name="warnings">Takes what is odd but readable.</param>
    public static NodePaths Read(InputFile file, double stepSeconds, double slotSeconds, List<string> warnings)
    {
        try
        {
            var opening = StartsWithTag(file) ? "<" : FirstWords(file);
            var paths = opening switch
            {
                "<" => SumoFormat.Read(file, warnings),
                ['$', ..] => Ns2Format.Read(file),
                _ when IsNumbers(opening) => BonnMotionFormat.Read(file),
                _ => null,
            };
            if (paths is not null && stepSeconds > 0)
            {
                warnings.Add(
                    $"{file.Name}: the trace has times of its own, so {ScenarioKeys.Step.Name} has no effect.");
            }

            return paths ?? TableFormat.Read(file, stepSeconds, slotSeconds, warnings);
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
            if (lines.Number <= Table.MaxTitleLines && Table.AsHeader(lines.Line, PositionColumns.Needed) is { } header)
                cellsInHeader = header.Count;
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
