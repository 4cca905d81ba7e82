using MecActors.Scenarios.Tables;

namespace MecActors.Scenarios.Arrivals;

/// <summary>Warns where an arrival file lacks a role that one of its unused columns may have.</summary>
internal static class UnusedRoles
{
    private static readonly string[] OfSizes = ["size", "bytes", "bits", "tokens", "length", "payload"];
    private static readonly string[] OfDeadlines = ["deadline", "ddl", "slo", "sla", "timeout"];
    private static readonly string[] OfLimits =
        ["max", "maximum", "tolerable", "requirement", "constraint", "budget", "limit", "bound", "target"];

    public static void WarnOfNoUes(Table table)
    {
        if (!table.Header.IsChosen("id") && !table.Header.IsChosen("ue"))
        {
            table.Warn(
                $"no column names a UE, so {Dealer.Rule}. "
                + $"Name one with {table.Source.KeyOf("columns.id")}, or set that to none.");
        }
    }

    public static void WarnOfNoAmounts(Table table)
    {
        if (table.Header.IsChosen("tasks") || table.Header.IsChosen("size"))
            return;

        var likely = table.Header.Free.FirstOrDefault(column => ColumnName.Words(column.Heading).Any(OfSizes.Contains));
        var entry = likely?.Entry("size", "UNIT") ?? "size: HEADING (UNIT)";
        table.Warn(
            "no column is called tasks, bits or bytes, so each row is one task of ues.taskSize. Name the size and a "
            + $"unit such as B, kB or 4 B, as in {table.KeyFor(entry)}, or give it as none.");
    }

    public static void WarnOfNoDeadlines(Table table)
    {
        var likely = table.Header.Free.FirstOrDefault(column => ColumnName.Words(column.Heading) is var words
            && (words.Any(OfDeadlines.Contains)
                || (words.Any(word => word is "delay" or "latency") && words.Any(OfLimits.Contains))));
        if (likely is not null && !table.Header.IsChosen("deadline"))
        {
            table.Warn(
                $"the column {likely.Label} is not used. If it gives the tasks' deadlines, set "
                + $"{table.KeyFor("deadline", likely)}; else give the deadline as none.");
        }
    }
}
