using System.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

/// <summary>The JSON here is written with single quotes.</summary>
public sealed class GeoJsonTests : Workspace
{
    private const string Line = "{'type':'LineString','coordinates':[[7,45],[7,45.0004,250]]}";
    private const string Lines = "{'type':'MultiLineString','coordinates':[[[7,45]],[[7,45.0004]]]}";
    private const string Start = "'2022-05-01T10:00:00Z'";
    private const string End = "'2022-05-01T12:00:20+02:00'";
    private const string South = "{'type':'Point','coordinates':[7,45]}";
    private const string North = "{'type':'Point','coordinates':[7,45.0004]}";

    [Theory]
    [InlineData($"{{'type':'Feature','properties':{{'coordTimes':[{Start},{End}]}},'geometry':{Line}}}")]
    [InlineData($"{{'geometry':{Lines},'properties':{{'coordinateProperties':{{'times':[[{Start}],[{End}]]}}}}}}")]
    [InlineData($"{{'geometry':{Line},'properties':{{'time':{Start},'times':[0,20],'id':null}},'type':'Feature'}}")]
    [InlineData($"[{{'geometry':{Line},'properties':{{'timestamps':[1651399200,1651399220]}}}}]")]
    [InlineData($"{{'features':[{{'geometry':{Line},'properties':{{'datetimes':[{Start},{End}]}}}}]}}")]
    [InlineData("// a\n{'coordinates':[[7,45,0,1651399200],[7,45.0004,0,1651399220]],'type':'LineString'}")]
    [InlineData("{'geometry':{'type':'LineString','coordinates':[[7,45,0,3],[7,45.0004,0,4]]},'times':[0,20]}")]
    [InlineData("{'geometry':{'type':'MultiPoint','coordinates':[[7,45],[7,45.0004]]},'properties':{'time':[0,20]}}")]
    [InlineData($"{{'geometry':{North},'properties':{{'t':20}}}}\r\n{{'geometry':{South},'properties':{{'t':0}}}}")]
    [InlineData(
        "\u001E{'type':'Point','coordinates':[7,45,0,0]}\n\u001E{'type':'Point','coordinates':[7,45.0004,0,20]}")]
    public void The_usual_ways_to_give_times_are_read(string json)
    {
        var loaded = Trace(Json(json), "slots=500");

        Assert.Equal(8.90, Assert.Single(At(loaded.Scenario, 4))!.Value.Y, 0.005);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_line_without_times_needs_the_step_even_if_its_feature_has_one_time()
    {
        var json = Collection(Feature(Line, $"'time':{Start},'step':3"));

        AssertRefused(() => Trace(json), "ues.mobility.step");
        Assert.Equal(8.90, At(Trace(json, "ues.mobility.step=20 s").Scenario, 4)[0]!.Value.Y, 0.005);
    }

    [Theory]
    [InlineData("campus-walk.geojson")]
    [InlineData("campus-fixes.geojson")]
    public void The_sample_walk_is_the_same_as_in_GPX(string name)
    {
        var gpx = Set($"ues.mobility.file={Repository.PathOf("scenarios/data/campus-walk.gpx")}").Scenario;
        var json = Set($"ues.mobility.file={Repository.PathOf($"scenarios/data/{name}")}").Scenario;

        Assert.Equal(gpx.TraceFingerprint, json.TraceFingerprint);
        Assert.Equal(["Ann", "Ben"], json.UeIds!);
    }

    [Theory]
    [InlineData("'name':'Run'", "'name':'Run'", "", "Run|Run (2)")]
    [InlineData("'colour':'red'", "'colour':'blue'", "", "0|1")]
    [InlineData("'name':'a'", "'name':'b'", "'id':", "7|31")]
    [InlineData("'taxi_id':'x'", "'taxi_id':'x'", "'id':", "x")]
    public void Lines_are_one_UE_only_if_an_id_says_so(string first, string second, string member, string ids)
    {
        var json = Collection(
            Feature(Line, $"'times':[0,20],{first}", member.Length > 0 ? $"{member}31," : ""),
            Feature(Line, $"'times':[30,50],{second}", member.Length > 0 ? $"{member}'7'," : ""));

        Assert.Equal(ids.Split('|'), Trace(json).Scenario.UeIds!);
    }

    [Fact]
    public void A_property_that_may_be_a_kind_and_no_id_gets_a_warning()
    {
        var bus = Feature(Line, "'times':[0,20],'vehicle':'bus'");

        AssertWarns(Trace(Collection(bus, bus)), "line 3", "'vehicle'", "ues.mobility.columns.id");
        Assert.Equal(2, Trace(Collection(bus, bus), "ues.mobility.columns.id=feature").Scenario.Ues.Length);
    }

    [Fact]
    public void Properties_are_columns_even_if_only_the_last_feature_has_them()
    {
        var json = Collection(
            Feature(South, "'x':5,'y':6,'longitude':9,'latitude':9"),
            Feature("{'type':'MultiPoint','coordinates':[[7,45.0004]]}", "'cores':3,'rack':{'cpus':5}"));
        var sites = $"servers.file={Write("sites", json)}";
        var loaded = Set(sites);

        Assert.Equal([8, 3], loaded.Scenario.Servers.Select(server => server.Cores));
        Assert.Equal(44.48, loaded.Scenario.Servers[1].Position.Y, 0.005);
        Assert.Equal(5, Set(sites, "servers.columns={cores: rack.cpus}").Scenario.Servers[1].Cores);
        AssertRefused(() => Set($"servers.file={Write("sites", Collection(Feature(South, "'cores':[2]")))}"), "cores");
    }

    [Fact]
    public void Geometries_that_give_no_site_get_a_warning()
    {
        var json = Collection(
            Feature("null"), Feature(South), Feature("{'type':'Polygon','coordinates':[[[1,1]]]}"), Feature(Line));
        var loaded = Set($"servers.file={Write("sites", json)}");

        Assert.Single(loaded.Scenario.Servers);
        AssertWarns(loaded, "line 2: this feature without a geometry is left out, like 1 more");
        AssertWarns(loaded, "line 5: this LineString is left out");
    }

    [Fact]
    public void Timed_points_go_before_the_line_that_draws_them()
    {
        var loaded = Trace(Collection(Feature(Line), Feature(North, "'time':0"), Feature(South, "'time':20")));

        Assert.Equal(35.58, Assert.Single(At(loaded.Scenario, 4))!.Value.Y, 0.005);
        AssertWarns(loaded, "line 2: this LineString is left out");
    }

    [Theory]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", "[7,45],[7,45.001]", 111.2)]
    [InlineData("EPSG:4326", "[7,45],[7,45.001]", 111.2)]
    [InlineData("urn:ogc:def:crs:EPSG::32632", "[500000,5000000],[500030,5000040]", 50)]
    [InlineData("urn:ogc:def:crs:EPSG::3857", "[0,8399737.89],[200,8399737.89]", 99.9)]
    public void The_crs_says_what_the_coordinates_are(string crs, string positions, double metres)
    {
        var servers = Set($"servers.file={Write("sites", WithCrs(crs, positions))}").Scenario.Servers;

        Assert.Equal(metres, servers[0].Position.DistanceTo(servers[1].Position), 0.05);
    }

    [Fact]
    public void An_unknown_crs_is_refused_until_the_keys_say_what_it_is()
    {
        var sites = $"servers.file={Write("sites", WithCrs("EPSG:2263", "[10,20],[40,60]"))}";

        AssertRefused(() => Set(sites), "EPSG:2263", "servers.columns: { x: 1, y: 2 }");
        Assert.Equal(new Point(40, 60), Set(sites, "servers.columns={x: 1, y: 2}").Scenario.Servers[1].Position);
    }

    [Theory]
    [InlineData($"{{'geometry':{Line},\r'properties':{{'times':[0,1,2]}}}}", "line 1", "2 positions, but 3 times")]
    [InlineData("{'type':'LineString','coordinates':[[7,45,0,0],\r\n[7,999,0,1]]}", "line 2", "not a latitude")]
    [InlineData("{'type':'LineString','coordinates':[[7,45],\r[7,null]]}", "line 2", "must be a number")]
    [InlineData("{'type':'LineString','coordinates':[[7,45],\n[7]]}", "line 2", "only one number")]
    [InlineData("{'type':'LineString','coordinates':[7,45]}", "line 1", "not nested")]
    [InlineData("{'type':'LineString','coordinates':[[7,45],\n[7,", "line 2", "cut short")]
    [InlineData("{'locations':[{'latitudeE7':1}]}", "JSON, but", "Save the data as GeoJSON")]
    [InlineData("[[7,45],[7,46]]", "JSON, but", "Save the data as GeoJSON")]
    [InlineData("{'type':'Topology','arcs':[]}", "'Topology'", "Save the data as GeoJSON")]
    [InlineData("{'type':'Polygon','coordinates':[[[1,1],[2,2]]]}", "Polygon", "centroids")]
    [InlineData("{'type':'FeatureCollection','features':[]}", "trace", "no tracks or points")]
    public void A_bad_file_names_the_place_and_the_cause(string json, string place, string cause) =>
        AssertRefused(() => Trace(Json(json)), place, cause);

    [Fact]
    public void JSON_past_a_limit_is_refused()
    {
        var names = Enumerable.Range(0, 10_001).Select(name => $"'p{name}':1");

        AssertRefused(() => Trace(Json($"{{'coordinates':{new string('[', 32)}")), "deeper than the limit of 32");
        AssertRefused(() => Trace(Json($"{{'name':'{new string('n', 2 << 20)}")), "longer than the limit");
        AssertRefused(() => Trace(Collection(Feature(South, string.Join(',', names)))), "limit of 10,000 properties");
        AssertRefused(() => Trace(Collection([.. names.Select(name => Feature(South, name))])), "line 10002", "limit");
    }

    [Fact]
    public void A_line_too_long_for_memory_meets_its_times_on_disk()
    {
        var steps = Enumerable.Range(0, 40_000);
        var times = string.Join(',', steps.Select(step => 2 * step));
        var json = WithCrs("EPSG:32632", string.Join(',', steps.Select(step => $"[{3 * step},{step % 7}]")))
            .Replace("\"MultiPoint\"", $"\"LineString\",\"times\":[{times}]");
        var packed = Write("trace", Gzip(Encoding.Unicode.GetBytes(json)));

        Assert.Equal([new Point(105_001.5, 0.5)], At(Set($"ues.mobility.file={packed}").Scenario, 70_001));
    }

    [Fact]
    public void A_table_under_a_title_in_brackets_is_no_JSON_or_XML()
    {
        Assert.Equal(2, Set($"servers.file={Write("sites", "[2024]\nx,y\n1,2\n3,4\n")}").Scenario.Servers.Length);
        Assert.Equal(2, Set($"servers.file={Write("sites", "<Sites>\nx,y\n1,2\n3,4\n")}").Scenario.Servers.Length);
    }

    private static string Json(string text) => text.Replace('\'', '"');

    private static string Feature(string geometry, string properties = "", string members = "") =>
        $"{{'type':'Feature',{members}'geometry':{geometry},'properties':{{{properties}}}}}";

    private static string Collection(params string[] features) =>
        Json($"{{'type':'FeatureCollection','features':[\n{string.Join(",\n", features)}]}}");

    private static string WithCrs(string crs, string positions) => Json(
        $"{{'type':'MultiPoint','coordinates':[{positions}],'crs':{{'type':'name','properties':{{'name':'{crs}'}}}}}}");
}
