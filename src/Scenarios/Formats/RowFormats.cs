using System.Text.RegularExpressions;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Movement;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Formats;

/// <summary>Opens a file as rows, in whichever format its content shows.</summary>
internal static partial class RowFormats
{
    private const int SniffedCharacters = 1 << 12;

    public static IRows Open(DataSource source, HeaderNeed need)
    {
        var opening = OpeningOf(source.File);
        var isMovement = source.IsOfMovement;
        var isXml = isMovement ? opening is ['<', ..] : XmlOpening().IsMatch(opening);
        if ((isXml || IsJson(opening)) && source.IsOfArrivals)
            throw source.File.Error($"this is {(isXml ? "XML" : "JSON")}, but arrivals are read from CSV. Convert it.");
        if (isXml)
            return OpenXml(source, isMovement);
        if (IsJson(opening))
            return new FeatureRows(source, isMovement, () => new GeoJsonFeatures(source.File));
        return PltRows.Opens(opening) ? new PltRows(source) : new CsvRows(source, HeaderSearch.Find(source, need));
    }

    /// <summary>The first characters after any blanks, and not lines, since XML or JSON may be one long line.</summary>
    public static string OpeningOf(InputFile file)
    {
        using var text = file.OpenData();
        Span<char> head = stackalloc char[SniffedCharacters];
        return head[..text.ReadBlock(head)].TrimStart().ToString();
    }

    public static bool IsJson(string opening) =>
        opening is ['{' or '[' or '/' or '\u001E', ..] && JsonOpening().IsMatch(opening);

    private static FeatureRows OpenXml(DataSource source, bool isMovement)
    {
        var (root, line) = XmlNodes.RootOf(source.File);
        return root.ToLowerInvariant() switch
        {
            "gpx" => new FeatureRows(source, isMovement, () => new GpxFeatures(source.File)),
            SumoFormat.Root => throw source.File.Error(
                line, $"this is SUMO's movement, and no fixed positions. Give it as {ScenarioKeys.MovementFile.Name}."),
            "kml" => throw Unread("KML", "gpsbabel -i kml -f in.kml -o gpx -F out.gpx"),
            "trainingcenterdatabase" => throw Unread("TCX", "gpsbabel -i gtrnctr -f in.tcx -o gpx -F out.gpx"),
            _ => throw source.File.Error(
                line,
                $"the XML starts with {Spelling.Quote(root)}, but GPX starts with 'gpx'"
                + (isMovement ? $", and SUMO's --fcd-output with '{SumoFormat.Root}'" : "")
                + ". Export the data as such, or as GeoJSON or CSV."),
        };

        InputException Unread(string format, string command) => source.File.Error(
            line, $"this is {format}, which is not read. Convert it to GPX, GeoJSON or CSV, as with '{command}'.");
    }

    /// <summary>The title of a CSV file may stand in angle brackets too.</summary>
    [GeneratedRegex(@"^<(\?xml|!|(\w+:)?(gpx|kml|osm|fcd-export)\b)", RegexOptions.IgnoreCase)]
    private static partial Regex XmlOpening();

    [GeneratedRegex("""^(?>//.*\s*|/\*[\s\S]*?\*/\s*)*\u001E?(\{\s*["'}]|\[\s*[\["{])|^\[\s*\]\s*$""")]
    private static partial Regex JsonOpening();
}
