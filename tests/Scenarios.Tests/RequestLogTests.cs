using MecActors.Traces;

namespace MecActors.Scenarios.Tests;

public sealed class RequestLogTests : Workspace
{
    [Theory]
    [InlineData("time,ue,bytes,deadline (ms)\n0.01,1,700,200\n0,1,3000,80\n1,0,9,\n")]
    [InlineData("Time (ms);User;Size (kB);Max latency (s)\n10;1;0,7;0,2\n0;1;3;0,09\n1000;0;0,009;\n")]
    [InlineData("slot,ue,tasks,task_bits,deadline_slots\n0,1,1,24000,2\n0,1,1,5600,5\n25,0,1,72,\n")]
    [InlineData("time,ue,request_bytes,due\n0.01,1,700,0.21\n0,1,3000,0.08\n1,0,9,\n")]
    [InlineData("time,ue,bytes,deadline\n2024-05-01 12:00:00.01,1,700,2024-05-01 12:00:00.21\n"
        + "2024-05-01 12:00:00,1,3000,2024-05-01 12:00:00.08\n2024-05-01 12:00:01,0,9,\n")]
    [InlineData("10 1 1400 200\n0 1 6000 80\n", "{ time: 1 (ms), ue: 2, size: 3 (4 bit), deadline: 4 (ms) }", 2)]
    public void Each_task_has_the_size_and_deadline_of_its_row(string log, string columns = "{}", int rows = 3)
    {
        Arrival[] expected = [new(0, 1, 1, 24_000, 2), new(0, 1, 1, 5600, 5), new(25, 0, 1, 72)];
        var loaded = Replay(log, $"ues.workload.columns={columns}");

        Assert.Equal(expected[..rows], loaded.Scenario.Arrivals!.Read());
        Assert.DoesNotContain(loaded.Warnings, warning => warning.Contains("log.csv"));
    }

    [Fact]
    public void Sizes_that_make_whole_tasks_do_so_with_a_word_on_the_other_reading()
    {
        const string Log = "time,ue,bytes\n0,0,3000\n1,0,1500\n";

        Assert.Equal([new(0, 0, 2), new Arrival(25, 0, 1)], Read(Log));
        AssertWarns(Replay(Log), "could be the size of one task", "work: bytes (B)", "size: bytes (B)");
        Assert.Equal(
            [new(0, 0, 1, 24_000), new Arrival(25, 0, 1, 12_000)], Read(Log, "ues.workload.columns.size=bytes (B)"));
    }

    [Fact]
    public void A_size_beside_a_number_of_tasks_is_refused_until_a_key_says_whose_it_is()
    {
        const string Log = "time,ue,tasks,bytes\n0,0,4,1000\n";

        AssertRefused(() => Replay(Log), "line 2", "size: bytes (B)");
        Assert.Equal([new Arrival(0, 0, 4, 8000)], Read(Log, "ues.workload.columns.bytes=4"));
        Assert.Equal([new Arrival(0, 0, 4, 2000)], Read(Log, "ues.workload.columns.work=bytes"));
    }

    [Fact]
    public void Deadlines_that_follow_the_arrivals_are_times_with_a_word_on_delays()
    {
        const string Log = "time,ue,deadline\n1,0,1.2\n5,0,5.4\n9,0,none\n";

        Assert.Equal([5, 10, Arrival.NoDeadline], Read(Log).Select(arrival => arrival.DeadlineSlots));
        AssertWarns(Replay(Log), "the times at which the tasks are due", "could be delays");
        AssertWarns(Replay("time,ue,deadline\n1,0,100\n5,0,100\n"), "read in s", "could be in ms");
    }

    [Theory]
    [InlineData("0,0:00:02", "5,0:00:02")]
    [InlineData("2024-01-31 10:00:00,0:00:02", "2024-01-31 10:00:05,0:00:02")]
    [InlineData("2024-01-31 23:59:59,00:00:01", "2024-02-01 00:00:04,00:00:06", "ues.workload.columns.due=2")]
    [InlineData("2024-01-31 10:00:00,10:00:02", "2024-01-31 10:00:05,10:00:07", "ues.workload.timeZone=Europe/Rome")]
    [InlineData("2024-01-31T10:00:00+01:00,2024-01-31 10:00:02", "2024-01-31T10:00:05+01:00,2024-01-31T09:00:07Z")]
    [InlineData(
        "01/02/2024 10:00:00,01/02/2024 10:00:02",
        "01/02/2024 10:00:05,01/02/2024 10:00:07",
        "ues.workload.columns={ time: time (day first), due: deadline (day first) }")]
    public void Two_seconds_are_allowed_however_they_are_written(string first, string second, string key = "seed=2") =>
        Assert.Equal([50, 50], Read($"time,deadline\n{first}\n{second}\n", key).Select(task => task.DeadlineSlots));

    [Fact]
    public void One_huge_deadline_does_not_make_the_others_times() => Assert.Equal(
        [125, 125], Read("time,deadline (s)\n0,999999999\n1,5\n4.96,5\n").Skip(1).Select(task => task.DeadlineSlots));

    [Fact]
    public void Slots_are_shifted_only_by_a_start_of_their_own()
    {
        const string Log = "slot,ue\n130,0\n";
        var trace = $"ues.mobility.file={Write("m.csv", "slot,x,y\n0,0,0\n20000,9,9\n")}";

        Assert.Equal(130, Assert.Single(Read(Log, trace, "ues.mobility.start=4")).Slot);
        AssertWarns(Replay(Log, trace, "ues.mobility.start=4"), "could be those of the movement", "workload.start");
        Assert.Equal(30, Assert.Single(Read(Log, trace, "ues.mobility.start=4", "ues.workload.start=4")).Slot);
    }

