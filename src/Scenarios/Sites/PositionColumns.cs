using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>The two columns of a table that hold a position, in metres or in degrees.</summary>
internal sealed class PositionColumns
{
    public const string Expected = "x and y, or latitude and longitude";

    private static readonly string[] Qualifiers =
    [
        "pos", "position", "coord", "coordinate", "loc", "location", "point", "gps", "decimal", "site", "server",
        "user", "ue", "node", "vehicle",
    ];

    private static readonly Dimension Degrees = new(
        "an angle", "deg", new Unit(["deg", "\u00B0", "degree", "degrees", "decimaldegrees", "dd", "WGS84"]));
    private static readonly Dimension North =
        Degrees with { Units = [.. Degrees.Units, new(["N", "\u00B0N"]), new(["S", "\u00B0S"], Factor: -1)] };
    private static readonly Dimension East =
        Degrees with { Units = [.. Degrees.Units, new(["E", "\u00B0E"]), new(["W", "\u00B0W"], Factor: -1)] };
    private static readonly ColumnName X = new(Dimensions.Length, [.. Spellings("x"), "easting", "east"]);
    private static readonly ColumnName Y = new(Dimensions.Length, [.. Spellings("y"), "northing", "north"]);
    private static readonly ColumnName Longitude = new(
        East, [.. Spellings("longitude"), .. Spellings("lon"), .. Spellings("lng"), .. Spellings("long")]);
    private static readonly ColumnName Latitude = new(North, [.. Spellings("latitude"), .. Spellings("lat")]);

    private readonly Table table;
    private readonly Column across;
    private readonly Column up;
    private (double Longitude, bool IsSwapped, long Line)? first;

    public PositionColumns(Table table)
    {
        this.table = table;
        var x = table.Find(X);
        var y = table.Find(Y);
        var longitude = table.Find(Longitude);
        var latitude = table.Find(Latitude);
        InDegrees = x is null || y is null;
        (across, up) = InDegrees ? (longitude!, latitude!) : (x!, y!);
        if (!InDegrees && longitude is not null && latitude is not null)
            table.Warn("the file has both x and y, and latitude and longitude. Its x and y are used.");
    }

    public static HeaderNeed Need { get; } = new(
        [[X, Y], [Longitude, Latitude]],
        header => (header.Has(X) && header.Has(Y)) || (header.Has(Longitude) && header.Has(Latitude)),
        _ => (Expected, "x: 1, y: 2"));

    public bool InDegrees { get; }

    /// <summary>The current row's position: x and y, or longitude and latitude.</summary>
    public Point Read() => InDegrees ? ReadDegrees() : new Point(ReadMetres(across), ReadMetres(up));

    private static string[] Spellings(string axis) =>
    [
        axis,
        .. Qualifiers.SelectMany(word => new[] { word + axis, axis + word }),
    ];

    private double ReadMetres(Column column) => table.Number(column, Dimensions.Length) is var metres
        && Math.Abs(metres) <= Limits.CoordinateMetres
        ? metres
        : throw table.Error(
            column,
            Invariant(
                $"{Spelling.Quote(table[column])} is beyond the limit of {Limits.CoordinateMetres / 1000:N0} km."));

    private Point ReadDegrees()
    {
        var longitude = table.Number(across, East);
        var latitude = table.Number(up, North);
        var isSwapped = Math.Abs(latitude) is > 90 and <= 180 && Math.Abs(longitude) <= 90;
        if (isSwapped)
            (longitude, latitude) = (latitude, longitude);
        if (Math.Abs(latitude) > 90)
        {
            throw table.Error(
                up,
                $"{Spelling.Quote(table[up])} is not a latitude, which lies between -90 and 90. "
                + "For metres, call the columns x and y.");
        }

        if (longitude is < -180 or > 360)
        {
            throw table.Error(
                across, $"{Spelling.Quote(table[across])} is not a longitude, which lies between -180 and 180.");
        }

        if (first is null && isSwapped)
        {
            table.Warn(
                $"{Spelling.Quote(table[up])} cannot be a latitude, "
                + "so latitude and longitude are taken to be swapped in this file.");
        }

        first ??= (longitude, isSwapped, table.Line);
        if (first.Value.IsSwapped != isSwapped)
        {
            var (swapped, straight) = isSwapped ? (table.Line, first.Value.Line) : (first.Value.Line, table.Line);
            throw table.Error(
                Invariant($"latitude and longitude seem to be swapped on line {swapped}, but not on line {straight}."));
        }

        return new Point(Projection.Unwrap(longitude, first.Value.Longitude), latitude);
    }
}
