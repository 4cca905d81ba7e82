using MecActors.Coordination;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Cluster;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Tests.Cluster;
using MecActors.Messages;

namespace MecActors.Emulator.Tests.Engine;

public sealed class LongFrameTests
{
    private readonly LogEntries log = new();
    private readonly List<int> slots = [];

    [Fact]
    public async Task Progress_is_the_mean_slot_of_all_actors_and_stays_within_the_frame()
    {
        await WatchAsync(frame: 1, seconds: 4, interval: null);

        Assert.Equal([7500, 9000, 10_500, 11_999], slots);
        Assert.Empty(log.Texts);
    }

    [Theory]
    [InlineData(0, 100, null, "100 s", "for that long")]
    [InlineData(2, 300, null, "5 min", "before the run ends")]
    [InlineData(1, 10, 4, "10 s", "for that long")]
    public async Task A_frame_that_holds_up_checkpoints_is_warned_of_once(
        int frame, int seconds, int? intervalSeconds, string time, string span)
    {
        await WatchAsync(frame, seconds, intervalSeconds is { } given ? TimeSpan.FromSeconds(given) : null, looks: 6);

        Assert.Equal(
            $"Checkpoints are saved only between frames, and a frame takes about {time} (frame is 6,000 slots), so "
            + $"there will be none {span}. A shorter frame gives more, but changes the results.",
            Assert.Single(log.Texts));
    }

    [Fact]
    public async Task Nobody_is_warned_who_has_turned_checkpoints_off_or_loses_few()
    {
        await WatchAsync(frame: 0, seconds: 300, TimeSpan.MaxValue, looks: 6);
        await WatchAsync(frame: 0, seconds: 50, interval: null, looks: 6);

        Assert.Empty(log.Texts);
    }

    [Theory]
    [InlineData(1, "is saved")]
    [InlineData(2, "is done")]
    public async Task An_interruption_is_told_how_long_it_must_wait(int frame, string end)
    {
        await WatchAsync(frame, seconds: 100, interval: null, looks: 6, new CancellationToken(canceled: true));

        Assert.Equal(
            $"The frame ends in about 99 s, and then the run {end}. Ending it sooner loses the work since slot 6,000.",
            Assert.Single(log.Texts));
    }

    [Fact]
    public async Task A_run_without_checkpoints_reports_progress_and_is_cancelled_within_a_frame()
    {
        var scenario = TestScenarios.With("slots=100000000", "frame=100000000", "ues.count=7");
        using var cancellation = new CancellationTokenSource();
        var options = new RunOptions
        {
            Time = new HastyTime(),
            OnProgress = progress => (progress.Slot > 0 ? cancellation : null)?.Cancel(),
        };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            RunDriver.RunAsync(scenario, options, cancellation.Token).WaitAsync(FakeCluster.HangLimit));
    }

    [Theory]
    [InlineData("Cell")]
    [InlineData("Split")]
    public async Task Nodes_report_progress_within_a_frame(string placement)
    {
        await using var cluster = new FakeCluster(checkpointInterval: TimeSpan.MaxValue);
        cluster.Options = new RunOptions
        {
            Catalog = Samples.Catalog,
            IsRealTime = true,
            Time = new HastyTime(),
            OnProgress = EndOnceUnderWay,
        };
        cluster.AddNodes(2);
        var scenario = TestScenarios.With("slots=100000", "frame=100000", "ues.count=7");

        await Assert.ThrowsAsync<OperationCanceledException>(() =>
            cluster.RunAsync(scenario, FakeCluster.Of(2, Enum.Parse<Placement>(placement))));

        static void EndOnceUnderWay(FrameProgress progress) =>
            new CancellationToken(canceled: progress.Slot > 0).ThrowIfCancellationRequested();
    }

    /// <summary>Two cells of 5 actors in all run one of three frames of 6,000 slots at an even pace.</summary>
    private Task WatchAsync(
        int frame, int seconds, TimeSpan? interval, int looks = 4, CancellationToken cancellation = default)
    {
        var options = new RunOptions
        {
            Checkpoints = new CheckpointOptions(new CheckpointStore("unused"), interval),
            OnProgress = progress => slots.Add(progress.Slot),
            Time = new HastyTime(),
            Log = log.Logger,
        };
        var running = new TaskCompletionSource();
        var looked = 0;
        var watch = new FrameWatch(TestScenarios.With("slots=18000", "frame=6000"), options, () =>
        {
            if (++looked == looks)
                running.SetResult();
            return 5L * 6000 * looked / seconds;
        });
        var plan = new FramePlan(frame, [new(0, frame, new Member[3], []), new(1, frame, [], [])]);
        return watch.FollowAsync(plan, running.Task, savedSlot: 6000, cancellation);
    }
}
