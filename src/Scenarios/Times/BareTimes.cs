using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Times;

/// <summary>Decides what the numbers of a time column are, where nothing gives their unit. Most are seconds.</summary>
internal static class BareTimes
{
    /// <summary>Unix times from 2001 to 2042, in seconds.</summary>
    private const double FirstUnixTime = 1e9, LastUnixTime = 2.3e9;

    private static readonly (string Symbol, string Word, double PerSecond)[] Fractions =
        [("ms", "milli", 1e3), ("us", "micro", 1e6), ("ns", "nano", 1e9)];

    public static bool IsUnixTime(double seconds) => seconds is >= FirstUnixTime and <= LastUnixTime;

    /// <summary>The column with the unit or form that its cells show.</summary>
    public static Column Settle(Table table, Column column, bool hasDate)
    {
        if (column.Unit is not null || TimeForm.Has(column, TimeForm.Days) || TimeForm.Has(column, TimeForm.Digits))
            return column;

        using var preview = table.Preview();
        if (!preview.Read() || TimeCells.Bare(preview, column) is not { } first)
            return column;

        foreach (var (symbol, word, perSecond) in Fractions)
        {
            if (IsUnixTime(first / perSecond))
            {
                table.Warn(
                    $"the numbers in {column.Label} are too large for seconds, and are read as Unix time in "
                    + $"{word}seconds. To confirm that or give another unit, "
                    + $"set {table.KeyFor("time", column, symbol)}.");
                return table.WithUnit(column with { Form = symbol }, TimeColumns.Any);
            }
        }

        if (table.Source.AsFirstRelease)
            return column;
        var areDays = DayNumbers.CouldBe(first)
            ? DayNumbers.AreIn(table, column)
            : hasDate && DayNumbers.AreSharesOfADay(table, column);
        if (areDays)
            return column with { Form = TimeForm.Days };
        if (IsClock(preview[column]) && AreClocks(table, column, hasDate))
            return column with { Form = TimeForm.Digits };
        if (TimeColumns.IsDate(column) && first < DayNumbers.First)
        {
            table.Warn(
                $"the numbers in {column.Label} are read as seconds, but could be days. "
                + $"Say which with {table.KeyFor("time", column, TimeForm.Days)} or (s), or name another column.");
        }

        if (first is > TimeCells.CalendarSeconds and < FirstUnixTime)
        {
            table.Warn(
                $"the numbers in {column.Label} are read as Unix time before 2001, but could count smaller units. "
                + $"Say which with {table.KeyFor("time", column, "s")}, (ms) or (us).");
        }

        if (first > 1.99e9 && DateText.Parse($"{preview[column]}00", DateOrder.Unknown) is not null)
        {
            table.Warn(
                $"the numbers in {column.Label} are read as Unix time, but could be dates with an hour. Add their "
                + $"minutes if they are, or else set {table.KeyFor("time", column, "s")}.");
        }

        return column;
    }

    private static bool IsClock(ReadOnlySpan<char> cell) =>
        (cell.IndexOfAny('.', ',') is >= 0 and var mark ? cell[..mark] : cell)
        is [>= '0' and <= '9', .., >= '0' and <= '5', _, >= '0' and <= '5', _] and { Length: 5 or 6 };

    /// <summary>GPS receivers write 14:30:00 as 143000. A leading zero or a date beside it settles that.</summary>
    private static bool AreClocks(Table table, Column column, bool hasDate)
    {
        using var preview = table.Preview();
        var (hasSixDigits, hasLeadingZero, example) = (false, false, "");
        HashSet<int> minutes = [];
        while (preview.Read())
        {
            var cell = preview[column];
            if (!IsClock(cell) || TimeCells.Bare(preview, column) is not (< 240_000 and var number))
                return false;
            hasLeadingZero |= cell[0] == '0';
            hasSixDigits |= number >= 100_000;
            minutes.Add((int)number / 100);
            example = example.Length == 0 ? Spelling.Quote(cell) : example;
        }

        const string Clocks = "hours, minutes and seconds";
        var areClocks = hasLeadingZero || (hasDate && hasSixDigits);
        if (areClocks || (minutes.Count > 1 && (hasSixDigits || hasDate)))
        {
            table.Warn(
                $"the numbers in {column.Label}, such as {example}, are read as {(areClocks ? Clocks : "seconds")}, "
                + $"but could be {(areClocks ? "seconds" : Clocks)}. "
                + $"Say which with {table.KeyFor("time", column, TimeForm.Digits)} or (s).");
        }

        return areClocks;
    }
}
