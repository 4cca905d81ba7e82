using Akka.TestKit.Xunit2;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Engine;
using MecActors.Servers;
using Microsoft.Extensions.Time.Testing;

namespace MecActors.Emulator.Tests.Signalling;

public sealed class RealTimeTests() : TestKit("akka.test.single-expect-default = 60s")
{
    private readonly FakeTimeProvider time = new();

    [Fact]
    public async Task Pacing_changes_no_result()
    {
        var scenario = TestScenarios.With(
            "slots=55", "frame=10", "slot=4 ms", "ues.count=6", "servers.count=9", "ues.arrivalRate=1 Mbps");

        DeterminismTests.AssertSameResult(
            scenario.InLoop(), await scenario.OnActorsAsync(new RunOptions { IsRealTime = true }));
    }

    [Fact]
    public async Task A_run_counts_as_late_all_slots_that_no_machine_could_keep()
    {
        var scenario = TestScenarios.With("slots=25", "frame=10", "slot=1 us", "ues.count=400");

        Assert.Equal(25, (await scenario.OnActorsAsync(new RunOptions { IsRealTime = true })).Facts.LateSlots);
        Assert.Equal(0, (await scenario.OnActorsAsync()).Facts.LateSlots);
    }

    [Fact]
    public void The_clock_holds_servers_back_until_their_slot_and_then_wakes_them()
    {
        var clock = new WallClock(slotSeconds: 0.25, time);
        var other = CreateTestProbe();
        clock.StartFrame(first: 100, slots: 3, untilStart: TimeSpan.FromSeconds(1));

        time.Advance(TimeSpan.FromSeconds(1.125));
        Assert.True(clock.MayStart(100, TestActor));
        Assert.False(clock.MayStart(101, TestActor));
        Assert.False(clock.MayStart(101, other));

        time.Advance(TimeSpan.FromSeconds(0.125));
        ExpectMsg<SlotDue>();
        other.ExpectMsg<SlotDue>();
        Assert.True(clock.MayStart(101, TestActor));
    }

    [Fact]
    public void A_slot_is_late_by_what_its_last_cell_overran_and_a_late_run_catches_up()
    {
        var clock = new WallClock(slotSeconds: 0.25, time);
        clock.StartFrame(first: 100, slots: 4, untilStart: TimeSpan.FromSeconds(-0.125));

        // The slots' time is up at 0.125, 0.375, 0.625 and 0.875 s. Two cells end slot 101.
        foreach (var (slot, seconds) in new[] { (100, 0.125), (101, 0.375), (101, 0.25), (102, 0), (103, 0) })
        {
            time.Advance(TimeSpan.FromSeconds(seconds));
            clock.Ended(slot);
        }

        Assert.Equal([0, 0.375, 0.125, 0], clock.LagSeconds());
    }
}
