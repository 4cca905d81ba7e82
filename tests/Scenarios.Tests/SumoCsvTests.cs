using System.Xml.Linq;
using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class SumoCsvTests : Workspace
{
    private const string Header = "timestep_time;vehicle_id;vehicle_x;vehicle_y;vehicle_angle;vehicle_type;"
        + "vehicle_speed;vehicle_pos;vehicle_lane;vehicle_edge;vehicle_slope\n";

    private const string Comings = """
        <fcd-export>
          <timestep time="0.00"/>
          <timestep time="1.00"><vehicle id="9" x="15" y="8" speed="10"/><vehicle id="3" x="2" y="4"/></timestep>
          <timestep time="2.00">
            <vehicle id="9" x="25" y="8" speed="10"/><person id="9" x="1" y="2" speed="1"/>
            <container id="box" x="70" y="70" speed="0"/>
          </timestep>
          <timestep time="3.00"><vehicle id="3" x="6" y="4" speed="2"/><person id="9" x="1" y="3" speed="1"/></timestep>
          <timestep time="4.00"><vehicle id="3" x="8" y="4" speed="2"/><person id="ped" x="5" y="5"/></timestep>
          <timestep time="5.00"/>
          <timestep time="6.00"><vehicle id="3" x="40" y="4" speed="2"/></timestep>
        </fcd-export>
        """;

    private const string Degrees = """
        <fcd-export>
          <timestep time="00:01:00"><vehicle id="9" x="13.4" y="52.5" speed="0"/></timestep>
          <timestep time="00:01:10">
            <vehicle id="9" x="13.4" y="52.501" speed="11.1"/><vehicle id="3" x="13.401" y="52.5" speed="0"/>
          </timestep>
        </fcd-export>
        """;

    private static readonly string[] Attributes =
        ["id", "x", "y", "angle", "type", "speed", "pos", "lane", "edge", "slope"];

    public static TheoryData<string> Styles => ["tag", "plain", "none", "without empty steps", "xml2csv", "by id"];

    [Theory]
    [MemberData(nameof(Styles))]
    public void Absences_persons_and_containers_are_those_of_the_XML(string style)
    {
        var xml = Trace(Comings).Scenario;
        var csv = Trace(AsCsv(Comings, style));

        Assert.Equal(xml.TraceFingerprint, csv.Scenario.TraceFingerprint);
        Assert.Equal(["9", "3", "person 9", "ped"], csv.Scenario.UeIds!);
        Assert.Equal(xml.UeIds, csv.Scenario.UeIds);
        Assert.Equal([null, null, null, null], At(csv.Scenario, 5));
        AssertWarns(csv, "'container' is left out");
    }

    [Theory]
    [MemberData(nameof(Styles))]
    public void Degrees_clock_times_and_the_order_of_ids_are_those_of_the_XML(string style)
    {
        var csv = Trace(AsCsv(Degrees, style));

        Assert.Equal(Trace(Degrees).Scenario.TraceFingerprint, csv.Scenario.TraceFingerprint);
        Assert.Equal(55.6, At(csv.Scenario, 65)[1]!.Value.Y, 0.01);
        Assert.Contains("degrees", Assert.Single(csv.Readings).Columns["latitude"]);
    }

    [Fact]
    public void The_sample_street_is_the_same_in_both_forms() => Assert.Equal(
        Set($"ues.mobility.file={Repository.PathOf("scenarios/data/street.fcd.xml")}").Scenario.TraceFingerprint,
        Set($"ues.mobility.file={Repository.PathOf("scenarios/data/street.fcd.csv")}").Scenario.TraceFingerprint);

    [Fact]
    public void A_row_may_hold_an_empty_timestep()
    {
        var scenario = Trace("2024 run\n" + Header + "0.00;;;;;;;;;;\n" + Rows(1, 2, 3, 4, 5)).Scenario;

        Assert.Equal([null], At(scenario, 0.5));
        Assert.Equal([new Point(45, 8)], At(scenario, 4));
    }

    [Fact]
    public void Missing_timesteps_are_an_absence_unless_the_greatest_gap_is_given()
    {
        var trace = Header + Rows(0, 1, 2, 7, 8);

        Assert.Equal([null], At(Trace(trace).Scenario, 4));
        AssertWarns(Trace(trace), "line 5", "between 2 and 7 s", "ues.mobility.maxGap");
        Assert.Equal([new Point(45, 8)], At(Trace(trace, "ues.mobility.maxGap=6 s").Scenario, 4));
    }

    [Theory]
    [InlineData(0, 2, 4, 6)]
    [InlineData(6, 0, 4, 2)]
    [InlineData(0, 2, 4, 9)]
    [InlineData(0, 1, 5, 20)]
    public void A_file_without_absences_is_what_the_first_release_read(params int[] times) => Assert.Equal(
        AsFirstRelease(Header + Rows(times)).TraceFingerprint, Trace(Header + Rows(times)).Scenario.TraceFingerprint);

    [Fact]
    public void The_first_release_and_a_plain_table_bridge_an_absence()
    {
        const string Rows = "0;a;0;0\n1;b;5;5\n2;a;8;4\n2;b;6;6\n";
        const string Sumo = "timestep_time;vehicle_id;vehicle_x;vehicle_y\n" + Rows;

        Assert.Null(At(Trace(Sumo).Scenario, 1)[0]);
        Assert.Equal(new Point(4, 2), At(AsFirstRelease(Sumo), 1)[0]);
        Assert.Equal(new Point(4, 2), At(Trace("time;id;x;y\n" + Rows).Scenario, 1)[0]);
        Assert.Null(At(Trace("time;id;x;y\n" + Rows + "3;;;\n").Scenario, 1)[0]);
    }

    [Fact]
    public void Keys_tell_degrees_where_there_are_no_speeds() => Assert.Equal(
        111.2,
        Trace(
            "timestep_time;vehicle_id;vehicle_x;vehicle_y\n0;;;\n1;a;13.4;52.5\n2;a;13.4;52.501\n",
            "ues.mobility.columns={longitude: vehicle_x, latitude: vehicle_y}").Scenario.Area.Height,
        0.01);

    [Theory]
    [InlineData("2.00;;25;8;90;car;10;25;e_0;;0", "no id")]
    [InlineData("2.00;f.0;;8;90;car;10;25;e_0;;0", "a coordinate")]
    [InlineData("soon;f.0;25;8;90;car;10;25;e_0;;0", "a time")]
    public void A_bad_row_names_its_line(string row, string cause) =>
        AssertRefused(() => Trace(Header + Rows(1) + row), "line 3", cause);

    [Fact]
    public void Persons_whose_id_column_is_gone_are_not_dropped() => AssertRefused(
        () => Trace("timestep_time;vehicle_id;vehicle_x;vehicle_y;person_x;person_y\n0;a;1;2;;\n0;;;;3;4\n"),
        "line 3",
        "person has no id");

    private static string Rows(params int[] times) => string.Concat(
        times.Select(time => $"{time}.00;f.0;{5 + (10 * time)}.00;8.00;90.00;car;10.00;15.00;e_0;;0.00\n"));

    /// <summary>Flattens the XML as SUMO does, or with columns for each element as its converter does.</summary>
    private static string AsCsv(string xml, string style)
    {
        string[] tags = style == "xml2csv" ? ["vehicle", "person", "container"] : ["vehicle"];
        var attributes = style == "xml2csv" ? [.. Attributes.Order()] : Attributes;
        var columns = tags.SelectMany(tag => attributes.Select(name => (Tag: tag, Name: name))).ToArray();
        var rows = XElement.Parse(xml).Elements()
            .SelectMany(step => step.Elements().DefaultIfEmpty().Select(element => (Step: step, Element: element)))
            .Where(row => row.Element is not null || style != "without empty steps")
            .OrderByDescending(row => style == "by id" && row.Element?.Name == "vehicle" ? Cell(row.Element, "id") : "")
            .Select(row => string.Join(';', columns
                .Select(column =>
                    tags.Length == 1 || row.Element?.Name == column.Tag ? Cell(row.Element, column.Name) : "")
                .Prepend(row.Step.Attribute("time")!.Value)) + "\n");
        return style switch
        {
            "none" => "",
            "plain" => $"time;{string.Join(';', attributes)}\n",
            _ => $"timestep_time;{string.Join(';', columns.Select(column => $"{column.Tag}_{column.Name}"))}\n",
        } + string.Concat(rows);
    }

    private static string Cell(XElement? element, string attribute) => (element?.Name.LocalName, attribute) switch
    {
        (null, _) or ("vehicle", "edge") or (not "vehicle", "lane") => "",
        (_, "lane" or "edge") => "e",
        ("container", "type") => "DEFAULT_CONTAINERTYPE",
        (_, "type") => "usual",
        _ => element!.Attribute(attribute)?.Value ?? "0.00",
    };

    private Scenario AsFirstRelease(string trace) => ScenarioLoader.Load(
        new(null, [$"ues.mobility.file={Write("trace", trace)}"], Policies) { HasFormerReading = true }).Scenario;
}
