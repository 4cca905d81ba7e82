using System.Globalization;
using System.Text.RegularExpressions;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Sites;

/// <summary>The units in which latitudes and longitudes are written.</summary>
internal static partial class Angles
{
    private static readonly Dimension Degrees = new(
        "an angle",
        "deg",
        new Unit(["deg", "\u00B0", "degree", "degrees", "decimaldegrees", "decimal", "dd", "WGS84", "EPSG:4326"]),
        new Unit(["rad", "radians"], Factor: 180 / Math.PI),
        new Unit(["E6", "microdegrees"], -6),
        new Unit(["E7"], -7));

    public static Dimension North { get; } = Along("N", "north", "S", "south", "y", "lat", "latitude");

    public static Dimension East { get; } = Along("E", "east", "W", "west", "x", "lon", "long", "longitude");

    /// <summary>Reads degrees, minutes and seconds, as in <c>48°08'24.5"N</c>; null for any other text.</summary>
    public static double? ParseSexagesimal(string text, Dimension axis)
    {
        if (Sexagesimal().Match(text) is not { Success: true } match || Part("minutes") >= 60 || Part("seconds") >= 60)
            return null;
        var side = match.Groups["side"].Value;
        var sign = side.Length == 0 ? 1 : side == "-" ? -1 : axis.Find(side)?.Factor;
        return sign * (Part("degrees") + (Part("minutes") / 60) + (Part("seconds") / 3600));

        double Part(string name) => match.Groups[name].Success
            ? double.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
    }

    private static Dimension Along(string up, string upWord, string down, string downWord, params string[] names) =>
        Degrees with
        {
            Units = [.. Degrees.Units, new([.. Sides(up, upWord), .. names]), new(Sides(down, downWord), Factor: -1)],
        };

    private static string[] Sides(string letter, string word) =>
        [letter, $"\u00B0{letter}", $"deg{letter}", $"degrees{letter}", $"degrees{word}", $"degrees_{word}"];

    [GeneratedRegex(
        @"\A(?<side>[-NSEW])?\s*(?<degrees>[0-9]{1,3})\s*[\u00B0\u00BA]\s*"
        + @"(?<minutes>[0-9]{1,2}(?:[.,][0-9]{1,12})?)\s*['\u2032\u2019]\s*"
        + @"(?:(?<seconds>[0-9]{1,2}(?:[.,][0-9]{1,12})?)\s*(?:[""\u2033\u201D]|'')?)?\s*(?(side)|(?<side>[NSEW])?)\z")]
    private static partial Regex Sexagesimal();
}
