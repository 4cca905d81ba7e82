using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

/// <summary>Traces that can be read, though perhaps not as they were meant.</summary>
public sealed class DoubtfulTraceTests : Workspace
{
    private const string SumoHeader = "timestep_time;vehicle_id;vehicle_x;vehicle_y\n";

    [Fact]
    public void SUMO_without_speeds_gets_a_warning_on_degrees_however_far_they_spread() => AssertWarns(
        Trace(SumoHeader + "0;a;11.5001;48.1502\n0;b;12.9003;47.8004\n1;a;11.5002;48.1502\n1;b;12.9004;47.8004\n"),
        "look like degrees",
        "longitude: vehicle_x");

    [Fact]
    public void A_SUMO_vehicle_with_a_longer_period_is_absent_with_a_warning_whose_key_bridges_it()
    {
        var trace = SumoHeader + string.Concat(Enumerable.Range(0, 11).Select(time =>
            $"{time};a;{time};1\n" + (time % 5 == 0 ? $"{time};b;{2 * time};30\n" : "")));

        Assert.Null(At(Trace(trace).Scenario, 7)[1]);
        AssertWarns(Trace(trace), "single timesteps", "ues.mobility.maxGap");
        Assert.Equal(new Point(14, 30), At(Trace(trace, "ues.mobility.maxGap=6 s").Scenario, 7)[1]);
    }

    [Theory]
    [InlineData("0,0,0 2,500,0 4,10,0 6,510,0", true)]
    [InlineData("0,0,0 1,700,0 2,1400,0 10,70,0", true)]
    [InlineData("0,0,0 100,500,0 200,10,0 300,510,0", false)]
    [InlineData("0,0,0 2,500,0 4,1000,0 6,1500,0", false)]
    public void One_id_for_several_UEs_gets_a_warning(string rows, bool warns) => Assert.Equal(
        warns, Trace($"t,x,y\n{rows.Replace(' ', '\n')}\n").Warnings.Any(warning => warning.Contains("to and fro")));

    [Fact]
    public void A_line_without_an_id_joins_none_that_has_one_and_its_second_times_are_named()
    {
        const string Line = """ "geometry":{"type":"LineString","coordinates":[[11,48],[11.001,48]]}} """;
        var loaded = Trace(
            """{"type":"Feature","id":1,"properties":{"times":[0,10]},""" + Line + "\n"
            + """{"type":"Feature","properties":{"coordTimes":[0,10],"times":[0,9000]},""" + Line);

        Assert.Equal(2, loaded.Scenario.Ues.Length);
        Assert.Equal([null, null], At(loaded.Scenario, 11));
        AssertWarns(loaded, "line 2", "'times' too");
    }

    [Fact]
    public void A_table_with_an_odd_row_is_not_BonnMotion() => AssertRefused(
        () => Trace(string.Concat(Enumerable.Range(0, 9).Select(time =>
            time == 2 ? "2 1 7\n" : $"{time} 1 {10 + time} 220 1 90\n"))),
        "most lines",
        "ues.mobility.columns");

    [Fact]
    public void A_height_of_zero_does_not_make_a_status_a_speed() => AssertRefused(
        () => Trace("$node_(0) set Z_ 0.0\n$ns_ at 0 \"$node_(0) setdest 100 0 12.5 1\""), "line 2", "status");

    [Fact]
    public void A_comment_does_not_part_a_number_in_GPX()
    {
        var sites = Write("s.gpx", "<gpx><wpt lat='48' lon='11'><cores>1<!-- was 8 -->2</cores></wpt></gpx>");

        Assert.Equal(12, Set($"servers.file={sites}").Scenario.Servers[0].Cores);
    }
}
