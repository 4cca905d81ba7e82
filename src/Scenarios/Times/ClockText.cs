using System.Globalization;
using System.Text.RegularExpressions;

namespace MecActors.Scenarios.Times;

/// <summary>Reads a time that has no date.</summary>
internal static partial class ClockText
{
    /// <summary>The seconds of <c>H:MM:SS</c> or <c>D:HH:MM:SS</c>.</summary>
    public static double? Parse(string text) => Clock().Match(text) is { Success: true } match
        ? (((((Part(match, "days") * 24) + Part(match, "hours")) * 60) + Part(match, "minutes")) * 60)
            + Part(match, "seconds")
        : null;

    private static double Part(Match match, string name) =>
        match.Groups[name].Success
            ? double.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;

    [GeneratedRegex(
        "^((?<days>[0-9]{1,5}):)?(?<hours>[0-9]{1,5}):(?<minutes>[0-5][0-9]):"
        + "(?<seconds>[0-5][0-9]([.,][0-9]{1,12})?)$")]
    private static partial Regex Clock();
}
