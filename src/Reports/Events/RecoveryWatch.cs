namespace MecActors.Reports.Events;

/// <summary>
/// Follows the frames from an episode's start, and finds the last that it raised. A frame is raised if it is over its
/// limit, or if it is above the baseline and begins a window of frames that together exceed it. Neither sees a rise's
/// low end, so less is asked of a frame that follows a raised one. Raised frames with less than a window between them
/// are one rise.
/// </summary>
internal sealed class RecoveryWatch(Episode episode, Baseline baseline, RunTiming timing)
{
    public const int MinWindowFrames = 5;

    private const int MinWindowTasks = 200;

    /// <summary>How long the share after an episode is measured, so that a later drift is not put down to it.</summary>
    private const int WindowsAfter = 10;

    /// <summary>So few stray frames, up to so many times the limit, leave a recovery standing.</summary>
    private const int MaxExcusedFrames = 2;

    private const double MaxExcusedRatio = 3;

    /// <summary>How high the frame after one over the limit must be, and that after another raised one.</summary>
    private const double DeviationsAfterOver = 2.5;

    private const double DeviationsAfterSlight = 1;

    private readonly int windowFrames =
        (int)Math.Max(MinWindowFrames, Math.Ceiling(MinWindowTasks / baseline.TasksPerFrame));

    private readonly long reachSlot = episode.EndSlot + timing.LagSlots ?? long.MaxValue;
    private readonly Queue<DueFrame> window = [];
    private DueTasks windowSum;
    private DueTasks total;
    private DueTasks whileHeld;
    private DueTasks during;
    private Rise? current;
    private Rise? first;
    private Rise? last;
    private int calmFrames;
    private int framesAfter;
    private int strayFrames;
    private DueTasks straySum;
    private double? deviationsToGoOn;
    private int seenSlot;
    private double? worst;

    /// <summary>Takes the next frame that has tasks.</summary>
    public void Add(DueFrame frame)
    {
        window.Enqueue(frame);
        windowSum += frame.Due;
        if (window.Count == windowFrames)
            JudgeOldest();
    }

    public Recovery Close()
    {
        while (window.Count > 0)
            JudgeOldest();

        var after = total - (last?.TotalAtEnd ?? (episode.IsLasting ? total : during));
        var limit = baseline.FrameLimit(baseline.TasksPerFrame);
        var isExcused = strayFrames <= MaxExcusedFrames && straySum.Share <= MaxExcusedRatio * limit;
        var outcome = limit < 1 ? Outcome(isExcused ? after - straySum : after) : RecoveryOutcome.TooNoisy;
        var slot = outcome == RecoveryOutcome.Recovered ? RecoverySlot(last!) : (int?)null;
        return new Recovery(episode, outcome)
        {
            Before = baseline.Share,
            Limit = limit,
            Worst = worst,
            During = during.Share,
            After = current is null ? after.Share : null,
            Slot = slot,
            FirstSlot = slot is not null && first != last ? first!.EndSlot : null,
            StrayFrames = strayFrames,
        };
    }

    private RecoveryOutcome Outcome(DueTasks after)
    {
        if (current is not null)
            return calmFrames == 0 ? RecoveryOutcome.NotRecovered : RecoveryOutcome.TooFewFrames;
        if (seenSlot < (long)episode.ChangeSlots[^1] + timing.DeadlineSlots)
            return RecoveryOutcome.TooFewFrames;
        if (last is null)
            return baseline.IsExceededBy(during) ? RecoveryOutcome.SlightRise : RecoveryOutcome.NoRise;
        return baseline.IsExceededBy(after) ? RecoveryOutcome.StayedHigher : RecoveryOutcome.Recovered;
    }

    // A share that stays a little higher for as long as the episode holds is back only with its end.
    private int RecoverySlot(Rise rise) =>
        episode.EndSlot is { } end && rise.EndSlot < end && baseline.IsExceededBy(whileHeld - rise.TotalAtEnd)
            ? end
            : rise.EndSlot;

    private void JudgeOldest()
    {
        var frame = window.Dequeue();
        var isOver = baseline.IsOver(frame.Due);
        var isRaised = isOver
            || (frame.Due.Share > baseline.Share && baseline.IsExceededBy(windowSum))
            || (deviationsToGoOn is { } deviations && baseline.IsHigh(frame.Due, deviations));
        deviationsToGoOn = isOver ? DeviationsAfterOver : isRaised ? DeviationsAfterSlight : null;
        windowSum -= frame.Due;
        if (frame.FirstSlot >= reachSlot && current is null)
        {
            if (framesAfter++ >= WindowsAfter * windowFrames)
                return;
            Count(frame);
            if (isOver)
                AddStrays(frames: 1, frame.Due);
            return;
        }

        Count(frame);
        if (isRaised || frame.FirstSlot < reachSlot)
            worst = Math.Max(worst ?? 0, frame.Due.Share!.Value);
        if (isRaised)
            Extend(current ??= new Rise(), frame, isOver);
        else if (++calmFrames == windowFrames && current is not null)
            End(current);
    }

    private void Count(DueFrame frame)
    {
        total += frame.Due;
        seenSlot = frame.EndSlot;
        if (frame.EndSlot <= episode.EndSlot)
            whileHeld = total;
        if (episode.IsLasting || frame.FirstSlot < (long)episode.ChangeSlots[^1] + timing.DeadlineSlots - 1)
            during = total;
    }

    private void Extend(Rise rise, DueFrame frame, bool isOver)
    {
        calmFrames = 0;
        rise.EndSlot = frame.EndSlot;
        rise.TotalAtEnd = total;
        if (!isOver)
            return;

        rise.FramesOver++;
        rise.SumOver += frame.Due;
        rise.FollowsChange |= episode.ChangesBetween(frame.FirstSlot - timing.LagSlots + 1, frame.EndSlot);
    }

    private void End(Rise rise)
    {
        current = null;
        if (rise.FollowsChange || rise.FramesOver >= windowFrames)
        {
            first ??= rise;
            last = rise;
            strayFrames = 0;
            straySum = default;
        }
        else
        {
            AddStrays(rise.FramesOver, rise.SumOver);
        }
    }

    private void AddStrays(int frames, DueTasks sum)
    {
        strayFrames += frames;
        straySum += sum;
    }

    private sealed class Rise
    {
        public int EndSlot;
        public DueTasks TotalAtEnd;
        public int FramesOver;
        public DueTasks SumOver;
        public bool FollowsChange;
    }
}
