using System.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

/// <summary>
/// Damaged input gives a scenario that is fit to run, or an <see cref="InputException"/>, and nothing else.
/// </summary>
public sealed class FuzzTests : Workspace
{
    private const int Rounds = 400;

    private static readonly string[] Splinters =
    [
        .. "\n|\r|\t| |,|;|:|: |\"|'|#|-|.|e|0|9|[|]|{|}|<|>|&|*|!|?|$|(|)|/|\\|=|%|\0|\uFEFF|é|°|\u2028|😀".Split('|'),
        .. "1e308|-1e308|1e-320|1e9999|NaN|Infinity|null|~|99999999999999999999|2147483648|-0|1,234".Split('|'),
        .. "&a |*a|<<: |---\n|\"\\U0011FFFF\"|!!x |%TAG|<!--|<![CDATA[|2024-01-31 10:00:00|23:59:59".Split('|'),
        .. "[]|{}|[[|\"geometry\":null,|\\uD800|\u001E|<time/>|</trk>|&#0;|#3D\n".Split('|'),
    ];

    [Theory]
    [InlineData("servers.file", "campus-sites.csv")]
    [InlineData("ues.file", "campus-users.csv")]
    [InlineData("ues.mobility.file", "walk.csv")]
    [InlineData("ues.mobility.file", "walk.movements")]
    [InlineData("ues.mobility.file", "walk.ns_movements")]
    [InlineData("ues.mobility.file", "street.fcd.xml")]
    [InlineData("ues.mobility.file", "street.fcd.csv")]
    [InlineData("ues.mobility.file", "walk-3d.movements")]
    [InlineData("ues.mobility.file", "walk-3d.ns_movements")]
    [InlineData("ues.mobility.file", "campus-walk.gpx")]
    [InlineData("ues.mobility.file", "campus-walk.geojson")]
    [InlineData("ues.mobility.file", "campus-fixes.geojson")]
    [InlineData("ues.mobility.file", "campus-walk.plt")]
    [InlineData("servers.file", "campus-sites.geojson")]
    [InlineData("servers.file", "campus-sites.gpx")]
    [InlineData("ues.workload.file", "arrivals.csv")]
    [InlineData("ues.workload.file", "requests.csv")]
    public void Data_files(string key, string sample) =>
        Fuzz(File.ReadAllBytes(Repository.PathOf($"scenarios/data/{sample}")), damaged =>
            AssertFitToRun(Set($"{key}={Write("damaged", damaged)}").Scenario));

    [Theory]
    [InlineData("mobility", "node;user;date;time;lat;NS;lon;EW\n1;a;31/01/2024;23:59:50;48°09'1\";N;11.5;W\n"
        + "2;a;01/02/2024;0:00:10 CET;48.2;N;11.6;W\n", "timeZone=Europe/Rome")]
    [InlineData("mobility", "time,id,geom\n23:59:50,a,SRID=4326;POINT(11.5 48.1)\n00:00:10,a,POINT Z (11.6 48.2 3)\n")]
    [InlineData("mobility", "t,nsecs,x,y\n45356.41667,5,0,0\n45356.4169,7,9,1\n", "start=45356.41667")]
    [InlineData("mobility", "year,month,day,hour,min,sec,x,y\n2022,10,31,23,59,50,0,0\n2022,11,1,0,0,10,4,4\n")]
    [InlineData("mobility", "7,2022.10.16_11.00.00,116.4,39.9\n7,20221016T110020Z,116.5,39.9\n",
        "columns={id: 1, time: 2, longitude: 3, latitude: 4}")]
    [InlineData("workload", "date,time,client,bytes,due\n45356,105950,a,700,11:00:00\n45356,110010,b,9,11:00:12\n")]
    [InlineData("workload", "a [01/Jul/1995:00:00:01 -0400] 62 3\nb [01/Jul/1995:00:00:02 -0400] - 4\n",
        "columns={time: 2, size: 3 (4 B), tasks: 4}")]
    public void Tables(string section, string sample, string key = "columns={}") =>
        Fuzz(Encoding.UTF8.GetBytes(sample), damaged =>
            AssertFitToRun(Set($"ues.{section}.file={Write("damaged", damaged)}", $"ues.{section}.{key}").Scenario));

    [Fact]
    public void Packed_files() => Fuzz(
        Gzip(File.ReadAllBytes(Repository.PathOf("scenarios/data/walk.csv"))),
        damaged => AssertFitToRun(Set($"ues.mobility.file={Write("damaged", damaged)}").Scenario),
        mayAllFail: true);