    [Fact]
    public void A_faulty_deadline_is_an_error_only_where_deadlines_are_asked_for()
    {
        const string Log = "time,ue,deadline (ms)\n0,0,100\n1,0,10\n";

        Assert.All(Read(Log), arrival => Assert.Equal(0, arrival.DeadlineSlots));
        AssertWarns(Replay(Log), "line 3", "shorter than the slot", "deadlines are not used");
        AssertRefused(() => Replay(Log, "ues.late=drop"), "line 3", "shorter than the slot");
        AssertRefused(() => Replay("time,deadline\n0,soon\n"), "line 2", "'soon'");
    }

    [Theory]
    [InlineData("time\n3\n0\n1\n2\n4\n")]
    [InlineData("id,time\n50,3\n51,0\n52,1\n53,2\n54,4\n")]
    public void Rows_without_a_UE_are_dealt_in_turn_by_their_times(string log) =>
        Assert.Equal([0, 1, 2, 0, 1], Read(log, "ues.count=3").Select(arrival => arrival.Ue));

    [Fact]
    public void The_tasks_of_one_row_are_dealt_one_by_one() => Assert.Equal(
        [new(0, 0, 3), new(0, 1, 2), new(0, 2, 2), new(25, 1, 1), new(25, 2, 1), new Arrival(50, 0, 1)],
        Read("time,requests\n0,7\n1,2\n2,1\n", "ues.count=3"));

    [Fact]
    public void No_task_is_dealt_to_a_UE_that_is_absent_or_does_not_replay()
    {
        var trace = Write("m.csv", "t,id,x,y\n0,a,0,0\n400,a,1,1\n4,b,0,0\n400,b,1,1\n");
        var arrivals = Read(
            "time\n0\n1\n4\n5\n6\n",
            $"ues.mobility.file={trace}",
            "ues.groups=[{count: 1, mobility: static, workload: poisson}]");

        Assert.Equal([1, 1, 2, 1, 2], arrivals.Select(arrival => arrival.Ue));
    }

    [Fact]
    public void Columns_that_are_not_used_get_a_warning_until_a_key_settles_them()
    {
        const string Log = "TIMESTAMP,tenant,tokens\n0,a,400\n";

        AssertWarns(Replay(Log), "dealt in turn", "ues.workload.columns.id");
        AssertWarns(Replay(Log), "each row is one task", "ues.workload.columns");
        Assert.Empty(Replay(Log, "ues.workload.columns={id: none, size: none}").Warnings);
        AssertRefused(() => Replay("who,tokens\na,4\n"), "line 1", "a time or a slot", "ues.workload.columns");
    }

    [Theory]
    [InlineData("time,ue,bytes,task_deadline_ms\n0,0,9,200\n", "deadline: task_deadline_ms")]
    [InlineData("time,ue,bytes,Maximum tolerable delay (ms)\n0,0,9,200\n", "deadline: 4")]
    [InlineData("time,ue,request_bytes,bytes\n0,0,9,200\n", "size: request_bytes")]
    [InlineData("time,ue,size_kb\n0,0,9\n", "size: size_kb (UNIT)")]
    [InlineData("time,ue\n0,0\n90000,0\n", "time: time (ms)")]
    public void What_may_have_been_meant_is_named(string log, string entry) =>
        AssertWarns(Replay(log), $"ues.workload.columns: {{ {entry} }}");

    [Theory]
    [InlineData(
        "a - - [01/Jul/1995:00:00:01 -0400] \"GET /a HTTP/1.0\" 200 62\n"
        + "b - - [01/Jul/1995:00:00:02 -0400] \"GET /\" 304 -\n"
        + "b - - [01/Jul/1995:00:00:03 -0400] \"GET /b HTTP/1.0\" 200 7\n",
        "{ time: 4, bytes: 7, id: none }")]
    [InlineData(
        "#Version: 1.0\n#Fields: date time cs-bytes ms\n2024-03-01 10:00:00 62 10\n2024-03-01 10:00:01 7 999\n",
        "{ bytes: cs-bytes, fraction: ms }",
        49)]
    public void A_web_log_is_a_request_log(string log, string columns, int slot = 50) => Assert.Equal(
        [new(0, 0, 1, 496), new Arrival(slot, 1, 1, 56)], Read(log, $"ues.workload.columns={columns}"));

    [Fact]
    public void Exported_arrivals_replay_in_a_scenario_that_names_the_columns_of_its_own_log()
    {
        Write("log.csv", "5,1000\n");
        const string Yaml = "ues: { workload: { file: log.csv, start: 4 s, columns: { time: 1, bytes: 2 } } }";
        var loaded = Load(
            Yaml, $"ues.workload.file={Write("arrivals.csv", "slot,ue,tasks,task_bits\n25,0,1,8000\n")}");

        Assert.Equal([new Arrival(25, 0, 1, 8000)], loaded.Scenario.Arrivals!.Read());
        AssertSame(Load(Yaml).Scenario, loaded.Scenario);
    }

    private IEnumerable<Arrival> Read(string log, params string[] overrides) =>
        Replay(log, overrides).Scenario.Arrivals!.Read();

    private LoadedScenario Replay(string log, params string[] overrides) =>
        Set([$"ues.workload.file={Write("log.csv", log)}", .. overrides]);
}
