using System.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class MovementTests : Workspace
{
    private const string TwoWalkers = "time,id,x,y\n0,a,0,0\n8,b,50,50\n10,a,20,10\n16,b,50,90\n";

    private const string Sumo = """
        <?xml version="1.0" encoding="UTF-8"?>
        <fcd-export>
          <timestep time="0.00"><vehicle id="7" x="-4" y="0" speed="0"/></timestep>
          <timestep time="1.00">
            <vehicle id="7" x="6" y="0" speed="10"/><person id="7" x="1" y="2" speed="0"/>
          </timestep>
          <timestep time="2.00"><person id="7" x="1" y="3" speed="1"/></timestep>
          <timestep time="3.00"><vehicle id="7" x="60" y="0" speed="10"/></timestep>
        </fcd-export>
        """;

    [Fact]
    public void A_UE_of_a_table_is_there_from_its_first_row_to_its_last()
    {
        var scenario = Trace(TwoWalkers).Scenario;

        Assert.Equal([new(0, 0), new Point(50, 50)], scenario.Ues.Select(ue => ue.Position));
        Assert.Equal([new Point(10, 5), null], At(scenario, 5));
        Assert.Equal([new(20, 10), new Point(50, 60)], At(scenario, 10));
        Assert.Equal([null, new Point(50, 70)], At(scenario, 12));
        Assert.Equal([null, null], At(scenario, 16.001));
        Assert.Equal(new Area(new(0, 0), 50, 90), scenario.Area);
    }

    [Theory]
    [InlineData("time,id,x,y\n16,b,50,90\n10,a,20,10\n8,b,50,50\n0,a,0,0\n")]
    [InlineData(
        "Walkers\r\nY [m];X (km);Node ID;Time_ms\r\n0;0;a;0\r\n50;0,05;b;8000\r\n\r\n10;0,02;a;10000\r\n"
        + "90;0,05;b;16000\r\n")]
    [InlineData("# t id x y\n0 1 0 0\n8   2 50 50\n10 1 20 10\n16 2 50 90\n")]
    [InlineData(
        "id,user_id,timestamp,x,y\n1,a,00:00:00,0,0\n2,b,0:00:08,50,50\n3,a,00:00:10.0,20,10\n4,b,00:00:16,50,90\n")]
    [InlineData("t,id,x,y\n0,Zo\u00EB,0,0\n8,b,50,50\n10,Zoe\u0308,20,10\n16,b,50,90\n")]
    [InlineData("slot,ue,x_m,y_m\n0,0,0,0\n200,1,50,50\n250,0,20,10\n400,1,50,90\n")]
    public void Other_spellings_of_a_table_are_the_same_movement(string trace) =>
        Assert.Equal(Trace(TwoWalkers).Scenario.TraceFingerprint, Trace(trace).Scenario.TraceFingerprint);

    [Theory]
    [InlineData("time,id,x,y\n1700000000,a,0,0\n1700000010,a,20,10\n")]
    [InlineData("time,id,x,y\n2024-01-31T23:59:55Z,a,0,0\n2024-02-01 01:00:05+01:00,a,20,10\n")]
    [InlineData("date,time,id,x,y\n2024-01-31,23:59:55,a,0,0\n2024-02-01,00:00:05,a,20,10\n")]
    public void Dates_count_from_the_earliest(string trace) =>
        Assert.Equal([new Point(10, 5)], At(Trace(trace).Scenario, 5));

    [Theory]
    [InlineData("x,y\n0,0\n8,4\n8,8\n")]
    [InlineData("id,x,y\na,0,0\na,8,4\na,8,8\n")]
    [InlineData("step,x,y\n2,8,8\n1,8,4\n0,0,0\n")]
    public void Positions_without_times_follow_each_other_by_the_step(string trace)
    {
        Assert.Equal([new Point(8, 6)], At(Trace(trace, "ues.mobility.step=2 s").Scenario, 3));
        AssertRefused(() => Trace(trace), "no time column", "ues.mobility.step");
    }

    [Fact]
    public void The_run_can_start_inside_the_trace() =>
        Assert.Equal([new Point(10, 5), null], At(Trace(TwoWalkers, "ues.mobility.start=4 s").Scenario, 1));

    [Fact]
    public void Rounding_of_the_slot_times_does_not_miss_a_last_sample() =>
        Assert.NotNull(At(Trace("t,x,y\n0,0,0\n0.3,1,1\n").Scenario, 3 * 0.1)[0]);

    [Theory]
    [InlineData("0 0 0 10 20 10 10 90 90\n0.0 5 5\n")]
    [InlineData("#3D\n0 0 0 1 10 20 10 2 10 90 90 3\n0.0 5 5 1\n")]
    public void A_BonnMotion_line_is_one_node_which_stays_after_its_last_waypoint(string trace)
    {
        var scenario = Trace(trace).Scenario;

        Assert.Equal([new(10, 5), new Point(5, 5)], At(scenario, 5));
        Assert.Equal([new(90, 90), new Point(5, 5)], At(scenario, 99));
    }

    [Fact]
    public void SUMO_vehicles_and_persons_come_and_go_with_the_timesteps()
    {
        var scenario = Trace(Sumo).Scenario;

        Assert.Equal([new Point(1, 0), null], At(scenario, 0.5));
        Assert.Equal([null, new Point(1, 2.5)], At(scenario, 1.5));
        Assert.Equal([new Point(60, 0), null], At(scenario, 3));
    }

    [Fact]
    public void A_SUMO_vehicle_is_not_absent_between_its_periodic_reports() => Assert.Equal(
        new Point(33, 0),
        At(
            Trace(Sumo.Replace("<fcd-export>", "<!-- <device.fcd.period value=\"2\"/> --><fcd-export>")).Scenario,
            2)[0]);

    [Theory]
    [InlineData("", " speed='11.1'")]
    [InlineData("<!-- <fcd-output.geo value=\"true\"/> -->", "")]
    public void SUMO_degrees_share_the_projection_of_the_sites(string comment, string speed)
    {
        var sites = Write("sites.csv", "lat,lon\n52.5,13.4\n52.501,13.4\n");
        var trace = $"{comment}<fcd-export><timestep time='0'><vehicle id='a' x='13.4' y='52.5'/></timestep>"
            + $"<timestep time='10'><vehicle id='a' x='13.4' y='52.501'{speed}/></timestep></fcd-export>";

        var scenario = Trace(trace, $"servers.file={sites}").Scenario;

        Assert.Equal(scenario.Servers[0].Position, At(scenario, 0)[0]);
        Assert.Equal(scenario.Servers[1].Position, At(scenario, 10)[0]);
        Assert.Equal(111.195, scenario.Area.Height, 0.001);
    }

    [Fact]
    public void XML_entities_are_never_resolved()
    {
        var other = Write("other.txt", "<timestep time='0'><vehicle id='a' x='1' y='1'/></timestep>");

        AssertRefused(
            () => Trace($"<!DOCTYPE fcd-export [<!ENTITY e SYSTEM '{other}'>]>\n<fcd-export>&e;</fcd-export>"),
            "line 2",
            "never resolved");
        AssertRefused(
            () => Trace("<!DOCTYPE fcd-export [<!ENTITY e '1'>]><fcd-export><timestep time='&e;'/></fcd-export>"),
            "never resolved");
    }

    [Fact]
    public void A_packed_trace_reads_like_the_plain_one_whatever_its_name()
    {
        var packed = Gzip(Encoding.UTF8.GetBytes(Sumo));

        Assert.Equal(
            Trace(Sumo).Scenario.TraceFingerprint,
            Set($"ues.mobility.file={Write("cars.csv", packed)}").Scenario.TraceFingerprint);
    }

    [Fact]
    public void A_packed_trace_that_is_cut_short_is_refused()
    {
        var packed = Gzip(Encoding.UTF8.GetBytes(
            "t,x,y\n" + string.Concat(Enumerable.Range(0, 2000).Select(step => $"{step},{step},{step}\n"))));

        AssertRefused(() => Set($"ues.mobility.file={Write("cut.gz", packed[..^100])}"), "cut.gz", "cut short");
    }

    [Theory]
    [InlineData("0 0 0 10 20 10\n0 1 2 3\n", "line 2", "4 values")]
    [InlineData("0 0 0 10 20 10 9 5 5\n", "line 1", "must not decrease")]
    [InlineData("0 1 1\n1 2 2\n2 3 3\n", "line 2", "header")]
    [InlineData("time,id,x,y\n0,a,1,1\n1,a,,2\n", "line 3", "empty")]
    [InlineData("time,id,x,y\n01/02/2024 10:00,a,1,1\n", "line 2", "ambiguous")]
    [InlineData("time,id,x,y\n700000000000,a,1,1\n", "line 2", "time (ms)")]
    [InlineData("time,id,x,y\n0,a,1,1\n0,b,2,2\n", "nothing moves", "ues.file")]
    [InlineData("time,id,x,y\n", "trace", "no positions")]
    [InlineData("<routes/>", "line 1", "fcd-export")]
    [InlineData("<fcd-export>\n<timestep time='0'>\n<vehicle id='a' x='1'/>", "line 3", "no 'y'")]
    [InlineData("\n<fcd-export>\n<timestep time='0'>\n<vehicle id='a' x='1' y='1'/>", "line 4", "cut short")]
    [InlineData("hello", "line 1", "not ns-2, BonnMotion or SUMO")]
    public void A_bad_trace_names_the_place_and_the_cause(string trace, string place, string cause) =>
        AssertRefused(() => Trace(trace), place, cause);

    [Theory]
    [InlineData("t,id,x,y\n0,a,0,0\n400,a,9,9\n5,b,1,1\n7,b,2,2\n", "1 of 2 UEs appear only between")]
    [InlineData("t,id,x,y\n0,a,0,0\n400,a,9,9\n500,b,1,1\n507,b,2,2\n", "1 of 2 UEs appear only outside")]
    [InlineData("t,x,y\n0,0,0\n100,9,9\n", "ends 100 s into the run of 400 s")]
    [InlineData("t,x,y\n25200,0,0\n26000,9,9\n", "ues.mobility.start to 25200 s")]
    [InlineData("t,lat,lon\n0,52.5,13.4\n1,13.4,52.5\n400,52.5,13.4\n", "line 3: this lies far")]
    [InlineData("t,x,y\n0,0,0\n0,5,5\n400,9,9\n", "line 3: line 2 puts the same id elsewhere")]
    [InlineData("t,id,x,y\n0,Ann,0,0\n4,ANN,5,5\n400,Ann,9,9\n", "differ only in letter case")]
    public void What_is_odd_about_a_trace_gets_a_warning(string trace, string warning) =>
        AssertWarns(Trace(trace), warning);

    [Fact]
    public void A_trace_that_fits_the_run_gets_no_warning() => Assert.Empty(Trace(TwoWalkers, "slots=400").Warnings);

    [Fact]
    public void The_trace_gives_the_count_beside_the_groups_that_do_not_follow_it()
    {
        var scenario = Trace(TwoWalkers, "ues.groups=[{name: fixed, count: 3, mobility: static}]").Scenario;

        Assert.Equal([null, null, null, new(20, 10), new Point(50, 60)], At(scenario, 10));
        AssertRefused(() => Trace(TwoWalkers, "ues.count=3"), "ues.count", "contradicts the 2 nodes");
    }

    [Fact]
    public void A_group_alone_may_follow_a_trace()
    {
        Write("walk.csv", TwoWalkers);
        var loaded = Load("ues: { count: 5, groups: [{ name: walkers, mobility: { file: walk.csv } }] }");

        Assert.Equal([new(20, 10), new Point(50, 60), null, null, null], At(loaded.Scenario, 10));
        AssertSame(loaded.Scenario, LoadText(loaded.ResolvedYaml).Scenario);
    }

    [Fact]
    public void A_trace_too_long_for_memory_is_sorted_on_disk_and_outlives_its_file()
    {
        const int Nodes = 150, Steps = 1000;
        var rows = Enumerable.Range(0, Nodes * Steps)
            .Select(row => $"{row % Steps},{row / Steps},{2 * (row % Steps)},{row / Steps}\n")
            .ToArray();
        new Random(1).Shuffle(rows);
        var scenario = Trace("t,id,x,y\n" + string.Concat(rows)).Scenario;
        File.Delete(Path.Join(Folder, "trace"));

        using var reader = scenario.Movement!.Open();
        var positions = new Point[Nodes];
        var present = new bool[Nodes];
        for (var seconds = 0.5; seconds < Steps - 1; seconds += 7)
        {
            reader.MoveTo(seconds, positions, present);
            Assert.Equal(Enumerable.Range(0, Nodes).Select(node => new Point(2 * seconds, node)), positions);
            Assert.DoesNotContain(false, present);
        }
    }
}
