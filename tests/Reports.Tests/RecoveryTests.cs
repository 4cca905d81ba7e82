using MathNet.Numerics.Distributions;
using MecActors.Reports.Events;
using MecActors.Settings;
using Xunit.Abstractions;

namespace MecActors.Reports.Tests;

/// <summary>Made-up runs of 200 frames, each of 10 slots of 0.1 s, so that frame n begins at n seconds.</summary>
public sealed class RecoveryTests(ITestOutputHelper output)
{
    private const int Tasks = 1000;

    private static readonly RunTiming Timing = new(Slots: 2000, WarmupSlots: 0, FrameSlots: 10, DeadlineSlots: 3);

    [Theory]
    [InlineData("recovered 27 s after it began, 7 s after its end", 60, 87)]
    [InlineData("recovered 20 s after it began, with its end", 60, 80)]
    [InlineData("recovered 1 s after it began, while it still held", 60, 61)]
    [InlineData("recovered 31 s after it began, 11 s after its end", 76, 91)]
    [InlineData("recovered 22 s after it began, 2 s after its end (first after 2 s)", 60, 62, 81, 82)]
    [InlineData("recovered 29 s after it began, 9 s after its end", 60, 84, 88, 89)]
    [InlineData("recovered 24 s after it began, 4 s after its end", 60, 84, 150, 151)]
    [InlineData("not recovered by the run's end", 60, 200)]
    [InlineData("unknown: too few frames before the run's end", 60, 196)]
    public void Recovery_is_the_end_of_the_last_frame_that_an_event_raised(string expected, params int[] rises)
    {
        Assert.All([0, 20], usual => Assert.Equal(
            expected, Text(Track(frame => Within(frame, rises) ? 100 : usual + (usual / 5 * (frame % 2)), (60, 80)))));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(20, 33)]
    [InlineData(20, 0)]
    public void A_frame_within_the_limit_is_no_rise(int usual, int atStart) =>
        Assert.Equal(RecoveryOutcome.NoRise, Track(frame => frame == 60 ? atStart : usual, (60, 80)).Single().Outcome);

    [Fact]
    public void The_group_with_the_worst_frame_is_named_though_it_recovers_with_all()
    {
        var text = RecoveryLine.OfGroups(
            Peak(50), [("loops", Peak(10)), ("", Peak(80)), ("cameras", Peak(270))], slotSeconds: 0.1);

        Assert.Matches(
            @"^ The worst group is cameras: 0\s% missed before, 27\s% in the worst frame; recovered 1\ss[^.]*\. "
            + @"\(no group\): 0\s% missed before, 8\s% [^.]*\.$",
            text);

        static Recovery Peak(int missed) => Track(frame => frame == 60 ? missed : 0, (60, 80)).Single();
    }

    [Fact]
    public void The_shares_are_those_before_during_and_after()
    {
        var recovery = Track(frame => frame switch { < 60 => 20, 70 => 500, < 83 => 200, _ => 21 }, (60, 80)).Single();

        Assert.Equal((0.02, 0.5, 0.021), (recovery.Before, recovery.Worst, recovery.After));
        Assert.Equal(((20 * 200) + 500) / 21_000.0, recovery.During);
        Assert.InRange(recovery.Limit!.Value, 0.03, 0.05);
    }

    [Theory]
    [InlineData("recovered 4 s after it began, while it still held", 60, 64)]
    [InlineData(
        "recovered 4 s after it began, while it still held; 1 later frame above the usual scatter", 60, 64, 150, 151)]
    [InlineData(
        "no clear rise, since the usual scatter of frames reaches 4.3 %; 2 later frames above the usual scatter",
        150,
        152)]
    [InlineData("recovered 60 s after it began, while it still held", 100, 120)]
    [InlineData("not recovered by the run's end", 60, 62, 170, 200)]
    public void A_lasting_event_is_watched_to_the_end(string expected, params int[] rises) =>
        Assert.Equal(expected, Text(Track(frame => Within(frame, rises) ? 100 : 20, (60, null))));

    [Theory]
    [InlineData("recovered 25 s after it began, 5 s after its end; 2 later frames above the usual scatter", 2, 10)]
    [InlineData("fell back, but 0.0545 % missed afterwards; 3 later frames above the usual scatter", 3, 10)]
    [InlineData("fell back, but 0.2 % missed afterwards; 1 later frame above the usual scatter", 1, 110)]
    public void Only_few_and_low_frames_after_a_recovery_leave_it_standing(string expected, int frames, int missed) =>
        Assert.Equal(
            expected,
            Text(Track(frame => Within(frame, 60, 85) ? 500 : Within(frame, 95, 95 + frames) ? missed : 0, (60, 80))));

