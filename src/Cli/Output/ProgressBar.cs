using static System.FormattableString;

namespace MecActors.Cli.Output;

/// <summary>
/// Shows how far a job is and the time left: as a bar on a screen, and otherwise as a plain line now and then.
/// </summary>
/// <param name="terminal">Where to show it.</param>
/// <param name="unit">What is counted, such as "slots" or "runs".</param>
/// <param name="clock">The system's, unless given.</param>
internal sealed class ProgressBar(Terminal terminal, string unit, TimeProvider? clock = null) : IDisposable
{
    private const int BarColumns = 24;

    // The first frames run code that is still being compiled, and would promise hours.
    private static readonly TimeSpan ShortestEstimate = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BarPeriod = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ShortestLinePeriod = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestLinePeriod = TimeSpan.FromMinutes(5);

    private readonly TimeProvider clock = clock ?? TimeProvider.System;
    private readonly Lock gate = new();
    private (long Timestamp, long Done)? first;
    private TimeSpan nextShowing;

    /// <summary>
    /// The pace is measured from the first report, so start-up and resumed work do not distort it. Any thread may call.
    /// </summary>
    /// <remarks>
    /// If the units differ in size, <paramref name="done"/> measures the work, and <paramref name="counted"/> is what
    /// is shown.
    /// </remarks>
    public void Report(long done, long total, (long Done, long Total)? counted = null)
    {
        lock (gate)
        {
            if (first is null || done < first.Value.Done)
            {
                first = (clock.GetTimestamp(), done);
                nextShowing = terminal.IsInteractive ? TimeSpan.Zero : ShortestLinePeriod;
            }

            var elapsed = clock.GetElapsedTime(first.Value.Timestamp);
            if (elapsed < nextShowing)
                return;

            var fraction = total > 0 ? Math.Clamp((double)done / total, 0, 1) : 1;
            var text = Invariant(
                $"{Math.Floor(100 * fraction),3} %  {counted?.Done ?? done:N0} of {counted?.Total ?? total:N0} {unit}");
            if (done > first.Value.Done && done < total && elapsed >= ShortestEstimate)
                text += $", {Units.Duration(elapsed.TotalSeconds * (total - done) / (done - first.Value.Done))} left";
            Show(text, fraction, elapsed);
        }
    }

    public void Dispose() => terminal.ShowStatus("");

    private void Show(string text, double fraction, TimeSpan elapsed)
    {
        if (terminal.IsInteractive)
        {
            // A line that wraps could not be drawn again.
            var line = $"[{new string('#', (int)(fraction * BarColumns)).PadRight(BarColumns, '.')}] {text}";
            terminal.ShowStatus(line[..Math.Min(line.Length, Terminal.Columns - 1)]);
            nextShowing = elapsed + BarPeriod;
        }
        else
        {
            terminal.Note(text.TrimStart());
            nextShowing = elapsed
                + TimeSpan.FromTicks(Math.Clamp(elapsed.Ticks / 4, ShortestLinePeriod.Ticks, LongestLinePeriod.Ticks));
        }
    }
}
