namespace MecActors.Reports.Events;

/// <summary>The miss share of a group or of all UEs: by period for a figure, and after each episode.</summary>
internal sealed class MissSeries(string? group, int framesPerPeriod, RecoveryTracker tracker)
{
    private readonly List<(DueTasks Due, double? Worst)> periods = [];
    private long frames;

    /// <summary>Null for all UEs.</summary>
    public string? Group => group;

    /// <summary>By period; null where no task was due.</summary>
    public IEnumerable<double?> Shares => periods.Select(period => period.Due.Share);

    /// <summary>That of each period's worst frame.</summary>
    public IEnumerable<double?> WorstShares => periods.Select(period => period.Worst);

    /// <summary>By episode. No frame may follow once they were asked for.</summary>
    public IReadOnlyList<Recovery> Recoveries => field ??= tracker.Close();

    /// <summary>Takes every frame, also those without tasks.</summary>
    public void Add(DueFrame frame)
    {
        if (frames++ % framesPerPeriod == 0)
            periods.Add(default);
        var (due, worst) = periods[^1];
        periods[^1] = (due + frame.Due, frame.Due.Share is { } share ? Math.Max(share, worst ?? 0) : worst);
        tracker.Add(frame);
    }
}
