using System.Text;

namespace MecActors.Scenarios.Tests;

/// <summary>GPX, and GeoLife's files.</summary>
public sealed class GpxTests : Workspace
{
    private const string Preamble =
        "Geolife trajectory\r\nWGS 84\r\nAltitude is in Feet\r\nReserved 3\r\n0,2,255,My Track,0,0,2,8421376\r\n0\r\n";

    private static readonly string Northwards = Point(0, 0) + Point(4, 20);

    [Theory]
    [InlineData("<?xml version='1.0'?>\n<gpx version='1.1' xmlns='http://www.topografix.com/GPX/1/1'>")]
    [InlineData("<gpx version='1.0' xmlns='http://www.topografix.com/GPX/1/0'><time>2001-01-01T00:00:00Z</time>")]
    [InlineData("<!DOCTYPE gpx SYSTEM 'absent.dtd'><gpx><metadata><name>x</name></metadata>")]
    public void A_track_is_a_UE(string opening)
    {
        var scenario = Trace($"{opening}<trk><trkseg>\n{Northwards}</trkseg></trk></gpx>").Scenario;

        Assert.Equal(8.90, Assert.Single(At(scenario, 4))!.Value.Y, 0.005);
    }

    [Fact]
    public void Segments_are_one_path_and_tracks_of_one_name_are_not()
    {
        var scenario = Trace(
            $"<gpx><trk><name>Run</name><trkseg>{Point(0, 0)}</trkseg><trkseg/><trkseg>{Point(4, 20)}</trkseg></trk>"
            + $"<trk><trkseg>{Point(9, 0)}{Point(1, 20)}</trkseg><name><![CDATA[Run]]></name></trk>"
            + $"<trk><trkseg>{Point(2, 0)}{Point(2, 20)}</trkseg></trk></gpx>").Scenario;

        Assert.Equal(["Run", "Run (2)", "2"], scenario.UeIds!);
        Assert.Equal([11.1, 77.8, 22.2], At(scenario, 5).Select(position => Math.Round(position!.Value.Y, 1)));
    }

    [Fact]
    public void Extensions_give_no_time_or_name_to_a_track()
    {
        var extended = Northwards.Replace(
            "</trkpt>", "<name>p</name><extensions><a:b xmlns:a='a'><a:time>77</a:time></a:b></extensions></trkpt>");

        Assert.Equal(Track(Northwards).Scenario.TraceFingerprint, Track(extended).Scenario.TraceFingerprint);
    }

    [Fact]
    public void What_is_left_out_gets_a_warning()
    {
        var loaded = Trace(
            "<gpx><wpt lat='1' lon='1'/><wpt lat='2' lon='2'/>\n<rte><rtept lat='1' lon='1'/></rte>\n<trk/>\n"
            + $"<trk><trkseg><trkpt lat='3' lon='3'/>{Northwards}</trkseg></trk></gpx>");

        Assert.Equal(Track(Northwards).Scenario.TraceFingerprint, loaded.Scenario.TraceFingerprint);
        AssertWarns(loaded, "line 1: this waypoint is left out, like 1 more");
        AssertWarns(loaded, "line 2: this route is left out");
        AssertWarns(loaded, "line 3: this empty track is left out");
        AssertWarns(loaded, "line 4: this position has no time");
    }

    [Fact]
    public void A_route_without_times_needs_the_step()
    {
        const string Route = "<gpx><rte><rtept lat='45' lon='7'/><rtept lat='45.0004' lon='7'/></rte></gpx>";

        AssertRefused(() => Trace(Route), "ues.mobility.step");
        Assert.Equal(8.90, At(Trace(Route, "ues.mobility.step=20 s").Scenario, 4)[0]!.Value.Y, 0.005);
    }

    [Theory]
    [InlineData("campus-sites.gpx")]
    [InlineData("campus-sites.geojson")]
    public void The_sample_sites_are_the_same_in_every_format(string name)
    {
        var loaded = Set($"servers.file={Repository.PathOf($"scenarios/data/{name}")}");

        Assert.Equal(
            Set($"servers.file={Repository.PathOf("scenarios/data/campus-sites.csv")}").Scenario.Servers,
            loaded.Scenario.Servers);
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("windows-1251", "\u0418\u0432\u0430\u043D")]
    [InlineData("Shift_JIS", "\u6771\u4EAC")]
    public void The_declared_encoding_is_used(string encoding, string name)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(encoding)!.GetBytes(
            $"<?xml version='1.0' encoding='{encoding}'?><gpx><trk><name>{name}</name>{Northwards}</trk></gpx>");
        var loaded = Set($"ues.mobility.file={Write("trace", bytes)}", "slots=500");

