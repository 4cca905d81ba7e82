using System.Text.RegularExpressions;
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

    public static bool IsKnown(string form) =>
        Words.Any(word => Is(form, word)) || Pattern().IsMatch(form) || Zones.OffsetOf(form) is not null;

    public static bool Is(string form, string word) => Spelling.Fold(form) == Spelling.Fold(word);

    /// <summary>From the words, or from a pattern such as <c>dd/mm/yyyy</c>.</summary>
    public static DateOrder OrderOf(string form) =>
        Is(form, DayFirst) || form.StartsWith("dd", StringComparison.OrdinalIgnoreCase) ? DateOrder.DayFirst
        : Is(form, MonthFirst) || (form is ['m' or 'M', 'm' or 'M', _, 'd' or 'D', ..]) ? DateOrder.MonthFirst
        : DateOrder.Unknown;

    [GeneratedRegex(@"\A(?:yy|dd|hh?|mm)[-/.: ]?(?:yy|dd|mm|ss)[-/.: ydhmsft]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
