using System.Text;
using System.Text.RegularExpressions;
using MecActors.Results.Folders;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Sweeps;

public sealed class SweepCommandTests : CommandTests
{
    private static readonly string SlowServers = Repository.PathOf("scenarios/slow-servers.yaml");

    [Fact]
    public async Task The_table_of_points_has_the_mean_and_interval_of_the_runs()
    {
        await FinishSweepAsync(
            "--vary", "ues.arrivalRate=50 kbps,0.1 Mbps", "--vary", "slots=100,200", "--replications", "3");

        var runs = Rows(ResultFiles.Runs);
        var points = Rows(ResultFiles.Sweep);
        Assert.Equal(
            ["50000 100", "50000 200", "100000 100", "100000 200"],
            points.Select(point => $"{point["ues.arrivalRate"]} {point["slots"]}"));
        foreach (var (point, replications) in points.Zip(runs.Chunk(3)))
        {
            double[] delays = [.. replications.Select(run => Number(run["delay.meanS"]))];
            var deviation = Math.Sqrt(delays.Sum(delay => Math.Pow(delay - delays.Average(), 2)) / 2);
            Assert.Equal(delays.Average(), Number(point["delay.meanS"]), 1e-12);
            Assert.Equal(4.302653 * deviation / Math.Sqrt(3), Number(point["delay.meanS.ci95"]), 1e-7);
        }
    }

