using MecActors.Scenarios.Keys;
using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class EventTests : Workspace
{
    private const string Groups = "ues.groups: [{ name: cameras, count: 2 }, { name: arms, count: 3 }]\n";

    [Fact]
    public void Every_kind_is_read_and_written_back()
    {
        var loaded = Events(
            "at: 60 s, for: 20 s, servers: [3, 0, 3], down: true",
            "at: 100 s, servers: 1, cores: 2, core_speed: 5 GHz",
            "at: 2 min, for: 10 s, group: Cameras, arrivalRate: 2 Mbps",
            "at: 200, for: 5 s, signallingLoss: 25 %, arrivalRate: 0",
            "at: 200, servers: [2], down: false");

        Assert.Equivalent(
            new NetworkEvent[]
            {
                new() { FirstSlot = 1500, EndSlot = 2000, Servers = [0, 3], Down = true },
                new() { FirstSlot = 2500, Servers = [1], Cores = 2, CoreHz = 5e9 },
                new() { FirstSlot = 3000, EndSlot = 3250, Group = "cameras", ArrivalBitsPerSecond = 2e6 },
                new() { FirstSlot = 5000, EndSlot = 5125, ArrivalBitsPerSecond = 0, SignallingLoss = 0.25 },
                new() { FirstSlot = 5000, Servers = [2], Down = false },
            },
            loaded.Scenario.Events,
            strict: true);
        Assert.Empty(loaded.Warnings);
        AssertSame(loaded.Scenario, LoadText(loaded.ResolvedYaml).Scenario);
    }

    [Theory]
    [InlineData("1 ms", "at: 0.3 s, for: 0.6 s", 300, 900)]
    [InlineData("100 ms", "at: 0.3 s, for: 0.4 s", 3, 7)]
    [InlineData("40 ms", "at: 79 ms, for: 40 ms", 1, 2)]
    [InlineData("40 ms", "at: 79 ms, for: 41 ms", 1, 3)]
    [InlineData("40 ms", "at: 399.99 s, for: 1 h", 9999, null)]
    [InlineData("1 us", "at: 0, for: 1e11", 0, null)]
    public void An_event_begins_and_ends_in_the_slots_that_hold_its_times(
        string slot, string times, int firstSlot, int? endSlot)
    {
        var change = Assert.Single(Set($"slot={slot}", $"events=[{{{times}, signallingLoss: 1}}]").Scenario.Events);

        Assert.Equal((firstSlot, endSlot), (change.FirstSlot, change.EndSlot));
    }

    [Theory]
    [InlineData("at: 1, servers: [0, 4], down: true", "no server 4. The servers are 0 to 3")]
    [InlineData("at: 1, servers: [-1], down: true", "out of range")]
    [InlineData("at: 1, servers: [], down: true", "the list is empty")]
    [InlineData("at: 1, group: camera, arrivalRate: 1", "no group 'camera'. Did you mean 'cameras'?")]
    [InlineData("at: 400 s, signallingLoss: 1", "outside the run, whose 10000 slots end at 400 s")]
    [InlineData("at: -1 s, signallingLoss: 1", "out of range")]
    [InlineData("at: 1, for: 39 ms, signallingLoss: 1", "39 ms is shorter than the slot of 40 ms")]
    [InlineData("for: 1, signallingLoss: 1", "needs the time")]
    [InlineData("at: 1, for: 2", "sets nothing")]
    [InlineData("at: 1, servers: [0]", "sets nothing of these servers")]
    [InlineData("at: 1, group: arms", "sets nothing of this group")]
    [InlineData("at: 1, group: arms, arrivalRate: 1, signallingLoss: 1", "a group. Use two events")]
    [InlineData("at: 1, servers: [0], down: true, signallingLoss: 1", "some servers. Use two events")]
    [InlineData("at: 1, servers: [0], down: true, arrivalRate: 1", "some servers. Use two events")]
    [InlineData("at: 1, cores: 2", "which servers")]
    [InlineData("at: 1, server: [0], down: true", "unknown key 'server' in an event. Did you mean 'servers'?")]
    [InlineData("at: 1, until: 5, signallingLoss: 1", "The keys of an event are at, for, servers")]
    [InlineData("at: 1, servers: [0], down: maybe", "neither true nor false")]
    [InlineData("at: 1, AT: 2, signallingLoss: 1", "given twice")]
    [InlineData("at: 1, for: 1, group: arms, arrivalRate: 1 Tbps", "tasks per slot")]
    public void A_fault_is_refused_with_its_line(string keys, string problem) =>
        AssertRefused(() => Events("at: 0, for: 0.5, arrivalRate: 5", keys), "s.yaml, line 4", problem);

    [Fact]
    public void A_fault_within_a_longer_event_also_says_where_that_starts() => AssertRefused(
        () => Load("events:\n  - at: 1 s\n    down: true\n    servers: [9]\n"), "line 4: events.0.servers", "line 2");

    [Theory]
    [InlineData("at: 10, servers: [0, 1], cores: 2", "at: 10.01, servers: [1], cores: 3", "server 1 in the same slot")]
    [InlineData("at: 10, for: 5, servers: 0, down: true", "at: 14.99, servers: 0, down: false", "until 15 s")]
    [InlineData("at: 12, servers: 2, coreSpeed: 1e9", "at: 10, for: 1e4, servers: 2, coreSpeed: 2e9", "server 2")]
    [InlineData("at: 10, for: 5, arrivalRate: 1", "at: 11, group: arms, arrivalRate: 2", "the group 'arms'")]
    [InlineData("at: 10, for: 5, group: arms, arrivalRate: 1", "at: 11, arrivalRate: 2", "the group 'arms'")]
    [InlineData("at: 10, for: 5, signallingLoss: 0", "at: 11, for: 1, signallingLoss: 1", "signallingLoss to 0")]
    public void A_contradiction_names_both_lines(string first, string second, string problem) =>
        AssertRefused(() => Events(first, second), "contradicts", "line 3", "line 4", problem);

    [Fact]
    public void A_short_event_that_agrees_does_not_hide_the_long_one_around_it() => AssertRefused(
        () => Events(
            "at: 10, for: 50, signallingLoss: 1", "at: 11, for: 1, signallingLoss: 1", "at: 30, signallingLoss: 0"),
        "line 5",
        "line 3");

    [Theory]
    [InlineData("at: 10, servers: 0, down: true", "at: 11, servers: 0, down: false")]
    [InlineData("at: 10, for: 5, servers: 0, cores: 1", "at: 15, servers: 0, cores: 2")]
    [InlineData("at: 10, for: 5, servers: 0, cores: 1", "at: 11, for: 9, servers: 0, cores: 1")]
    [InlineData("at: 10, for: 5, servers: 0, cores: 1", "at: 10, servers: 1, cores: 2")]
    [InlineData("at: 10, for: 5, servers: 0, cores: 1", "at: 10, servers: 0, down: true")]
    [InlineData("at: 10, for: 5, group: arms, arrivalRate: 1", "at: 10, group: cameras, arrivalRate: 2")]
    public void Events_that_agree_follow_each_other_or_set_other_things_are_taken(string first, string second) =>
        Assert.Equal(2, Events(first, second).Scenario.Events.Length);

    [Fact]
    public void Overrides_replace_change_and_remove_events()
    {
        const string Two = "events: [{ at: 1, signallingLoss: 1 }, { at: 300, for: 2, arrivalRate: 7 }]";

        Assert.Equal(250, Assert.Single(Load(Two, "events=[{at: 10, arrivalRate: 1}]").Scenario.Events).FirstSlot);
        Assert.Equal(7600, Assert.Single(Load(Two, "events.0=null", "events[1].for=4 s").Scenario.Events).EndSlot);
        AssertSame(Set().Scenario, Load(Two, "events=[]").Scenario);
        AssertRefused(() => Load(Two, "events.2.at=1"), "no 'events.2'", "the last is events.1");
        Assert.Equal(["events.1"], Load(Two, "events.0=null").EventNames);
        AssertRefused(() => Load(Two, "slots=100"), "line 1", "--set 'events=[]'", "--set events.1=null");
        AssertRefused(() => Load(Two + "\nEvents: []"), "line 2", "given twice");
    }

    [Fact]
    public void A_sweep_file_varies_the_list_and_the_keys_of_an_event()
    {
        var sweep = SweepFile.Read(Write("sweep.yaml", """
            set:
              events: [{ at: 1 s, servers: [0, 2], down: true }]
            vary:
              events.0.for: [2 s, 80 ms]
              events: [[], [{ at: 4 s, arrivalRate: 1 kbps }]]
            """));

        Assert.Equal((0.08, "s"), SweepAxis.AsNumber(sweep.Axes[0].Key, sweep.Axes[0].Values[1]));
        Assert.Equal([0, 2], Assert.Single(Set([.. sweep.Overrides]).Scenario.Events).Servers);
        Assert.Equal(100, Assert.Single(Set($"events={sweep.Axes[1].Values[1]}").Scenario.Events).FirstSlot);
    }

    [Theory]
    [InlineData("id,x,y\n1,0,0\n2,9,9\n", "the id 2 on line 3")]
    [InlineData("x,y,Site ID\n0,0,7\n9,9,1\n", null)]
    [InlineData("id,x,y\nA,0,0\nB,9,9\n", null)]
    public void An_id_column_that_disagrees_with_a_named_row_gets_a_warning(string sites, string? warning)
    {
        var loaded = Set($"servers.file={Write("sites.csv", sites)}", "events=[{at: 1, servers: [1], down: true}]");

        Assert.Equal(warning is null ? [] : [true], loaded.Warnings.Select(text => text.Contains(warning!)));
    }

    [Fact]
    public void Implicit_feedback_has_no_messages_to_lose() => AssertRefused(
        () => Load("signalling.feedback: implicit\nevents: [{ at: 1, signallingLoss: 1 }]"), "line 2", "implicit");

    [Fact]
    public void A_rate_is_refused_for_replayed_UEs_unless_an_override_brings_their_arrivals()
    {
        var arrivals = Write("a.csv", "slot,ue\n5,0\n");
        const string Mixed = "ues.groups: [{ name: old, count: 1, workload.file: a.csv }, { name: new, count: 1 }]\n";
        var replayed = Load(
            "events: [{ at: 1, arrivalRate: 5 }, { at: 2, arrivalRate: 6, signallingLoss: 1 }]",
            $"ues.workload.file={arrivals}");

        AssertRefused(() => Load(Mixed + "events: [{ at: 1, group: old, arrivalRate: 5 }]"), "line 2", "replayed");
        AssertRefused(() => Load(Mixed + "events: [{ at: 1, arrivalRate: 5 }]"), "line 2", "Name a group");
        Assert.Single(Load(Mixed + "events: [{ at: 1, group: new, arrivalRate: 5 }]").Scenario.Events);
        Assert.Null(Assert.Single(replayed.Scenario.Events).ArrivalBitsPerSecond);
        AssertWarns(replayed, "events.0.arrivalRate", "no effect");
        AssertSame(replayed.Scenario, LoadText(replayed.ResolvedYaml).Scenario);
    }

    [Fact]
    public void An_event_for_an_empty_group_is_left_out_with_a_warning()
    {
        var loaded = Load(Groups + "events: [{ at: 1, group: arms, arrivalRate: 5 }]", "ues.groups.arms.count=0");

        Assert.Empty(loaded.Scenario.Events);
        AssertWarns(loaded, "line 2", "has no UEs");
    }

    [Fact]
    public void A_burst_counts_towards_the_bits_of_a_run_for_as_long_as_it_holds()
    {
        const string Large = "slots: 1e9\nues.taskSize: 100 MB\nevents: [{ at: 0, for: 1000 s, arrivalRate: 1 Tbps }]";

        Assert.Single(Load(Large).Scenario.Events);
        AssertRefused(() => Load(Large, "events.0.for=4000 s"), "line 3", "1.2E+17 bits");
    }

    // The UEs ask for 0.825 GHz each, and have 1 GHz. In the burst two of them ask for 82.5 GHz each.
    [Fact]
    public void The_load_is_worst_where_a_burst_meets_lost_capacity()
    {
        var load = new OfferedLoad(Events(
            "at: 10, for: 20, group: cameras, arrivalRate: 10 Mbps",
            "at: 20, for: 20, servers: [0, 1], down: true",
            "at: 24, servers: [1, 2], cores: 3, coreSpeed: 2 GHz",
            "at: 26, for: 1, signallingLoss: 1").Scenario);

        Assert.Equal(
            [(0, 320e9), (250, 320e9), (500, 160e9), (600, 86e9), (750, 86e9), (1000, 172e9)],
            load.Stretches.Select(stretch => (stretch.FirstSlot, stretch.ServerHz)));
        Assert.Equal([false, false, true, true, false, false], load.Stretches.Select(stretch => stretch.IsOverloaded));
        Assert.Equal((600, 750, 2), (load.Worst.FirstSlot, load.Worst.EndSlot, load.Worst.Demand.DependentUes));
        Assert.Equal((165 + (28 * 0.825)) / (30 + 86), load.LoadOf(load.Worst), 1e-9);
        Assert.Equal(3e6, load.WithoutEvents.Demand.BitsPerSecond);
    }

    [Fact]
    public void The_examples_in_the_template_load() =>
        Assert.Equal(4, Load(ScenarioTemplate.Text.Replace("# - { at", "- { at")).Scenario.Events.Length);

    [Fact]
    public void The_reference_page_lists_every_key_as_it_is_declared()
    {
        var table = string.Concat(EventKeys.All.Select(key => $"| `{key.Name}` | {key.Range} | {key.Help} |\n"));

        Assert.True(
            File.ReadAllText(Repository.PathOf("docs/scenario.md")).Contains(table),
            $"docs/scenario.md needs these rows:\n{table}");
    }

    /// <summary>The first is on line 3.</summary>
    private LoadedScenario Events(params string[] events) =>
        Load($"{Groups}events:\n{string.Concat(events.Select(keys => $"  - {{ {keys} }}\n"))}");
}