    [Theory]
    [InlineData("paper.yaml")]
    [InlineData("mixed-devices.yaml")]
    [InlineData("lossy-feedback.yaml")]
    public void Scenario_files(string sample) =>
        Fuzz(File.ReadAllBytes(Repository.PathOf($"scenarios/{sample}")), damaged =>
        {
            var loaded = LoadFile(Write("damaged", damaged));
            AssertFitToRun(loaded.Scenario);
            AssertSame(loaded.Scenario, LoadText(loaded.ResolvedYaml).Scenario);
        });

    [Fact]
    public void Sweep_files() => Fuzz(
        ("replications: 2\nset: { slots: 9, ues: { file: a.csv } }\n"u8
            + "vary:\n  servers.cores: [[2, 4], 8]\n  ues.mobility: [{ speed: 3 }]\n"u8).ToArray(),
        damaged => Assert.All(SweepFile.Read(Write("damaged", damaged)).Axes, axis => Assert.NotEmpty(axis.Values)));

    [Theory]
    [InlineData("ues.groups=[{name: a, count: 2, maxPower: 20 dBm}],[]")]
    [InlineData("ues.columns={x: a (km), y: 2, id: none}")]
    [InlineData("radio.noise=-170.5 dBm/Hz,1e-20")]
    [InlineData("events=[{at: 1 s, for: 2, servers: [0, 1], down: true}, {at: 4, arrivalRate: 5, signallingLoss: 1}]")]
    [InlineData("ues={deadline: 90 ms, late: drop, sizes: {model: lognormal, spread: 2}, taskSize: 9 kB}")]
    public void Flags(string sample) => Fuzz(Encoding.UTF8.GetBytes(sample), damaged =>
    {
        var axis = SweepAxis.Parse(Encoding.UTF8.GetString(damaged));
        Assert.True(SweepAxis.AsNumber(axis.Key, axis.Values[0]) is not { Value: double.NaN });
        AssertFitToRun(Set($"{axis.Key}={axis.Values[0]}").Scenario);
    });

    private static void Fuzz(byte[] sample, Action<byte[]> read, bool mayAllFail = false)
    {
        var refused = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var damaged = Damage(sample, new Random(seed));
            switch (Record.Exception(() => read(damaged)))
            {
                case InputException error when !error.Message.Any(char.IsControl) && error.Message.Length < 1000:
                    refused++;
                    break;
                case { } crash:
                    Assert.Fail($"Seed {seed} made this input:\n{Encoding.UTF8.GetString(damaged)}\n{crash}");
                    break;
            }
        }

        Assert.InRange(refused, 1, mayAllFail ? Rounds : Rounds - 1);
    }

    private static byte[] Damage(byte[] sample, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var start = random.Next(sample.Length + 1);
            var end = Math.Min(sample.Length, start + random.Next(random.Next(2) == 0 ? 3 : 40));
            var splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
            sample = random.Next(8) switch
            {
                0 => sample[..start],
                1 => [.. sample[..start], .. sample[end..]],
                2 => [.. sample[..end], .. sample[start..]],
                3 => [.. sample[..start], (byte)random.Next(256), .. sample[Math.Min(start + 1, end)..]],
                4 or 5 => [.. sample[..start], .. splinter, .. sample[end..]],
                _ => [.. sample[..start], .. splinter, .. sample[start..]],
            };
        }

        return sample;
    }

    private static void AssertFitToRun(Scenario scenario)
    {
        var moved = scenario.Movement is null
            ? []
            : new[] { 0, 3.3, 15, 1e6 }.SelectMany(seconds => At(scenario, seconds)).OfType<Point>();
        var positions = scenario.Ues.Select(ue => ue.Position)
            .Concat(scenario.Servers.Select(server => server.Position))
            .Concat(moved);

        Assert.True(positions.All(position => double.IsFinite(position.X) && double.IsFinite(position.Y)));
        Assert.True(scenario is { Ues.Length: > 0, Servers.Length: > 0, Area: { Width: >= 1, Height: >= 1 } });
        Assert.All(scenario.Arrivals?.Read() ?? [], arrival =>
            Assert.True(arrival.Slot < scenario.Slots && arrival.Ue < scenario.Ues.Length && arrival.Tasks > 0));
    }
}