    [Fact]
    public async Task Points_with_and_without_a_deadline_lead_with_the_misses_and_none_is_not_called_certain()
    {
        var outcome = await SweepAsync(
            "--set", "slots=1000", "--set", "ues.late=drop", "--vary", "ues.deadline=null,200 ms,10 s",
            "--replications", "2");

        var points = Rows(ResultFiles.Sweep);
        var runs = Rows(ResultFiles.Runs);
        Assert.Equal(("", ""), (points[0]["deadline.missedShare"], runs[0]["deadline.tasks"]));
        Assert.Equal(
            runs[2..4].Average(run => Number(run["deadline.missed"]) / Number(run["deadline.tasks"])),
            Number(points[1]["deadline.missedShare"]),
            1e-12);
        Assert.Equal(("0", ""), (points[2]["deadline.missedShare"], points[2]["deadline.missedShare.high"]));
        Assert.InRange(Number(points[2]["deadline.missedShareUpper"]), 1e-3, 0.1);
        Assert.StartsWith("Dropped tasks: 1 of 3 points", outcome.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("Unfinished", outcome.Out, StringComparison.Ordinal);
        Assert.Matches(
            @"\nues.deadline +Missed.*\nnull +- [^#]*\n200 ms .* # .*\n10 s +0 \(all runs\) +\d[^#\n]*\n", outcome.Out);
    }

    [Fact]
    public async Task A_deadline_that_was_rounded_down_is_named_wherever_the_points_are()
    {
        var outcome = await SweepAsync("--vary", "ues.deadline=100 ms,120 ms,170 ms", "--replications", "1");

        Assert.All(
            [outcome.Out, File.ReadAllText(InResults("report.html")), File.ReadAllText(InResults("report.md"))],
            text => Assert.Matches(
                @"Rounded deadlines: 2 of 3 points\. [^.]*100 ms ran as 80 ms, 170 ms ran as 160 ms\.".Replace(
                    " ", @"\s+", StringComparison.Ordinal),
                text));
    }

    [Fact]
    public async Task Each_group_has_its_miss_share_in_the_last_columns_and_in_a_chart()
    {
        var outcome = await SweepAsync(
            "--set", "ues.groups=[{name: a/b, count: 2, deadline: 40 ms}, {name: lowerBound, count: 2, deadline: 2 s}]",
            "--vary", "slots=300,400", "--replications", "2");

        var point = Rows(ResultFiles.Sweep)[0];
        Assert.InRange(Number(point["deadline.byGroup.a/b.missedShare"]), 0.9, 1);
        Assert.InRange(Number(point["deadline.byGroup.a/b.missedShare.high"]), 0.9, 1);
        Assert.Equal(
            ("0", ""),
            (point["deadline.byGroup.lowerBound.missedShare"], point["deadline.byGroup.lowerBound.missedShare.high"]));
        Assert.Equal(
            14, Rows(ResultFiles.Runs)[0].Keys.Reverse().TakeWhile(name => name.Contains("byGroup")).Count());
        Assert.Matches(@"slots +Missed, a/b.*Missed, lowerBound.*\n300 +99\..* 0 \(all runs\)", outcome.Out);
        Assert.True(File.Exists(InResults("figures/deadline-group2-missedshare.svg")));
    }

    [Fact]
    public async Task What_was_not_measured_stays_empty()
    {
        await FinishSweepAsync("--vary", "policy.offloading=offload-only", "--replications", "1");

        var point = Assert.Single(Rows(ResultFiles.Sweep));
        Assert.Equal(("", ""), (point["splitRatio"], point["delay.meanS.ci95"]));
        Assert.NotEmpty(point["delay.meanS"]);
    }

    [Fact]
    public async Task Overload_is_said_first_and_its_percentile_is_a_lower_bound()
    {
        var outcome = await SweepAsync(
            "--set", "slots=2000", "--set", "policy.offloading=local-only",
            "--vary", "ues.arrivalRate=20 kbps,300 kbps", "--replications", "2");

        Assert.StartsWith("Overloaded: 1 of 2 points", outcome.Out, StringComparison.Ordinal);
        Assert.Matches(@"\n20 kbps [^*]*\n300 kbps .* \* +>= \d", outcome.Out);
        Assert.Equal(["0", "1"], Rows(ResultFiles.Sweep).Select(point => point["overloaded"]));
    }

    [Fact]
    public async Task A_start_up_that_distorts_the_means_is_marked_with_advice()
    {
        var outcome = await SweepAsync("--set", "slots=4000", "--vary", "policy.v=0,1", "--replications", "2");

        Assert.Matches(@"^Not settled: 1 of 2 points[^|]*--set\swarmup=\d+", outcome.Out);
        Assert.Equal(["0", "1"], Rows(ResultFiles.Sweep).Select(point => point["unsettled"]));
    }

    [Theory]
    [InlineData(ResultFiles.Runs)]
    [InlineData(ResultFiles.Sweep)]
    [InlineData("progress.jsonl")]
    public async Task A_file_that_was_saved_again_with_CRLF_is_whole_after_resuming(string file)
    {
        await FinishSweepAsync("--replications", "2");
        var before = File.ReadAllBytes(InResults(file));
        File.WriteAllText(InResults(file), File.ReadAllText(InResults(file)).ReplaceLineEndings("\r\n"), Encoding.UTF8);

        await FinishSweepAsync("--replications", "2", "--resume");

        Assert.Equal(before, File.ReadAllBytes(InResults(file)));
    }

    [Fact]
    public async Task An_edited_table_is_not_written_over_on_resuming()
    {
        await FinishSweepAsync("--replications", "2");
        File.AppendAllText(InResults(ResultFiles.Sweep), "my note\n");

        AssertRefused(await SweepAsync("--replications", "2", "--resume"), ResultFiles.Sweep);

        Assert.Equal("my note", File.ReadLines(InResults(ResultFiles.Sweep)).Last());
    }

    [Fact]
    public async Task A_row_is_replayed_from_its_own_cells()
    {
        await FinishSweepAsync(
            "--vary", "radio.noise=-170 dBm/Hz,-160 dBm/Hz", "--vary", "servers.cores=[1, 2],1", "--replications", "2");

        var row = Rows(ResultFiles.Runs)[5];
        string[] settings = [.. new[] { "radio.noise", "servers.cores", "seed" }.SelectMany(key =>
            new[] { "--set", $"{key}={row[key]}" })];
        var replay = await MecAsync(
            ["run", InResults(ResultFiles.Scenario), "--out", Path.Join(Folder, "replay"), .. settings]);

        Assert.Equal(ExitCode.Done, replay.ExitCode);
        Assert.Equal(row["digest"], Summary.Read(Path.Join(Folder, "replay")).Digest);
    }

    [Fact]
    public async Task The_folder_alone_replays_a_sweep_over_files()
    {
        string[] files = [Write("a.csv", "x,y\n10,10\n60,70\n"), Write("b.csv", "x,y\n20,10\n90,70\n5,5\n")];
        await FinishSweepAsync(
            Write("sweep.yaml", "replications: 2\nset: { slots: 100 }\nvary:\n  ues.file: [a.csv, b.csv]\n"));
        Array.ForEach(files, File.Delete);

        var row = Rows(ResultFiles.Runs)[^1];
        var words = row["replay"].Split(' ');
        await MecAsync(["run", InResults(words[2]), .. words[3..], "--out", Path.Join(Folder, "replay")]);

        Assert.Equal(row["digest"], Summary.Read(Path.Join(Folder, "replay")).Digest);
    }

    [Fact]
    public async Task Flags_win_over_a_sweep_file()
    {
        var file = Write(
            "sweep.yaml",
            "replications: 9\nset: { slots: 100, frame: 50 }\nvary:\n  ues.count: [2, 3]\n  policy.v: [0, 1]\n"
            + "  servers.count: [1, 2]\n");

        await FinishSweepAsync(file, "--vary", "ues.count=4", "--set", "policy.v=2", "--replications", "1");

        Assert.Equal(["4 1", "4 2"], Rows(ResultFiles.Runs).Select(run => $"{run["ues"]} {run["servers"]}"));
        Assert.Matches(
            new Regex("frame: 50.*v: 2", RegexOptions.Singleline), File.ReadAllText(InResults(ResultFiles.Scenario)));
    }

    [Fact]
    public async Task Hostile_names_stay_text()
    {
        await FinishSweepAsync(
            "--vary",
            "name==1+1,<script>alert(1)</script>,it's $(x) | `y`",
            "--vary",
            "ues.count=2,3",
            "--replications",
            "1");

        var runs = Rows(ResultFiles.Runs);
        Assert.Equal("'=1+1", runs[0]["name"]);
        Assert.Contains(@"--set 'name=it'\''s $(x) | `y`'", runs[^1]["replay"], StringComparison.Ordinal);
        Assert.All(
            Directory.GetFiles(InResults("figures"), "*.svg")
                .Append(InResults("report.html"))
                .Append(InResults("report.md")),
            path => Assert.DoesNotContain("<script>alert", File.ReadAllText(path), StringComparison.Ordinal));
    }

    [Fact]
    public async Task Results_are_replaced_only_with_force()
    {
        await FinishSweepAsync("--vary", "ues={count: 2},{count: 3}", "--replications", "1");

        AssertRefused(await SweepAsync("--replications", "1"), "--force");
        AssertRefused(await SweepAsync("--replications", "1", "--resume"), "another sweep");
        await FinishSweepAsync("--replications", "1", "--force");

        Assert.Single(Rows(ResultFiles.Runs));
        Assert.False(Directory.Exists(InResults("points")));
    }

    [Fact]
    public async Task The_folder_of_a_single_run_is_not_resumed()
    {
        await FinishAsync();

        AssertRefused(await SweepAsync("--replications", "1", "--resume"), "cannot be resumed");
    }

    [Theory]
    [InlineData("", "needs --vary")]
    [InlineData("--vary ues.count", "KEY=A,B,C")]
    [InlineData("--vary ues.cuont=1,2", "ues.count")]
    [InlineData("--vary ues.count=1 --vary UES.Count=2", "varied twice")]
    [InlineData("--vary ues.count=1,2 --set ues.count=3", "both --set and --vary")]
    [InlineData(
        "--vary signalling.feedback=explicit,implicit --vary signalling.period=1,2",
        "signalling.feedback=implicit, signalling.period=2")]
    [InlineData("--replications 0", "from 1 to")]
    public async Task A_bad_sweep_exits_with_2_and_leaves_no_folder(string arguments, string reason)
    {
        AssertRefused(await SweepAsync(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)), reason);
        Assert.False(Directory.Exists(Results));
    }

