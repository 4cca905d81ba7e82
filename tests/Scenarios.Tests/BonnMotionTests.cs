using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class BonnMotionTests : Workspace
{
    private const string SixColumns = """
        0 1 110 220 1.0 90
        0 2 150 250 1.0 0
        10 1 120 220 1.0 90
        10 2 150 260 1.0 0
        20 1 130 220 1.0 90
        20 2 150 270 1.0 0
        """;

    private const string Climb = "$node_(0) set X_ 10\n$node_(0) set Y_ 20\n$node_(0) set Z_ 5\n"
        + "$ns_ at 0 \"$node_(0) setdest 40 60 125 13\"\n";

    [Theory]
    [InlineData("walk-3d.movements", "BonnMotion in 3D")]
    [InlineData("walk-3d.ns_movements", "ns-2 in 3D")]
    public void Heights_change_no_position_on_the_ground(string name, string format)
    {
        var flat = Set($"ues.mobility.file={Repository.PathOf("scenarios/data/walk.csv")}").Scenario;
        var raised = Set($"ues.mobility.file={Repository.PathOf($"scenarios/data/{name}")}");

        Assert.StartsWith(format, Assert.Single(raised.Readings).Format);
        Assert.All(
            Enumerable.Range(0, 41).SelectMany(seconds => At(flat, seconds).Zip(At(raised.Scenario, seconds))),
            pair => Assert.Equal(0, pair.First!.Value.DistanceTo(pair.Second!.Value), 1e-9));
    }

    [Fact]
    public void A_leg_that_interrupts_a_climb_starts_at_the_height_reached()
    {
        // At 5 s the node is at (25, 40, 65). From there it is 30 m along the ground and 40 m down.
        var scenario = Trace(Climb + "$ns_ at 5 \"$node_(0) setdest 55 40 25 10\"").Scenario;

        Assert.Equal([new Point(37, 40)], At(scenario, 7));
    }

    [Fact]
    public void A_status_after_the_speed_does_not_pass_for_a_height() => AssertRefused(
        () => Trace("$node_(0) set X_ 10\n$ns_ at 0 \"$node_(0) setdest 40 60 1.3 0.0\""), "line 2", "Z_", "status");

    [Fact]
    public void Waypoints_that_only_fit_with_heights_are_read_so()
    {
        var loaded = Trace("0 10 20 9 10 30 60 7\n0 5 6 1\n");

        Assert.Equal([new(20, 40), new Point(5, 6)], At(loaded.Scenario, 5));
        AssertWarns(loaded, "time x y z", "#3D");
    }

    [Fact]
    public void Waypoints_that_fit_with_and_without_heights_must_say_which()
    {
        const string Both = "0 10 20 2 50 30 40 2 100 60 70 2\n";

        AssertRefused(() => Trace(Both), "#2D", "#3D");
        Assert.Equal([new Point(20, 30)], At(Trace("#3D\n" + Both).Scenario, 25));
        Assert.Equal([new Point(30, 25)], At(Trace("#2D\n" + Both).Scenario, 1));
    }

    [Theory]
    [InlineData("0 6.85 51 5.2 57.5 79.8\n1.8 55 74.8 8.6 14.8 49.84\n0 38.71 25.56 6.31 40 51\n")]
    [InlineData("0 79.9 82.1 2 34.3 49.2\n0 86.3 8.3 4 92.9 43.6\n0 1.8 96 6.598 43.3 79\n0 30.5 43 7.7 64.3 23.8\n")]
    public void Equally_long_paths_without_times_or_ids_down_a_column_are_read_with_a_word_on_tables(string paths)
    {
        var loaded = Trace(paths);

        Assert.Equal(Trace("#2D\n" + paths).Scenario.TraceFingerprint, loaded.Scenario.TraceFingerprint);
        AssertWarns(loaded, "read as BonnMotion", "ues.mobility.columns");
    }

    [Fact]
    public void A_table_of_six_columns_is_refused_until_its_columns_are_named()
    {
        AssertRefused(() => Trace(SixColumns), "line 3", "header", "ues.mobility.columns", "#2D");
        Assert.Equal(
            [new(114, 220), new Point(150, 254)],
            At(Trace(SixColumns, "ues.mobility.columns={time: 1, id: 2, x: 3, y: 4}").Scenario, 4));
        Assert.Equal(6, Trace("#2D\n" + SixColumns).Scenario.Ues.Length);
    }

    [Fact]
    public void No_table_passes_for_BonnMotion_in_silence()
    {
        var random = new Random(1);
        for (var round = 0; round < 400; round++)
        {
            var (width, ids, firstId) = (3 + (round % 10), 1 + random.Next(3), random.Next(2));
            var rows = Enumerable.Range(0, 4).SelectMany(step => Enumerable.Range(firstId, ids).Select(id =>
                new[] { 10 * step, 110.5 + (7 * step) + id, 220, id, 1.5, 90, 0, 400, 500, 3, 700, 900 }[..width]));
            int[] order = [.. Enumerable.Range(0, width)];
            random.Shuffle(order);

            // Rising columns are what BonnMotion's times look like.
            if (round % 3 > 0)
                order = [.. order.OrderBy(column => rows.Last()[column] * (1 + random.NextDouble()))];
            var separator = new[] { " ", "\t", ", " }[random.Next(3)];
            var table = string.Join('\n', rows.OrderBy(row => round % 2 == 0 || width < 4 ? 0 : row[3]).Select(row =>
                string.Join(separator, order.Select(column => FormattableString.Invariant($"{row[column]}")))));
            table = separator == "\t" ? table.Replace('.', ',') : table;

            LoadedScenario? loaded = null;
            var said = Record.Exception(() => loaded = Trace(table))?.Message ?? string.Concat(loaded!.Warnings);
            Assert.True(said.Contains("header"), $"{table}\n{said}");
        }
    }

    [Theory]
    [InlineData("0 0 110 220 1 90\n0 10 112 230 1 90\n0 20 114 240 1 90\n0 30 116 250 1 90\n")]
    [InlineData("0 1 5 6 7 8\n0 2 6 7 8 9\n5 1 7 8 9 9\n5 2 8 9 9 9\n9 1 5")]
    [InlineData("0 1 110 220 5 90 7 8\n0 2 150 250 6 0 7 8\n")]
    public void A_table_whose_first_column_is_zero_or_whose_end_is_cut_is_refused(string table) =>
        AssertRefused(() => Trace(table), "header", "#2D");

    [Theory]
    [InlineData("0.0 31.7 80.2\n0.0 12.4 9.3\n0.0 77.1 45.9\n", 3)]
    [InlineData("0 10 10 400 40 50\n0 90 20 380 30 20\n", 2)]
    [InlineData("0 10 10 400 40 50\n0 90 5 400 30 20\n0 50 70 400 80 60\n", 3)]
    [InlineData("0.0 1.23456 2.34567\n0.0 3.45678 4.56789\n0.0 5.67891 6.78912\n", 3)]
    [InlineData("0 10 10 100 200 50 250 30 300 400 9 9\n0 90 20 150 120 20 300 70 350 400 8 7\n", 2)]
    [InlineData("0 10 10 400 40 50\n30 90 20 60 30 20 400 5 5\n", 2)]
    [InlineData("5 10 10 400 40 50\n", 1)]
    public void Static_nodes_and_equal_numbers_of_waypoints_are_BonnMotion(string trace, int nodes)
    {
        var loaded = Trace(trace);

        Assert.Equal(nodes, loaded.Scenario.Ues.Length);
        Assert.Equal(Trace("#2D\n" + trace).Scenario.TraceFingerprint, loaded.Scenario.TraceFingerprint);
        Assert.DoesNotContain(loaded.Warnings, warning => warning.Contains("BonnMotion"));
    }

    [Fact]
    public void Long_paths_of_equal_length_may_start_late()
    {
        var paths = Enumerable.Range(0, 5).Select(node =>
            string.Join(' ', Enumerable.Range(node, 8).Select(step => $"{10 * step} {node} {step}")));

        Assert.Equal(new Point(2, 4.5), At(Trace(string.Join('\n', paths)).Scenario, 45)[2]);
    }

    [Fact]
    public void Nodes_in_a_row_are_BonnMotion_with_a_warning_that_names_the_table() => AssertWarns(
        Trace("0 10 5 400 10 90\n0 20 5 400 20 90\n0 30 5 400 30 90\n0 40 5 400 40 90\n"), "column 2", "header", "#2D");

    [Fact]
    public void What_the_first_release_began_goes_on_with_a_warning()
    {
        var loaded = ScenarioLoader.Load(
            new(null, [$"ues.mobility.file={Write("trace", SixColumns)}"], Policies) { HasFormerReading = true });

        Assert.Equal(6, loaded.Scenario.Ues.Length);
        AssertWarns(loaded, "header", "1.0.0");
    }

    [Theory]
    [InlineData(Climb)]
    [InlineData("#3D\n0 1 2 3\n")]
    [InlineData("<fcd-export><timestep time='0'><vehicle id='a' x='1' y='2'/></timestep></fcd-export>")]
    public void Columns_on_a_format_without_any_get_a_warning(string trace) =>
        AssertWarns(Trace(trace, "ues.mobility.columns={x: 1, y: 2}"), "ues.mobility.columns has no effect");
}
