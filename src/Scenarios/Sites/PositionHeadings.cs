using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Sites;

/// <summary>The two columns of a position: x and y, or longitude and latitude.</summary>
internal sealed record Axes(Column Across, Column Up, bool InDegrees);

/// <summary>Decides by a header which of its columns hold the positions.</summary>
internal static class PositionHeadings
{
    public const string WebMercator = "Web Mercator";

    private static readonly string[] Qualifiers =
    [
        "pos", "position", "coord", "coordinate", "loc", "location", "point", "gps", "decimal", "site", "server",
        "user", "ue", "node", "vehicle",
    ];

    private static readonly string[] LongitudeWords =
    [
        "longitude", "lon", "lng", "long", "longitud", "longitudine", "l\u00E4ngengrad", "\u7ECF\u5EA6", "\u7D4C\u5EA6",
    ];

    private static readonly string[] LatitudeWords =
        ["latitude", "lat", "latitud", "latitudine", "breitengrad", "\u7EAC\u5EA6", "\u7DEF\u5EA6"];

    /// <summary>Beside an axis, these words speak of something else than a position.</summary>
    private static readonly string[] OfOtherQuantities =
    [
        "err", "error", "accuracy", "std", "sd", "sigma", "var", "delta", "diff", "offset", "speed", "velocity", "vel",
        "acc", "accel", "acceleration", "min", "max", "ref", "dir", "direction",
    ];

    /// <summary>An x and a y can be anything, so beside them only these words will do.</summary>
    private static readonly string[] OfPlaces =
    [
        .. Qualifiers, "utm", "centroid", "center", "centre", "local", "global", "world", "map", "geom", "geometry",
        "coords", "coordinates", "station", "cell", "bs", "person", "m", "km", "wgs", "84",
    ];

    public static ColumnName X { get; } =
        new(Dimensions.Length, [.. Spellings("x"), "easting", "east"]) { IsForm = IsWebMercator };

    public static ColumnName Y { get; } =
        new(Dimensions.Length, [.. Spellings("y"), "northing", "north"]) { IsForm = IsWebMercator };

    public static ColumnName Longitude { get; } = new(Angles.East, [.. LongitudeWords[..4].SelectMany(Spellings)]);

    public static ColumnName Latitude { get; } = new(Angles.North, [.. LatitudeWords[..2].SelectMany(Spellings)]);

    public static ColumnName OneCell { get; } = new(
        Dimensions.Length,
        "point", "wkt", "geometry", "geom", "the geom", "wkt geom", "shape", "st astext", "geo point", "geo point 2d",
        "position", "location", "coordinates", "coords", "lat lon", "lat lng", "lat long", "lon lat")
    {
        IsForm = PointColumn.IsForm,
    };

    public static HeaderNeed Need { get; } = new(
        [[X, Y], [Longitude, Latitude]], header => FindAxes(header).Count > 0 || header.Has(OneCell), Missing);

    /// <summary>
    /// The pairs that could hold the positions. If there are several, none is likelier than the others.
    /// </summary>
    public static List<Axes> FindAxes(Header header)
    {
        var namesMetres = header.Named("x") is not null || header.Named("y") is not null;
        var namesDegrees = header.Named("longitude") is not null || header.Named("latitude") is not null;
        if (header.Named("point") is not null)
            return [];
        if (!namesDegrees && Usual(header, inDegrees: false) is { } metres)
            return [metres];
        if (!namesMetres && Usual(header, inDegrees: true) is { } degrees)
            return [degrees];
        if (namesMetres || namesDegrees)
            return [];

        var loose = Loose(header, LongitudeWords, LatitudeWords, word => !OfOtherQuantities.Contains(word));
        return loose.Count > 0
            ? loose
            : [.. Loose(header, ["x", "easting"], ["y", "northing"], OfPlaces.Contains)
                .Select(axes => axes with { InDegrees = false })];
    }

    public static bool IsWebMercator(string form) => ColumnName.Fold(form) is "webmercator" or "epsg:3857";

    public static Axes? Usual(Header header, bool inDegrees) =>
        header.Candidates(inDegrees ? Longitude : X) is [var (across, _), ..]
        && header.Candidates(inDegrees ? Latitude : Y) is [var (up, _), ..]
            ? new Axes(across, up, inDegrees)
            : null;

    /// <summary>
    /// Two headings that are the same but for the axis, as <c>tower_lon</c> and <c>tower_lat</c> are.
    /// </summary>
    private static List<Axes> Loose(Header header, string[] across, string[] up, Func<string, bool> mayStandBeside)
    {
        return
        [
            .. With(across).Join(
                With(up), x => x.Others, y => y.Others, (x, y) => new Axes(x.Column, y.Column, InDegrees: true)),
        ];

        IEnumerable<(Column Column, string Others)> With(string[] axis) =>
            from column in header.Free
            let words = ColumnName.Words(column.Heading)
            let rest = words.Where(word => !axis.Contains(word)).ToArray()
            where rest.Length == words.Length - 1 && rest.All(mayStandBeside)
            select (column with { Form = UnitOf(column, across == LongitudeWords) }, string.Join(' ', rest));
    }

    private static string UnitOf(Column column, bool inDegrees) =>
        ColumnName.SplitForm(column.Heading).Form is { Length: > 0 } form ? form
        : !inDegrees ? X.UnitAtEnd(column.Heading)
        : Longitude.UnitAtEnd(column.Heading) is "E6" or "e6" or "E7" or "e7" or "rad" or "radians"
            ? Longitude.UnitAtEnd(column.Heading)
        : "";

    private static (string Role, string Entries) Missing(Header header)
    {
        foreach (var (one, other) in new[] { (Longitude, Latitude), (Latitude, Longitude), (X, Y), (Y, X) })
        {
            if (header.Has(one))
                return ($"{other.Role}, beside that for {one.Role}", $"{other.Role}: HEADING");
        }

        return ("x and y, or latitude and longitude", "latitude: HEADING, longitude: HEADING");
    }

    private static string[] Spellings(string axis) =>
    [
        axis,
        .. Qualifiers.SelectMany(word => new[] { word + axis, axis + word }),
    ];
}
