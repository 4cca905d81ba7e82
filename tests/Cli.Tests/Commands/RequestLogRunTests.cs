using MecActors.Results.Folders;

namespace MecActors.Cli.Tests.Commands;

/// <summary>What the commands make of a log with sizes and deadlines. Each CPU ends 4,848 bits in a slot.</summary>
public sealed class RequestLogRunTests : CommandTests
{
    private const string Header = "slot,ue,tasks,task_bits,deadline_slots\n";

    // UE 0's second task is dropped from behind its first, which lets the third be in time. UE 3 gets no task.
    private const string Log = Header + "0,0,1,14000,10\n0,0,1,3000,2\n1,0,1,5000,3\n"
        + "2,1,2,,none\n2,1,1,100,7\n5,2,1,4000,1\n6,2,1,5000,1\n";

    private static readonly string[] Local =
    [
        "--set", "slots=250", "--set", "ues.count=4",
        "--set", "policy={offloading: local-only, parameters: {fullPower: 1}}",
    ];

    [Fact]
    public async Task Each_task_is_listed_counted_and_dropped_by_its_own_deadline()
    {
        var outcome = await RunAsync([.. With(Log), "--set", "ues.late=drop", "--tasks", "all"]);

        Assert.Equal(
            [
                "ue,arrived_slot,bits,place,server,received_slot,finished_slot,outcome,deadline_slots",
                "0,0,14000,local,,,2,done,10", "0,0,3000,local,,,,dropped,2", "0,1,5000,local,,,3,done,3",
                "1,2,12000,local,,,4,done,", "1,2,100,local,,,6,done,7", "1,2,12000,local,,,6,done,",
                "2,5,4000,local,,,5,done,1", "2,6,5000,local,,,,dropped,1",
            ],
            File.ReadLines(InResults(ResultFiles.Tasks)));
        Assert.Equal(
            [("3", "1", ""), ("1", "0", ""), ("2", "1", "1"), ("0", "0", "")],
            Rows(ResultFiles.Ues).Select(ue => (ue["deadline_tasks"], ue["missed_tasks"], ue["deadline_slots"])));
        Assert.Contains("missed their deadline of 40 ms to 400 ms: 2 of 6, 2 of them dropped", Flowing(outcome.Out));
        Assert.Contains("without a deadline, and not counted: some tasks of 1 UE", Flowing(outcome.Out));
        Assert.DoesNotContain("no effect", outcome.Error);
    }

    [Theory]
    [InlineData(Log)]
    [InlineData("slot,ue,tasks,task_bits\n0,0,2,700\n0,0,1,\n3,1,1,90000\n")]
    [InlineData("slot,ue,tasks,deadline_slots\n0,0,2,4\n0,0,1,none\n3,1,1,\n")]
    public async Task An_export_is_the_log_again(string log)
    {
        await FinishAsync([.. With(log), "--export-arrivals"]);

        Assert.Equal(log, File.ReadAllText(InResults(ResultFiles.Arrivals)));
    }

    // 55,100 bits in 10 s. Of the 6 tasks with a deadline, one has more bits than its slots can take.
    [Fact]
    public async Task A_check_takes_the_load_and_the_hopeless_tasks_from_the_log()
    {
        var outcome = await MecAsync(["check", .. With(Log)]);

        Assert.Contains("5.51 kbit/s of tasks", Flowing(outcome.Out));
        Assert.Contains("40 ms to 400 ms (1 to 10 slots, task by task as the log has them)", Flowing(outcome.Out));
        Assert.Contains("16.7 % of the tasks are too large to be in time", Flowing(outcome.Out));
        Assert.Contains(
            "In slot 6, UE 2 gets a task of 5,000 bits, and can finish 4,848 in its 40 ms.", Flowing(outcome.Error));
    }

    [Theory]
    [InlineData("0,0,1,700,4\n", "ues.deadline=1 s", "every task its deadline")]
    [InlineData("0,0,1,700,4\n", "ues.taskSize=1 kB", "every task its size")]
    [InlineData("0,0,1,700,4\n", "ues.sizes=exponential", "every task its size")]
    [InlineData("0,0,1,700,none\n", "ues.late=drop", "without a deadline")]
    [InlineData("0,0,1,700,4\n1,1,1,700,\n", "ues.deadline=1 s", null)]
    [InlineData("0,0,1,700,4\n1,1,1,,4\n", "ues.taskSize=1 kB", null)]
    [InlineData("0,0,1,700,4\n", "policy.scheduling=edf", null)]
    public async Task A_key_that_reaches_no_task_gets_a_warning(string rows, string key, string? warning)
    {
        var outcome = await MecAsync(["check", .. With(Header + rows), "--set", key]);

        Assert.Equal((ExitCode.Done, warning is null), (outcome.ExitCode, outcome.Error.Length == 0));
        Assert.Contains(warning ?? "", Flowing(outcome.Error));
    }

    [Fact]
    public async Task A_slot_with_too_many_tasks_that_differ_is_refused() => AssertRefused(
        await RunAsync(With(Header + "3,1,200000,,4\n3,1,1,,5\n")), "UE 1 gets 200,001 tasks in slot 3");

    private static string Flowing(string text) =>
        string.Join(' ', text.Split([' ', '\n', '#', '\u00A0'], StringSplitOptions.RemoveEmptyEntries));

    private string[] With(string log) => [.. Local, "--set", $"ues.workload.file={Write("log.csv", log)}"];
}
