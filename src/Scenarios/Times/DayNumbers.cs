using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Times;

/// <summary>
/// A spreadsheet stores a date as its number of days from the end of 1899, which can pass for seconds.
/// </summary>
internal static class DayNumbers
{
    /// <summary>1 January 1970.</summary>
    public const double First = 25_569;

    /// <summary>1 January 2100.</summary>
    public const double Last = 73_051;

    /// <summary>Seconds seldom have this many, and days with fewer cannot tell one second from the next.</summary>
    private const int FineDecimals = 5;

    private const int RowsToShowDecimals = 1000;

    /// <summary>As days, a log that is longer is unlikely; as seconds, it is ordinary.</summary>
    private const double LongestDoubtfulSpan = 400;

    public static bool CouldBe(double number) => number is >= First and <= Last;

    public static DateTime ToDate(double days) => TraceClock.After1970(ToSeconds(days));

    /// <summary>
    /// From the start of 1970: the whole second that rounds to these digits, or else the millisecond.
    /// </summary>
    public static double ToSeconds(double days)
    {
        var seconds = (days - First) * TraceClock.DaySeconds;
        return Math.Round(seconds, IsWholeSecond(days) ? 0 : 3);
    }

    /// <summary>
    /// Whether a column of bare numbers holds them. Where that is thinkable, it warns of both readings.
    /// </summary>
    public static bool AreIn(Table table, Column column)
    {
        using var preview = table.Preview();
        var (min, max, decimals, allAreWhole) = (double.PositiveInfinity, 0.0, 0, true);
        for (var row = 0; preview.Read(); row++)
        {
            if (TimeCells.Bare(preview, column) is not { } days || !CouldBe(days)
                || (row == RowsToShowDecimals && decimals < FineDecimals))
            {
                return false;
            }

            (min, max) = (Math.Min(min, days), Math.Max(max, days));
            decimals = Math.Max(decimals, Digits.Decimals(days));
            allAreWhole &= IsWholeSecond(days);
        }

        var areDays = TimeColumns.IsDate(column) || (decimals >= FineDecimals && (allAreWhole || max - min < 1));
        if (min > max || !(areDays || (decimals >= FineDecimals && max - min < LongestDoubtfulSpan)))
            return false;

        var asDays = Invariant($"a spreadsheet's day numbers, from {ToDate(min):yyyy-MM-dd HH:mm:ss}");
        WarnOfBoth(table, column, areDays ? asDays : "seconds", areDays ? "seconds" : asDays);
        return areDays;
    }

    /// <summary>Whether numbers beside a date are whole seconds as a share of the day. If so, it warns.</summary>
    public static bool AreSharesOfADay(Table table, Column column)
    {
        using var preview = table.Preview();
        var decimals = 0;
        while (preview.Read())
        {
            if (TimeCells.Bare(preview, column) is not (>= 0 and < 1 and var share) || !IsWholeSecond(share))
                return false;
            decimals = Math.Max(decimals, Digits.Decimals(share));
        }

        if (decimals >= FineDecimals)
            WarnOfBoth(table, column, "shares of a day, as a spreadsheet has them", "seconds");
        return decimals >= FineDecimals;
    }

    private static void WarnOfBoth(Table table, Column column, string taken, string other) => table.Warn(
        $"the numbers in {column.Label} are read as {taken}, but could be {other}. "
        + $"Say which with {table.KeyFor("time", column, TimeForm.Days)} or (s).");

    private static bool IsWholeSecond(double days)
    {
        var seconds = (days - Math.Floor(days)) * TraceClock.DaySeconds;
        var lastDigit = Math.Pow(10, -Math.Max(FineDecimals, Digits.Decimals(days))) * TraceClock.DaySeconds;
        return Math.Abs(seconds - Math.Round(seconds)) <= (lastDigit / 2) + 1e-5;
    }
}
