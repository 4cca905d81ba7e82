using System.Text.RegularExpressions;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Times;

/// <summary>
/// What the brackets after a heading, or after a column in a key, can say of times other than a unit.
/// </summary>
internal static partial class TimeForm
{
    public const string Days = "days";
    public const string Digits = "hhmmss";
    public const string DayFirst = "day first";
    public const string MonthFirst = "month first";
    public const string OneDay = "one day";
    public const string PastMidnight = "past midnight";
    public const string HoursAndMinutes = "hh:mm";
    public const string MinutesAndSeconds = "mm:ss";

    private static readonly string[] Words =
        [Days, Digits, DayFirst, MonthFirst, OneDay, PastMidnight, "local", "ISO", "ISO 8601", "Unix", "epoch"];

    /// <summary>Several may stand together, with semicolons between.</summary>
    public static bool IsKnown(string form) => Parts(form).All(part =>
        Words.Any(word => Is(part, word)) || Pattern().IsMatch(part) || Zones.OffsetOf(part) is not null);

    public static bool Has(Column? column, string word) => Parts(column?.Form ?? "").Any(part => Is(part, word));

    /// <summary>What a key must say to add a form to those that it already gives a column.</summary>
    public static string Adding(Column column, string word) =>
        column is { IsNamed: true, Unit: null } && column.Form != ColumnName.SplitForm(column.Heading).Form
            ? $"{column.Form}; {word}"
            : word;

    public static string? ZoneOf(Column? column) =>
        WithThoseOfHeading(column).FirstOrDefault(part => Zones.OffsetOf(part) is not null);

    /// <summary>From the words, or from a pattern such as <c>dd/mm/yyyy</c>.</summary>
    public static DateOrder OrderOf(Column column) => WithThoseOfHeading(column)
        .Select(part =>
            Is(part, DayFirst) || part is ['d' or 'D', 'd' or 'D', ..] ? DateOrder.DayFirst
            : Is(part, MonthFirst) || part is ['m' or 'M', 'm' or 'M', _, 'd' or 'D', ..] ? DateOrder.MonthFirst
            : DateOrder.Unknown)
        .FirstOrDefault(order => order != DateOrder.Unknown);

    private static string[] Parts(string form) => form.Split(';', StringSplitOptions.TrimEntries);

    private static bool Is(string form, string word) => Spelling.Fold(form) == Spelling.Fold(word);

    /// <summary>A key that says something else of a column leaves it the zone and the order of its heading.</summary>
    private static string[] WithThoseOfHeading(Column? column) =>
        column is null ? [] : [.. Parts(column.Form), ColumnName.SplitForm(column.Heading).Form];

    [GeneratedRegex(@"\A(?:yy|dd|hh?|mm)[-/.: ]?(?:yy|dd|mm|ss)[-/.: ydhmsft]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
