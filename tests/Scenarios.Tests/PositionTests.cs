using System.Text;
using MecActors.Scenarios.Sites;
using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class PositionTests : Workspace
{
    private const string Degrees = "latitude,longitude\n-37.8145,144.9744\n-37.8151,144.9752\n";

    [Theory]
    [InlineData("x,y\n1.5,20\n-3,4.25")]
    [InlineData("\uFEFFX,Y\r\n1.5,20\r\n-3,4.25\r\n\u001A")]
    [InlineData("x,y\r1.5,20\r-3,4.25\r")]
    [InlineData("sep=;\nx;y\n1,5;20\n\u22123;4,25\n")]
    [InlineData("x\ty\n1,5\t20\n-3\t4,25\n")]
    [InlineData("x,y\n\"1,5\",20\n-3,\"4,25\"\n")]
    [InlineData("# x y\n  1.5   20\n -3.0  4.25\n")]
    [InlineData("Users by x and y, 2024\n,\n\n x , y \n 1.5 , 20 \n,\n\n-3,4.25\n\n")]
    [InlineData(",name,Y (m),pos_x,,\n0,\"a, \"\"b\"\"\nc\",20,1.5,,\n1,5\" mast,4.25,-3,note,\n")]
    [InlineData("ue,x_m,y_m,server,mean_delay_s\n0,1.5,20,1,0.2\n1,-3,4.25,0,\n")]
    [InlineData("name,x（m）,y\n\"two\nlines\",１．５,20\nb,-3,4.25\n")]
    [InlineData("x [cm]|y\n150|20 m\n-300|425 cm\n")]
    public void A_file_as_people_save_it_reads_like_the_clean_one(string file)
    {
        var loaded = Users(file);

        Assert.Equal([new(1.5, 20), new Point(-3, 4.25)], loaded.Scenario.Ues.Select(ue => ue.Position));
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("LON;LAT\n144,9744;-37,8145\n144,9752;-37,8151\n")]
    [InlineData("SITE_ID,Lat (°),Lng (°),NAME\n7,-37.8145,144.9744,a\n3,-37.8151,144.9752,b\n")]
    [InlineData("lat_deg,long\n37.8145° S,144.9744°E\n37.8151 S,144.9752 E\n")]
    public void Degrees_have_many_spellings(string file) => AssertSame(Users(Degrees).Scenario, Users(file).Scenario);

    [Theory]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void Names_keep_their_letters_in_other_encodings(string encoding)
    {
        var path = Write(
            "users.csv", Encoding.GetEncoding(encoding).GetBytes("x,y,group\n1,2,Café\n5,6,Cafè\n7,8,CAFÉ"));

        Assert.Equal(["Café", "Cafè"], Set($"ues.file={path}").Scenario.Profiles.Select(profile => profile.Group));
    }

    [Theory]
    [InlineData("x,y\n1,2\n3,abc\n", "line 3", "column 'y': 'abc' is not a number")]
    [InlineData("x,y\n1,2\n\n3,\n", "line 4", "empty")]
    [InlineData("x,y\n1,NaN\n", "line 2", "not a number")]
    [InlineData("x,y\n#N/A,2\n", "line 2", "not a number")]
    [InlineData("x,y\n1,1e12\n", "line 2", "limit")]
    [InlineData("x,y\n1,5,2,5\n", "line 2", "4 cells")]
    [InlineData("id x y z\n1 2 3\n", "line 2", "3 cells")]
    [InlineData("x;y\n1,5;2\n1.234;2\n", "line 3", "decimal mark is ambiguous")]
    [InlineData("x\ty\n1,234\t2\n", "line 2", "ambiguous")]
    [InlineData("x,y,name\n1,2,\"a\n3,4,b\n5,6,c\"\n", "line 2", "quote")]
    [InlineData("x,y,name\n1,2,\"a\n", "line 2", "never closed")]
    [InlineData("1,2\n3,4\n", "line 1", "header")]
    [InlineData("1,2\nx,y\n3,4\n", "line 1", "header")]
    [InlineData("a,b\n3,4\n", "line 1", "x and y, or latitude and longitude")]
    [InlineData("x,X,y\n1,2,3\n", "line 1", "both give x")]
    [InlineData("x (deg),y\n1,2\n", "line 1", "wrong unit")]
    [InlineData("lat,lon\n5812000,320000\n", "line 2", "not a latitude")]
    [InlineData("lat,lon\n-37.8,144.9\n144.9,-37.8\n", "line 3", "swapped")]
    [InlineData("x,y,arrivalRate\n1,2,5 GHz\n", "line 2", "wrong unit")]
    [InlineData("x,y,arrivalRate\n1,2,5\n1,2,1 Tbps\n", "line 3", "tasks per slot")]
    [InlineData("x,y\n", "users.csv", "no rows")]
    [InlineData("", "users.csv", "empty")]
    [InlineData("PK\u0003\u0004", "users.csv", "Save it as CSV")]
    public void What_cannot_be_read_for_certain_is_refused(string file, string place, string cause) =>
        AssertRefused(() => Users(file), "users.csv", place, cause);

    [Theory]
    [InlineData("lat,lon\n144.9744,-37.8145\n144.9752,-37.8151\n", "line 2", "swapped")]
    [InlineData("lat,lon\n52.5,13.4\n52.501,13.4\n0,0\n52.5,13.401\n", "line 4", "far from the rest")]
    [InlineData("x,y\n144.9744,-37.8145\n144.9752,-37.8151\n", "users.csv", "If they are degrees")]
    [InlineData("x,y\n1,2\n#3,4\n", "line 3", "skipped as a comment")]
    [InlineData("id,x,y,z\n1,2,3\n", "line 2", "fewer cells")]
    [InlineData("x;y\n1.234;20\n", "line 2", "groups thousands")]
    [InlineData("x,y,arivalRate\n1,2,3\n", "line 1", "call it 'arrivalRate'")]
    [InlineData("x,y,arrivalRate in kbps\n1,2,3\n", "line 1", "call it 'arrivalRate'")]
    [InlineData("name,x,y\na,1,2\nb,5,6\nTotal,6,8\n", "line 4", "summary")]
    [InlineData("time,x,y\n0,1,2\n", "line 1", "ues.mobility.file")]
    public void What_is_odd_gets_a_warning(string file, string place, string cause) =>
        AssertWarns(Users(file), place, cause);

    [Fact]
    public void A_UE_out_of_every_servers_reach_gets_a_warning()
    {
        // 30 dBm − (60 + 15.27 + 24 log₁₀ d) dB + 104 dBm is −10 dB at 731 m.
        var sites = $"servers.file={Write("sites.csv", "x,y\n0,0\n")}";

        Assert.Empty(Users("x,y\n5,5\n730,0\n", sites).Warnings);
        AssertWarns(Users("x,y\n5,5\n732,0\n", sites), "line 3", "1 of 2 UEs start out of every server's reach");
        AssertWarns(Set("area={width: 10 km, height: 10 km}"), "reach");
    }

    [Fact]
    public void A_power_or_a_slot_that_seems_to_lack_its_unit_gets_a_warning()
    {
        AssertWarns(Set("ues.maxPower=23"), "ues.maxPower", "dBm");
        AssertWarns(Users("x,y,maxPower\n5,5,1\n6,6,23\n"), "line 3", "dBm");
        AssertWarns(Set("slot=10"), "slot", "ms");
        Assert.Empty(Set("ues.maxPower=23 dBm", "slot=10 ms").Warnings);
    }

    [Fact]
    public void Files_whose_coordinates_are_swapped_against_each_other_get_a_warning() => AssertWarns(
        Users("lat,lon\n13.4,52.5\n13.401,52.501\n", $"servers.file={Write("sites.csv", "lat,lon\n52.5,13.4\n")}"),
        "users.csv",
        "swapped");

    [Fact]
    public void Metres_and_degrees_do_not_mix() =>
        AssertRefused(
            () => Users(Degrees, $"servers.file={Write("sites.csv", "x,y\n0,0\n")}"),
            "users.csv",
            "degrees",
            "sites.csv",
            "metres");

    [Theory]
    [InlineData(-37.8, 144.9)]
    [InlineData(69.6, 18.9)]
    [InlineData(-16.8, 179.99)]
    public void The_projection_keeps_great_circle_distances(double latitude, double longitude)
    {
        Point[] places =
        [
            new(longitude, latitude),
            new(longitude + 0.3, latitude + 0.1),
            new(longitude + 0.31, latitude + 0.1),
            new(longitude, latitude - 0.2),
        ];
        var rows = places.Select(place => FormattableString.Invariant($"{Projection.Unwrap(place.X, 0)},{place.Y}\n"));
        var ues = Users("lon,lat\n" + string.Concat(rows)).Scenario.Ues;

        foreach (var (a, b) in new[] { (0, 1), (1, 2), (2, 3), (0, 3) })
            Assert.Equal(1, ues[a].Position.DistanceTo(ues[b].Position) / Haversine(places[a], places[b]), 1e-5);
        Assert.True(ues[1].Position.X > ues[0].Position.X && ues[1].Position.Y > ues[0].Position.Y);

        static double Haversine(Point a, Point b) => 2 * 6_371_008.8 * Math.Asin(Math.Sqrt(
            Math.Pow(double.SinPi((a.Y - b.Y) / 360), 2)
            + (double.CosPi(a.Y / 180) * double.CosPi(b.Y / 180) * Math.Pow(double.SinPi((a.X - b.X) / 360), 2))));
    }

    [Fact]
    public void A_column_named_like_a_key_sets_it_for_its_row()
    {
        var sites = Write("sites.csv", "x,y,Cores,core speed (GHz)\n0,0,2,\n9,9,,2.5\n");
        var scenario = Users(
            "x,y,arrival_rate_kbps,maxPower\n1,1,50,\n2,2,,20 dBm\n3,3,50,\n",
            $"servers.file={sites}",
            "servers.cores=6").Scenario;

        Assert.Equal([new(new(0, 0), 2, 1e10), new ServerSite(new(9, 9), 6, 2.5e9)], scenario.Servers);
        Assert.Equal(
            [(5e4, 1), (1e5, 0.1)],
            scenario.Profiles.Select(profile => (profile.ArrivalBitsPerSecond, profile.MaxWatts)));
        Assert.Equal([0, 1, 0], scenario.Ues.Select(ue => ue.Profile));
    }

    [Fact]
    public void The_servers_of_a_result_folder_keep_their_cores_and_speed() => Assert.Equal(
        new ServerSite(new(1, 2), 3, 4e9),
        Set("servers.file=" + Write("servers.csv", "server,x_m,y_m,cores,core_hz,mean_ues\n0,1,2,3,4000000000,7.5\n"))
            .Scenario.Servers.Single());

    [Fact]
    public void A_group_column_puts_rows_into_the_scenarios_groups()
    {
        const string Groups = "ues.groups=[{name: cams, density: 7}]";
        var scenario = Users("x,y,group\n1,1,\n5,5,cams\n", Groups).Scenario;

        Assert.Equal((8250, 7), (scenario.ProfileOf(0).CyclesPerBit, scenario.ProfileOf(1).CyclesPerBit));
        AssertRefused(() => Users("x,y,group\n1,1,cam\n", Groups), "line 2", "Did you mean 'cams'?");
    }

    [Fact]
    public void A_count_must_agree_with_the_file_unless_the_file_overrides_it()
    {
        var users = Write("users.csv", Degrees);

        AssertRefused(() => Load("ues:\n  count: 30\n  file: users.csv"), "line 2", "30 contradicts the 2 rows");
        Assert.Equal(2, Load(ScenarioTemplate.Text, $"ues.file={users}").Scenario.Ues.Length);
    }

    [Fact]
    public void The_area_comes_from_the_files_unless_it_is_given()
    {
        Assert.Equal(new Area(new(10, -30), 40, 100), Users("x,y\n10,20\n50,20\n").Scenario.Area);
        Assert.Equal(
            new Area(new(0, 0), 60, 70), Users("x,y\n10,20\n50,20\n", "area={width: 60, height: 70}").Scenario.Area);
        AssertWarns(Users("x,y\n10,20\n50,20\n", "area.width=20"), "outside the area");
    }

    [Theory]
    [InlineData(1, 100, 100, "1")]
    [InlineData(2, 100, 100, "2")]
    [InlineData(6, 100, 100, "3 3")]
    [InlineData(6, 100, 150, "2 2 2")]
    [InlineData(4, 400, 100, "4")]
    [InlineData(7, 100, 100, "3 2 2")]
    [InlineData(9, 100, 100, "3 3 3")]
    public void The_grid_follows_the_areas_shape(int count, int width, int height, string rows) => Assert.Equal(
        rows,
        string.Join(
            ' ',
            Set($"servers.count={count}", $"area={{width: {width}, height: {height}}}").Scenario.Servers
                .CountBy(server => server.Position.Y)
                .Select(row => row.Value)));

    [Fact]
    public void A_citys_grid_has_square_cells() => Assert.Equal(
        Enumerable.Range(0, 6250).Select(id => new Point(25 + (50 * (id % 125)), 25 + (50 * (id / 125)))),
        Set("servers.count=6250", "area={width: 6250, height: 2500}").Scenario.Servers.Select(server =>
            server.Position));

    private LoadedScenario Users(string content, params string[] overrides) =>
        Set([$"ues.file={Write("users.csv", content)}", .. overrides]);
}
