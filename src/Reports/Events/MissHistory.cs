using System.Globalization;
using System.Text;
using MecActors.Reports.Runs;
using MecActors.Results.Deadlines;
using MecActors.Results.Folders;
using MecActors.Results.Tables;
using MecActors.Settings;

namespace MecActors.Reports.Events;

/// <summary>A run's misses over time, read row by row from the tables that outlive a crash and a resumption.</summary>
/// <param name="All">Of all UEs.</param>
/// <param name="Groups">Of each group that has a deadline, if they are several and few.</param>
internal sealed record MissHistory(MissSeries All, IReadOnlyList<MissSeries> Groups)
{
    public const int MaxGroups = 6;

    public IEnumerable<MissSeries> Series => Groups.Prepend(All);

    /// <summary>
    /// For each episode of all UEs, its recovery and then those of the groups. A group with a shorter deadline may tell
    /// the episode's events apart, and then has several.
    /// </summary>
    public IEnumerable<(string? Group, Recovery Recovery)[]> ByEpisode()
    {
        int[] firstEvents = [.. All.Recoveries.Select(recovery => recovery.Episode.Events[0])];
        return Series.SelectMany(series => series.Recoveries, (series, recovery) => (series.Group, Recovery: recovery))
            .GroupBy(own => EpisodeOf(own.Recovery.Episode.Events[0]))
            .Select(episode => episode.ToArray());

        int EpisodeOf(int number)
        {
            var found = Array.BinarySearch(firstEvents, number);
            return found >= 0 ? found : ~found - 1;
        }
    }

    public static MissHistory Read(string folder, Scenario scenario, MissAnalysis misses)
    {
        var events = EventText.InOrder(scenario);
        var all = Start(null, misses.All.MaxSlots);
        foreach (var (frame, due) in ByFrame(Path.Join(folder, ResultFiles.Frames)).Index())
            all.Add(FrameOf(frame, due));

        // The file cannot tell a name that got an apostrophe from one that had it.
        string[] cells = [.. misses.ByGroup.Take(MaxGroups + 1).Select(group => CellOf(group.Group))];
        if (cells.Length is < 2 or > MaxGroups || cells.Distinct().Count() < cells.Length)
            return new MissHistory(all, []);

        MissSeries[] groups = [.. misses.ByGroup.Select(group => Start(group.Group, group.MaxSlots))];
        using var rows = ByGroup(Path.Join(folder, ResultFiles.Deadlines)).GetEnumerator();
        var hasRow = rows.MoveNext();
        for (var frame = 0; frame < scenario.Frames; frame++)
        {
            var due = new DueTasks[groups.Length];
            for (; hasRow && rows.Current.Frame == frame; hasRow = rows.MoveNext())
                due[Array.IndexOf(cells, rows.Current.Cell)] = rows.Current.Due;
            foreach (var (index, group) in groups.Index())
                group.Add(FrameOf(frame, due[index]));
        }

        return new MissHistory(all, groups);

        MissSeries Start(string? group, int deadlineSlots)
        {
            var timing = new RunTiming(scenario.Slots, scenario.WarmupSlots, scenario.FrameSlots, deadlineSlots);
            var tracker = new RecoveryTracker(Episode.Of(events, timing), timing);
            return new(group, Timeline.FramesPerPeriodOf(scenario.Frames), tracker);
        }

        DueFrame FrameOf(int frame, DueTasks due) =>
            new(scenario.FirstSlotOf(frame), scenario.FirstSlotOf(frame + 1), due);
    }

    private static IEnumerable<DueTasks> ByFrame(string path)
    {
        var header = File.ReadLines(path).First().Split(',');
        var tasks = Array.IndexOf(header, "deadline_tasks");
        var missed = Array.IndexOf(header, "missed_tasks");
        return File.ReadLines(path).Skip(1).Select(line => line.Split(','))
            .Select(cells => new DueTasks(Whole(cells[tasks]), Whole(cells[missed])));
    }

    // The columns are frame, group, tasks, missed and dropped. A name is one line, but may hold commas.
    private static IEnumerable<(long Frame, string Cell, DueTasks Due)> ByGroup(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(',')).Select(cells =>
            (Whole(cells[0]), string.Join(',', cells[1..^3]), new DueTasks(Whole(cells[^3]), Whole(cells[^2]))));

    /// <summary>A name as a table has it.</summary>
    private static string CellOf(string group)
    {
        using var row = new MemoryStream();
        new CsvWriter(row).Text(group).EndRow();
        return Encoding.UTF8.GetString(row.ToArray())[..^1];
    }

    private static long Whole(string cell) => long.Parse(cell, CultureInfo.InvariantCulture);
}
