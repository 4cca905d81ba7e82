using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Times;

/// <summary>Decides which columns of a table hold its times.</summary>
internal static class TimeColumns
{
    /// <summary>These make a line the header, and go before a slot or a step. A date alone comes last.</summary>
    private static readonly string[] UsualHeadings =
    [
        "time", "t", "timestamp", "datetime", "times", "seconds", "secs", "sec",
        "sim time", "arrival time", "timestep time", "timestep", "unix time", "epoch", "date",
    ];

    private static readonly string[] OtherHeadings =
    [
        "date/time", "ts", "arrival", "arrival timestamp", "release time", "submit time", "submission time",
        "request time", "start time", "start timestamp", "begin time", "recorded at", "created at", "utc time",
        "gps time", "local time", "epoch time", "unix timestamp", "elapsed time", "simulation time", "time of day",
        "start", "utc", "zeit", "uhrzeit", "zeitstempel", "heure", "hora", "\u65F6\u95F4",
    ];

    /// <summary>A heading with one of these is about another moment, or a length of time.</summary>
    private static readonly string[] OfOtherTimes =
        ["end", "stop", "finish", "dropoff", "completion", "deadline", "due", "zone", "response", "service", "run"];

    private static readonly Dimension Time =
        Dimensions.Time with { Units = [.. Dimensions.Time.Units, new(["ns", "nanoseconds"], -9)] };

    public static ColumnName Usual { get; } = new(Time, UsualHeadings) { IsForm = TimeForm.IsKnown };

    public static ColumnName Any { get; } =
        new(Time, [.. UsualHeadings, .. OtherHeadings]) { IsForm = TimeForm.IsKnown };

    public static ColumnName Date { get; } = new(
        Dimensions.Number, "date", "day", "start date", "gps date", "utc date", "local date", "datum", "fecha")
    {
        IsForm = TimeForm.IsKnown,
    };

    public static ColumnName Slot { get; } = new(Dimensions.Number, "slot", "time slot", "slot id", "slot index");

    public static bool AreIn(Header header) =>
        header.Has(Any) || header.Named("date") is not null || Loose(header).Any() || ClockColumns.AreIn(header);

    /// <summary>The column of the times, and the others that could be.</summary>
    public static (Column? Time, Column[] Rivals) Choose(Table table)
    {
        var found = table.Candidates(Any);
        if (found is [var only] && !IsDate(only) && !Loose(table.Header).Any())
            return (table.WithUnit(only, Any), []);

        using var preview = table.Preview();
        var hasRow = preview.Read();
        Column[] loose = [.. Loose(table.Header).Where(column => !hasRow || IsMoment(preview[column].ToString()))];
        List<Column> all = [.. found];
        if (all.TrueForAll(IsDate) && loose is [var one, var other, ..] && !table.Source.AsFirstRelease
            && !(all is [var date] && hasRow && HasTime(preview[date])))
        {
            throw table.Tie("time", one, other);
        }

        all.AddRange(table.Source.AsFirstRelease ? [] : loose);

        // A date without a time of day is not the time of a row that has one.
        if (all is [var day, _, ..] && IsDate(day) && hasRow && !HasTime(preview[day]) && !table.Source.AsFirstRelease)
            all.RemoveAt(0);
        return all is [var time, .. var rivals]
            ? (table.WithUnit(time, Any), [.. rivals.Where(rival => !IsDate(rival) && !IsStep(rival))])
            : (table.Header.Named("date"), []);
    }

    public static bool IsDate(Column column) => Date.Match(column.Heading) is not null && !column.IsNamed;

    private static bool IsStep(Column column) => ColumnName.Fold(column.Heading) == "timestep";

    public static bool HasTime(ReadOnlySpan<char> cell) => cell.Length > 8
        && (cell.Length > "2024-01-31".Length || !cell.ContainsAnyExceptInRange('0', '9'));

    private static bool IsMoment(string cell) => cell.Contains(':') || HasTime(cell) && cell.IndexOf('.') is < 0 or > 8
        || DateText.Parse(cell, DateOrder.Unknown) is not null;

    /// <summary>Headings such as <c>pickup_datetime</c>, which count only if their cells are dates or clocks.</summary>
    private static IEnumerable<Column> Loose(Header header) => header.IsChosen("time")
        ? []
        : header.Free.Where(column => Any.Match(column.Heading) is null
                && ColumnName.Words(column.Heading) is var words
                && words.Any(word => word is "time" or "timestamp" or "datetime") && !words.Any(OfOtherTimes.Contains))
            .Select(column => column with
            {
                Form = ColumnName.SplitForm(column.Heading).Form is [_, ..] form ? form : Any.UnitAtEnd(column.Heading),
            });
}
