using MecActors.Scenarios.Tables;

namespace MecActors.Scenarios.Times;

/// <summary>
/// Counts the midnights that times of day pass, where no date tells. Rows may come in any order, so that takes
/// evidence: all times lie around midnight, or the rows are in order but for falls of over half a day.
/// </summary>
internal sealed class Midnights
{
    private const double Day = TraceClock.DaySeconds;
    private const double HalfDay = Day / 2;

    /// <summary>Loggers write rows this much out of order.</summary>
    private const double SlackSeconds = 60;

    /// <summary>A pause over midnight that is longer could as well be the rest of one day.</summary>
    private const double ShortPauseSeconds = 3600;

    private readonly Rule rule;
    private readonly List<double> lastOfNode = [];
    private double? first;
    private double last;

    private Midnights(Rule rule) => this.rule = rule;

    private enum Rule
    {
        MorningFollowsEvening,
        InOrderOfTime,
        InOrderOfEachId,
    }

    /// <summary>Null if the times lie within one day.</summary>
    /// <param name="table">The file.</param>
    /// <param name="column">What a key would name; null if the times have several columns.</param>
    /// <param name="rows">Each row's node, counted from 0 as they come, and its seconds from midnight.</param>
    public static Midnights? Find(Table table, Column? column, IEnumerable<(int Node, double Seconds)> rows)
    {
        var survey = new Survey();
        foreach (var (node, seconds) in rows)
        {
            if (seconds > Day)
                return null;
            survey.Add(node, seconds);
        }

        var isStated = TimeForm.Has(column, TimeForm.PastMidnight);
        var pause = survey.Earliest + Day - survey.Latest;
        var inOrder = !survey.GoesBack;
        var isOneNight = survey is { Earliest: < HalfDay, Latest: >= HalfDay, HasDaytime: false }
            && !(inOrder && survey.Leaps && (survey.Falls || !isStated));
        Rule? rule = isOneNight && (survey.Falls || pause <= ShortPauseSeconds || isStated) ? Rule.MorningFollowsEvening
            : !(isStated || (inOrder && survey.Falls)) ? null
            : survey.MixesIds ? Rule.InOrderOfTime
            : Rule.InOrderOfEachId;
        var isPlain = inOrder && survey.Falls && pause <= ShortPauseSeconds
            && (rule != Rule.InOrderOfEachId || survey.Nodes == 1);
        var isThinkable = rule is not null || survey.Falls
            || (survey is { HasDaytime: false, Earliest: > 0 } && pause <= ShortPauseSeconds);
        if (isThinkable && !isPlain && !isStated)
        {
            var (taken, other) = ("to pass midnight", "lie within one day");
            if (rule is null)
                (taken, other) = ("to lie within one day", "pass midnight");
            var choice = column is null
                ? ""
                : $", or say which with {table.KeyFor("time", column, TimeForm.Adding(column, TimeForm.PastMidnight))} "
                    + $"or ({TimeForm.Adding(column, TimeForm.OneDay)})";
            table.Warn($"the times are taken {taken}, but could {other}. Add a date{choice}.");
        }

        return rule is { } found ? new Midnights(found) : null;
    }

    /// <summary>The next row's time, from the midnight before the first row.</summary>
    public double Continue(int node, double seconds)
    {
        if (rule == Rule.MorningFollowsEvening)
            return seconds < HalfDay ? seconds + Day : seconds;
        if (first is null)
            first = last = seconds;
        if (rule == Rule.InOrderOfTime)
            return last = After(last, seconds);

        if (node == lastOfNode.Count)
            lastOfNode.Add(seconds + (Day * Math.Round((first.Value - seconds) / Day)));
        return lastOfNode[node] = After(lastOfNode[node], seconds);
    }

    private static double After(double earlier, double seconds) =>
        seconds + (Day * Math.Ceiling((earlier - SlackSeconds - seconds) / Day));

    private sealed class Survey
    {
        private readonly List<double> lastOfNode = [];
        private (int Node, double Seconds) previous;
        private long risesOverFalls;
        private bool anIdFalls;
        private bool anIdGoesBack;
        private bool fileFalls;
        private bool fileGoesBack;
        private bool returnsToAnId;

        public int Nodes => lastOfNode.Count;

        public double Earliest { get; private set; } = Day;

        public double Latest { get; private set; }

        /// <summary>Whether a time lies between 6:00 and 18:00.</summary>
        public bool HasDaytime { get; private set; }

        /// <summary>Whether an id's time falls by over half a day from one row to its next.</summary>
        public bool Falls => anIdFalls || (MixesIds && fileFalls);

        /// <summary>Whether it rises by as much.</summary>
        public bool Leaps { get; private set; }

        /// <summary>Whether it falls by less, beyond the slack or more often than it rises.</summary>
        public bool GoesBack => (anIdGoesBack && !MixesIds) || risesOverFalls < 0;

        /// <summary>Whether the rows of all ids together come in the order of time.</summary>
        public bool MixesIds => returnsToAnId && !fileGoesBack;

        public void Add(int node, double seconds)
        {
            fileGoesBack |= Nodes > 0 && IsBack(seconds - previous.Seconds);
            fileFalls |= seconds - previous.Seconds < -HalfDay;
            returnsToAnId |= node < Nodes && node != previous.Node;
            if (node == Nodes)
                lastOfNode.Add(seconds);
            var step = seconds - lastOfNode[node];
            risesOverFalls += Math.Abs(step) <= HalfDay ? Math.Sign(step) : 0;
            anIdFalls |= step < -HalfDay;
            Leaps |= step > HalfDay;
            anIdGoesBack |= IsBack(step);
            HasDaytime |= seconds is > Day / 4 and < 3 * Day / 4;
            (Earliest, Latest) = (Math.Min(Earliest, seconds), Math.Max(Latest, seconds));
            lastOfNode[node] = seconds;
            previous = (node, seconds);
        }

        private static bool IsBack(double step) => step is >= -HalfDay and < -SlackSeconds;
    }
}
