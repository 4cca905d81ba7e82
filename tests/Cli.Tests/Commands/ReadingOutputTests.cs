using MecActors.Results.Folders;

namespace MecActors.Cli.Tests.Commands;

public sealed class ReadingOutputTests : CommandTests
{
    [Fact]
    public async Task Check_says_how_far_each_file_reaches_in_space_and_time()
    {
        var sites = Write("s.csv", "lat,lon\n0.5,179.999\n0.501,-179.998\n");
        var walk = Write("m.csv", "id,time,lat,lon\na,20,0.5,180\nb,30,0.5002,180\na,50,0.5005,180\n");

        var outcome = await MecAsync(
            "check", "--set", $"servers.file={sites}", "--set", $"ues.mobility={{file: '{walk}', start: 25}}");

        // A thousandth of a degree is 111.2 m.
        string[] parts =
        [
            "# servers.file:", "2 rows", "latitude 0.5 to 0.501, longitude 179.999 to -179.998",
            "334 m by 111 m: x 0 to 333.6 m, y 0 to 111.2 m", "# ues.mobility.file:", "3 rows", "2 UEs",
            "30 s, from 20 s to 50 s", "the run takes 400 s from 25 s", "x 111.2 m, y 0 to 55.6 m",
        ];
        Assert.All(parts, part => Assert.Contains(part, outcome.Out, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_table_of_UEs_ends_with_their_ids_as_text_or_with_empty_cells()
    {
        var ues = Write("u.csv", "id,x,y\n-5,1,2\n=x,30,40\n\"a,b\",7,90\n007,60,8\n");

        await new Emulation { Overrides = ["slots=50", $"ues.file={ues}"], ResultFolder = Results }.RunAsync();
        Assert.Equal(["-5", "'=x", "a,b", "007"], Rows(ResultFiles.Ues).Select(row => row["id"]));

        await FinishAsync("--force", "--set", "ues.count=2");
        Assert.EndsWith(",id", File.ReadLines(InResults(ResultFiles.Ues)).First(), StringComparison.Ordinal);
        Assert.Equal(["", ""], Rows(ResultFiles.Ues).Select(row => row["id"]));
    }

    [Fact]
    public async Task The_output_of_check_is_the_same_scenario_whatever_the_headings_hold()
    {
        const string Heading = "a\nslots: 7\u2028seed: 3\u0085frame: 9\u001B[2J\uFFFE";
        var sites = Write("s\u2028name: b.csv", $"\"{Heading}\",y\n1,2\n30,40\n");

        var first = await MecAsync("check", "--set", $"servers={{file: \"{Escaped(sites)}\", columns: {{x: 1}}}}");
        var again = await MecAsync("check", Write("again.yaml", first.Out));

        Assert.True((first.ExitCode, again.ExitCode) == (ExitCode.Done, ExitCode.Done), first.Error + again.Error);
        Assert.DoesNotContain('\u001B', first.Out);
        Assert.Equal(first.Out.Split("\n# ")[0], again.Out.Split("\n# ")[0]);

        static string Escaped(string path) => path.Replace('\\', '/').Replace("\u2028", "\\u2028");
    }
}
