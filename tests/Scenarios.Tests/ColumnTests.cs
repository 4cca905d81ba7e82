using System.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class ColumnTests : Workspace
{
    private const string Rows = "11.5605;48.1504\n11.5619;48.1512\n";

    [Theory]
    [InlineData("site_lon;site_lat\n" + Rows)]
    [InlineData("Longitude (deg);Latitude (deg)\n" + Rows)]
    [InlineData("Longitude (X);Latitude (Y)\n" + Rows)]
    [InlineData("X (deg);Y (deg)\n" + Rows)]
    [InlineData("LON_DD_WGS84;LAT_DD_WGS84\n" + Rows)]
    [InlineData("towerLongitude;towerLatitude;lon_error;lat_error\n11.5605;48.1504;1;2\n11.5619;48.1512;3;4\n")]
    [InlineData("location-long;location-lat\n" + Rows)]
    [InlineData("Sites by tower_lat, with notes\ntower_lng;tower_lat\n" + Rows)]
    [InlineData("longitudeE7;latitudeE7\n115605000;481504000\n115619000;481512000\n")]
    [InlineData("lon;lat\n11\u00B033'37.8\"E;48\u00B09.024'N\n11\u00B033'42.84\";N48\u00B009'04.32\"\n")]
    [InlineData("lat;N/S;lon;E/W\n48.1504;N;11.5605;E\n48.1512;N;11.5619;E\n")]
    [InlineData("WKT\nPOINT (11.5605 48.1504)\npoint z (11.5619 48.1512 520)\n")]
    [InlineData("name;shape\na;\"SRID=4326;POINT(11.5605 48.1504)\"\nb;\"SRID=4326;MULTIPOINT((11.5619 48.1512))\"\n")]
    [InlineData("a;b\n" + Rows, "{ longitude: A, latitude: 2 }")]
    [InlineData("X;Y\n" + Rows, "{ longitude: 1, latitude: 2 }")]
    [InlineData("My sites\n\n" + Rows, "{ longitude: 1, latitude: 2 }")]
    [InlineData("lat;lon\n" + Rows, "{ longitude: lat, latitude: lon }")]
    [InlineData("n;at\na;(48.1504, 11.5605)\nb;(48.1512, 11.5619)\n", "{ point: at (lat lon) }")]
    public void Sites_are_the_same_under_every_heading(string file, string columns = "{}")
    {
        var expected = Sites("longitude;latitude\n" + Rows).Scenario.Servers;
        var loaded = Sites(file, columns);

        Assert.Equal(2, loaded.Scenario.Servers.Length);
        Assert.All(expected.Zip(loaded.Scenario.Servers), pair =>
            Assert.InRange(pair.First.Position.DistanceTo(pair.Second.Position), 0, 1e-6));
        Assert.Empty(loaded.Warnings);
        AssertSame(loaded.Scenario, LoadText(loaded.ResolvedYaml).Scenario);
    }

    [Theory]
    [InlineData("Sites\nname,lat,height\na,48.1,5\n", "{}", "line 2", "no column for longitude", "servers.columns")]
    [InlineData("id;when;where\n5;2022-02-03;a\n6;2022-02-04;b\n", "{}", "line 1", "x and y", "'where'")]
    [InlineData("from_lon,from_lat,to_lon,to_lat\n1,2,3,4\n", "{}", "line 1", "'to_lon'", "longitude: from_lon")]
    [InlineData("acc_x,acc_y\n1,2\n", "{}", "line 1", "no column for x and y")]
    [InlineData("a,b\n1,2\n", "{x: a, y: c}", "line 1", "servers.columns.y is 'c'", "'a' and 'b'")]
    [InlineData("1,2\n3,4\n", "{x: 1, y: 3}", "line 1", "servers.columns.y is '3'", "1 to 2")]
    [InlineData("1,2\n3,4\n", "{x: a, y: b}", "line 1", "has no header")]
    [InlineData("a,a,b\n1,2,3\n", "{x: a, y: b}", "line 1", "several columns")]
    [InlineData("1,2\n3,4,5\n", "{x: 1, y: 2}", "line 2", "the row on line 1 has 2")]
    [InlineData("NaN,2\n3,4\n", "{x: 1, y: 2}", "line 1", "column 1")]
    [InlineData("wkt\n\"LINESTRING (1 2, 3 4)\"\n", "{}", "line 2", "not one point")]
    [InlineData("LTE,37.75134,-122.39488\n", "{}", "line 1", "servers.columns: { latitude: 2, longitude: 3 }")]
    [InlineData("a;POINT(41.88 12.48)\n", "{}", "line 1", "servers.columns: { point: 2 }")]
    [InlineData("x,y\n1,2\n", "{lattitude: 2}", "servers.columns", "Did you mean 'latitude'")]
    [InlineData("x,y\n1,2\n", "[1, 2]", "servers.columns", "which role")]
    public void A_refusal_names_the_line_the_role_and_the_key(string file, string columns, params string[] words) =>
        AssertRefused(() => Sites(file, columns), words);

    [Theory]
    [InlineData("11.57,48.14 10.9,48.37 12.1,49.01", true)]
    [InlineData("11.5,48.1 10.9,48.4", true)]
    [InlineData("-122.33,47.61 116.41,39.92 151.21,-33.87", true)]
    [InlineData("0,0 16.37012,48.20001 16.37104,48.20042", true)]
    [InlineData("39.9042,116.4074 31.2304,121.4737", true)]
    [InlineData("10,10 90,90 50,10", false)]
    [InlineData("1.25,3.75 80.12,60.34 44.51,2.07", false)]
    [InlineData("-40.25,-31.75 38.12,40.34", false)]
    [InlineData("12.34567890123,5.67890123456 80.98765432101,66.54321098765", false)]
    [InlineData("691234.12345,5334567.12345 691240.12345,5334560.12345", false)]
    public void Metres_that_look_like_degrees_get_one_warning_however_far_they_spread(string points, bool warns)
    {
        var rows = points.Split(' ');
        var sites = Sites($"x,y\n{string.Join('\n', rows)}\n");
        var trace = Trace($"t,x,y\n{string.Join('\n', rows.Select((row, time) => $"{time},{row}"))}\n");

        Assert.Equal(warns ? 1 : 0, sites.Warnings.Count(warning => warning.Contains("degrees")));
        Assert.Equal(warns, trace.Warnings.Any(warning => warning.Contains("columns: { longitude: x, latitude: y }")));
        Assert.DoesNotContain(
            Sites($"x,y\n{string.Join('\n', rows)}\n", "{x: x, y: y}").Warnings,
            warning => warning.Contains("degrees"));
    }

    [Fact]
    public void Points_of_whole_numbers_are_metres_with_a_word_on_degrees()
    {
        var loaded = Sites("geom\nPOINT (10 20)\nPOINT (30 70)\n");

        Assert.Equal(new Point(30, 70), loaded.Scenario.Servers[1].Position);
        AssertWarns(loaded, "could be degrees", "point: geom (m)");
        Assert.Empty(Sites("geom\nPOINT (10 20)\nPOINT (300 70)\n").Warnings);
    }

    [Fact]
    public void The_SRID_of_a_point_gives_its_unit()
    {
        const string Points =
            "geom\n\"SRID=3857;POINT(1286853.3 6131846.8)\"\n\"SRID=3857;POINT(1287853.3 6131846.8)\"\n";
        var inFeet = Points.Replace("3857", "2263");

        Assert.Equal(666.4, Apart(Sites(Points)), 0.1);
        AssertRefused(() => Sites(inFeet), "SRID 2263", "(ft)");
        Assert.Equal(304.8, Apart(Sites(inFeet, "{ point: geom (ft) }")), 1e-6);

        static double Apart(LoadedScenario sites) =>
            sites.Scenario.Servers[0].Position.DistanceTo(sites.Scenario.Servers[1].Position);
    }

    [Fact]
    public void Web_Mercator_gets_a_warning_whose_key_gives_true_distances()
    {
        const string File = "X,Y\n-8575605.4,4707174\n-8574492.2,4707174\n";
        const string Key = "{ x: X (Web Mercator), y: Y (Web Mercator) }";

        AssertWarns(Sites(File), Key);
        Assert.Equal(865.4, Sites(File, Key).Scenario.Servers[1].Position.X, 0.2);
    }

    [Fact]
    public void Letters_give_degrees_their_signs() => AssertSame(
        Sites("lat,lon\n-33.45,-70.66\n-33.46,-70.68\n").Scenario,
        Sites("lat,NS,lon,EW\n33.45,S,70.66,W\n33.46,S,70.68,W\n").Scenario);

    [Fact]
    public void Rows_of_a_trace_without_a_fix_are_left_out_with_a_warning()
    {
        var loaded = Trace("t,x,y,note\n0,0,0,a\n1,,,b\n2,NA,NA,c\n4,40,8,d\n");

        Assert.Equal([new Point(10, 2)], At(loaded.Scenario, 1));
        AssertWarns(loaded, "line 3", "leaves out 2 rows");
        Assert.Equal(["'note'"], loaded.Readings[0].Unused!.Values);
    }

    [Fact]
    public void Numbers_that_a_spreadsheet_rounded_get_a_warning()
    {
        AssertWarns(Trace("t,x,y\n1.70929E+09,0,0\n1.70929E+09,0,0\n"), "line 2", "rounded");
        AssertWarns(Trace("t,imei,x,y\n0,3.56938E+14,0,0\n"), "the id '3.56938E+14'", "rounded");
        Assert.Empty(Trace("t,x,y\n1.709290000E+09,0,0\n1.709290400E+09,4,0\n").Warnings);
    }

    [Fact]
    public void Of_the_positions_of_a_UE_and_its_site_each_file_takes_its_own()
    {
        const string Both = "ue_x,ue_y,site_x,site_y\n1,2,300,400\n";
        var users = Set($"ues.file={Write("users.csv", Both)}");

        Assert.Equal(new Point(1, 2), users.Scenario.Ues[0].Position);
        Assert.Equal(new Point(300, 400), Sites(Both).Scenario.Servers[0].Position);
        AssertWarns(users, "'site_x' with 'site_y'", "ues.columns: { x: ue_x, y: ue_y }");
    }

    [Fact]
    public void Settings_are_named_like_positions_and_keep_the_unit_of_their_heading()
    {
        var sites = Sites("x,y,vCPUs,takt_MHz,cores\n0,0,6,2500,99\n", "{ cores: vcpus, coreSpeed: takt_MHz }");

        Assert.Equal(new ServerSite(new(0, 0), 6, 2.5e9), Assert.Single(sites.Scenario.Servers));
    }

    [Fact]
    public void An_override_adds_to_the_columns_of_the_scenario_and_null_takes_them_away()
    {
        Write("s.csv", "x,y,a,b\n1,2,30,40\n");
        const string Yaml = "servers: { file: s.csv, columns: { x: a } }";

        Assert.Equal(new Point(30, 40), Load(Yaml, "servers.columns.y=b").Scenario.Servers[0].Position);
        Assert.Equal(new Point(1, 2), Load(Yaml, "servers.columns=null").Scenario.Servers[0].Position);
        Assert.Equal(new Point(1, 40), Load(Yaml, "servers.columns={x: null, y: 4}").Scenario.Servers[0].Position);
        AssertWarns(Set("servers.columns.x=a"), "no effect unless servers.file");
    }

    [Theory]
    [InlineData(1251, "windows-1251", "\u041A\u0430\u043C\u0435\u0440\u044B")]
    [InlineData(1250, "cp1250", "\u0141\u00F3d\u017A")]
    [InlineData(932, "shift_jis", "\u30DD\u30FC\u30C8")]
    [InlineData(936, "gbk", "\u6444\u50CF\u5934")]
    public void A_name_in_another_code_page_gets_a_warning_whose_key_reads_it(int page, string key, string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page)!;
        var users = $"ues.file={Write("u.csv", encoding.GetBytes($"x,y,group\n1,2,{name}\n"))}";
        var trace = $"ues.mobility.file={Write("m.csv", encoding.GetBytes($"t,id,x,y\n0,{name},1,2\n"))}";
        var loaded = Set(users, $"ues.encoding={key}");

        AssertWarns(Set(users), "u.csv", "Windows-1252", "ues.encoding");
        AssertWarns(Set(trace), "m.csv", "Windows-1252", "ues.mobility.encoding");
        AssertWarns(LoadFile(Write("s.yaml", encoding.GetBytes($"name: a{name}"))), "s.yaml", "save it as UTF-8");
        Assert.Equal(name, loaded.Scenario.ProfileOf(0).Group);
        Assert.Empty(loaded.Warnings);
        Assert.Equal<string[]>([name], Set(trace, $"ues.mobility.encoding={key}").Scenario.UeIds);
    }

    [Fact]
    public void Unicode_and_text_that_is_not_used_need_no_code_page()
    {
        Assert.Empty(Set($"ues.file={Write("u.csv", "x,y,group\n1,2,caf\u00E9\n")}").Warnings);
        Assert.Empty(Set($"ues.file={Write("u.csv", Encoding.Latin1.GetBytes("x,y,note\n1,2,caf\u00E9\n"))}").Warnings);
        AssertRefused(() => Set("ues.encoding=klingon"), "ues.encoding", "not known");
    }

    private LoadedScenario Sites(string content, string columns = "{}") =>
        Set($"servers.file={Write("sites.csv", content)}", $"servers.columns={columns}");
}
