using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Scenarios.Tests;

/// <summary>
/// Small files in the layouts of public ones, from the folder <c>Layouts</c>, each with its right value.
/// </summary>
public sealed class LayoutTests : Workspace
{
    private const string Movement = "ues.mobility.file=m.csv";
    private const string Arrivals = "ues.workload.file=a.csv";

    [Fact]
    public void A_GIS_export_has_its_paths_in_trajectory_id_and_degrees_in_X_and_Y()
    {
        const string Key = "ues.mobility.columns: { longitude: X, latitude: Y }";
        AssertWarns(Layout("column-names", Movement), "look like degrees", Key);

        var scenario = Layout("column-names", Movement, Key.Replace(": {", "={")).Scenario;
        Assert.Equal<string[]>(["1", "2"], scenario.UeIds);
        AssertNear(new(0, 22.24), Moved(scenario, 0, 20));
        AssertNear(new(0, 44.48), Moved(scenario, 1, 20));
    }

    [Fact]
    public void The_day_of_the_month_is_not_the_time()
    {
        var scenario = Layout("date-column", Movement).Scenario;

        AssertNear(new(0, 0), Moved(scenario, 0, 6));
        AssertNear(new(71.18, 0), Moved(scenario, 0, 860_400));
        Assert.Null(At(scenario, 3599)[1]);
        Assert.NotNull(At(scenario, 3600)[1]);
    }

    [Theory]
    [InlineData("date-forms", Movement, "ues.mobility.step=20")]
    [InlineData("geo-formats", "ues.mobility.file=m.gpx")]
    public void A_logger_goes_north(string layout, params string[] keys) =>
        AssertNear(new(0, 8.90), Moved(Layout(layout, keys).Scenario, 0, 4));

    [Fact]
    public void Seconds_that_start_again_count_from_their_date()
    {
        var scenario = Layout("day-lost", Movement).Scenario;

        Assert.Equal([new Point(4, 0)], At(scenario, 4));
        Assert.Equal([new Point(85, 80)], At(scenario, 86_406));
    }

    [Fact]
    public void Degrees_under_X_and_Y_get_a_warning_whose_key_gives_the_great_circle()
    {
        const string Key = "servers.columns: { longitude: X, latitude: Y }";
        AssertWarns(Layout("degrees-as-metres", "servers.file=s.csv"), "look like degrees", Key);

        var scenario = Layout("degrees-as-metres", "servers.file=s.csv", Key.Replace(": {", "={")).Scenario;
        Assert.Equal(55_808, scenario.Servers[0].Position.DistanceTo(scenario.Servers[1].Position), 55.8);
    }

    [Fact]
    public void One_far_position_stretches_no_distance()
    {
        var servers = Layout("far-point-scale", "servers.file=s.csv", Movement).Scenario.Servers;

        Assert.Equal(111.20, servers[0].Position.DistanceTo(servers[1].Position), 0.01);
    }

    [Fact]
    public void A_logger_that_is_off_is_absent_with_a_greatest_gap()
    {
        var scenario = Layout("gaps", Movement, "ues.mobility.maxGap=60 s").Scenario;

        Assert.Equal([0, 1, 2], Enumerable.Range(0, 12).Where(seconds => At(scenario, seconds)[0] is not null));
        AssertWarns(Layout("gaps", Movement), "ues.mobility.maxGap");
    }

    [Fact]
    public void The_serving_node_is_not_the_UE()
    {
        var loaded = Layout("id-column", Movement);

        Assert.Equal([new(14, 10), new(87, 90), new Point(50, 12)], At(loaded.Scenario, 4));
        AssertWarns(loaded, "'user_id' and 'node_id'", "ues.mobility.columns");
    }