        Assert.Equal([name], loaded.Scenario.UeIds!);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void Entities_are_never_resolved()
    {
        var other = Write("other.txt", Northwards);
        var definitions = Write("other.dtd", "<!ENTITY e '45'>");
        var sites = Write("sites", $"<!DOCTYPE gpx SYSTEM '{definitions}'><gpx><wpt lat='&e;' lon='7'/></gpx>");

        AssertRefused(
            () => Trace($"<!DOCTYPE gpx [<!ENTITY e SYSTEM '{other}'>]>\n<gpx><trk><trkseg>&e;</trkseg></trk></gpx>"),
            "line 2",
            "never resolved");
        AssertRefused(() => Set($"ues.file={sites}"), "never resolved");
    }

    [Fact]
    public void XML_past_a_limit_is_refused()
    {
        AssertRefused(() => Track(string.Concat(Enumerable.Repeat("<a>", 15))), "deeper than the limit of 16");
        AssertRefused(() => Trace($"<gpx><trk><name>{new string('n', 2 << 20)}"), "longer than the limit");
        AssertRefused(
            () => Track(string.Concat(Enumerable.Range(0, 1100).Select(name => $"<{new string('a', 999)}{name}/>"))),
            "different names",
            "limit");
    }

    [Theory]
    [InlineData("<gpx><trk>\n<trkpt lat='north' lon='7'/></trk></gpx>", "line 2", "'north' is not a number")]
    [InlineData("<gpx><trk>\n<trkpt lat='45'/></trk></gpx>", "line 2", "no 'lon'")]
    [InlineData("<gpx><trk>\n<trkpt lat='45' lon='7'><time>noon</time></trkpt></trk></gpx>", "line 2", "'noon'")]
    [InlineData("<gpx><trk>\n<trkpt lat='45' lon='7'/>", "line 2", "cut short")]
    [InlineData("<gpx>\n<trkpt lat='45' lon='7'/></gpx>", "line 2", "outside any track")]
    [InlineData("<gpx/>", "trace", "no tracks or points")]
    [InlineData("<?xml version='1.0'?>\n<kml/>", "line 2: this is KML", "Convert it")]
    [InlineData(Preamble + "45,7,0,100,44682.4,2022-05-01\r\n", "line 7", "6 cells")]
    public void A_bad_file_names_the_place_and_the_cause(string trace, string place, string cause) =>
        AssertRefused(() => Trace(trace), place, cause);

    [Fact]
    public void A_file_of_another_kind_is_sent_to_its_key()
    {
        var track = Write("track", $"<gpx><trk>{Northwards}</trk></gpx>");

        AssertRefused(() => Set($"servers.file={track}"), "this is a track", "ues.mobility.file");
        AssertRefused(() => Set($"ues.file={Write("cars", "<fcd-export/>")}"), "SUMO", "ues.mobility.file");
        AssertRefused(() => Set($"ues.workload.file={track}"), "XML", "CSV");
    }

    [Theory]
    [InlineData("\0\0'\n\0\0\0\0", "shapefile")]
    [InlineData("SQLite format 3\0", "GeoPackage")]
    [InlineData("PAR1\u0015\u0004", "Parquet")]
    [InlineData("\u000E\u0010a\b\u0001\u0002\0\0.FIT", "FIT")]
    public void A_binary_format_is_named(string start, string format) =>
        AssertRefused(() => Trace(start), format, "not read");

    [Theory]
    [InlineData("")]
    [InlineData(Preamble)]
    [InlineData("Geolife trajectory\nWGS 84\n")]
    public void A_GeoLife_file_or_several_joined_are_one_UE(string between)
    {
        var loaded = Trace(
            $"{Preamble}45,7,0,492,44682.9999,2022-05-01,23:59:50\r\n{between}"
            + "45.0004,7,0,-777,44683,2022-05-02,00:00:10",
            "slots=500");

        Assert.Equal(8.90, Assert.Single(At(loaded.Scenario, 4))!.Value.Y, 0.005);
        Assert.Empty(loaded.Warnings);
    }

    /// <summary>A step north is 0.0001 degrees, or 11.12 m.</summary>
    private static string Point(int steps, int seconds) =>
        $"<trkpt lat='45.000{steps}' lon='7.0000'><time>2022-05-01T10:00:{seconds:00}Z</time></trkpt>";

    private LoadedScenario Track(string points) => Trace($"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>");
}
