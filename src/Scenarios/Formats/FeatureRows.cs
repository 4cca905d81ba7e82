using System.Globalization;
using MecActors.Scenarios.Ids;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;
using MecActors.Settings;

namespace MecActors.Scenarios.Formats;

/// <summary>
/// A file of features as a row for each position: its two coordinates, its time, its feature's id and then the
/// properties.
/// </summary>
internal sealed class FeatureRows : IRows
{
    private const int Across = 0;
    private const int Up = 1;
    private const int Time = 2;
    private const int Id = 3;
    private const int FirstProperty = 4;

    private readonly DataSource source;
    private readonly FeatureGroup group;
    private readonly bool fromWebMercator;
    private readonly IFeatures features;
    private readonly IEnumerator<long> lines;
    private readonly char[][] texts = [new char[32], new char[32], new char[TimeText.MaxCharacters]];
    private readonly int[] lengths = new int[Id];
    private readonly string?[] properties;
    private readonly Dictionary<string, int> timesNamed = [];

    /// <summary>The values so far of each property that may be a path's id or its kind, like <c>car</c>.</summary>
    private readonly Dictionary<string, HashSet<string>> doubtfulIds;
    private string id = "";
    private long paths;

    public FeatureRows(DataSource source, bool isMovement, Func<IFeatures> open)
    {
        this.source = source;
        var survey = source.Survey.Value ??= new FeatureSurvey(source.File, open);
        group = survey.Choose(source, isMovement);
        var system = ChooseSystem(survey.System);
        fromWebMercator = system == CoordinateSystem.WebMercator;
        var inDegrees = fromWebMercator || system == CoordinateSystem.Degrees;
        var hasTimes = isMovement && group.TimesName is not null && (group.IsPath || !Has(TimeColumns.Any));
        string[] own =
        [
            inDegrees ? "longitude" : "x",
            inDegrees ? "latitude" : "y",
            hasTimes ? "time" : "",
            group.IsPath ? "feature" : !group.HasIds ? "" : group.Properties.ContainsKey("id") ? "feature id" : "id",
        ];
        Headings = [.. own, .. group.Properties.Keys.Select(name => own.Contains(name) ? $"properties.{name}" : name)];
        Given = ColumnChoices.None.With(own[Across], "1").With(own[Up], "2");
        if (isMovement)
            Given = WithTimeAndId(Given, hasTimes);

        doubtfulIds = group.Properties.Keys
            .Where(name => group.IsPath && !source.Columns.ByRole.ContainsKey("id") && Fits(IdColumns.Any, name)
                && !name.EndsWith("id", StringComparison.OrdinalIgnoreCase))
            .ToDictionary(name => name, _ => new HashSet<string>());
        if (hasTimes && group.OtherTimes is var (other, line))
        {
            source.Warn(
                line,
                $"this {group.Noun} has times in {Spelling.Quote(other)} too, which are not used. "
                + "Remove the array that is wrong.");
        }

        properties = new string?[group.Properties.Count];
        features = open();
        lines = ReadRows(hasTimes).GetEnumerator();
        Format = $"{features.Format}, a {(group.IsPath ? "path" : "position")} from each {group.Noun}"
            + (survey.System is var (crs, _) ? $", with the crs {Spelling.Quote(crs)}" : "");
        if (hasTimes && group.TimesName != "time")
            Format += $", with times from {Spelling.Quote(group.TimesName)}";
    }

    public string Format { get; }

    public string[] Headings { get; }

    public long HeaderLine => group.Line;

    public long Line => lines.Current;

    public ColumnChoices Given { get; }

    public ReadOnlySpan<char> this[int column] =>
        column < Id ? texts[column].AsSpan(0, lengths[column]) : column == Id ? id : properties[column - FirstProperty];

    public bool Read()
    {
        try
        {
            return lines.MoveNext();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw source.File.NoRoom(problem);
        }
    }

    public void Dispose()
    {
        lines.Dispose();
        features.Dispose();
    }

    private static bool Fits(ColumnName name, string property) =>
        Spelling.Fold(property) != "name" && name.Match(property) is not null;

    private bool Has(ColumnName name) => group.Properties.Keys.Any(property => Fits(name, property));

