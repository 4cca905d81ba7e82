using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class GapTests : Workspace
{
    private const string Logger = """
        uid,datetime,x,y
        1,2021-06-01 08:00:00,0,0
        1,2021-06-01 08:00:01,1,0
        1,2021-06-01 08:00:02,2,0
        1,2021-06-01 18:00:00,90,90
        1,2021-06-01 18:00:01,91,90
        """;

    private static readonly string[] TwelveSeconds = ["slots=300", "frame=25"];

    [Fact]
    public void A_longer_gap_is_an_absence_between_two_positions_at_which_the_UE_is_present()
    {
        var loaded = Trace(Logger, ["ues.mobility.maxGap=60 s", .. TwelveSeconds]);

        double[] times = [0, 1.5, 2, 2.04, 11, 35_999, 36_000, 36_001];
        Assert.Equal(
            [new(0, 0), new(1.5, 0), new(2, 0), null, null, null, new(90, 90), new Point(91, 90)],
            times.Select(seconds => At(loaded.Scenario, seconds)[0]));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_gap_of_just_that_length_is_bridged_whatever_the_rounding()
    {
        const string Tenths = "time,x,y\n0.7,0,0\n0.8,4,0\n0.9,6,0\n";

        Assert.Equal(
            Trace(Tenths).Scenario.TraceFingerprint,
            Trace(Tenths, "ues.mobility.maxGap=100 ms").Scenario.TraceFingerprint);
        AssertWarns(Trace(Tenths, "ues.mobility.maxGap=99 ms"), "2 of the trace's 2 steps", "ues.mobility.maxGap");
    }

    [Fact]
    public void It_holds_for_SUMO_too()
    {
        const string Fcd = """
            <fcd-export>
            <timestep time="0"><vehicle id="v" x="0" y="0"/></timestep>
            <timestep time="1"><vehicle id="v" x="4" y="0"/></timestep>
            <timestep time="2"><vehicle id="v" x="8" y="0"/></timestep>
            <timestep time="102"><vehicle id="v" x="108" y="0"/></timestep>
            </fcd-export>
            """;

        Assert.Equal(new Point(58, 0), At(Trace(Fcd).Scenario, 52)[0]);
        AssertWarns(Trace(Fcd), "line 4", "'v' has none for 100 s");
        Assert.Null(At(Trace(Fcd, "ues.mobility.maxGap=99 s").Scenario, 52)[0]);
    }

    [Fact]
    public void Without_the_key_a_long_gap_is_bridged_and_gets_a_warning()
    {
        var loaded = Trace(Logger, TwelveSeconds);

        Assert.NotNull(At(loaded.Scenario, 11)[0]);
        Assert.Single(loaded.Warnings);
        AssertWarns(loaded, "line 4", "id '1' has none for 10 h", "usual step is 1 s", "ues.mobility.maxGap");
    }

    [Fact]
    public void One_warning_names_the_longest_gap_and_the_key_of_its_group()
    {
        var rows = Enumerable.Range(0, 9).Select(row => FormattableString.Invariant($"c,{2 * row},1,{row}\n"));
        var path = Write("m.csv", "id,time,x,y\na,0,0,0\nb,3,5,5\na,300,1,1\nb,903,6,6\n" + string.Concat(rows));

        var loaded = Load($"ues:\n  groups:\n    - {{ name: g, mobility: {{ file: '{path}' }} }}", TwelveSeconds);

        Assert.Single(loaded.Warnings, warning => warning.Contains("maxGap"));
        AssertWarns(
            loaded, "line 3", "'b' has none for 15 min", "is 2 s", "2 such gaps", "ues.groups.0.mobility.maxGap");
    }

    [Theory]
    [InlineData(Logger, "slots=50")]
    [InlineData(Logger, "ues.mobility.start=10 h")]
    [InlineData("time,x,y\n0,0,0\n600,5,5\n1200,9,9\n9000,7,7\n", "slots=40000")]
    [InlineData("time,x,y\n0,0,0\n0.1,1,1\n0.2,2,2\n20,3,3\n", "slots=500")]
    [InlineData("0 0 0 1 1 1 2 2 2 3 3 3 9000 5 5\n", "slots=500")]
    public void A_gap_outside_the_run_or_near_the_usual_step_gets_none(string trace, string setting) =>
        Assert.DoesNotContain(Trace(trace, setting).Warnings, warning => warning.Contains("maxGap"));

    [Theory]
    [InlineData("0 0 0 100 50 0\n")]
    [InlineData("$ns_ at 0 \"$node_(0) setdest 50 0 0.5\"\n")]
    public void The_key_has_no_effect_on_nodes_that_are_always_there(string trace)
    {
        var loaded = Trace(trace, "ues.mobility.maxGap=1 s");

        Assert.Equal(new Point(25, 0), At(loaded.Scenario, 50)[0]);
        AssertWarns(loaded, "ues.mobility.maxGap", "no effect");
    }
}