    [Fact]
    public async Task Overhead_counts_the_bytes_that_each_setting_saves()
    {
        var outcome = await MecAsync(
            "overhead", "--quick", "--set", "slots=100", "--vary", "ues.count=4", "--replications", "2", "--out",
            Results);

        Assert.True(outcome.ExitCode == ExitCode.Done, outcome.Error);
        var bytes = Rows("overhead.csv").ToDictionary(row => row["setting"], row => Number(row["bytes_ratio"]));
        Assert.Equal((1, 1), (bytes["full feedback"], bytes["loss 1"]));
        Assert.InRange(bytes["period 5"], 0.2, 0.25);
        Assert.InRange(bytes["implicit"], 0, 0.05);
    }

    [Fact]
    public async Task The_last_of_the_usual_networks_of_overhead_is_the_example_with_slow_servers()
    {
        var outcome = await MecAsync(
            "overhead", "--quick", "--set", "slots=20", "--replications", "1", "--out", Results);
        var example = await new Emulation { ScenarioFile = SlowServers, Overrides = ["slots=20"] }.RunAsync();

        Assert.True(outcome.ExitCode == ExitCode.Done, outcome.Error);
        var point = Rows("overhead.csv").Last(row => row["setting"] == "full feedback")["point"];
        Assert.Equal(example.Summary.Digest, Rows("runs.csv").Single(row => row["point"] == point)["digest"]);
    }

    [Fact]
    public async Task The_example_with_slow_servers_is_overloaded_only_without_feedback()
    {
        await FinishSweepAsync(
            SlowServers, "--set", "slots=3000", "--vary", "signalling.loss=0,1", "--replications", "1");

        Assert.Equal(["0", "1"], Rows("sweep.csv").Select(row => row["overloaded"]));
    }

    private static bool IsFile(string word) => word.EndsWith(".yaml", StringComparison.Ordinal);

    private Task<Outcome> SweepAsync(params string[] arguments) =>
        MecAsync(
            [
                "sweep",
                Array.Find(arguments, IsFile) ?? Write("short.yaml", "slots: 100\nues: { count: 5 }\n"),
                "--out",
                Results,
                .. arguments.Where(word => !IsFile(word)),
            ]);

    private async Task FinishSweepAsync(params string[] arguments)
    {
        var outcome = await SweepAsync(arguments);
        Assert.True(outcome.ExitCode == ExitCode.Done, outcome.Error);
    }
}
