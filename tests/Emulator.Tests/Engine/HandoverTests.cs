using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Emulator.Tests.Engine;

public sealed class HandoverTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(36)]
    public void Every_bit_and_task_is_computed_once_through_handovers_that_cut_tasks(int servers)
    {
        // A task takes several slots on this narrow band, and the arrivals end early enough for the queues to run
        // empty.
        var scenario = TestScenarios.With(
            "slots=1500",
            "frame=3",
            "ues.count=10",
            $"servers.count={servers}",
            "radio.bandwidth=30 kHz",
            "policy.offloading=offload-only",
            "ues.mobility={model: waypoint, speed: 200 m/s}");
        var run = new Recorded(
            scenario.Replaying(Enumerable.Range(0, 300).Select(slot => new Arrival(slot, Ue: slot % 10, Tasks: 2))));
        var cutTasks = run.Rows.GroupBy(row => row.Ue)
            .Sum(rows => rows.Zip(rows.Skip(1))
                .Count(step => step.First.Server != step.Second.Server && step.First.OffloadBits % 12_000 != 0));

        run.AssertBitsConserved();
        Assert.True(cutTasks > 50, $"only {cutTasks} tasks were cut");
        Assert.Equal(0, run.Result.QueuedBits);
        Assert.All(run.Result.Ues, ue => Assert.Equal((60, 60 * 12_000), (ue.Delay.Tasks, ue.AtServers.ComputedBits)));
    }

    [Fact]
    public void An_absent_UE_makes_no_tasks_and_finds_its_backlog_when_it_returns()
    {
        var scenario = TestScenarios.With("slots=500", "ues.count=2", "ues.arrivalRate=3 Mbps");
        var run = new Recorded(
            scenario.Moving((ue, frame) => ue == 0 || frame is 1 or 3 ? scenario.Ues[ue].Position : null));
        var rows = run.Rows.FindAll(row => row.Ue == 1);
        var left = rows[99];
        var returned = rows[100];
        var visitor = run.Result.Ues[1];

        run.AssertBitsConserved();
        Assert.Equal([.. Enumerable.Range(100, 100), .. Enumerable.Range(300, 100)], rows.Select(row => row.Slot));
        Assert.Equal([1, 2, 1, 2, 1], run.Frames.Select(frame => frame.Ues));
        Assert.True(left.AtUe.LocalBits > 100_000);
        Assert.Equal(
            left.AtUe.LocalBits + returned.AtUe.ArrivedLocalBits - (long)(0.04 * returned.AtUe.CpuHz / 8250),
            returned.AtUe.LocalBits);
        Assert.Equal(
            (rows[^1].AtUe.LocalBits, rows[^1].OffloadBits),
            (visitor.Own.Local.QueuedBits, visitor.Own.Offload.QueuedBits));
        Assert.Equal((200, -1, 0), (visitor.Slots, visitor.Server, visitor.Handovers));
        Assert.True(visitor.ServerBits < rows[^1].ServerBits, "its server has stopped working for it");
    }

    [Fact]
    public void Replayed_arrivals_of_an_absent_UE_are_left_out()
    {
        var scenario = TestScenarios.With("slots=300", "ues.count=1")
            .Moving((_, frame) => frame == 1 ? null : new Point(1, 1));

        Assert.Equal(
            1 + 8,
            scenario.Replaying([new(99, 0, 1), new(100, 0, 2), new(199, 0, 4), new(200, 0, 8)])
                .InLoop().Activity.ArrivedTasks);
    }

    [Fact]
    public void The_first_frame_and_the_RSS_baseline_use_the_nearest_server()
    {
        foreach (var (association, lastSlot) in new[] { ("matching", 9), ("rss", int.MaxValue) })
        {
            var scenario = TestScenarios.With([.. PaperReplayTests.Strained, $"policy.association={association}"]);
            var elsewhere = new Recorded(scenario).Rows.Where(row =>
                scenario.Servers[row.Server] != scenario.Servers.MinBy(site => site.Position.DistanceTo(row.Position)));

            Assert.DoesNotContain(elsewhere, row => row.Slot <= lastSlot);
            Assert.Equal(association == "matching", elsewhere.Any());
        }
    }
}
