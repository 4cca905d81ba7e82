using System.Globalization;
using MecActors.Settings;

namespace MecActors.Scenarios.Formats;

internal enum CoordinateSystem
{
    Degrees,
    Metres,

    /// <summary>Its metres are too long by 1 / cos(latitude), so it is turned back into degrees.</summary>
    WebMercator,
    Unknown,
}

/// <summary>Knows common coordinate systems by their EPSG codes. Others may be in feet, or off scale.</summary>
internal static class CoordinateSystems
{
    private const double WebMercatorRadius = 6_378_137;

    public static CoordinateSystem Of(string name)
    {
        if (name.Contains("CRS84", StringComparison.OrdinalIgnoreCase))
            return CoordinateSystem.Degrees;

        var digits = name.AsSpan(name.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1);
        var isEpsg = digits.Length == name.Length || name.Contains("EPSG", StringComparison.OrdinalIgnoreCase);
        return (isEpsg && int.TryParse(digits, CultureInfo.InvariantCulture, out var code) ? code : 0) switch
        {
            // WGS 84, ETRS89, NAD83, GDA94, GDA2020, CGCS2000, JGD2000, JGD2011 and SIRGAS 2000.
            4326 or 4979 or 4258 or 4269 or 4283 or 7844 or 4490 or 4612 or 6668 or 4674 => CoordinateSystem.Degrees,
            3857 or 900913 => CoordinateSystem.WebMercator,

            // The UTM zones of WGS 84, ETRS89, NAD83 and GDA94.
            (>= 32601 and <= 32660) or (>= 32701 and <= 32760) or (>= 25828 and <= 25838) or (>= 26901 and <= 26923)
                or (>= 28348 and <= 28358) => CoordinateSystem.Metres,

            // The grids of Great Britain, France, the Netherlands and Switzerland.
            27700 or 2154 or 28992 or 2056 => CoordinateSystem.Metres,
            _ => CoordinateSystem.Unknown,
        };
    }

    /// <summary>Longitude and latitude.</summary>
    public static Point FromWebMercator(Point metres) => new(
        double.RadiansToDegrees(metres.X / WebMercatorRadius),
        double.RadiansToDegrees(Math.Atan(Math.Sinh(metres.Y / WebMercatorRadius))));
}
