using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace MecActors.Scenarios.Times;

/// <summary>Time zones by name or offset. The rules come with the program, so all machines read a date alike.</summary>
internal static partial class Zones
{
    /// <summary>Hours east of Greenwich, for the abbreviations that stand for one zone only.</summary>
    private static readonly Dictionary<string, double> Abbreviations = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Z"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["WET"] = 0,
        ["WEST"] = 1,
        ["CET"] = 1,
        ["CEST"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["HKT"] = 8,
        ["SGT"] = 8,
        ["JST"] = 9,
        ["KST"] = 9,
        ["AEST"] = 10,
        ["AEDT"] = 11,
        ["EDT"] = -4,
        ["EST"] = -5,
        ["MDT"] = -6,
        ["MST"] = -7,
        ["PDT"] = -7,
        ["PST"] = -8,
    };

    public static bool IsKnown(string name) => OffsetOf(name) is not null || Find(name) is not null;

    /// <summary>Of a zone that is written as <c>+01</c>, <c>UTC+5:30</c> or <c>CEST</c>.</summary>
    public static TimeSpan? OffsetOf(string zone)
    {
        if (Abbreviations.TryGetValue(zone, out var hours))
            return TimeSpan.FromHours(hours);
        if (Offset().Match(zone) is not { Success: true } match)
            return null;

        var offset = new TimeSpan(Part("hours"), Part("minutes"), 0);
        return offset.TotalHours > 14 ? null : match.Groups["sign"].Value == "+" ? offset : -offset;

        int Part(string name) =>
            match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>
    /// The offset of a zone's clocks when they showed a time; null if the zone is unknown. When they were put back or
    /// forward they showed it twice or never, and the offset is the one before the change.
    /// </summary>
    public static (TimeSpan Offset, bool IsCertain)? OffsetAt(string zone, DateTime local) =>
        OffsetOf(zone) is { } offset ? (offset, true) : OffsetByRules(zone, local);

    private static (TimeSpan Offset, bool IsCertain)? OffsetByRules(string zone, DateTime local) =>
        Find(zone)?.MapLocal(LocalDateTime.FromDateTime(local)) is { } mapping
            ? (mapping.EarlyInterval.WallOffset.ToTimeSpan(), mapping.Count == 1)
            : null;

    private static DateTimeZone? Find(string name) =>
        name.Contains('/') ? DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) : null;

    [GeneratedRegex(
        @"\A(?:UTC|GMT)? ?(?<sign>[-+\u2212])(?<hours>[0-9]{1,2})(?::?(?<minutes>[0-5][0-9]))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Offset();
}
