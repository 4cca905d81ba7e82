using MecActors.Coordination;
using MecActors.Emulator.Running;
using MecActors.Messages;
using MecActors.Servers;
using MecActors.Settings;
using static MecActors.Emulator.Tests.Engine.PaperReplayTests;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>A task that handovers or absences cut into parts is done when all of its bits are computed.</summary>
public sealed class CutTaskTests
{
    /// <summary>A task takes several frames to send on this band, and the slow servers fall behind.</summary>
    internal static readonly string[] Loaded =
    [
        "slots=602", "frame=3", "ues.count=12", "ues.arrivalRate=20 kbps", "ues.density=60000",
        "radio.bandwidth=30 kHz", "servers.cores=[1, 3, 1, 2]", "policy.offloading=offload-only",
        "policy.interferenceBin=0.5 dB", "ues.mobility={model: waypoint, speed: 200 m/s}",
    ];

    public static TheoryData<bool, string> Variants => new()
    {
        { false, "seed=1" },
        { false, "warmup=200" },
        { false, "frame=1" },
        { false, "ues.groups=[{count: 4, taskSize: 301 B}, {count: 3, taskSize: 4 kB, workload: bursty}]" },
        { true, "seed=1" },
    };

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_task_waits_for_its_slowest_part(bool hasAbsences, string variant)
    {
        var tasks = Replay(Unequal(hasAbsences, variant)).Replay.Tasks;

        Assert.True(tasks.Count(task => task.DoneSlot > task.LastBit?.Slot) >= 10);
        Assert.Contains(tasks, task => task is { DoneSlot: null, LastBit: not null });
        Assert.Contains(tasks, task => task.DoneSlot is not null && task.Servers.Count >= (hasAbsences ? 2 : 3));
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public async Task Threads_and_restarts_change_nothing(bool hasAbsences, string variant)
    {
        var scenario = Unequal(hasAbsences, variant);
        var expected = scenario.InLoop();

        DeterminismTests.AssertSameResult(expected, new RestartedRun(scenario).Result);
        DeterminismTests.AssertSameResult(expected, await scenario.OnActorsAsync(new RunOptions { Threads = 2 }));
    }

    // The digest has each open link's delays, so this keeps it for a run in which no task waits for an earlier part.
    [Fact]
    public void A_task_counts_for_the_link_that_computed_its_last_bit()
    {
        var (replay, result) = Replay(
            TestScenarios.With([.. Loaded, "ues.density=1000", "servers.cores=12", "constraints.server.violation=0",
                "constraints.server.bound=0"]));
        var done = replay.Tasks.FindAll(task => task.DoneSlot is not null);
        var byLink = done.ToLookup(task => (task.Ue, task.LastBit!.Value.Server));

        Assert.All(done, task => Assert.Equal(task.LastBit!.Value.Slot, task.DoneSlot));
        Assert.True(done.Count(task => task.Servers.Count > 1) > 50);
        Assert.All(result.Servers, server => Assert.All(server.Links, link =>
            Assert.Equal(TotalsOf(byLink[((int)link.Ue, server.Server)], slots: 0), link.Totals.Delay)));
    }

    [Fact]
    public void Nothing_is_kept_of_cut_tasks_once_they_are_done()
    {
        var scenario = Unequal(hasAbsences: false, "slots=3000")
            .Replaying(Enumerable.Range(0, 120).Select(slot => new Traces.Arrival(slot, Ue: slot % 12, Tasks: 2)));
        var mostTasks = 0;

        var result = new RestartedRun(scenario, change: (_, saved) =>
        {
            mostTasks = Math.Max(mostTasks, StoredCoordinator.Decode(saved.Coordinator).CutTasks.Count);
            return saved;
        }).Result;

        Assert.True(mostTasks > 5);
        Assert.Equal((240, 0), (result.Activity.Completed.Tasks, result.UnfinishedSlots.Count));
        Assert.Empty(result.Coordinator.CutTasks);
        Assert.All(result.Coordinator.CutDelays.Keys, key =>
            Assert.Contains(result.Servers[key.Server].Links, link => link.Ue == key.Ue));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 1)]
    [InlineData(true, 7)]
    public void States_without_the_parts_still_count_every_task_once(bool hasAbsences, int everyFrames)
    {
        var scenario = Unequal(hasAbsences);
        var tasks = Replay(scenario).Replay.Tasks;

        var result = new RestartedRun(
            scenario,
            change: (frame, saved) => frame % everyFrames == 0 ? AsOfRelease(scenario, saved) : saved).Result;

        Assert.Equal(tasks.Count, result.Activity.Completed.Tasks + result.UnfinishedSlots.Count);
        Assert.InRange(
            result.Activity.Completed.Tasks,
            tasks.Count(task => task.DoneSlot is not null),
            tasks.Count(task => task.LastBit is not null));
    }

    internal static Scenario Unequal(bool hasAbsences, params string[] overrides)
    {
        var scenario = TestScenarios.With([.. Loaded, .. overrides]);
        scenario = scenario with
        {
            Servers = [.. scenario.Servers.Select((site, id) => site with { CoreHz = id % 2 == 0 ? 1e9 : 2e10 })],
        };
        Point? Roaming(int ue, int frame) =>
            (ue + frame) % 3 == 0 ? null : new Point(((17 * ue) + (23 * frame)) % 100, ((7 * ue) + (13 * frame)) % 100);
        return hasAbsences ? scenario.Moving(Roaming) : scenario;
    }

    // Release 1.0.0 stored no parts, and had counted the tasks whose last bit was computed. Only those keep theirs.
    private static Saved AsOfRelease(Scenario scenario, Saved saved)
    {
        var coordinator = StoredCoordinator.Decode(saved.Coordinator);
        coordinator.CutTasks = coordinator.CutTasks.Where(task => task.Value.Last is not null).ToDictionary();
        return new Saved(StoredCoordinator.Encode(coordinator), Array.ConvertAll(saved.Servers, WithoutParts));

        SavedState WithoutParts(SavedState server)
        {
            var state = StoredServer.Decode(server.Bytes!, scenario);
            foreach (var link in state.Links)
                link.Parts?.RemoveAll(part => !coordinator.CutTasks.ContainsKey(part.Task));
            return server with { Bytes = StoredServer.Encode(state) };
        }
    }
}
