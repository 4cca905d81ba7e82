using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

/// <summary>Every position here is worked out by hand.</summary>
public sealed class Ns2Tests : Workspace
{
    private const string AtTenTwenty = "$node_(0) set X_ 10\n$node_(0) set Y_ 20\n$node_(0) set Z_ 0\n";
    private const string EastAtTwo = AtTenTwenty + "$ns_ at 0 \"$node_(0) setdest 110 20 2\"\n";

    [Theory]
    [InlineData(0, 10, 20)]
    [InlineData(2, 10, 20)]
    [InlineData(7, 25, 40)]
    [InlineData(12, 40, 60)]
    [InlineData(500, 40, 60)]
    public void A_leg_goes_straight_at_its_speed_and_then_stops(double seconds, double x, double y) =>
        AssertAt(AtTenTwenty + "$ns_ at 2 \"$node_(0) setdest 40 60 5\"", seconds, x, y);

    [Fact]
    public void A_node_with_no_initial_position_starts_at_the_origin() =>
        AssertAt("$ns_ at 1 \"$node_(0) setdest 30 40 10\"", 3.5, 15, 20);

    [Fact]
    public void An_initial_position_may_stand_after_the_legs() =>
        AssertAt("$ns_ at 0 \"$node_(0) setdest 110 20 2\"\n" + AtTenTwenty, 5, 20, 20);

    [Theory]
    [InlineData(4.5, 19, 20)]
    [InlineData(5, 20, 70)]
    [InlineData(9, 20, 70)]
    public void A_timed_set_jumps_in_one_coordinate_and_ends_the_leg(double seconds, double x, double y) =>
        AssertAt(EastAtTwo + "$ns_ at 5 \"$node_(0) set Y_ 70\"", seconds, x, y);

    [Fact]
    public void Speed_zero_moves_nothing() =>
        AssertAt(AtTenTwenty + "$ns_ at 1 \"$node_(0) setdest 90 90 0\"", 50, 10, 20);

    [Fact]
    public void Speed_zero_stops_a_node_where_it_is() =>
        AssertAt(EastAtTwo + "$ns_ at 5 \"$node_(0) setdest 90 90 0.0\"", 50, 20, 20);

    [Theory]
    [InlineData("0")]
    [InlineData("3")]
    public void A_leg_of_zero_length_moves_nothing(string speed) =>
        AssertAt(AtTenTwenty + $"$ns_ at 1 \"$node_(0) setdest 10 20 {speed}\"", 1, 10, 20);

    [Fact]
    public void A_new_leg_starts_where_it_interrupts_the_current_one() =>
        AssertAt(EastAtTwo + "$ns_ at 10 \"$node_(0) setdest 30 100 4\"", 15, 30, 40);

    [Fact]
    public void Legs_need_not_be_in_time_order() =>
        AssertAt("$ns_ at 10 \"$node_(0) setdest 30 100 4\"\n" + EastAtTwo, 15, 30, 40);

    [Fact]
    public void Of_two_legs_at_one_time_the_later_line_counts() =>
        AssertAt(EastAtTwo + "$ns_ at 0 \"$node_(0) setdest 10 0 1\"", 5, 10, 15);

    [Fact]
    public void Numbers_may_have_exponents() =>
        AssertAt("$node_(0) set X_ 1.0E1\n$ns_ at 1e0 \"$node_(0) setdest 1e+2 0 5.0e-1\"", 11, 15, 0);

    [Fact]
    public void A_hash_starts_a_comment() =>
        AssertAt("# x and y in m\n$node_(0) set X_ 7 # metres\n# $ns_ at 0 \"$node_(0) setdest 90 90 9\"\n", 5, 7, 0);

    [Fact]
    public void Lines_may_end_in_a_semicolon() =>
        AssertAt(
            "$node_(0) set X_ 10; $node_(0) set Y_ 20 ;\n$ns_ at 0 \"$node_(0) setdest 110 20 2\";# east", 5, 20, 20);

    [Fact]
    public void The_hop_counts_of_the_setdest_tool_are_no_movement() =>
        AssertAt("$god_ set-dist 0 1 2\n" + EastAtTwo + "$ns_ at 1 \"$god_ set-dist 0 1 1\"", 5, 20, 20);

    [Fact]
    public void Nodes_are_numbered_in_the_order_of_their_ids() => Assert.Equal(
        [new Point(2, 0), new Point(10, 0)],
        Trace("$node_(10) set X_ 10\n$node_(2) set X_ 2").Scenario.Ues.Select(ue => ue.Position));

    [Theory]
    [InlineData("$ns_ at 1 \"$node_(0) setdest 5 5\"", "a speed")]
    [InlineData("$ns_ at 1 \"$node_(0) setdest 5 5 -1\"", "negative")]
    [InlineData("$ns_ at -1 \"$node_(0) setdest 5 5 1\"", "negative")]
    [InlineData("$ns_ at 1 \"$node_(0) setdest 5 NaN 1\"", "'NaN'")]
    [InlineData("$ns_ at 1 \"$node_(0) setdest 5 5 1", "cut short")]
    [InlineData("$ns_ at 1 \"$node_(0) setdest 5 5 1 1 1\"", "not an ns-2")]
    [InlineData("$ns_ at 1 \"$node_(0) start\"", "not an ns-2")]
    [InlineData("$node_($i) set X_ 1", "not an ns-2")]
    [InlineData("$node_(0) set X_ 1e30", "too large")]
    public void A_bad_command_names_its_line(string command, string cause) =>
        AssertRefused(() => Trace(AtTenTwenty + command), "trace, line 4", cause);

    private void AssertAt(string trace, double seconds, double x, double y)
    {
        var position = Assert.NotNull(Assert.Single(At(Trace(trace).Scenario, seconds)));
        Assert.Equal(x, position.X, 1e-9);
        Assert.Equal(y, position.Y, 1e-9);
    }
}
