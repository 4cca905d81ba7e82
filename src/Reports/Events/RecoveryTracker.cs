namespace MecActors.Reports.Events;

/// <summary>
/// Takes a run's frames one by one, chooses each episode's baseline, and watches what follows. Its memory does not
/// grow with the run.
/// </summary>
internal sealed class RecoveryTracker(IReadOnlyList<Episode> episodes, RunTiming timing)
{
    /// <summary>The frames that it takes to make a higher share the new baseline.</summary>
    private const int SettledFrames = 20;

    private readonly List<Recovery> recoveries = [];
    private readonly Queue<DueFrame> recent = [];
    private List<DueTasks> undisturbed = [];
    private int begun;
    private Baseline? baseline;
    private RecoveryWatch? watch;
    private Recovery? unwatched;
    private bool hasEarlierBaseline;

    public void Add(DueFrame frame)
    {
        while (begun < episodes.Count && episodes[begun].FirstSlot < frame.EndSlot)
            Begin();
        if (frame.Due.Tasks == 0)
            return;

        watch?.Add(frame);
        if (unwatched is { Episode: var episode } && !(frame.FirstSlot >= episode.EndSlot + timing.LagSlots))
            unwatched = unwatched with { Worst = Math.Max(unwatched.Worst ?? 0, frame.Due.Share!.Value) };
        if (frame.FirstSlot >= timing.WarmupSlots)
            recent.Enqueue(frame);
        if (recent.Count > Baseline.MaxFrames)
            recent.Dequeue();
    }

    /// <summary>A recovery for each episode.</summary>
    public IReadOnlyList<Recovery> Close()
    {
        while (begun < episodes.Count)
            Begin();
        End(next: null);
        return recoveries;
    }

    private void Begin()
    {
        var episode = episodes[begun++];
        End(episode);
        ChooseBaseline(episode, recoveries.LastOrDefault());
        recent.Clear();
        if (undisturbed.Count < Baseline.MinFrames)
        {
            baseline = null;
            unwatched = new Recovery(episode, RecoveryOutcome.NoBaseline);
            return;
        }

        var endSlot = episode.EndSlot ?? episodes.ElementAtOrDefault(begun)?.FirstSlot ?? timing.Slots;
        var watchedSlots = endSlot - episode.FirstSlot + timing.LagSlots;
        baseline = new Baseline(undisturbed, (double)watchedSlots / timing.FrameSlots);
        if (baseline.IsSteady)
            watch = new RecoveryWatch(episode, baseline, timing);
        else
            unwatched = new Recovery(episode, RecoveryOutcome.Unsteady) { Before = baseline.Share };
    }

    private void End(Episode? next)
    {
        if ((watch?.Close() ?? unwatched) is { } recovery)
            recoveries.Add(recovery with { Next = next, HasEarlierBaseline = hasEarlierBaseline });
        watch = null;
        unwatched = null;
    }

    // The first quarter of the time between episodes may still carry the start-up, or the episode before.
    private List<DueTasks> QuietFrames(Episode episode, Recovery? previous)
    {
        var quietSlot = previous is null
            ? 0
            : Math.Max(previous.Episode.ChangeSlots[^1] + timing.LagSlots, previous.Slot ?? 0);
        var firstSlot = quietSlot + ((episode.FirstSlot - quietSlot) / 4);
        return [.. recent.Where(frame => frame.FirstSlot >= firstSlot).Select(frame => frame.Due)];
    }

    /// <summary>
    /// The frames since the last episode join the baseline only if they agree with it. What an episode left behind
    /// would otherwise pass for scatter, and raise the limit for all later ones.
    /// </summary>
    private void ChooseBaseline(Episode episode, Recovery? previous)
    {
        var quiet = QuietFrames(episode, previous);
        hasEarlierBaseline = false;
        if (baseline is not { IsSteady: true } earlier || previous!.Outcome == RecoveryOutcome.TooNoisy)
        {
            undisturbed = quiet;
            return;
        }

        var isBack = previous.Outcome is RecoveryOutcome.Recovered or RecoveryOutcome.NoRise;
        var own = quiet.Count >= Baseline.MinFrames ? new Baseline(quiet, watchedFrames: 1) : null;
        var hasFallen = own is not null && own.IsExceededBy(DueTasks.Sum(undisturbed));
        var hasRisen = quiet.Count >= SettledFrames && own!.IsSteady
            && 2 * quiet.Count(frame => earlier.IsHigh(frame, byDeviations: 1)) > quiet.Count;

        // A lasting event may be the one that undoes the last, and is then to be held against the share before both.
        if (hasFallen || (hasRisen && (isBack || !episode.IsLasting)))
            undisturbed = quiet;
        else if (own is not null && !quiet.Exists(earlier.IsOver) && !earlier.IsExceededBy(DueTasks.Sum(quiet)))
            undisturbed = [.. undisturbed.Concat(quiet).TakeLast(Baseline.MaxFrames)];
        else
            hasEarlierBaseline = !isBack || previous.Episode.IsLasting;
    }
}
