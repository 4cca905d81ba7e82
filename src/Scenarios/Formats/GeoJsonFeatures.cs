using System.Text.Json;
using MecActors.Scenarios.Movement;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Formats;

/// <summary>
/// The features of GeoJSON: in a collection, in an array, alone or one after another. NetTopologySuite's reader would
/// hold each geometry in memory as a whole, drops a fourth coordinate, and gives no line numbers.
/// </summary>
internal sealed class GeoJsonFeatures(InputFile file) : IFeatures
{
    private const string Advice = "Save the data as GeoJSON, or as CSV with a row for each position.";

    /// <summary>The standard has no times, so tools put them in an array of one of these names.</summary>
    private static readonly string[] TimeArrays =
        ["coordtimes", "coordinateproperties.times", "times", "timestamps", "datetimes", "time", "timestamp"];

    private readonly JsonTokens json = new(file);
    private bool keepsPositions;

    public string Format => "GeoJSON";

    public (string Name, long Line)? System { get; private set; }

    public IEnumerable<Feature> Read(bool keepsPositions)
    {
        this.keepsPositions = keepsPositions;
        while (json.Read())
        {
            foreach (var feature in json.Type == JsonTokenType.StartArray ? ReadItems() : ReadObject())
                yield return feature;
        }
    }

    public void Dispose() => json.Dispose();

    private IEnumerable<Feature> ReadItems()
    {
        while (json.ReadItem())
        {
            foreach (var feature in ReadObject())
                yield return feature;
        }
    }

    /// <summary>A collection, a feature or a geometry. Its type may be its last member.</summary>
    private IEnumerable<Feature> ReadObject()
    {
        if (json.Type != JsonTokenType.StartObject)
            throw json.Error($"this is JSON, but no GeoJSON feature stands here. {Advice}");

        using var feature = new Feature(file, json.Line, keepsPositions);
        var shape = new Shape();
        string? type = null;
        var isCollection = false;
        var hasGeometry = false;
        while (json.ReadMember() is { } member)
        {
            if (member == "features" && json.Type == JsonTokenType.StartArray)
            {
                isCollection = true;
                foreach (var inner in ReadItems())
                    yield return inner;
            }
            else if (member == "type" && json.IsScalar)
            {
                type = json.Text.ToString();
            }
            else
            {
                hasGeometry |= member == "geometry";
                ReadMember(member, feature, shape);
            }
        }

        if (isCollection && !hasGeometry)
            yield break;
        shape.Type ??= hasGeometry || type == "Feature" ? null : type ?? "";
        Classify(feature, shape);
        yield return feature;
    }

    private void ReadMember(string member, Feature feature, Shape shape)
    {
        switch (member, json.Type)
        {
            case ("id", JsonTokenType.String or JsonTokenType.Number):
                feature.Id = json.Text.Trim().ToString();
                break;
            case ("properties", JsonTokenType.StartObject):
                ReadProperties(feature, prefix: "");
                break;
            case ("geometry", JsonTokenType.StartObject):
                shape.Type = "";
                while (json.ReadMember() is { } inner)
                {
                    if (inner == "type" && json.IsScalar)
                        shape.Type = json.Text.ToString();
                    else if (inner is "id" or "geometry")
                        json.Skip();
                    else
                        ReadMember(inner, feature, shape);
                }

                break;
            case ("coordinates", JsonTokenType.StartArray):
                ReadCoordinates(feature, shape, depth: 1);
                break;
            case ("crs", JsonTokenType.StartObject or JsonTokenType.String):
                ReadSystem();
                break;
            default:
                if (!TryReadTimes(member, feature))
                    json.Skip();
                break;
        }
    }

    private void ReadProperties(Feature feature, string prefix)
    {
        while (json.ReadMember() is { } member)
        {
            var name = prefix + member;
            if (json.IsScalar)
            {
                feature.AddProperty(name, json.Text.ToString());
            }
            else if (json.Type == JsonTokenType.StartObject && name.Length < Feature.MaxNameCharacters)
            {
                ReadProperties(feature, $"{name}.");
            }
            else if (!TryReadTimes(name, feature))
            {
                // An empty cell would leave a setting at the scenario's value in silence.
                json.Skip();
                feature.AddProperty(name, "[...]");
            }
        }
    }

    private bool TryReadTimes(string name, Feature feature)
    {
        if (json.Type != JsonTokenType.StartArray || !TimeArrays.Contains(Spelling.Fold(name)))
            return false;

        if (feature.TimesName is not (null or Shape.Fourth))
        {
            feature.OtherTimesName = name;
            json.Skip();
            return true;
        }

        feature.ReplaceTimes(new Series<TimeText>(keepsPositions), name);
        ReadTimes(feature);
        return true;
    }

