using System.Globalization;
using System.Text.RegularExpressions;
using MecActors.Scenarios.Formats;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Settings;
using NetTopologySuite.IO;

namespace MecActors.Scenarios.Sites;

/// <summary>A position in one cell: a point in well-known text (WKT), or two numbers with a comma between.</summary>
internal sealed partial class PointColumn
{
    private const string LongitudeFirst = "lon lat";
    private const string LatitudeFirst = "lat lon";
    private const int MaxCharacters = 400;

    private readonly Table table;
    private readonly WKTReader reader = new() { IsOldNtsCoordinateSyntaxAllowed = true };
    private readonly bool isLatitudeFirst;
    private readonly double metresPerUnit;
    private bool isWebMercator;

    public PointColumn(Table table, Column column)
    {
        this.table = table;
        Column = column;
        metresPerUnit = column.Unit is { } unit ? unit.Factor * Math.Pow(10, unit.Exponent) : 1;
        var stated = column.Form.Length > 0 ? column.Form : column.Heading;
        (InDegrees, isLatitudeFirst) = column.Unit is not null ? (false, false)
            : IsForm(stated) ? (true, ColumnName.Fold(stated).StartsWith("lat", StringComparison.Ordinal))
            : Survey();
    }

    public Column Column { get; }

    public bool InDegrees { get; }

    public string InWords => !InDegrees ? $"x and y in {Column.Unit?.Symbol ?? "m"}"
        : isWebMercator ? "in Web Mercator"
        : isLatitudeFirst ? "latitude, then longitude"
        : "longitude, then latitude";

    public static bool IsForm(string form) => ColumnName.Fold(form.Replace(',', ' '))
        is "lonlat" or "lnglat" or "longlat" or "latlon" or "latlng" or "latlong";

    /// <summary>The current row's x and y in metres, or its longitude and latitude.</summary>
    public Point Read()
    {
        var (first, second, _) = Parse(table);
        if (isWebMercator)
            return CoordinateSystems.FromWebMercator(new Point(first, second));
        return isLatitudeFirst ? new Point(second, first) : new Point(first * metresPerUnit, second * metresPerUnit);
    }

    /// <summary>WKT has the longitude first, but loggers also write it the other way, as people write pairs.</summary>
    private (bool InDegrees, bool IsLatitudeFirst) Survey()
    {
        using var preview = table.Preview();
        var signs = new DegreeSigns();
        var (reachFirst, reachSecond, srid, opening) = (0.0, 0.0, 0, ' ');
        while (preview.Read())
        {
            if (PositionColumns.IsBlank(preview[Column]))
                continue;
            (var first, var second, srid) = Parse(preview);
            signs.Add(new Point(first, second));
            reachFirst = Math.Max(reachFirst, Math.Abs(first));
            reachSecond = Math.Max(reachSecond, Math.Abs(second));
            opening = preview[Column][0];
        }

        var isWkt = char.IsLetter(opening);
        if (srid > 0)
            return (IsInDegrees(srid), false);
        if (opening == ' ' || Math.Max(reachFirst, reachSecond) > 180 || Math.Min(reachFirst, reachSecond) > 90)
            return (false, false);
        if (!signs.LookLikeDegrees)
        {
            Warn("x and y in metres", "degrees", "m", LongitudeFirst);
            return (false, false);
        }

        var isOfGis = isWkt && ColumnName.Words(Column.Heading).Any(word => word is "wkt" or "geom" or "geometry");
        var isLatitudeFirst = reachSecond > 90 || (reachFirst <= 90 && !isWkt && opening != '[');
        if (isLatitudeFirst && reachSecond <= 90)
            Warn("latitude, then longitude", "the other way round", LatitudeFirst, LongitudeFirst);
        else if (!isLatitudeFirst && reachFirst <= 90 && !isOfGis)
            Warn("longitude, then latitude", "the other way round", LongitudeFirst, LatitudeFirst);
        return (true, isLatitudeFirst);
    }

    private bool IsInDegrees(int srid)
    {
        var system = CoordinateSystems.Of(Invariant($"EPSG:{srid}"));
        isWebMercator = system == CoordinateSystem.WebMercator;
        return system != CoordinateSystem.Unknown
            ? system != CoordinateSystem.Metres
            : throw table.Error(
                Column,
                Invariant($"the SRID {srid} is not known here. Give its unit, as in ")
                + $"{table.KeyFor("point", Column, "m")}, (ft) or ({LongitudeFirst}).");
    }

    private void Warn(string taken, string other, string takenForm, string otherForm) => table.Warn(
        $"the points in {Column.Label} are read as {taken}, but could be {other}. "
        + $"Say which with {table.KeyFor("point", Column, takenForm)} or ({otherForm}).");

    private (double First, double Second, int Srid) Parse(Table rows)
    {
        var text = rows[Column].Length <= MaxCharacters ? rows[Column].ToString() : "";
        var point = Pair().Match(text) is { Success: true } pair
            ? (double.Parse(pair.Groups[1].ValueSpan, CultureInfo.InvariantCulture),
                double.Parse(pair.Groups[2].ValueSpan, CultureInfo.InvariantCulture), 0)
            : ParseWkt(text);
        return point is var (first, second, _) && double.IsFinite(first) && double.IsFinite(second)
            ? point.Value
            : throw rows.Error(
                Column,
                $"{Spelling.Quote(rows[Column])} is not one point, such as POINT(11.56 48.15). If other columns hold "
                + $"the positions, name them, as in {rows.KeyFor("latitude: HEADING, longitude: HEADING")}.");
    }

    private (double, double, int)? ParseWkt(string text)
    {
        try
        {
            return WktPoint().IsMatch(text) && reader.Read(text) is { NumPoints: 1 } point
                ? (point.Coordinate.X, point.Coordinate.Y, point.SRID)
                : null;
        }
        catch (Exception problem) when (problem is ParseException or ArgumentException or FormatException)
        {
            return null;
        }
    }

    [GeneratedRegex(
        @"\A[(\[]?\s*([-+]?[0-9]+(?:\.[0-9]+)?)\s*(?:,\s|(?<=\.[0-9]+),|\s)\s*"
        + @"([-+]?[0-9]+(?:\.[0-9]+)?)\s*[)\]]?\z")]
    private static partial Regex Pair();

    [GeneratedRegex(
        @"\A(?:SRID=[0-9]{1,6};)?(?:MULTI)?POINT\s?Z?M?\s*\(\(?[-+0-9.eE ]+\)?\)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WktPoint();
}
