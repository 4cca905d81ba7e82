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

    /// <summary>
    /// Reads a time of day as in <c>14:30</c>, <c>2:30:00 PM</c>, <c>14.30.00</c> or <c>143000Z</c>, and its zone.
    /// </summary>
    public static (double Seconds, string Zone)? ParseTimeOfDay(string text)
    {
        if (TimeOfDay().Match(text) is not { Success: true } match)
            return null;

        var hours = Part(match, "hours");
        var half = match.Groups["half"].Value;
        if (hours > (half.Length > 0 ? 12 : 24))
            return null;
        if (half.Length > 0)
            hours = (hours % 12) + (half is "P" or "p" ? 12 : 0);
        var fraction = double.Parse($"0.{match.Groups["fraction"].Value}0", CultureInfo.InvariantCulture);
        return ((((hours * 60) + Part(match, "minutes")) * 60) + Part(match, "seconds") + fraction,
            match.Groups["zone"].Value);
    }

    private static double Part(Match match, string name) =>
        match.Groups[name].Success
            ? double.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;

    [GeneratedRegex(
        "^((?<days>[0-9]{1,5}):)?(?<hours>[0-9]{1,5}):(?<minutes>[0-5][0-9]):"
        + "(?<seconds>[0-5][0-9]([.,][0-9]{1,12})?)$")]
    private static partial Regex Clock();

    [GeneratedRegex(
        @"\A(?:(?<hours>[0-9]{1,2})(?<mark>[:._-])(?<minutes>[0-5][0-9])(?:\k<mark>(?<seconds>[0-5][0-9]|60))?"
        + "|(?<hours>[0-9]{2})(?<minutes>[0-5][0-9])(?<seconds>[0-5][0-9]|60)?)"
        + "(?(seconds)(?:[.,](?<fraction>[0-9]{1,12})|[:_]?(?<fraction>[0-9]{3}))?)"
        + @"\s*(?:(?<half>[AaPp])\.?[Mm]\.?(?![A-Za-z]))?\s*(?<zone>(?:[-+\u2212A-Za-z\[].{0,60})?)\z")]
    private static partial Regex TimeOfDay();
}