    [Fact]
    public void A_file_without_a_header_is_read_by_the_numbers_that_its_refusal_suggests()
    {
        const string File = "ues.mobility.file=m.txt";
        const string Key = "ues.mobility.columns: { id: 1, time: 2, longitude: 3, latitude: 4 }";
        AssertRefused(() => Layout("no-header", File), "line 1", Key);

        AssertNear(new(17.06, 0), Moved(Layout("no-header", File, Key.Replace(": {", "={")).Scenario, 0, 4));
    }

    [Fact]
    public void A_table_of_six_columns_is_not_BonnMotion()
    {
        const string File = "ues.mobility.file=m.txt";
        AssertRefused(() => Layout("not-bonnmotion", File), "ues.mobility.columns");

        var scenario = Layout("not-bonnmotion", File, "ues.mobility.columns={time: 1, id: 2, x: 3, y: 4}").Scenario;
        Assert.Equal([new(114, 220), new Point(150, 254)], At(scenario, 4));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("45356.4166666667")]
    public void Day_numbers_are_dates_and_may_be_the_start(string start)
    {
        var loaded = Layout("serial-time", Movement, $"ues.mobility.start={start}");

        Assert.Equal([new Point(8, 0)], At(loaded.Scenario, 4));
        AssertWarns(loaded, "day numbers, from 2024-03-05 10:00:00", "could be seconds", "time: time (days)");
    }

    [Fact]
    public void The_start_shifts_the_arrivals_too() => Assert.Equal(
        [new(25, 0, 1), new Arrival(125, 0, 2)],
        Layout("start-shift", Movement, Arrivals, "ues.mobility.start=4").Scenario.Arrivals!.Read());

    [Fact]
    public void SUMO_lists_an_empty_timestep()
    {
        var scenario = Layout("sumo-csv", Movement).Scenario;

        Assert.Equal([null], At(scenario, 0));
        Assert.Equal([new Point(45, 8)], At(scenario, 4));
    }

    [Fact]
    public void A_request_log_needs_no_UE_column() => Assert.Equal(
        [new(0, 0, 1), new Arrival(25, 0, 1)],
        Layout("task-traces", Arrivals, "ues.count=1").Scenario.Arrivals!.Read());

    [Fact]
    public void Arrivals_go_to_the_UEs_that_have_their_ids()
    {
        var loaded = Layout("trace-ids", Movement, Arrivals);

        Assert.Equal([new(10, 10), new(50, 50), new Point(90, 90)], At(loaded.Scenario, 0));
        Assert.Equal([new(25, 0, 5), new Arrival(50, 1, 7)], loaded.Scenario.Arrivals!.Read());
        Assert.Equal<string[]>(["1", "2", "3"], loaded.Scenario.UeIds);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_point_in_one_cell_is_read_with_a_word_on_its_order()
    {
        var loaded = Layout("wrong-line", Movement);
        var swapped = Layout("wrong-line", Movement, "ues.mobility.columns.point=position (lat lon)");

        AssertWarns(loaded, "line 1", "longitude, then latitude", "(lat lon)");
        AssertNear(new(0, 111.20), Moved(loaded.Scenario, 0, 20));
        AssertNear(new(82.76, 0), Moved(swapped.Scenario, 0, 20));
        Assert.Empty(swapped.Warnings);
    }

    private static LoadedScenario Layout(string name, params string[] keys) => Set(
    [
        "slots=300",
        "frame=25",
        .. keys.Select(key =>
            key.Replace("file=", $"file={Repository.PathOf($"tests/Scenarios.Tests/Layouts/{name}")}/")),
    ]);

    private static Point Moved(Scenario scenario, int ue, double seconds) =>
        (At(scenario, 0)[ue]!.Value, At(scenario, seconds)[ue]!.Value) is var (from, to)
            ? new Point(to.X - from.X, to.Y - from.Y)
            : default;

    private static void AssertNear(Point expected, Point actual) =>
        Assert.True(expected.DistanceTo(actual) < 0.01, $"Expected {expected}, but it is {actual}.");
}