    [Theory]
    [InlineData(1, 610)]
    [InlineData(2, 620)]
    public void A_rise_keeps_its_end_below_the_limit(int missedNext, int slot) => Assert.Equal(
        slot, Track(frame => frame switch { 60 => 6, 61 => missedNext, _ => 0 }, (60, 80)).Single().Slot);

    [Fact]
    public void Misses_may_come_a_deadline_after_their_cause()
    {
        var timing = Timing with { DeadlineSlots = 150 };

        Assert.Equal(
            "recovered 18 s after it began, 16 s after its end",
            Text(Track(timing, frame => new(Tasks, Within(frame, 75, 78) ? 300 : 0), (60, 62))));
        Assert.Equal(
            "unknown: too few frames before the run's end", Text(Track(timing, _ => new(Tasks, 0), (186, 188))));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(4, 0)]
    [InlineData(30, 400)]
    [InlineData(44, 400)]
    public void An_event_needs_undisturbed_frames_after_the_warm_up(int start, int warmupSlots)
    {
        var recovery = Track(
            Timing with { WarmupSlots = warmupSlots },
            frame => new(Tasks, frame == start + 1 ? 300 : frame == 150 ? 900 : 0),
            (start, start + 5)).Single();

        Assert.Equal((RecoveryOutcome.NoBaseline, null, 0.3), (recovery.Outcome, recovery.Slot, recovery.Worst));
    }

    [Fact]
    public void The_start_up_is_no_part_of_the_baseline() => Assert.Equal(
        0.02, Track(frame => frame < 10 ? 800 : Within(frame, 60, 85) ? 200 : 20, (60, 80)).Single().Before);

    [Fact]
    public void A_baseline_that_cannot_show_a_rise_gives_no_time()
    {
        Assert.Equal(RecoveryOutcome.Unsteady, Track(frame => 4 * frame, (60, 80)).Single().Outcome);
        Assert.Equal(RecoveryOutcome.TooNoisy, Track(_ => Tasks, (60, 80)).Single().Outcome);
        Assert.Equal(RecoveryOutcome.TooNoisy, Track(frame => frame % 2 * 900, (60, 80)).Single().Outcome);
    }

    [Fact]
    public void A_rise_within_the_limit_of_single_frames_is_seen_in_their_sum()
    {
        Assert.Equal(
            "rose to 2.95 % on average, too little to time",
            Text(Track(frame => Within(frame, 60, 80) ? 30 : 20, (60, 80))));
        Assert.Equal(
            "recovered 20 s after it began, with its end",
            Text(Track(frame => frame == 60 ? 400 : Within(frame, 60, 80) ? 29 : 20, (60, 80))));
        Assert.Equal(
            "fell back, but 2.6 % missed afterwards",
            Text(Track(frame => frame < 60 ? 20 : frame < 80 ? 400 : 26, (60, 80))));
        Assert.Equal(
            "not recovered by the run's end", Text(Track(frame => frame < 60 ? 20 : frame < 80 ? 400 : 29, (60, 80))));
    }

    [Fact]
    public void Frames_with_few_tasks_are_judged_together_and_those_without_any_are_skipped()
    {
        var recovery = Track(
            Timing with { Slots = 20_000 },
            frame => frame % 2 == 0 ? default : new(3, frame == 601 ? 3 : Within(frame, 600, 700) ? 1 : 0),
            (600, 620)).Single();

        Assert.InRange(recovery.Slot!.Value, 6850, 7000);
    }

    [Fact]
    public void An_event_that_comes_before_the_recovery_keeps_the_earlier_baseline() => Assert.Equal(
        "not recovered by event 2 | "
        + "recovered 12 s after it began, 7 s after its end; held against the share before an earlier event",
        Text(Track(frame => Within(frame, 60, 92) ? 300 : 20, (60, 70), (80, 85))));

    [Fact]
    public void A_lasting_event_may_undo_another_or_set_the_baseline_of_the_next()
    {
        var undone = Track(frame => Within(frame, 40, 103) ? 300 : 20, (40, null), (100, null));
        var lowered = Track(frame => frame < 40 ? 300 : Within(frame, 100, 112) ? 200 : 20, (40, null), (100, 110));
        var raised = Track(frame => frame < 40 ? 20 : Within(frame, 100, 112) ? 600 : 200, (40, null), (100, 110));

        Assert.Equal((0.02, 1030), (undone[1].Before, undone[1].Slot));
        Assert.Equal((0.02, 1120), (lowered[1].Before, lowered[1].Slot));
        Assert.Equal((0.2, 1120), (raised[1].Before, raised[1].Slot));
    }

