using MecActors.Scenarios.Formats;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Movement;

/// <summary>Reads a movement file in whichever format its content shows.</summary>
internal static class MovementFiles
{
    public static NodePaths Read(DataSource source, TraceOptions options)
    {
        try
        {
            var paths = ReadSimulated(source, options);
            if (paths is not null && options.StepSeconds > 0)
                source.Warn($"the trace has times of its own, so {ScenarioKeys.Step.Name} has no effect.");
            if (paths is not null && source.TimeZone is not null)
                source.Warn($"the trace has no dates, so {source.KeyOf("timeZone")} has no effect.");
            if (paths is { IsSampled: false, Bounds.LooksLikeDegrees: true })
            {
                source.Warn(
                    "x and y are taken as metres, yet all lie within one metre. If they are degrees, give them in a "
                    + $"table, with {source.KeyOf("columns")} naming its longitude and latitude.");
            }

            return paths ?? TableFormat.Read(source, options);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw source.File.NoRoom(problem);
        }
    }

    /// <summary>Reads the formats of simulators; null for a file that is read as a table.</summary>
    private static NodePaths? ReadSimulated(DataSource source, TraceOptions options)
    {
        var file = source.File;
        var opening = RowFormats.OpeningOf(file);
        if (opening is ['<', ..])
        {
            return XmlNodes.RootOf(file).Name.Equals(SumoFormat.Root, StringComparison.OrdinalIgnoreCase)
                ? WithoutColumns(SumoFormat.Read(source, options))
                : null;
        }

        if (RowFormats.IsJson(opening))
            return null;

        var words = FirstWords(file);
        if (words is ['$', ..])
            return WithoutColumns(Ns2Format.Read(source));
        if (IsNumbers(words) && (source.Columns.IsEmpty || BonnMotionSurvey.Stated(file) is not null))
            return WithoutColumns(BonnMotionFormat.Read(source));
        return !source.AsFirstRelease && SumoColumns.Find(source) is { } columns
            ? SumoCsvFormat.Read(source, columns, options)
            : null;
    }

    private static NodePaths WithoutColumns(NodePaths paths)
    {
        var source = paths.Source;
        if (!source.Columns.IsEmpty)
        {
            source.Warn(
                $"the file is {source.Reading.Format}, which has no columns, "
                + $"so {source.KeyOf("columns")} has no effect.");
        }

        return paths;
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
                && HeaderSearch.AsHeader(lines.Line, PositionHeadings.Need.Usual) is { } header)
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

        // A comma at either end of a number separates cells.
        static bool IsNumber(ReadOnlySpan<char> word) =>
            word is not ([.., ','] or [',', ..]) && TraceNumbers.TryParse(word, out _);
    }
}
