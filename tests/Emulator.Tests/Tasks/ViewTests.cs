using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Engine;
using MecActors.Recording;
using MecActors.Signalling;

namespace MecActors.Emulator.Tests.Tasks;

/// <summary>Holds what policies are shown against the rows of the tasks. No UE changes its server.</summary>
public sealed class ViewTests
{
    private const int Slots = 300;

    private static readonly PolicyCatalog Catalog = PolicyCatalog.BuiltIn.With(
        [typeof(ReactingPolicy), typeof(OldestFirst), typeof(UndeclaredAges), typeof(UndeclaredOutcomes)]);

    private static readonly string[] Loaded =
    [
        $"slots={Slots}", "frame=7", "ues.count=12", "ues.arrivalRate=200 kbps", "servers.cores=[1, 1]",
        "servers.coreSpeed=9 GHz", DeadlineTests.Mixed,
        "policy={offloading: reacting, scheduling: oldest-first, association: rss}",
    ];

    [Fact]
    public void A_UE_sees_its_id_and_the_size_of_each_new_task()
    {
        var (_, spy, tasks) = Run();

        Assert.Equal(tasks.Select(task => (task.Ue, task.ArrivedSlot, task.Bits)).Order(), spy.Arrivals.Order());
    }

    [Fact]
    public void It_sees_the_age_and_the_slack_of_each_queues_oldest_task_before_the_slots_arrivals()
    {
        var (run, spy, tasks) = Run();
        var byUe = tasks.ToLookup(task => task.Ue);

        Assert.All(spy.AtUes, seen =>
        {
            var (ue, slot) = seen.Key;
            var held = byUe[ue].Where(task => task.ArrivedSlot < slot && slot <= LastSlotOf(run, task));
            var unsent = held.Where(task => !task.Place.IsReceived || slot <= task.Place.ReceivedSlot);
            AssertOldest(run, ue, slot, held.Where(task => !task.Place.IsOffloaded), seen.Value.Local);
            AssertOldest(run, ue, slot, unsent.Where(task => task.Place.IsOffloaded), seen.Value.Offload);
        });
        Assert.Contains(spy.AtUes.Values, seen => seen.Local.Slack < 0 && seen.Offload.Slack > 0);
    }