    [Fact]
    public void Events_that_follow_closely_share_the_frames_before_the_first()
    {
        var recoveries = Track(frame => Within(frame, 60, 63, 69, 73) ? 300 : 20, (60, 62), (69, 71));

        Assert.Equal([630, 730], recoveries.Select(recovery => recovery.Slot));
    }

    [Theory]
    [InlineData(100, 101)]
    [InlineData(100, 104)]
    public void What_an_event_leaves_behind_does_not_raise_the_limit_of_the_next(int from, int to)
    {
        var recoveries = Track(
            frame => Within(frame, 60, 65, from, to, 150, 155) ? 600 : Within(frame, 155, 160) ? 100 : 0,
            (60, 65),
            (150, 155));

        Assert.Equal((0, 1600), (recoveries[1].Before, recoveries[1].Slot));
    }

    [Fact]
    public void Events_that_overlap_or_touch_are_judged_as_one()
    {
        var recoveries = Track(
            frame => Within(frame, 60, 93) ? 300 : 20, (60, 80), (65, 70), (80, 90), (120, null), (150, 151));

        Assert.Equal(["1–3", "4", "5"], recoveries.Select(recovery => EventText.NumbersOf(recovery.Episode)));
        Assert.Equal("recovered 33 s after it began, 3 s after its end", Text([recoveries[0]]));
    }

    /// <summary>Misses come in clusters of a geometric size, at a rate whose logarithm may wander.</summary>
    [Theory]
    [InlineData(0.01, 1, 0, 0.01)]
    [InlineData(20, 1, 0, 0.01)]
    [InlineData(20, 10, 0, 0.02)]
    [InlineData(0.5, 10, 0, 0.2)]
    [InlineData(50, 1, 0.3, 0.1)]
    public void Noise_seldom_gets_a_recovery_time_or_moves_one(double mean, double cluster, double wander, double most)
    {
        const int Runs = 500;
        var random = new Random(1);
        var timed = 0;
        var wrong = 0;
        var untimed = 0;
        for (var run = 0; run < Runs; run++)
        {
            var level = Normal.Sample(random, 0, 1);
            var noise = Enumerable.Range(0, 200).Select(_ =>
            {
                level = (0.8 * level) + Normal.Sample(random, 0, 0.6);
                var clusters = Poisson.Sample(random, mean / cluster * Math.Exp(wander * level));
                return Enumerable.Range(0, clusters).Sum(_ => Geometric.Sample(random, 1 / cluster));
            }).ToArray();

            timed += Track(frame => noise[frame], (60, 80))[0].Slot is null ? 0 : 1;
            var slot = Track(frame => Within(frame, 60, 87) ? 600 : noise[frame], (60, 80))[0].Slot;
            wrong += slot is null or 870 ? 0 : 1;
            untimed += slot is null ? 1 : 0;
        }

        output.WriteLine($"{(mean, cluster, wander)}: {timed} false, {wrong} wrong and {untimed} no times of {Runs}");
        Assert.All([timed, wrong, untimed], count => Assert.InRange(count, 0, most * Runs));
    }

    private static bool Within(int frame, params int[] rises) =>
        rises.Chunk(2).Any(rise => frame >= rise[0] && frame < rise[1]);

    private static string Text(IEnumerable<Recovery> recoveries) =>
        string.Join(" | ", recoveries.Select(recovery => RecoveryText.Of(recovery, 0.1))).Replace('\u00A0', ' ');

    private static IReadOnlyList<Recovery> Track(Func<int, int> missed, params (int Start, int? End)[] events) =>
        Track(Timing, frame => new DueTasks(Tasks, missed(frame)), events);

    private static IReadOnlyList<Recovery> Track(
        RunTiming timing, Func<int, DueTasks> due, params (int Start, int? End)[] events)
    {
        var changes = Array.ConvertAll(
            events, change => new NetworkEvent { FirstSlot = 10 * change.Start, EndSlot = 10 * change.End });
        var tracker = new RecoveryTracker(Episode.Of(changes, timing), timing);
        for (var frame = 0; frame < timing.Slots / 10; frame++)
            tracker.Add(new DueFrame(10 * frame, 10 * (frame + 1), due(frame)));
        return tracker.Close();
    }
}
