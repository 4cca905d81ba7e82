using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Scenarios.Tests;

public sealed class ArrivalTests : Workspace
{
    [Theory]
    [InlineData("slot,ue,tasks\n0,1,2\n7,0,1\n7,1,1\n")]
    [InlineData("slot,ue,tasks\n7,1,1\n3,0,0\n7,0,1\n0,1,2\n")]
    [InlineData("slot,ue\n0,1\n7,0\n0,1\n7,1\n")]
    [InlineData("time,ue,bits\n0.039,1,24000\n0.28,0,12000\n0.3,1,12000\n", "{ work: bits (bit) }")]
    [InlineData("Time (ms);User ID;Size (kB)\n0;1;3\n280;0;1,5\n319;1;1,5\n", "{ work: size }")]
    [InlineData("slot,ue,tasks,bytes\n0,1,2,3000\n7,0,1,1500\n7,1,1,1500\n")]
    [InlineData("timestamp,ue,count\n2024-05-01 12:00:00.28,0,1\n2024-05-01 12:00:00,1,2\n2024-05-01 12:00:00.3,1,1\n")]
    public void Arrivals_come_in_slot_order_however_they_are_written(string file, string columns = "{}")
    {
        var loaded = Replay(file, $"ues.workload.columns={columns}");

        Assert.Equal([new(0, 1, 2), new(7, 0, 1), new Arrival(7, 1, 1)], loaded.Scenario.Arrivals!.Read());
        Assert.Equal(WorkloadModel.Replay, loaded.Scenario.ProfileOf(0).Workload.Model);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_time_on_a_slots_edge_belongs_to_the_slot_that_starts_there()
    {
        var rows = Enumerable.Range(0, 10_000).Select(slot => FormattableString.Invariant($"{slot * 0.04m},0\n"));

        Assert.Equal(
            Enumerable.Range(0, 10_000),
            Replay("time,ue\n" + string.Concat(rows)).Scenario.Arrivals!.Read().Select(arrival => arrival.Slot));
    }

    [Fact]
    public void An_export_without_rows_replays_as_silence() =>
        Assert.Empty(Replay("slot,ue,tasks\n").Scenario.Arrivals!.Read());

    [Theory]
    [InlineData("slot,ue,tasks\n0,0,1\n0,30,1\n", "0 to 29")]
    [InlineData("slot,ue,tasks\n0,0,1\n-1,0,1\n", "out of range")]
    [InlineData("slot,ue,tasks\n0,0,1\n0,0,1.5\n", "not a whole number")]
    [InlineData("slot,ue,tasks\n0,0,2000000\n0,0,1\n", "limit of 2,000,000")]
    [InlineData("slot,ue,bytes\n0,0,1500\n0,0,1000\n", "tasks of 1500 B")]
    [InlineData("slot,ue,tasks,bits\n0,0,1,12000\n0,0,2,12000\n", "not the 2 of this row")]
    [InlineData("\n\nslot,ue,size\n0,0,1\n", "'bits' or 'bytes'")]
    public void A_bad_row_is_refused_before_the_run(string file, string cause) =>
        AssertRefused(() => Replay(file), "arrivals.csv, line 3", cause);

    [Fact]
    public void A_row_for_a_UE_that_does_not_replay_is_refused() =>
        AssertRefused(
            () => Replay("slot,ue\n0,0\n", "ues.groups=[{count: 1, workload: periodic}]"),
            "line 2",
            "UE 0 is not replay");

    [Fact]
    public void Arrivals_given_in_an_override_replace_the_workloads_of_groups_too()
    {
        var loaded = Load(
            "ues: { groups: [{ count: 1, workload: { model: bursty, on: 2 s } }] }",
            $"ues.workload.file={Write("a.csv", "slot,ue\n0,0\n")}");

        Assert.Equal(WorkloadModel.Replay, loaded.Scenario.ProfileOf(0).Workload.Model);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void Tasks_that_are_left_out_get_a_warning()
    {
        var trace = Write("walk.csv", "t,x,y\n0,0,0\n5,9,9\n");

        AssertWarns(Replay("slot,ue,tasks\n0,0,1\n10000,0,3\n"), "line 3", "3 tasks");
        AssertWarns(
            Replay("slot,ue,tasks\n199,0,1\n200,0,4\n", $"ues.mobility.file={trace}"),
            "4 tasks are left out",
            "absent");
        AssertWarns(Replay("slot,ue,load\n0,0,5\n"), "each row is one task");
    }

    [Fact]
    public void Dates_are_counted_from_the_start_of_a_dated_movement_trace()
    {
        var trace = Write("walk.csv", "t,x,y\n2024-05-01 12:00:00,0,0\n2024-05-01 13:00:00,9,9\n");

        Assert.Equal(
            [new Arrival(100, 0, 1)],
            Replay("t,ue\n2024-05-01 12:00:04,0\n", $"ues.mobility.file={trace}").Scenario.Arrivals!.Read());
    }

    [Fact]
    public void The_fingerprint_follows_the_content() =>
        Assert.NotEqual(
            Replay("slot,ue\n0,0\n").Scenario.TraceFingerprint, Replay("slot,ue\n1,0\n").Scenario.TraceFingerprint);

    private LoadedScenario Replay(string content, params string[] overrides) =>
        Set([$"ues.workload.file={Write("arrivals.csv", content)}", .. overrides]);
}