    [Fact]
    public void A_server_sees_the_tasks_of_which_it_has_received_bits_and_no_others()
    {
        var (run, spy, tasks) = Run();
        var rows = run.Rows.ToDictionary(row => (row.Ue, row.Slot));
        var byUe = tasks.ToLookup(task => task.Ue);
        var headers = run.Messages.Where(message => message.Type == MessageType.TaskHeader)
            .GroupBy(header => (header.Ue, ArrivedSlot: (int)header.Values[0]))
            .ToDictionary(own => own.Key, own => own.Min(header => header.Slot));

        Assert.All(spy.AtServers.Where(seen => seen.Queue.Age is not null), seen =>
        {
            var (ue, slot, queue) = seen;
            var held = byUe[ue].Where(task => task.Place.IsOffloaded && slot <= LastSlotOf(run, task));
            AssertOldest(run, ue, slot, held, queue);
            Assert.InRange(headers[(ue, slot - queue.Age!.Value)], 0, slot);
        });
        Assert.Contains(spy.AtServers, seen => seen.Queue.Age is null && rows[(seen.Ue, seen.Slot)].OffloadBits > 0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(9)]
    public void A_UE_learns_its_own_tasks_ends_in_the_next_slot_and_a_servers_after_the_signalling_delay(int delay)
    {
        var (run, spy, tasks) = Run($"signalling.delay={delay}");

        var expected = tasks.Where(task => task.Ending != TaskEnding.Unfinished).Select(task => (
            task.Ue,
            Slot: LastSlotOf(run, task) + 1 + (task.Place.IsReceived ? delay : 0),
            task.ArrivedSlot,
            task.Bits,
            task.Place.IsOffloaded,
            task.Ending == TaskEnding.Dropped ? 0 : task.FinishedSlot - task.ArrivedSlot + 1));
        Assert.Equal(
            expected.Where(seen => seen.Slot < Slots).Order(),
            spy.Outcomes.Select(seen => (
                seen.Ue, seen.Slot, seen.Task.ArrivedSlot, seen.Task.Bits, seen.Task.WasOffloaded,
                seen.Task.DelaySlots)).Order());
        Assert.Contains(tasks, task => task is { Ending: TaskEnding.Dropped, Place.IsReceived: true });
    }

    [Fact]
    public void Every_outcome_from_a_server_is_a_message_and_a_lost_one_teaches_nothing()
    {
        var (run, spy, tasks) = Run("signalling.loss=0.4", "ues.groups=[]", "ues.arrivalRate=400 kbps");
        var sent = tasks.Count(task => task is { Place.IsReceived: true, Ending: not TaskEnding.Unfinished });
        var messages = run.Messages.FindAll(message => message.Type == MessageType.TaskOutcome);
        var traffic = run.Result.Ledger.On(MessageType.TaskOutcome);

        Assert.Equal((sent, 20 * sent), (traffic.Messages, traffic.Bytes));
        Assert.Equal(0.4, (double)traffic.Lost / sent, tolerance: 0.05);
        Assert.Equal(
            messages.Count(message => !message.Lost && message.Slot < Slots - 1),
            spy.Outcomes.Count(seen => seen.Task.WasOffloaded));
        Assert.Contains(
            messages.GroupBy(message => (message.Ue, message.Slot)),
            own => own.DistinctBy(each => each.Lost).Count() > 1);
    }

    [Fact]
    public void A_server_that_is_down_reports_none_of_the_tasks_that_it_drops()
    {
        var (run, _, tasks) = Run(
            "events=[{at: 4 s, for: 2 s, servers: [0, 1, 2, 3], down: true}]",
            "servers.coreSpeed=1 GHz",
            "ues.groups=[{name: b, count: 12, deadline: 1.3 s, late: drop}]");

        Assert.Contains(tasks, task => task.Place.IsReceived && LastSlotOf(run, task) is >= 100 and < 150);
        Assert.DoesNotContain(run.Messages, message => message.Slot is >= 100 and < 150);
    }

    [Theory]
    [InlineData("lyapunov", "weighted", "keep", false, false)]
    [InlineData("lyapunov", "weighted", "drop", true, false)]
    [InlineData("lyapunov", "oldest-first", "keep", true, false)]
    [InlineData("reacting", "weighted", "keep", true, true)]
    public void Headers_and_outcomes_are_sent_only_if_someone_needs_them(
        string offloading, string scheduling, string late, bool hasHeaders, bool hasOutcomes)
    {
        var (run, _, tasks) = Run(
            "ues.groups=[]",
            $"ues={{deadline: 4 s, late: {late}, arrivalRate: 50 kbps}}",
            $"policy={{offloading: {offloading}, scheduling: {scheduling}}}");
        var received = tasks.Count(task => task.Place.IsReceived);

        // Each UE may have begun to send one more.
        Assert.InRange(
            run.Result.Ledger.On(MessageType.TaskHeader).Messages,
            hasHeaders ? received : 0,
            hasHeaders ? received + 12 : 0);
        Assert.Equal(hasOutcomes, run.Result.Ledger.On(MessageType.TaskOutcome).Messages > 0);
        Assert.True(received > 100);
    }

    [Fact]
    public void A_UE_repeats_the_header_of_a_task_whose_rest_it_takes_to_another_server()
    {
        var run = new Recorded(CutTaskTests.Unequal(hasAbsences: false, "ues.deadline=20 s", "ues.late=drop"));
        var headers = run.Messages.Where(message => message.Type == MessageType.TaskHeader)
            .ToLookup(header => (header.Ue, header.Server, ArrivedSlot: (int)header.Values[0]));
        var received = run.Tasks.SelectMany(rows => rows).Where(task => task.Place.IsReceived).ToList();

        Assert.All(received, task => Assert.NotEmpty(headers[(task.Ue, task.Place.Server, task.ArrivedSlot)]));
        Assert.All(headers.SelectMany(own => own), header => Assert.Equal([12_000, 500], header.Values[1..]));
    }

    [Theory]
    [InlineData("policy.scheduling=undeclared-ages", "UsesTaskAges")]
    [InlineData("policy.offloading=undeclared-outcomes", "UsesTaskOutcomes")]
    public void A_policy_that_reads_what_it_has_not_asked_for_is_told_how_to_ask(string policy, string flag) =>
        Assert.Contains(
            $"Add {flag} = true to its [Policy] attribute",
            Assert.Throws<RunFailedException>(() => Run(policy)).Message);

    [Theory]
    [InlineData("signalling={loss: 0.2, delay: 9}")]
    [InlineData("signalling.feedback=implicit")]
    public async Task Threads_and_restarts_change_nothing(string signalling)
    {
        var scenario = TestScenarios.With(Catalog, [.. Loaded, signalling, "policy.association=matching"])
            .WithAbsences();
        var options = new RunOptions { Catalog = Catalog, Threads = 2 };
        var expected = scenario.InLoop(options);

        DeterminismTests.AssertSameResult(expected, new RestartedRun(scenario, Catalog).Result);
        DeterminismTests.AssertSameResult(expected, await scenario.OnActorsAsync(options));
    }

    private static (Recorded Run, Spy Spy, TaskRow[] Tasks) Run(params string[] overrides)
    {
        var spy = Spy.Current = new Spy();
        try
        {
            var run = new Recorded(TestScenarios.With(Catalog, [.. Loaded, .. overrides]), Catalog);
            var rows = run.Tasks.SelectMany(frame => frame).Concat(run.Result.UnfinishedTasks);
            return (run, spy, [.. rows.SelectMany(row => Enumerable.Repeat(row, row.Count))]);
        }
        finally
        {
            Spy.Current = null;
        }
    }

    private static int? DeadlineOf(Recorded run, int ue) =>
        run.Result.Scenario.ProfileOf(ue).Group switch { "a" => 3, "b" => 32, "c" => 15, _ => null };

    private static int LastSlotOf(Recorded run, TaskRow task) => task.Ending switch
    {
        TaskEnding.Dropped => task.ArrivedSlot + DeadlineOf(run, task.Ue)!.Value - 1,
        TaskEnding.Unfinished => Slots,
        _ => task.FinishedSlot,
    };

    private static void AssertOldest(Recorded run, int ue, int slot, IEnumerable<TaskRow> held, SeenQueue seen)
    {
        var arrivedSlot = held.Min(task => (int?)task.ArrivedSlot);
        var deadline = DeadlineOf(run, ue);

        Assert.Equal(
            (deadline, slot - arrivedSlot, arrivedSlot + deadline - 1 - slot), (seen.Deadline, seen.Age, seen.Slack));
        Assert.InRange(
            seen.OldestBits,
            arrivedSlot is null ? 0 : 1,
            held.Where(task => task.ArrivedSlot == arrivedSlot).Max(task => (int?)task.Bits) ?? 0);
        Assert.InRange(
            seen.BitsAgedTwo,
            seen.Age >= 2 ? seen.OldestBits : 0,
            held.Where(task => slot - task.ArrivedSlot >= 2).Sum(task => (long)task.Bits));
    }
}
