using MecActors.Scenarios.Movement;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Formats;

/// <summary>
/// The tracks, routes and waypoints of GPX 1.0 and 1.1. NetTopologySuite's reader would hold each track in memory as a
/// whole, and gives no line numbers.
/// </summary>
internal sealed class GpxFeatures(InputFile file) : IFeatures
{
    private const int MaxTextCharacters = 1 << 20;

    private readonly XmlNodes xml = new(file);

    public string Format => "GPX";

    public (string Name, long Line)? System => null;

    public IEnumerable<Feature> Read(bool keepsPositions)
    {
        while (xml.Read())
        {
            if (xml.IsElement && (xml.Is("trkpt") || xml.Is("rtept")))
                throw xml.Error($"this {xml.Name} stands outside any track or route.");
            if (!xml.IsElement || xml.Depth != 1 || !(xml.Is("trk") || xml.Is("rte") || xml.Is("wpt")))
                continue;

            using var feature = new Feature(file, xml.Line, keepsPositions);
            if (xml.Is("wpt"))
            {
                (feature.Kind, feature.Noun) = (FeatureKind.Waypoint, "waypoint");
                ReadPoint(feature, keepsProperties: true);
            }
            else
            {
                ReadPath(feature);
            }

            yield return feature;
        }
    }

    public void Dispose() => xml.Dispose();

    /// <summary>A track's segments follow each other, like the rows of a logger that was off for a while.</summary>
    private void ReadPath(Feature feature)
    {
        var isTrack = xml.Is("trk");
        while (ReadWithin(depth: 1))
        {
            if (xml.IsElement && (xml.Is("trkpt") || xml.Is("rtept")))
                ReadPoint(feature, keepsProperties: false);
            else if (xml.IsElement && xml.Depth == 2 && xml.Is("name"))
                feature.AddProperty("name", ReadText());
        }

        feature.Noun = isTrack ? "track" : "route";
        feature.Kind = (isTrack, feature.TimesName) switch
        {
            (true, not null) => FeatureKind.TimedTrack,
            (true, null) => FeatureKind.Track,
            (false, not null) => FeatureKind.TimedRoute,
            (false, null) => FeatureKind.Route,
        };
    }

    /// <summary>Every element with text is a property, in <c>extensions</c> or, as in 1.0, outside.</summary>
    private void ReadPoint(Feature feature, bool keepsProperties)
    {
        var (depth, line, name, pending) = (xml.Depth, xml.Line, "", "");
        feature.Vertices.Add(new Vertex(ReadDegrees("lon"), ReadDegrees("lat"), line));
        TimeText time = default;
        while (ReadWithin(depth))
        {
            if (xml.IsElement && xml.Depth == depth + 1 && xml.Is("time"))
            {
                var text = ReadText();
                time = TimeText.Of(text, file, line);
                feature.TimesName ??= text.Length > 0 ? "time" : null;
            }
            else if (xml.IsElement)
            {
                AddText();
                name = xml.Name;
            }
            else if (xml.IsText && keepsProperties)
            {
                // A comment may part the text of one element.
                pending = pending.Length < MaxTextCharacters ? pending + xml.ReadValue() : pending;
            }
        }

        AddText();
        feature.Times.Add(time);

        void AddText()
        {
            if (pending.Length > 0)
                feature.AddProperty(name, pending);
            pending = "";
        }
    }

    /// <summary>Moves on, unless the element at this depth has ended.</summary>
    private bool ReadWithin(int depth) => !(xml.Depth == depth && xml.IsEnd) && xml.Read();

    private string ReadText()
    {
        var (depth, text) = (xml.Depth, "");
        for (var pieces = 0; ReadWithin(depth);)
        {
            if (xml.IsText && (++pieces > 100 || (text += xml.ReadValue()).Length > MaxTextCharacters))
                throw xml.Error("this text is too long for a name or a time.");
        }

        return text.Trim();
    }

    private double ReadDegrees(string attribute) =>
        xml.Needed(attribute) is var text && TraceNumbers.TryParse(text, out var degrees) && double.IsFinite(degrees)
            ? degrees
            : throw xml.Error($"the {attribute} {Spelling.Quote(text)} is not a number.");
}