    /// <summary>
    /// A path's properties hold for all its positions, so none is their time. A name does not join two paths, and
    /// does not part waypoints.
    /// </summary>
    private ColumnChoices WithTimeAndId(ColumnChoices given, bool hasTimes)
    {
        if (hasTimes || group.IsPath)
            given = given.With("time", hasTimes ? Invariant($"{Time + 1}") : ColumnChoices.NoColumn);
        if (group.IsPath)
            given = given.With("slot", ColumnChoices.NoColumn).With("step", ColumnChoices.NoColumn);
        if (Has(IdColumns.Any) || group.Kind == FeatureKind.Point)
            return given;
        return given.With("id", group.IsPath ? Invariant($"{Id + 1}") : ColumnChoices.NoColumn);
    }

    private CoordinateSystem ChooseSystem((string Name, long Line)? stated)
    {
        if (stated is not var (name, line))
            return CoordinateSystem.Degrees;

        var system = CoordinateSystems.Of(name);
        var saysMetres = source.Columns.ByRole.ContainsKey("x");
        if (system == CoordinateSystem.Unknown && !saysMetres && !source.Columns.ByRole.ContainsKey("longitude"))
        {
            throw source.File.Error(
                line,
                $"the crs {Spelling.Quote(name)} is not known here. Convert the file, as with "
                + "'ogr2ogr -t_srs EPSG:4326 out.geojson in.geojson'. If it is in metres, set "
                + $"{source.KeyFor("x: 1, y: 2")}; if in degrees, {source.KeyFor("longitude: 1, latitude: 2")}.");
        }

        return system == CoordinateSystem.WebMercator && saysMetres ? CoordinateSystem.Metres : system;
    }

    /// <summary>Fills the cells of each row in turn, and gives its line.</summary>
    private IEnumerable<long> ReadRows(bool hasTimes)
    {
        (long Line, long Count) untimed = default;
        var chosen = features.Read(keepsPositions: true).Where(feature => FeatureSurvey.KindOf(feature) == group.Kind);
        foreach (var feature in chosen)
        {
            SetProperties(feature, present: true);
            id = feature.Id ?? (group.IsPath ? NameOf(feature) : "");
            paths++;
            WarnOfJoining(feature);
            using var times = (feature.TimesName is null ? [] : feature.Times.Read()).GetEnumerator();
            foreach (var vertex in feature.Vertices.Read())
            {
                lengths[Time] = times.MoveNext() ? times.Current.CopyTo(texts[Time]) : 0;
                if (hasTimes && lengths[Time] == 0)
                {
                    untimed = (untimed.Count == 0 ? vertex.Line : untimed.Line, untimed.Count + 1);
                    continue;
                }

                var position = new Point(vertex.X, vertex.Y);
                var (x, y) = fromWebMercator ? CoordinateSystems.FromWebMercator(position) : position;
                x.TryFormat(texts[Across], out lengths[Across], provider: CultureInfo.InvariantCulture);
                y.TryFormat(texts[Up], out lengths[Up], provider: CultureInfo.InvariantCulture);
                yield return vertex.Line;
            }

            SetProperties(feature, present: false);
        }

        if (untimed.Count > 0)
        {
            var others = untimed.Count == 1 ? "" : Invariant($", like {untimed.Count - 1:N0} more");
            source.Warn(untimed.Line, $"this position has no time, so it is left out{others}.");
        }
    }

    private void WarnOfJoining(Feature feature)
    {
        foreach (var (name, value) in feature.Properties)
        {
            if (doubtfulIds.TryGetValue(name, out var values) && !values.Add(value))
            {
                source.Warn(
                    feature.Line,
                    $"an earlier {feature.Noun} has the same {Spelling.Quote(name)}, which may make them one UE. "
                    + $"Name the property that says whose it is as {source.KeyOf("columns.id")}, "
                    + $"or set that to {Headings[Id]} for a UE each.");
                doubtfulIds.Clear();
            }
        }
    }

    private void SetProperties(Feature feature, bool present)
    {
        foreach (var (name, value) in feature.Properties)
        {
            if (group.Properties.TryGetValue(name, out var index))
                properties[index] = present ? value : null;
        }
    }

    /// <summary>A path's name, with a count after one that is taken; without a name, its number from 0.</summary>
    private string NameOf(Feature feature)
    {
        var name = feature.Properties.Find(property => property.Name is "name" or "Name" or "NAME").Value;
        name = name is { Length: > 0 and <= 150 } ? Spelling.Compose(name) : Invariant($"{paths}");

        // It must not be taken for the id of another.
        name = group.HasIds ? $"{name} (no id)" : name;
        var unique = name;
        while (!timesNamed.TryAdd(unique, 1))
            unique = Invariant($"{name} ({++timesNamed[name]})");
        return unique;
    }
}
