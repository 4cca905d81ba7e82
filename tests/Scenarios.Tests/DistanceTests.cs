using MecActors.Scenarios.Sites;
using MecActors.Settings;
using static System.FormattableString;

namespace MecActors.Scenarios.Tests;

/// <summary>Distances from degrees, with positions that lie astray.</summary>
public sealed class DistanceTests : Workspace
{
    private const string Sites = "lat,lon\n39.9000,116.4000\n39.9010,116.4000\n";
    private const string FarTrace = """
        uid,datetime,lat,lng
        1,2021-03-01 08:00:00,39.9002,116.4000
        1,2021-03-01 08:01:00,39.9008,116.4000
        1,2021-03-20 08:00:00,47.6,-122.3
        """;

    private static readonly string[] TwelveSeconds = ["slots=300", "frame=25"];

    [Fact]
    public void A_far_row_after_the_run_stretches_nothing()
    {
        var loaded = Trace(FarTrace, [Servers(Sites), .. TwelveSeconds]);

        Assert.Equal(111.195, Apart(loaded.Scenario), 0.001);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void The_former_reading_keeps_the_stretch_and_says_how_large_it_is()
    {
        string[] keys = [Servers(Sites), $"ues.mobility.file={Write("m.csv", FarTrace)}", .. TwelveSeconds];

        var loaded = ScenarioLoader.Load(new(null, keys, Policies) { HasFormerReading = true });

        Assert.Equal(129.66, Apart(loaded.Scenario), 0.005);
        AssertWarns(loaded, "16.6 % too long");
    }

    [Fact]
    public void A_region_without_strays_has_the_positions_of_the_former_reading()
    {
        string[] keys = [Servers("lat,lon\n48.1,11.5\n49.45,11.08\n47.8,13.05\n")];

        AssertSame(
            ScenarioLoader.Load(new(null, keys, Policies) { HasFormerReading = true }).Scenario, Set(keys).Scenario);
    }

    [Fact]
    public void Distances_over_a_city_are_right_wherever_strays_lie()
    {
        var random = new Random(14);
        for (var trial = 0; trial < 400; trial++)
        {
            var city = new Point(trial % 4 == 0 ? 180 : random.Next(-180, 180), random.Next(-75, 75) + 0.5);
            var files = 1 + (trial % 7);
            var fewest = int.IsPow2(files) ? 2 : 1;
            var (servers, ues, traced) = (Rows(files & 1), Rows(files & 2), Rows(files & 4));
            var scenario = Set([.. Keys(servers, ues, traced, Stray), .. TwelveSeconds]).Scenario;

            (Point Degrees, Point Metres)[] all =
            [
                .. servers.Zip(scenario.Servers.Select(server => server.Position)),
                .. ues.Zip(scenario.Ues.Select(ue => ue.Position).Skip(traced.Count)),
                .. traced.Count == 0 ? [] : traced.Zip(At(scenario, 4).Select(position => position!.Value)),
            ];
            foreach (var (a, b) in all.Where(IsInCity).SelectMany(a => all.Select(b => (a, b))))
            {
                var (right, found) = (Haversine(a.Degrees, b.Degrees), a.Metres.DistanceTo(b.Metres));
                Assert.True(
                    IsInCity(b) ? Math.Abs(found - right) <= 0.001 * right : found >= 0.999 * right,
                    $"In trial {trial}, {a.Degrees} and {b.Degrees} are {found} m apart, and not {right} m.");
            }

            var area = scenario.Area;
            Assert.All(all, place => Assert.InRange(place.Metres.X, -1e-3, area.Origin.X + area.Width + 1e-3));
            Assert.All(all, place => Assert.InRange(place.Metres.Y, -1e-3, area.Origin.Y + area.Height + 1e-3));

            bool IsInCity((Point Degrees, Point) place) => Haversine(place.Degrees, city) < 50_000;

            List<Point> Rows(int wanted)
            {
                if (wanted == 0)
                    return [];

                List<Point> rows = [.. Enumerable.Range(0, random.Next(2) == 0 ? fewest : 12).Select(_ => new Point(
                    Projection.Unwrap(city.X + (0.4 * (random.NextDouble() - 0.5)), 0),
                    city.Y + (0.4 * (random.NextDouble() - 0.5))))];

                // If two files had one row here and the same stray, nothing could tell which is the city.
                if (rows.Count > 1 || wanted == (files & -files))
                    rows.Insert(random.Next(2) * rows.Count, Stray());
                return rows;
            }

            Point Stray() => random.Next(6) switch
            {
                0 => default,
                1 => new(Projection.Unwrap(city.X + 180, 0), -city.Y),
                2 => new(random.Next(-180, 180), random.Next(2) == 0 ? 90 : -90),
                3 => new(Projection.Unwrap(city.X + 180, 0), city.Y),
                4 => city with { Y = city.Y + random.Next(2, 12) },
                _ => new(random.Next(-180, 180), random.Next(-90, 90)),
            };
        }
    }

    [Fact]
    public void A_move_takes_the_short_way_round_whatever_the_first_row()
    {
        var scenario = Trace(
            "id,time,lat,lon\n1,0,-50,-170\n1,9,-50,-170\n2,0,50,9.999\n2,8,50,10.001\n3,0,50,10\n3,8,50,10\n",
            TwelveSeconds).Scenario;

        Assert.Equal(0, At(scenario, 4)[1]!.Value.DistanceTo(At(scenario, 4)[2]!.Value), 0.001);
    }

    [Fact]
    public void The_centre_is_where_the_UEs_meet_servers_and_not_where_most_servers_are()
    {
        var elsewhere = Enumerable.Range(0, 3000).Select(row => Invariant($"{22.5 + (row * 1e-4)},114\n"));
        var ues = Write("u.csv", "lat,lon\n39.9004,116.4\n");

        var loaded = Set(Servers(Sites + string.Concat(elsewhere)), $"ues.file={ues}");

        Assert.Equal(111.195, Apart(loaded.Scenario), 0.001);
    }

    [Fact]
    public void A_country_is_centred_as_a_whole_if_that_keeps_every_distance()
    {
        var loaded = Set(Servers("lat,lon\n48.1,11.5\n48.101,11.5\n48.102,11.5\n54.3,10.1\n54.301,10.1\n"));

        var servers = loaded.Scenario.Servers;
        Assert.Equal(1, Apart(loaded.Scenario) / 111.195, 0.001);
        Assert.Equal(1, servers[3].Position.DistanceTo(servers[4].Position) / 111.195, 0.001);
        Assert.DoesNotContain(loaded.Warnings, warning => warning.Contains("too long"));
    }

    [Fact]
    public void Positions_too_far_apart_for_one_plane_get_a_warning_with_the_error()
    {
        var loaded = Set(Servers(Sites + "39.902,116.4\n22.5,114\n22.501,114\n"));

        var servers = loaded.Scenario.Servers;
        Assert.Equal(1.02374, servers[3].Position.DistanceTo(servers[4].Position) / 111.195, 0.00005);
        AssertWarns(loaded, "s.csv, line 5", "1,948 km", "2.37 % too long");
    }

    [Fact]
    public void A_UE_that_travels_that_far_gets_it_only_if_it_does_so_during_the_run()
    {
        const string Flight = "time,lat,lon\n0,39.9,116.4\n3600,39.9,116.4\n13600,22.5,114\n";

        Assert.DoesNotContain(
            Trace(Flight, Servers(Sites), "slots=100000").Warnings, warning => warning.Contains("too long"));
        AssertWarns(Trace(Flight, Servers(Sites), "slots=200000"), "line 3", "on the way", "% too long");
    }

    [Theory]
    [InlineData(FarTrace, "line 4", "during the run")]
    [InlineData("time,x,y\n0,5,5\n4,9,7\n6,4000,90\n8,20,12\n12,30,20\n16,35,25\n", "line 4", "most of the trace")]
    [InlineData("0 5 5 20 30 40 500 90000 7\n", "position 90000, 7", "during the run")]
    public void A_stray_that_stretches_the_area_gets_a_warning_whose_advice_holds(string trace, string at, string from)
    {
        var loaded = Trace(trace, TwelveSeconds);

        AssertWarns(loaded, at, from, "the servers are spread");
        var advice = loaded.Warnings.Single(warning => warning.Contains("spread")).Split("area: ")[1].TrimEnd('.');
        var mended = Trace(trace, [$"area={advice}", .. TwelveSeconds]);
        Assert.All(
            mended.Scenario.Servers,
            server => Assert.InRange(server.Position.DistanceTo(mended.Scenario.Ues[0].Position), 0, 150));
        Assert.DoesNotContain(mended.Warnings, warning => warning.Contains("spread"));
    }

    [Fact]
    public void It_also_warns_of_UEs_that_the_area_places_but_not_of_a_plain_drive()
    {
        var mixed = Set(
        [
            Servers(Sites), "ues.count=3",
            $"ues.groups=[{{name: a, mobility: {{file: '{Write("m.csv", FarTrace)}'}}}}]", .. TwelveSeconds,
        ]);
        var drive = Enumerable.Range(0, 400).Select(second => Invariant($"{second},{15 * second},{second % 7}\n"));

        AssertWarns(mixed, "m.csv, line 4", "so the other UEs are spread");
        Assert.DoesNotContain(
            Trace("time,x,y\n" + string.Concat(drive), TwelveSeconds).Warnings, warning => warning.Contains("spread"));
    }

    private static double Apart(Scenario scenario) =>
        scenario.Servers[0].Position.DistanceTo(scenario.Servers[1].Position);

    private static double Haversine(Point a, Point b) => 2 * 6_371_008.8 * Math.Asin(Math.Sqrt(Math.Min(
        1,
        Math.Pow(double.SinPi((a.Y - b.Y) / 360), 2)
        + (double.CosPi(a.Y / 180) * double.CosPi(b.Y / 180) * Math.Pow(double.SinPi((a.X - b.X) / 360), 2)))));

    private static string Table(IEnumerable<Point> rows) =>
        "lon,lat\n" + string.Concat(rows.Select(row => Invariant($"{row.X},{row.Y}\n")));

    private string Servers(string content) => $"servers.file={Write("s.csv", content)}";

    /// <summary>Traced UEs come first. They stand still during the run, and most of their rows lie astray.</summary>
    private IEnumerable<string> Keys(List<Point> servers, List<Point> ues, List<Point> traced, Func<Point> stray)
    {
        if (servers.Count > 0)
            yield return Servers(Table(servers));
        if (ues.Count > 0)
            yield return $"ues.file={Write("u.csv", Table(traced.Concat(ues)))}";
        if (traced.Count == 0)
            yield break;

        var town = stray();
        var later = Enumerable.Range(0, 60)
            .Select(row => Invariant($"0,{1000 + row},{town.X + (row * 1e-4)},{town.Y}\n"));
        var during = traced.Select((row, id) => Invariant($"{id},0,{row.X},{row.Y}\n{id},20,{row.X},{row.Y}\n"));
        var path = Write("m.csv", "id,time,lon,lat\n" + string.Concat(later.Concat(during)));
        yield return ues.Count > 0
            ? $"ues.groups=[{{name: a, mobility: {{file: '{path}'}}}}]"
            : $"ues.mobility.file={path}";
    }
}
