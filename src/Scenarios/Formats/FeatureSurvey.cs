using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;

namespace MecActors.Scenarios.Formats;

/// <summary>What the features of one kind have between them.</summary>
internal sealed class FeatureGroup(FeatureKind kind, string noun, long line)
{
    public FeatureKind Kind => kind;

    /// <summary>What messages call the first.</summary>
    public string Noun => noun;

    public long Line => line;

    public long Count { get; set; }

    public bool HasIds { get; set; }

    public string? TimesName { get; set; }

    /// <summary>The first array of times that another went before.</summary>
    public (string Name, long Line)? OtherTimes { get; set; }

    /// <summary>The place of each among them, in the order of appearing.</summary>
    public OrderedDictionary<string, int> Properties { get; } = [];

    public bool IsPath => kind < FeatureKind.Point;
}

/// <summary>
/// A first pass over a file of features. The headings are needed before the first row, yet the last feature may bring
/// a new property, or be the only track.
/// </summary>
internal sealed class FeatureSurvey
{
    private readonly InputFile file;
    private readonly OrderedDictionary<FeatureKind, FeatureGroup> groups = [];

    public FeatureSurvey(InputFile file, Func<IFeatures> open)
    {
        this.file = file;
        using var features = open();
        foreach (var feature in features.Read(keepsPositions: false))
            Add(feature);
        System = features.System;
    }

    public (string Name, long Line)? System { get; }

    /// <summary>A feature without positions is of no use, whatever its kind.</summary>
    public static FeatureKind KindOf(Feature feature) =>
        feature.Vertices.Count == 0 ? FeatureKind.Unusable : feature.Kind;

    /// <summary>The kind of feature that suits the purpose best. Every other gets a warning.</summary>
    public FeatureGroup Choose(DataSource source, bool isMovement)
    {
        var usable = groups.Values.Where(group => group.Kind != FeatureKind.Unusable && (isMovement || !group.IsPath));
        var chosen = usable.MinBy(group => IsTimedPoints(group, source.Columns) ? 0.5 : (int)group.Kind)
            ?? throw Refusal(isMovement);
        foreach (var group in groups.Values.Where(group => group != chosen))
        {
            var others = group.Count == 1 ? "" : Invariant($", like {group.Count - 1:N0} more");
            var timing = chosen.Kind is FeatureKind.TimedTrack or FeatureKind.TimedRoute ? " with times" : "";
            source.Warn(
                group.Line,
                $"this {group.Noun} is left out{others}: the {(isMovement ? "movement is" : "positions are")} "
                + $"taken from each {chosen.Noun}{timing}.");
        }

        return chosen;
    }

    /// <summary>These come between tracks with times and those without.</summary>
    private static bool IsTimedPoints(FeatureGroup group, ColumnChoices columns) =>
        group is { Kind: FeatureKind.Point, Count: > 1 }
        && (group.TimesName is not null || TimeColumns.AreIn(new Header([.. group.Properties.Keys], columns)));

    private InputException Refusal(bool isMovement)
    {
        if (groups.Values.FirstOrDefault(group => group.IsPath) is { } path)
        {
            return file.Error(
                path.Line,
                $"fixed positions must be points, but this is a {path.Noun}. "
                + $"For movement, give the file as {ScenarioKeys.MovementFile.Name}.");
        }

        var wanted = isMovement ? "tracks or points" : "points";
        return groups.Values.FirstOrDefault() is { } other
            ? file.Error(
                other.Line,
                $"the file has no {wanted}, and this {other.Noun} gives no position. Export {wanted} from a GIS, "
                + "such as the centroids of areas.")
            : file.Error($"the file has no {wanted}.");
    }

    private void Add(Feature feature)
    {
        var kind = KindOf(feature);
        if (!groups.TryGetValue(kind, out var group))
        {
            var noun = kind == feature.Kind ? feature.Noun : $"empty {feature.Noun}";
            groups[kind] = group = new FeatureGroup(kind, noun, feature.Line);
        }

        group.Count++;
        group.HasIds |= feature.Id is not null;
        group.TimesName ??= feature.TimesName;
        group.OtherTimes ??= feature.OtherTimesName is { } other ? (other, feature.Line) : null;

        // A GIS writes the fields that it has never filled too, such as an id that is null throughout.
        foreach (var (name, _) in feature.Properties.Where(property => property.Value.Length > 0))
        {
            if (group.Properties.TryAdd(name, group.Properties.Count) && group.Properties.Count > Feature.MaxProperties)
            {
                throw file.Error(
                    feature.Line, Invariant($"the features pass the limit of {Feature.MaxProperties:N0} properties."));
            }
        }
    }
}
