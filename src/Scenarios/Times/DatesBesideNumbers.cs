using MecActors.Scenarios.Movement;
using MecActors.Scenarios.Tables;

namespace MecActors.Scenarios.Times;

/// <summary>
/// Decides whether seconds that stand beside a date count from its midnight, or run on by themselves.
/// </summary>
internal static class DatesBesideNumbers
{
    /// <summary>They count from midnight if an id's seconds start again on a later day.</summary>
    /// <param name="table">The file.</param>
    /// <param name="time">The seconds.</param>
    /// <param name="date">The dates.</param>
    /// <param name="id">The column of the ids, if there is one.</param>
    public static bool Count(Table table, TimeCells time, Column date, Column? id)
    {
        using var preview = table.Preview();
        var days = new DateColumn(preview, date, "date");
        var nodes = new NodeNames(table.Source.File);
        List<(DateTime FirstDay, double Latest, DateTime LastDay, double Earliest)> spans = [];
        string? firstDate = null;
        var (differ, areDates, passADay) = (false, true, false);
        while (preview.Read())
        {
            var seconds = time.Read(preview).Seconds;
            differ |= !preview[date].SequenceEqual(firstDate ??= preview[date].ToString());
            passADay |= seconds > TraceClock.DaySeconds;
            if (!areDates || TryRead(days, preview) is not { } day)
            {
                areDates = false;
                continue;
            }

            var node =
                id is null || preview[id].IsEmpty ? nodes.Add("0", 0, 0) : nodes.Add(preview[id], 0, preview.Line);
            if (node == spans.Count)
                spans.Add((day, seconds, day, seconds));
            var span = spans[node];
            if (day < span.FirstDay || (day == span.FirstDay && seconds > span.Latest))
                (span.FirstDay, span.Latest) = (day, seconds);
            if (day > span.LastDay || (day == span.LastDay && seconds < span.Earliest))
                (span.LastDay, span.Earliest) = (day, seconds);
            spans[node] = span;
        }

        if (areDates && spans.Exists(span => span.LastDay > span.FirstDay && span.Earliest <= span.Latest))
            return true;
        if (differ && !passADay && (!areDates || spans.Min(span => span.FirstDay) < spans.Max(span => span.LastDay)))
        {
            table.Warn(
                $"the numbers in {time.Column.Label} are read as one count of seconds, but could count from the "
                + $"midnight of each day in {date.Label}. Say which with {table.KeyFor("date: none")} or "
                + $"{{ {date.Entry("date")} }}.");
        }

        return false;
    }

    private static DateTime? TryRead(DateColumn days, Table rows)
    {
        try
        {
            return days.ReadDay(rows).Local.Date;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
