using MecActors.Coordination;
using MecActors.Emulator.Hosting;
using MecActors.Settings;
using static System.FormattableString;

namespace MecActors.Emulator.Running;

/// <summary>
/// Looks at a long frame once a second. It reports the progress, and says what has to wait for the frame's end.
/// </summary>
internal sealed class FrameWatch(Scenario scenario, RunOptions options, Func<long> actorSlotsDone)
{
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    /// <summary>Before this, code is still being compiled, and the pace says little.</summary>
    private static readonly TimeSpan ShortestEstimate = TimeSpan.FromSeconds(4);

    private bool hasWarned;
    private bool hasExplainedInterruption;

    /// <summary>Returns when the frame is over. A run that saves nothing is cancelled within it.</summary>
    /// <param name="plan">The frame's.</param>
    /// <param name="running">Completes at its end.</param>
    /// <param name="savedSlot">Where a resume would begin.</param>
    /// <param name="cancellation">The run's.</param>
    public async Task FollowAsync(FramePlan plan, Task running, int savedSlot, CancellationToken cancellation)
    {
        var startedAt = options.Time.GetTimestamp();
        var firstSlot = scenario.FirstSlotOf(plan.Frame);
        var slots = scenario.FirstSlotOf(plan.Frame + 1) - firstSlot;
        while (true)
        {
            await running.WaitAsync(Period, options.Time, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (running.IsCompleted)
                return;

            var elapsed = options.Time.GetElapsedTime(startedAt);
            var doneSlots = (double)actorSlotsDone() / plan.Cells.Sum(HostMonitor.ActorsOf);
            if (options.Checkpoints is not { } checkpoints)
            {
                cancellation.ThrowIfCancellationRequested();
            }
            else if (doneSlots > 0)
            {
                var seconds = elapsed.TotalSeconds * slots / doneSlots;
                var isLast = firstSlot + slots == scenario.Slots;
                if (cancellation.IsCancellationRequested)
                    ExplainInterruption(seconds - elapsed.TotalSeconds, isLast, savedSlot);
                else if (elapsed >= ShortestEstimate && seconds > 2 * checkpoints.IntervalAfter(default).TotalSeconds)
                    WarnOfNoCheckpoints(seconds, isLast);
            }

            // The frame's first and last slot are reported by the segment, once each.
            if (Math.Min((int)doneSlots, slots - 1) is > 0 and var shown)
                options.OnProgress?.Invoke(new FrameProgress(firstSlot + shown, scenario.Slots));
        }
    }

    private static string Roughly(double seconds) => seconds switch
    {
        < 120 => Invariant($"{Math.Max(1, seconds):F0} s"),
        < 7200 => Invariant($"{seconds / 60:F0} min"),
        _ => Invariant($"{seconds / 3600:N0} h"),
    };

    private void WarnOfNoCheckpoints(double seconds, bool isLast)
    {
        if (hasWarned)
            return;

        hasWarned = true;
        options.Log.Warning(
            "Checkpoints are saved only between frames, and a frame takes about {Time:l} (frame is {Slots:N0} slots), "
            + "so there will be none {Span:l}. A shorter frame gives more, but changes the results.",
            Roughly(seconds),
            scenario.FrameSlots,
            isLast ? "before the run ends" : "for that long");
    }

    private void ExplainInterruption(double secondsLeft, bool isLast, int savedSlot)
    {
        if (hasExplainedInterruption)
            return;

        hasExplainedInterruption = true;
        options.Log.Notice(
            "The frame ends in about {Time:l}, and then the run {End:l}. "
            + "Ending it sooner loses the work since slot {Slot:N0}.",
            Roughly(secondsLeft),
            isLast ? "is done" : "is saved",
            savedSlot);
    }
}
