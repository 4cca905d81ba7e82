using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;

namespace MecActors.Scenarios.Movement;

/// <summary>Where a CSV file has the attributes of one kind of element; -1 for one that it lacks.</summary>
internal sealed record SumoElement(string Name, int Id, int X, int Y, int Speed, int Type, int Lane, int Edge)
{
    public bool IsWhole => Id >= 0 && X >= 0 && Y >= 0;
}

/// <summary>
/// Recognises SUMO's floating car data as CSV. SUMO and its xml2csv.py head the columns <c>element_attribute</c>. With
/// <c>--output.column-header</c>, SUMO heads them by the attribute alone, or not at all.
/// </summary>
internal sealed record SumoColumns(CsvLayout Layout, int Time, SumoElement[] Elements)
{
    /// <summary>A later time is a date, and so not SUMO's.</summary>
    private const double MaxSeconds = 1e8;

    private const int MaxHeaderCharacters = 1 << 12;

    private static readonly string[] Tags = ["vehicle", "person", "container"];
    private static readonly string[] Usual =
        ["time", "id", "x", "y", "angle", "type", "speed", "pos", "lane", "edge", "slope"];

    /// <summary>Whether the keys say that the positions are degrees, or metres; null if they do not say.</summary>
    public bool? InDegrees { get; init; }

    /// <summary>Null for any other file, and for one whose keys give its columns other roles.</summary>
    public static SumoColumns? Find(DataSource source)
    {
        using var lines = new LineReader(source.File);
        while (lines.Number < HeaderSearch.MaxTitleLines && lines.Read() && lines.Line.Length <= MaxHeaderCharacters)
        {
            var isRow = lines.Line.TrimStart() is [>= '0' and <= '9', ..]
                && (lines.Line.CountAny(";,\t|") >= 3 || !lines.Line.ContainsAnyInRange('a', 'z'));
            var found = isRow ? WithoutHeader(lines)
                : lines.Line.Contains("time", StringComparison.OrdinalIgnoreCase) ? WithHeader(source, lines)
                : null;
            if (found is not null || isRow)
                return found?.StartsWithTime(source) == true ? found.With(source.Columns) : null;
        }

        return null;
    }

    /// <summary>Whether some row passes a test. It reads no further than that row.</summary>
    public bool AnyRow(DataSource source, Func<IRows, bool> test)
    {
        using var rows = new CsvRows(source.Quiet(), Layout);
        while (rows.Read())
        {
            if (test(rows))
                return true;
        }

        return false;
    }

    private static SumoColumns? WithHeader(DataSource source, LineReader lines)
    {
        foreach (var separator in ";,\t| ")
        {
            var cells = new CellSplitter(separator);
            cells.Split(lines.Line.TrimStart("#% "));
            var layout = new CsvLayout(separator, cells.ToArray(), lines.Number, HasHeader: true);
            string[] names = [.. layout.Headings.Select(Spelling.Fold)];
            SumoElement[] tagged =
                [.. Tags.Select(tag => Element(names, tag, prefix: tag)).Where(found => found.X >= 0 || found.Y >= 0)];
            if (Array.IndexOf(names, "timesteptime") is >= 0 and var time && tagged.Any(found => found.IsWhole))
                return new SumoColumns(layout, time, tagged);

            // Anyone's table may have these four, so it takes SUMO's own attributes too, or an empty timestep.
            if (names is ["time", "id", "x", "y", ..] && Plain(layout, names) is var plain
                && ((names.Contains("pos") && names.Contains("angle") && names.Any(name => name is "lane" or "edge"))
                    || (separator == ';' && plain.AnyRow(source, row => row[1].IsEmpty && row[2].IsEmpty))))
            {
                return plain;
            }
        }

        return null;
    }

    /// <summary>Only the attributes that SUMO writes by default can be told without a header.</summary>
    private static SumoColumns? WithoutHeader(LineReader lines)
    {
        var (first, width) = (lines.Number, lines.Line.Count(';') + 1);
        if (width != Usual.Length && width != Usual.Length + 1)
            return null;

        var cells = new CellSplitter(';');
        do
        {
            cells.Split(lines.Line);
        }
        while (cells.Filled <= 1 && lines.Read());

        string[] names = width == Usual.Length ? Usual : [.. Usual[..4], "z", .. Usual[4..]];
        var fits = cells.Count == width && names.Index().All(column => column.Item switch
        {
            "time" or "id" or "lane" or "edge" => true,
            "type" => !TraceNumbers.TryParse(cells[column.Index], out _),
            _ => TraceNumbers.TryParse(cells[column.Index], out _),
        });
        return fits ? Plain(new CsvLayout(';', [.. names.Select(_ => "")], first, HasHeader: false), names) : null;
    }

    private static SumoColumns Plain(CsvLayout layout, string[] names) =>
        new(layout, Time: 0, [Element(names, "vehicle", prefix: "")]);

    private static SumoElement Element(string[] names, string name, string prefix)
    {
        return new SumoElement(name, Of("id"), Of("x"), Of("y"), Of("speed"), Of("type"), Of("lane"), Of("edge"));

        int Of(string attribute) => Array.IndexOf(names, prefix + attribute);
    }

    private bool StartsWithTime(DataSource source)
    {
        using var rows = new CsvRows(source.Quiet(), Layout);
        return !rows.Read() || ClockText.Parse(rows[Time].ToString()) is not null
            || (TraceNumbers.TryParse(rows[Time], out var seconds) && seconds is >= 0 and <= MaxSeconds);
    }

    private SumoColumns? With(ColumnChoices choices)
    {
        var header = new Header(Layout.Headings, choices);
        var agrees = choices.ByRole.Keys.All(role =>
            header.Named(role) is { Form: "" } column && Elements.Any(element => column.Index == role switch
            {
                "time" => Time,
                "id" => element.Id,
                "x" or "longitude" => element.X,
                "y" or "latitude" => element.Y,
                _ => -1,
            }));
        bool? inDegrees = header.IsChosen("longitude") || header.IsChosen("latitude") ? true
            : header.IsChosen("x") || header.IsChosen("y") ? false
            : null;
        return agrees ? this with { InDegrees = inDegrees } : null;
    }
}