    private void ReadTimes(Feature feature)
    {
        while (json.ReadItem())
        {
            if (json.Type == JsonTokenType.StartArray)
                ReadTimes(feature);
            else
                feature.Times.Add(ReadTime());
        }
    }

    private TimeText ReadTime() => json.IsScalar
        ? TimeText.Of(json.Text, file, json.Line)
        : throw json.Error("a time must be a number or a string.");

    private void ReadCoordinates(Feature feature, Shape shape, int depth)
    {
        var line = json.Line;
        if (!json.ReadItem())
            return;
        if (json.Type != JsonTokenType.StartArray)
        {
            ReadPosition(feature, shape, depth, line);
            return;
        }

        do
        {
            if (json.Type != JsonTokenType.StartArray)
                throw json.Error("a position is needed here, such as [11.5605, 48.1504].");
            ReadCoordinates(feature, shape, depth + 1);
        }
        while (json.ReadItem());
    }

    private void ReadPosition(Feature feature, Shape shape, int depth, long line)
    {
        var x = ReadNumber();
        var y = json.ReadItem() ? ReadNumber() : throw json.Error("this position has only one number.");
        if ((shape.Depth ??= depth) != depth)
            throw json.Error("the positions of this geometry are not nested alike.");

        for (var index = 2; json.ReadItem(); index++)
        {
            // An array of times goes before a fourth coordinate, wherever it stands.
            if (index == 3 && (feature.TimesName ??= Shape.Fourth) == Shape.Fourth)
            {
                while (feature.Times.Count < feature.Vertices.Count)
                    feature.Times.Add(default);
                feature.Times.Add(ReadTime());
            }

            json.Skip();
        }

        feature.Vertices.Add(new Vertex(x, y, line));
        if (feature.TimesName == Shape.Fourth && feature.Times.Count < feature.Vertices.Count)
            feature.Times.Add(default);
    }

    private double ReadNumber() => TraceNumbers.TryParse(json.Text, out var number) && double.IsFinite(number)
        ? number
        : throw json.Error(
            $"a coordinate must be a number{(json.Text.IsEmpty ? "" : $", and not {Spelling.Quote(json.Text)}")}.");

    /// <summary>The member of GeoJSON's first specification, which GIS tools still write.</summary>
    private void ReadSystem()
    {
        using var member = new Feature(file, json.Line, keepsPositions: false);
        if (json.IsScalar)
            member.AddProperty("name", json.Text.ToString());
        else
            ReadProperties(member, prefix: "");

        var name = member.Properties.Find(property => property.Name.Split('.')[^1] is "name" or "code" or "href").Value
            ?? "";
        if (System is var (earlier, line) && earlier != name)
            throw json.Error(Invariant($"this 'crs' differs from the one on line {line}, but a file takes only one."));
        System ??= (name, member.Line);
    }

    private void Classify(Feature feature, Shape shape)
    {
        var isTimed = feature.TimesName is not null && feature.Times.Count > 0;
        var path = isTimed ? FeatureKind.TimedTrack : FeatureKind.Track;
        (feature.Kind, var depth) = shape.Type?.ToLowerInvariant() switch
        {
            "point" => (FeatureKind.Point, 1),
            "multipoint" => (isTimed && feature.Vertices.Count > 1 ? path : FeatureKind.Point, 2),
            "linestring" => (path, 2),
            "multilinestring" => (path, 3),
            null or "polygon" or "multipolygon" or "geometrycollection" => (FeatureKind.Unusable, 0),
            "" => throw file.Error(
                feature.Line, $"this is JSON, but has no 'type' or 'features' as GeoJSON does. {Advice}"),
            _ => throw file.Error(
                feature.Line, $"{Spelling.Quote(shape.Type)} is no GeoJSON feature or geometry that is read. {Advice}"),
        };
        feature.Noun = shape.Type ?? "feature without a geometry";
        feature.TimesName = isTimed ? feature.TimesName : null;
        if (depth > 0 && shape.Depth is not null && shape.Depth != depth)
            throw file.Error(feature.Line, $"the coordinates are not nested as those of a {shape.Type} must be.");
        if (depth > 0 && isTimed && feature.Times.Count != feature.Vertices.Count && feature.Kind != FeatureKind.Point)
        {
            throw file.Error(
                feature.Line,
                Invariant($"this {shape.Type} has {feature.Vertices.Count:N0} positions, but ")
                + Invariant($"{feature.Times.Count:N0} times in {Spelling.Quote(feature.TimesName)}."));
        }

        if (feature.Times.Count != feature.Vertices.Count)
            feature.TimesName = null;
    }

    /// <summary>What is known of a geometry while it is read.</summary>
    private sealed class Shape
    {
        public const string Fourth = "fourth coordinate";

        /// <summary>Null for a feature without a geometry, and empty for an object without a type.</summary>
        public string? Type { get; set; }

        /// <summary>How many arrays stand around each number.</summary>
        public int? Depth { get; set; }
    }
}
