using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class IdTests : Workspace
{
    /// <summary>The ids 1, 2 and 3 stand at x = 10, 20 and 30.</summary>
    private const string Three = "t,user,x,y\n0,1,10,0\n0,2,20,0\n0,3,30,0\n400,1,10,0\n400,2,20,0\n400,3,30,0\n";

    [Theory]
    [InlineData("id,trajectory_id", "1,a 2,b 3,a 4,b", "a b", false)]
    [InlineData("id,trajectory_id", "a,1 b,2 a,1 b,2", "a b", false)]
    [InlineData("id,name", "a,walk b,walk a,walk b,walk", "a b", false)]
    [InlineData("node,user", "a,ann b,ann a,ann b,ann", "a b", false)]
    [InlineData("node,id", "7,a 7,b 8,a 8,b", "a b", true)]
    [InlineData("node,user", "7,a 8,b 8,a 7,b", "a b", true)]
    [InlineData("node,user", "7,a 8,b 7,a 8,b", "7 8", true)]
    public void Of_two_id_columns_the_one_that_tells_the_paths_apart_is_used(
        string headings, string cells, string ids, bool warns)
    {
        var rows = cells.Split(' ').Select((pair, row) => $"{400 * (row / 2)},{pair},{10 * row},0\n");
        var loaded = Trace($"t,{headings},x,y\n{string.Concat(rows)}");

        Assert.Equal(ids.Split(' '), loaded.Scenario.UeIds);
        Assert.Equal([new(10, 0), new Point(20, 0)], At(loaded.Scenario, 200));
        Assert.Equal(warns, loaded.Warnings.Any(warning => warning.Contains("ues.mobility.columns: { id: ")));
    }

    [Fact]
    public void Trajectories_that_follow_each_other_could_be_the_trips_of_one_UE()
    {
        const string Header = "t,trajectory_id,x,y\n0,a,0,0\n400,a,1,1\n";

        AssertWarns(Trace(Header + "401,b,1,1\n500,b,2,2\n"), "the trips of one", "id: none");
        Assert.Empty(Trace(Header + "0,b,1,1\n400,b,2,2\n").Warnings);
    }

    [Fact]
    public void One_user_that_is_handed_over_between_nodes_is_one_UE()
    {
        var loaded = Trace("t,node,user,x,y\n0,A,u,0,0\n2,A,u,20,0\n4,B,u,40,0\n6,B,u,60,0\n");

        Assert.Equal([new Point(30, 0)], At(loaded.Scenario, 3));
        AssertWarns(loaded, "'user' and 'node'");
    }

    [Theory]
    [InlineData("ue,user", false, 30)]
    [InlineData("device,client", true, 10)]
    public void Of_two_id_columns_in_the_UEs_file_that_with_the_heading_of_the_trace_joins(
        string headings, bool warns, double x)
    {
        var loaded = WithUsers($"{headings},x,y\n1,3,0,0\n2,2,0,0\n3,1,0,0\n");

        Assert.Equal(new Point(x, 0), At(loaded.Scenario, 5)[0]);
        Assert.Equal(warns, loaded.Warnings.Any(warning => warning.Contains("ues.columns.id")));
    }

    [Fact]
    public void A_row_of_the_UEs_file_follows_the_path_with_its_id_and_stands_still_without_one()
    {
        var loaded = WithUsers("id,x,y,group\n3,0,0,c\n9,5,6,z\n001,0,0,a\n2,0,0,b\n");

        Assert.Equal([new(30, 0), null, new(10, 0), new Point(20, 0)], At(loaded.Scenario, 5));
        Assert.Equal<string[]>(["3", "9", "001", "2"], loaded.Scenario.UeIds);
        Assert.Equal(MobilityModel.Static, loaded.Scenario.ProfileOf(1).Mobility.Model);
        Assert.Equal(new Point(5, 6), loaded.Scenario.Ues[1].Position);
        AssertWarns(loaded, "line 3", "stands still");
    }

    [Theory]
    [InlineData("c b a")]
    [InlineData("3 3 1")]
    public void Rows_whose_ids_cannot_be_joined_follow_the_paths_in_order(string ids)
    {
        var loaded = WithUsers($"id,x,y,kappa\n{string.Concat(ids.Split(' ').Select(id => $"{id},0,0,1e-27\n"))}");

        Assert.Equal([new(10, 0), new(20, 0), new Point(30, 0)], At(loaded.Scenario, 5));
        AssertWarns(loaded, "cannot be joined", "ues.columns.id");
    }

    [Fact]
    public void The_table_of_a_run_gives_its_ids_and_not_its_numbers()
    {
        Assert.Equal<string[]>(
            ["b", "a"], Set($"ues.file={Write("u", "ue,x,y,id\n0,1,1,b\n1,2,2,a\n")}").Scenario.UeIds);
        Assert.Null(Set($"ues.file={Write("u", "ue,x,y,id\n0,1,1,\n1,2,2,\n")}").Scenario.UeIds);
    }

    [Theory]
    [InlineData("time,user_id", "2 1", "{}", "1 0", "")]
    [InlineData("time,ue", "3 1", "{}", "2 0", "")]
    [InlineData("time,ue", "2 1", "{}", "2 1", "could be the ids of")]
    [InlineData("time,ue", "2 1", "{id: ue}", "1 0", "")]
    [InlineData("time,user_id", "2 1", "{ue: user_id}", "2 1", "")]
    [InlineData("slot,ue,tasks", "2,1 1,1", "{}", "2 1", "could be the ids of")]
    [InlineData("slot,ue,tasks", "2,1 0,1", "{}", "2 0", "")]
    [InlineData("time,user_id", "0 2", "{}", "0 2", "cannot be joined")]
    [InlineData("time,user_id", "3 7 1", "{}", "2 0", "1 of 3 ids cannot be joined")]
    [InlineData("time,user_id", "z y", "{}", "0 1", "cannot be joined")]
    [InlineData("time,node,user,tasks", "0,3,1 0,1,1", "{}", "2 0", "")]
    public void Arrivals_find_their_UEs(string header, string cells, string columns, string ues, string warning)
    {
        var rows = cells.Split(' ').Select((cell, time) => $"{time},{cell}\n");
        var loaded = Trace(
            Three,
            $"ues.workload.file={Write("a.csv", $"{header}\n{string.Concat(rows)}")}",
            $"ues.workload.columns={columns}");

        Assert.Equal(ues, string.Join(' ', loaded.Scenario.Arrivals!.Read().Select(arrival => arrival.Ue)));
        Assert.Equal(warning.Length == 0 ? 0 : 1, loaded.Warnings.Count);
        Assert.All(loaded.Warnings, found => Assert.Contains(warning, found));
    }

    [Fact]
    public void An_id_that_two_UEs_share_finds_neither()
    {
        var loaded = Set(
            $"ues.file={Write("u.csv", "user,x,y\na,1,1\na,2,2\nb,3,3\n")}",
            $"ues.workload.file={Write("a.csv", "time,user\n0,a\n1,b\n")}");

        Assert.Equal(2, Assert.Single(loaded.Scenario.Arrivals!.Read()).Ue);
        AssertWarns(loaded, "no single UE", "'a'");
    }

    [Fact]
    public void Ids_that_only_a_log_has_take_the_UEs_in_order()
    {
        var log = $"ues.workload.file={Write("a.csv", "time,client\n2,ann\n1,bob\n3,bob\n")}";
        var loaded = Set(log, "ues.count=2");

        Assert.Equal([0, 1, 0], loaded.Scenario.Arrivals!.Read().Select(arrival => arrival.Ue));
        Assert.Equal<string[]>(["bob", "ann"], loaded.Scenario.UeIds);
        Assert.Empty(loaded.Warnings);
        AssertWarns(Set(log), "28 of 30 without tasks");
        AssertRefused(() => Set(log, "ues.count=1"), "line 3", "Set ues.count to 2", "id: none");
    }

    private LoadedScenario WithUsers(string users) => Trace(Three, $"ues.file={Write("users.csv", users)}");
}
