using System.Globalization;
using System.Text.RegularExpressions;

namespace MecActors.Scenarios.Times;

/// <summary>How to read a date that ends with its year.</summary>
internal enum DateOrder
{
    Unknown,
    DayFirst,
    MonthFirst,
}

/// <summary>A date as it is written.</summary>
/// <param name="Local">What the clocks showed.</param>
/// <param name="Offset">Null if it names no zone.</param>
internal readonly record struct WrittenDate(DateTime Local, TimeSpan? Offset);

/// <summary>Reads a date, with or without a time and a zone, in any punctuation.</summary>
internal static partial class DateText
{
    private const int MaxCharacters = 100;

    /// <summary>Null if it is no date, or one whose order of day and month is needed and unknown.</summary>
    public static WrittenDate? Parse(string text, DateOrder order)
    {
        if (text.Length is < 8 or > MaxCharacters)
            return null;
        if (Usual().IsMatch(text) && ParseAsFramework(text) is { } usual)
            return usual;

        var match = Parts().Match(text);
        var date = match.Success ? DayOf(match, order) : null;
        var time = match.Groups["time"].Value;
        if (date is null || time.Length == 0)
            return date is { } day ? new WrittenDate(day, null) : null;
        return ClockText.ParseTimeOfDay(time) is var (seconds, zone)
            ? InZone(date.Value.AddTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond)), zone)
            : YearFirst().IsMatch(text) ? ParseAsFramework(text)
            : null;
    }

    /// <summary>Null unless it ends with its year; unknown if its numbers do not show the order.</summary>
    public static DateOrder? OrderShownBy(string text) =>
        text.Length > MaxCharacters || Parts().Match(text) is not { Success: true } match
            || !match.Groups["first"].Success
            || (DayOf(match, DateOrder.DayFirst) ?? DayOf(match, DateOrder.MonthFirst)) is null
            ? null
            : match.Groups["year"].Length == 2 ? DateOrder.Unknown
            : Part(match, "first") > 12 ? DateOrder.DayFirst
            : Part(match, "second") > 12 ? DateOrder.MonthFirst
            : DateOrder.Unknown;

    public static DateTime? Day(int year, int month, int day) =>
        year is >= 1800 and <= 2400 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Unspecified)
            : null;

    /// <summary>
    /// A name in brackets, as Java adds it, or an abbreviation says no more than an offset before it.
    /// </summary>
    public static WrittenDate? InZone(DateTime local, string zone) => zone.Length == 0
        ? new WrittenDate(local, null)
        : (Zones.OffsetAt(zone, local)?.Offset ?? Zones.OffsetOf(zone.Split('[', ' ')[0])) is { } offset
            ? new WrittenDate(local, offset)
            : null;

    private static DateTime? DayOf(Match match, DateOrder order)
    {
        var year = Part(match, "year");
        if (match.Groups["year"].Length == 2)
            year += year < 70 ? 2000 : 1900;
        if (match.Groups["name"] is { Success: true, Value: var name })
        {
            var month = Array.FindIndex(
                DateTimeFormatInfo.InvariantInfo.MonthNames,
                known => known.StartsWith(name, StringComparison.OrdinalIgnoreCase));
            return Day(year, month + 1, Part(match, "day"));
        }

        return !match.Groups["first"].Success ? Day(year, Part(match, "month"), Part(match, "day"))
            : order == DateOrder.DayFirst ? Day(year, Part(match, "second"), Part(match, "first"))
            : order == DateOrder.MonthFirst ? Day(year, Part(match, "first"), Part(match, "second"))
            : null;
    }

    private static WrittenDate? ParseAsFramework(string text) => DateTimeOffset.TryParse(
        text.ToUpperInvariant().Replace(" UTC", "Z"),
        CultureInfo.InvariantCulture,
        DateTimeStyles.AssumeUniversal,
        out var moment)
        ? new WrittenDate(moment.DateTime, text.AsSpan(8).ContainsAny("Zz+Uu") || text.LastIndexOf('-') > 7
            ? moment.Offset
            : null)
        : null;

    private static int Part(Match match, string name) =>
        int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex("^[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}")]
    private static partial Regex YearFirst();

    [GeneratedRegex(
        @"\A[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}[T ][0-9]{1,2}:[0-9]{2}:[0-9]{2}([.,][0-9]+)?"
        + @" ?(Z|UTC|[-+][0-9:]{2,5})?\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Usual();

    [GeneratedRegex(
        @"\A(?:(?:[A-Za-z]{3},? )?(?:"
        + @"(?<year>[0-9]{4})[-/._: \u5E74](?<month>[0-9]{1,2})[-/._: \u6708](?<day>[0-9]{1,2})[.\u65E5]?"
        + "|(?<first>[0-9]{1,2})[-/.](?<second>[0-9]{1,2})[-/.](?<year>[0-9]{4}|[0-9]{2})"
        + "|(?<day>[0-9]{1,2})[-/ ](?<name>[A-Za-z]{3,9})[-/ ](?<year>[0-9]{4})"
        + "|(?<name>[A-Za-z]{3,9}) (?<day>[0-9]{1,2}),? (?<year>[0-9]{4})"
        + @")(?:[Tt\s_,:-]+(?<time>.+)|(?<time>[Zz+].*))?"
        + @"|(?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})(?:[Tt _-]?(?<time>[0-9].+))?)\z")]
    private static partial Regex Parts();
}
