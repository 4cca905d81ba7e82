using MecActors.Recording;
using MecActors.Settings;
using MecActors.Statistics;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>Holds a run's rows and counts of tasks against a replay that has followed each task by itself.</summary>
internal static class TaskAssertions
{
    public static void AssertRows(PaperReplay replay, Recorded run)
    {
        var frameSlots = run.Result.Scenario.FrameSlots;
        var byFrame = replay.Tasks.ToLookup(task => (task.IsDropped ? task.DeadlineSlot : task.DoneSlot) / frameSlots);

        Assert.All(run.Frames, frame =>
        {
            var dropped = byFrame[frame.Frame].Where(task => task.IsDropped).ToArray();
            AssertSame(byFrame[frame.Frame], run.Tasks[frame.Frame]);
            Assert.Equal(
                (dropped.Length, dropped.Sum(task => task.BitsLeft)),
                (frame.Activity.DroppedTasks, frame.Activity.DroppedBits));
        });
        AssertSame(byFrame[null], run.Result.UnfinishedTasks);
        Assert.Equal(byFrame[null].Sum(task => task.BitsLeft), run.Result.QueuedBits);
    }

    public static void AssertDeadlines(PaperReplay replay, Recorded run)
    {
        var scenario = run.Result.Scenario;
        var due = replay.Tasks.FindAll(task => task.DeadlineSlot < scenario.Slots);
        var measured = due.FindAll(task => task.ArrivalSlot >= scenario.WarmupSlots);
        var byFrame = due.ToLookup(task => task.DeadlineSlot / scenario.FrameSlots);
        IEnumerable<DeadlineCount> ByGroup(IEnumerable<PaperTask> tasks) => due.Count == 0
            ? []
            : new Groups(scenario).Names.Select(
                group => CountOf([.. tasks.Where(task => scenario.ProfileOf(task.Ue).Group == group)]));

        Assert.Equal(ByGroup(measured), run.Result.Deadlines);
        Assert.All(run.Frames, frame => Assert.Equal(ByGroup(byFrame[frame.Frame]), frame.Deadlines));
        Assert.All(run.Result.Milestones, milestone =>
            Assert.Equal(ByGroup(measured.Where(task => task.DeadlineSlot < milestone.Slot)), milestone.Deadlines));
        Assert.All(run.Result.Ues, ue =>
            Assert.Equal(measured.Count(task => task.Ue == ue.Own.Ue), ue.Own.Totals.DeadlineTasks));
    }

    private static DeadlineCount CountOf(PaperTask[] tasks)
    {
        long[] steps =
        [
            .. tasks.Where(task => task.DoneSlot <= task.DeadlineSlot).Select(task =>
                (long)(16 * (task.DoneSlot - task.ArrivalSlot) / (task.DeadlineSlot - task.ArrivalSlot + 1))!),
        ];
        return new(tasks.Length, steps.Length, tasks.Count(task => task.IsDropped))
        {
            StepSum = steps.Sum(),
            SquaredStepSum = steps.Sum(step => step * step),
        };
    }

    private static void AssertSame(IEnumerable<PaperTask> expected, TaskRow[] actual) => Assert.Equal(
        TaskRow.Sorted(expected.Select(RowOf)),
        TaskRow.Sorted(actual.SelectMany(row => Enumerable.Repeat(row with { Count = 1 }, row.Count))));

    private static TaskRow RowOf(PaperTask task) => new(
        task.Ue,
        task.ArrivalSlot,
        task.Bits,
        new TaskPlace(task.IsOffloaded, task.Received?.Server ?? -1, task.Received?.Slot ?? -1),
        task.DoneSlot ?? -1,
        task switch
        {
            { IsDropped: true } => TaskEnding.Dropped,
            { DoneSlot: null } => TaskEnding.Unfinished,
            _ => task.DoneSlot > task.DeadlineSlot ? TaskEnding.Late : TaskEnding.Done,
        },
        Count: 1,
        task.DeadlineSlot - task.ArrivalSlot + 1 ?? 0);
}
